<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import type { AuditBoard } from '../board.svelte';
  import Table from '../Table.svelte';
  import Sheet from './Sheet.svelte';
  import Signatures from './Signatures.svelte';

  let { board, round }: { board: AuditBoard; round: RoundView } = $props();

  const columns = $derived(
    Object.entries({
      'No.': round.papers.map((_, i) => i + 1),
      Container: round.papers.map(({ container }) => container),
      Tabulator: round.papers.map(({ tabulator }) => tabulator),
      Batch: round.papers.map(({ batchName }) => batchName),
      Position: round.papers.map(({ position }) => position.index),
      'Imprinted ID': round.papers.map(({ imprintedId }) => imprintedId),
      Fetched: round.papers.map(() => '☐'),
      'Put back': round.papers.map(() => '☐'),
    }).filter(([, cells]) => cells.some(Boolean)),
  );
</script>

<Sheet {board} title="Retrieval list, round {round.round + 1}">
  <p>
    Count from the top of each batch. Leave a placeholder sheet where each paper lay, and count it as a paper from then
    on.
  </p>
  <Table
    whole
    things="papers"
    headings={columns.map(([heading]) => heading)}
    rows={round.papers.map((_, i) => columns.map(([, cells]) => cells[i]))}
  />
  <Signatures names={['Fetched by', 'Witnessed by']} />
</Sheet>
