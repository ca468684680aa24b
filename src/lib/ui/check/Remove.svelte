<!-- @component A button that asks before it removes something. -->
<script lang="ts">
  import { tick } from 'svelte';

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
      <button class="button" type="button" onclick={onremove}>Yes, remove</button>
      <button class="button" type="button" onclick={() => ask(false)}>No, keep</button>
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
