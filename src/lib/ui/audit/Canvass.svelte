<!-- @component After a join: the only totals that may be reported. -->
<script lang="ts">
  import { distinctNames, type Counts } from '../../election/totals';
  import { csvText } from '../../formats/write-csv';
  import Button from '../Button.svelte';
  import Table from '../Table.svelte';
  import type { AuditBoard } from './board.svelte';

  let { board, totals }: { board: AuditBoard; totals: Counts } = $props();

  const headings = ['Contest', 'Choice', 'Votes'];
  const rows = $derived(
    board.contests.flatMap(({ options }, contest) =>
      distinctNames(options).map((name, option) => [board.names[contest], name, totals[contest][option]]),
    ),
  );
</script>

<div class="card stack">
  <h3>The canvass totals</h3>
  <p>Local and remote ballots together. The joined cards are in these totals already, and nobody counts twice.</p>
  <Table things="canvass totals" {headings} {rows} />
  <div class="row">
    <Button icon="download" onclick={() => board.save(csvText([headings, ...rows]), 'canvass-totals.csv')}>
      Save the canvass totals (CSV)
    </Button>
  </div>
</div>
