<!-- @component A button that unfolds into a small form, across the row that it stands in. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { turnTo } from '../attention';
  import Button from '../Button.svelte';

  interface Props {
    label: string;
    confirm: string;
    /** The form stays open if this gives false. */
    onconfirm: () => unknown;
    children: Snippet;
  }
  let { label, confirm, onconfirm, children }: Props = $props();

  let isOpen = $state(false);
  let start: HTMLElement | undefined = $state();
  let form: HTMLElement | undefined = $state();

  function unfold(now: boolean): void {
    isOpen = now;
    void turnTo(() => (now ? form?.querySelector('input, select, textarea') : start));
  }

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if ((await onconfirm()) !== false) isOpen = false;
  }
</script>

{#if isOpen}
  <form class="card stack" aria-label={label} bind:this={form} onsubmit={submit}>
    {@render children()}
    <div class="row">
      <button class="button primary">{confirm}</button>
      <Button onclick={() => unfold(false)}>Not now</Button>
    </div>
  </form>
{:else}
  <button class="button" type="button" bind:this={start} onclick={() => unfold(true)}>{label}</button>
{/if}

<style>
  form {
    width: 100%;
  }
</style>
