<script lang="ts">
  import type { Types } from '../../intake/matching';
  import type { LeadOverview, Overview } from '../../intake/overview';
  import { count } from '../format';
  import { reportTables } from './report-tables';

  let { overview, lead, types }: { overview: Overview; lead: LeadOverview; types: Types | undefined } = $props();
</script>

<div class="report">
  <p>
    <strong>
      {lead.isMatched
        ? 'The matching of these papers is on the board.'
        : 'Unfinished: no matching of these papers is on the board.'}
    </strong>
  </p>
  {#if types?.writeIns.length && overview.definition.variant === 'vault'}
    <p><strong>Not for publication:</strong> the write-in names below are part of the remote tally, which is secret.</p>
  {/if}
  {#each reportTables(overview, lead, types) as { title, head, rows } (title)}
    {const columns = $derived([...head.keys()].filter((column) => rows.some((row) => row[column] !== '')))}
    <table>
      <caption>{title}</caption>
      <thead>
        <tr>
          {#each columns as column (column)}<th scope="col" class={{ number: typeof rows[0][column] === 'number' }}>
              {head[column]}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as row, i (i)}
          <tr>
            {#each columns as column (column)}
              {const cell = $derived(row[column])}
              {#if typeof cell === 'number'}<td class="number">{count(cell)}</td>{:else}<td>{cell}</td>{/if}
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  {/each}
</div>

<style>
  table {
    margin-top: 1.25em;
    font-size: 0.9375em;
    break-inside: avoid;
  }
  caption {
    padding-bottom: 0.25em;
    font-size: 1.125em;
    font-weight: 700;
    text-align: left;
    break-after: avoid;
  }
  tr {
    break-inside: avoid;
  }
  th,
  td {
    padding-block: 0.25em;
  }
  @media screen and (max-width: 36rem) {
    th,
    td {
      padding-inline: 0.2em;
      font-size: 0.75rem;
    }
    td {
      overflow-wrap: anywhere;
    }
  }
</style>
