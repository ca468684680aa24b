<script lang="ts">
  import type { DrawList } from '../../statewide/plain-files';
  import TallySheet from '../audit/print/TallySheet.svelte';
  import TypedCount from '../audit/TypedCount.svelte';
  import Button from '../Button.svelte';
  import Notice from '../Notice.svelte';
  import { print } from '../print';
  import type { PlainBoard } from './board.svelte';

  let { board, list }: { board: PlainBoard; list: DrawList } = $props();
</script>

<p>
  Count every paper, batch by batch, on a copy of the tally sheet. Add the sheets up, and type the totals. A paper with
  too many marks in a contest counts for nobody there.
</p>
{#each list.byHand as contest (contest)}
  {const name = $derived(board.names[contest])}
  <div class="card stack">
    <h3>{name}</h3>
    <div class="row">
      <Button icon="print" onclick={() => print(TallySheet, { board, name, contest: list.contests[contest] })}>
        Print a tally sheet
      </Button>
    </div>
    <TypedCount {board} {contest}>
      <Notice tone="good" title="These totals are kept">
        <p>The state adds up the counties’ counts, and only that sum has a winner.</p>
      </Notice>
    </TypedCount>
  </div>
{/each}
