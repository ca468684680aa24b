<script lang="ts">
  import type { Types } from '../../intake/matching';
  import type { LeadOverview, Overview } from '../../intake/overview';
  import Table from '../Table.svelte';
  import { reportTables } from './report-tables';

  let { overview, lead, types }: { overview: Overview; lead: LeadOverview; types: Types | undefined } = $props();
</script>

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
  <h3>{title}</h3>
  <Table whole things={title.toLowerCase()} headings={head} {rows} />
{/each}
