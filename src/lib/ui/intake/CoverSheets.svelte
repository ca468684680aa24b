<script lang="ts">
  import type { BatchFacts, Overview } from '../../intake/overview';
  import { count, plural } from '../format';
  import Sheet from './Sheet.svelte';
  import { groupTitle } from './words';

  let { overview, batches }: { overview: Overview; batches: BatchFacts[] } = $props();
</script>

{#each batches as { name, group, papers, count: counted } (name)}
  <Sheet {overview} title="Batch {name}">
    <h2>{plural(papers, 'ballot')}</h2>
    <p>{groupTitle(overview, group)}. Counted by hand: {count(counted?.byHand ?? 0)}. {counted?.reason}</p>
    <p>
      Position 1 lies face up, directly under this sheet. A ballot of several pages is one position, and so is a
      placeholder.
      <strong>Do not change the order.</strong>
    </p>
    <p class="signed">Scanned and counted by</p>
    <p class="signed">Witnessed by</p>
    <p class="signed">Container and seal number</p>
  </Sheet>
{/each}
