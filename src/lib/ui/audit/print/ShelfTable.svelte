<!-- @component Where each paper lies, without the columns that would be empty. `more` are further columns, by heading. -->
<script lang="ts">
  import type { Position } from '../../../election/cards';
  import type { Shelved } from '../../../formats/audit/retrieval';
  import Table from '../../Table.svelte';

  let { papers, more }: { papers: (Shelved & { position: Position })[]; more: Record<string, string[]> } = $props();

  const columns = $derived(
    Object.entries({
      'No.': papers.map((_, i) => i + 1),
      Container: papers.map(({ container }) => container),
      Tabulator: papers.map(({ tabulator }) => tabulator),
      Batch: papers.map(({ batchName }) => batchName),
      Position: papers.map(({ position }) => position.index),
      'Imprinted ID': papers.map(({ imprintedId }) => imprintedId),
      ...more,
    }).filter(([, cells]) => cells.some(Boolean)),
  );
</script>

<Table
  whole
  things="papers"
  headings={columns.map(([heading]) => heading)}
  rows={papers.map((_, i) => columns.map(([, cells]) => cells[i]))}
/>
