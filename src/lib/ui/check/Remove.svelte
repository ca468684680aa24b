<!-- @component A button that asks before it removes something. -->
<script lang="ts">
  import { tick } from 'svelte';
  import Button from '../Button.svelte';

  let { label, question, onremove }: { label: string; question: string; onremove: () => void } = $props();
  let asking = $state(false);
  let focused: HTMLElement | undefined = $state();

  async function ask(now: boolean): Promise<void> {
    asking = now;
    await tick();
    focused?.focus();
  }
</script>

{#if asking}
  <div class="asking stack tone-warn" role="group" aria-label={label} tabindex="-1" bind:this={focused}>
    <p>{question}</p>
    <div class="row">
      <Button onclick={onremove}>Yes, remove</Button>
      <Button onclick={() => ask(false)}>No, keep</Button>
    </div>
  </div>
{:else}
  <button class="button" type="button" bind:this={focused} onclick={() => ask(true)}>{label}</button>
{/if}

<style>
  .asking {
    flex-basis: 100%;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--wash);
  }
</style>
