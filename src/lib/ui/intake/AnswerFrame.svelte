<!-- @component Where each scan is answered. It shows refusals itself, and leaves the rest to `children`. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import Notice from '../Notice.svelte';
  import Verdict from '../Verdict.svelte';
  import type { IntakeLink } from './link.svelte';

  let { link, children }: { link: IntakeLink; children: Snippet } = $props();
  let frame: HTMLElement;

  $effect(() => {
    if (link.answer) frame.scrollIntoView({ block: 'nearest' });
  });
  onDestroy(() => link.clearAnswer());
</script>

<div class="answer stack" aria-live="assertive" aria-atomic="true" data-answers={link.answers} bind:this={frame}>
  {#key link.answers}
    <div class={['stack', { fresh: link.answer }]}>
      {#if link.answer?.is === 'refusal'}
        <Verdict tone="neutral" subject="Nothing was recorded" title="Try again"><p>{link.answer.message}</p></Verdict>
      {:else}
        {@render children()}
      {/if}
    </div>
  {/key}
  {#if link.isInterrupted}
    <Notice tone="bad" title="Answer this question first"><p>The scan after it was not recorded.</p></Notice>
  {/if}
</div>

<style>
  .answer :global(h2) {
    font-size: clamp(1.625rem, 4.5vw, 3rem);
  }
  .answer :global(.mark-it) {
    font-size: clamp(1.75rem, 4vw, 2.5rem);
    line-height: 1.1;
    white-space: nowrap;
  }
  /* Two answers alike must not look like one. */
  @media (prefers-reduced-motion: no-preference) {
    .fresh {
      animation: arrive 0.15s ease-out;
    }
  }
  @keyframes arrive {
    from {
      scale: 0.96;
    }
  }
</style>
