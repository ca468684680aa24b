<!-- @component A code for another device to scan. A long one shows as several, in turn. -->
<script lang="ts">
  import { partsOf } from '../../centre/codes';
  import Button from '../Button.svelte';
  import QrCode from '../papers/QrCode.svelte';

  let { code, label }: { code: string; label: string } = $props();

  const TURN_MS = 700;
  const parts = $derived(partsOf(code));
  let turn = $state(0);
  let isPaused = $state(false);
  const shown = $derived(turn % parts.length);

  $effect(() => {
    if (parts.length < 2 || isPaused) return;
    const timer = setInterval(() => turn++, TURN_MS);
    return () => clearInterval(timer);
  });
</script>

{#if parts.length === 0}
  <p>This is too long for QR codes. Use the file.</p>
{:else}
  <div class="code"><QrCode text={parts[shown]} {label} /></div>
{/if}
{#if parts.length > 1}
  <div class="row">
    <p>Part {shown + 1} of {parts.length}. Keep scanning until the other device has them all.</p>
    <Button onclick={() => (isPaused = !isPaused)}>{isPaused ? 'Go on' : 'Pause'}</Button>
    {#if isPaused}<Button onclick={() => turn++}>Next part</Button>{/if}
  </div>
{/if}

<style>
  .code {
    width: min(100%, 340px);
  }
</style>
