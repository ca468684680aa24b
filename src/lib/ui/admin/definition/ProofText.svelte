<!-- @component One text of a proof sheet. A translation has its original under it, and a missing one is marked. -->
<script lang="ts">
  import type { Words } from '../../../election/wording';
  import Said from './Said.svelte';

  let { words, original, missing }: { words: Words; original: Words; missing: boolean } = $props();
</script>

<Said {...words} />
{#if missing}
  <span class="missing" dir="ltr">Not translated</span>
{:else if words.text !== original.text}
  <span class="original"><Said {...original} /></span>
{/if}

<style>
  .original {
    display: block;
    color: var(--muted);
    font-size: 0.85em;
    font-weight: 400;
  }
  .missing {
    display: inline-block;
    padding-inline: 0.3em;
    border: 1px solid;
    font-size: 0.75rem;
    font-style: normal;
    font-weight: 700;
  }
</style>
