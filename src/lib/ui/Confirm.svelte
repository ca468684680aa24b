<!-- @component A button for what cannot be undone. It asks once more, and for a public reason if `reasoned`. -->
<script lang="ts">
  import { turnTo } from './attention';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import TextField from './TextField.svelte';

  interface Props {
    label: string;
    warning: string;
    reasoned?: boolean;
    primary?: boolean;
    onconfirm: (reason: string) => Promise<unknown>;
  }
  let { label, warning, reasoned = false, primary = false, onconfirm }: Props = $props();

  let isAsking = $state(false);
  let reason = $state('');
  let error = $state('');
  let start: HTMLElement | undefined = $state();
  let form: HTMLElement | undefined = $state();

  function ask(now: boolean): void {
    isAsking = now;
    void turnTo(() => (now ? form : start));
  }

  async function confirm(event: Event): Promise<void> {
    event.preventDefault();
    error = reasoned && reason.trim() === '' ? 'Give a reason.' : '';
    if (!error && (await onconfirm(reason)) !== false) isAsking = false;
  }
</script>

{#if isAsking}
  <form tabindex="-1" bind:this={form} onsubmit={confirm}>
    <Notice tone="warn" title="This cannot be undone">
      <p>{warning}</p>
      {#if reasoned}
        <TextField label="Reason" hint="It is published. Name no voter." {error} most={500} bind:value={reason} />
      {/if}
      <div class="row">
        <button class="button primary">Yes, {label.charAt(0).toLowerCase()}{label.slice(1)}</button>
        <Button onclick={() => ask(false)}>Not now</Button>
      </div>
    </Notice>
  </form>
{:else}
  <div class="row">
    <button class={['button', { primary }]} type="button" bind:this={start} onclick={() => ask(true)}>{label}</button>
  </div>
{/if}
