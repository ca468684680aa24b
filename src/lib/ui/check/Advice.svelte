<!-- @component An answer, and what to do next. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Verdict from '../Verdict.svelte';
  import type { Words } from './words';

  interface Props {
    words: Words;
    subject: string;
    /** A limit on the answer, which must be read before the steps. */
    caveat?: Snippet;
    children?: Snippet;
  }
  let { words, subject, caveat, children }: Props = $props();
</script>

<Verdict tone={words.tone} icon={words.icon} {subject} title={words.title}>
  <p>{words.meaning}</p>
  {@render caveat?.()}
  {#if words.next.length > 0}
    <h3>What to do next</h3>
    {#if words.next.length === 1}
      <p><strong>{words.next[0]}</strong></p>
    {:else}
      <ol class="stack tight">
        {#each words.next as step (step)}<li>{step}</li>{/each}
      </ol>
    {/if}
  {/if}
  {@render children?.()}
</Verdict>

<style>
  h3 {
    margin-top: 0.25rem;
  }
  li:first-child,
  strong {
    font-weight: 700;
  }
</style>
