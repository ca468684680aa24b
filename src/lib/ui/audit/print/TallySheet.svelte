<script lang="ts">
  import type { Wanted } from '../../../audit-room/view';
  import type { Contest } from '../../../election/definition';
  import { distinctNames } from '../../../election/totals';
  import Sheet from '../../Sheet.svelte';
  import Signatures from '../../Signatures.svelte';
  import type { Bench } from '../bench';
  import { BATCH_WORDS, shelfOf } from '../words';

  /** Without `batch`, the counters fill its name in. */
  let { board, name, contest, batch }: { board: Bench; name: string; contest: Contest; batch?: Wanted } = $props();
  const papers = $derived(
    !board.byBatch
      ? ['Papers with this contest']
      : [BATCH_WORDS.cards, ...(batch?.box?.hasRemote === false ? [] : [BATCH_WORDS.remote])],
  );
  const lines = $derived([...distinctNames(contest.options), 'Blank or overvoted', ...papers]);
</script>

<Sheet head={board} title="Tally sheet: {name}">
  <p class="lede">{batch ? shelfOf(batch) : 'Batch: ______________________________'}</p>
  <p>Vote for {contest.voteFor}. One member calls each paper, and another makes a stroke. Count the batch twice.</p>
  {#if board.isJoined && batch?.box?.hasRemote !== false}<p>
      In a box of remote and local papers, count the votes of both kinds together.
    </p>{/if}
  <table>
    <thead>
      <tr>
        <th scope="col">Choice</th><th scope="col" class="strokes">Strokes</th><th scope="col" class="total">Total</th>
      </tr>
    </thead>
    <tbody>
      {#each lines as line, i (i)}<tr><th scope="row">{line}</th><td></td><td></td></tr>{/each}
    </tbody>
  </table>
  <Signatures names={['First counter', 'Second counter']} />
</Sheet>

<style>
  tbody tr {
    height: 0.75in;
    break-inside: avoid;
  }
  table tr > * {
    padding: 0.4em;
    border: 1px solid #000;
  }
  .strokes {
    width: 45%;
  }
  .total {
    width: 15%;
  }
</style>
