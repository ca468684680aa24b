<script lang="ts">
  import type { Contest } from '../../../election/definition';
  import { distinctNames } from '../../../election/totals';
  import type { AuditBoard } from '../board.svelte';
  import Sheet from './Sheet.svelte';
  import Signatures from './Signatures.svelte';

  let { board, name, contest }: { board: AuditBoard; name: string; contest: Contest } = $props();
  const lines = $derived([...distinctNames(contest.options), 'Blank or overvoted', 'Papers with this contest']);
</script>

<Sheet {board} title="Tally sheet: {name}">
  <p class="lede">Batch: ______________________________</p>
  <p>Vote for {contest.voteFor}. One member calls each paper, and another makes a stroke. Count the batch twice.</p>
  <table>
    <thead>
      <tr><th scope="col">Choice</th><th scope="col" class="strokes">Strokes</th><th scope="col">Total</th></tr>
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
    width: 55%;
  }
</style>
