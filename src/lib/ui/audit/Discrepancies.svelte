<script lang="ts">
  import { DISCREPANCY_HEADINGS, discrepancyRow } from '../../audit-room/discrepancies';
  import type { FrozenView } from '../../audit-room/view';
  import { listOf, plural } from '../format';
  import Table from '../Table.svelte';

  let { frozen, whole = false }: { frozen: FrozenView; whole?: boolean } = $props();
  const { discrepancies, summary } = $derived(frozen);

  const found = $derived(discrepancies.filter(({ wasFetched }) => wasFetched));
  const paperless = $derived(
    new Set(discrepancies.flatMap(({ wasFetched, ballot }) => (wasFetched ? [] : [ballot]))).size,
  );
</script>

<h3>Discrepancies</h3>
{#if found.length > 0}
  <Table {whole} things="discrepancies" headings={DISCREPANCY_HEADINGS} rows={found.map(discrepancyRow)} />
  <p class="muted small">
    An overstatement raises the risk: the record gave a reported winner a larger lead than the paper does.
    {#if frozen.state}The state works that out for its own contests.{/if}
  </p>
{:else}
  <p>No {summary.batches ? 'batch that was counted' : 'paper that was fetched'} differs from its record.</p>
{/if}
{#if summary.batches && found.some(({ overstatement }) => overstatement === null)}
  <p>
    A box that lacks remote papers is scored like any other. Its figures are left out here, as they would show how those
    few voters voted.
  </p>
{/if}
{#if summary.batches?.overfull.length}
  <p>
    There were more papers than were declared in {listOf(summary.batches.overfull)}, so no sample could confirm the
    contests that were still open there.
  </p>
{/if}
{#if summary.contests.some(({ pooled }) => pooled > 0)}
  <p>
    Papers from a pool have no record of their own. Each was scored against its pool’s average, and is listed only if it
    could not be read.
  </p>
{/if}
{#if paperless > 0}
  <p>
    The sample also has {plural(paperless, 'ballot')} with no paper to fetch, such as mail that never came. Each counted as
    the worst case.
  </p>
{/if}
