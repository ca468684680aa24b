<!-- @component The paper's failure handling: only a poll worker's own key can cancel a ballot. -->
<script lang="ts">
  import CodeInput from '../../centre/CodeInput.svelte';
  import QrCode from '../../papers/QrCode.svelte';
  import type { StartScanner } from '../../scanner';
  import { useComfort } from '../comfort.svelte';
  import type { Step } from '../steps';
  import type { Visit } from '../visit.svelte';
  import Key from './Key.svelte';
  import Screen from './Screen.svelte';
  import Warning from './Warning.svelte';

  interface Props {
    visit: Visit;
    step: Extract<Step, { is: 'spoil' }>;
    startScanner: StartScanner;
  }
  let { visit, step, startScanner }: Props = $props();

  const { t } = useComfort();
  const { back, earlier, isLast } = $derived(step);
  let isScanning = $state(false);
</script>

<Screen title={t(earlier ? 'spoil.unfinished' : 'spoil.title')}>
  {#snippet lead()}
    {#if isLast}<Warning text={t('spoil.last')} />{:else}<p>{t('spoil.text')}</p>{/if}
    {#if back}<p>{t('spoil.stay')}</p>{/if}
    {#if earlier?.mayHaveSticker}<p><strong>{t('spoil.sticker')}</strong></p>{/if}
  {/snippet}
  <div class="pair">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="code" tabindex="0"><QrCode text={step.help} label={t('spoil.code')} /></div>
    {#if isScanning}
      <!-- No file here: a file dialog is a way out of the kiosk. -->
      <div class="staff" lang="en">
        <CodeInput
          target="the code on your own device"
          {startScanner}
          focused
          oncode={(code) => visit.takeSpoil(code)}
        />
      </div>
    {/if}
  </div>
  {#snippet actions()}
    {#if !isScanning}<Key icon="camera" label={t('spoil.scan')} onclick={() => (isScanning = true)} />{/if}
    {#if back}<Key kind="back" label={t('back')} onclick={() => visit.go(back)} />{/if}
  {/snippet}
</Screen>

<style>
  .pair {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 1em;
  }
  .code {
    width: min(100%, 320px);
  }
  .staff {
    flex: 0 1 26rem;
    min-width: 0;
  }
</style>
