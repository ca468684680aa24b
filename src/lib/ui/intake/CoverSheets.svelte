<script lang="ts">
  import type { BatchFacts, Overview } from '../../intake/overview';
  import { count, plural } from '../format';
  import Sheet from '../Sheet.svelte';
  import Signatures from '../Signatures.svelte';
  import { groupTitle, letterheadOf } from './words';

  let { overview, batches }: { overview: Overview; batches: BatchFacts[] } = $props();
</script>

{#each batches as { name, group, papers, count: counted } (name)}
  <Sheet head={letterheadOf(overview)} title="Cover sheet">
    <p class="large"><strong>Batch {name}</strong><br /> {plural(papers, 'ballot')}</p>
    <p>{groupTitle(overview, group)}. Counted by hand: {count(counted?.byHand ?? 0)}. {counted?.reason}</p>
    <p>
      Position 1 lies face up, directly under this sheet. A ballot of several pages is one position, and so is a
      placeholder.
      <strong>Do not change the order.</strong>
    </p>
    <Signatures names={['Scanned and counted by', 'Witnessed by']} blanks={['Container and seal number']} />
  </Sheet>
{/each}
