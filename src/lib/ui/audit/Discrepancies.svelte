<script lang="ts">
  import { DISCREPANCY_HEADINGS, discrepancyRow } from '../../audit-room/discrepancies';
  import type { Discrepancy } from '../../audit-room/view';
  import { plural } from '../format';
  import Table from './Table.svelte';

  let { discrepancies, whole = false }: { discrepancies: Discrepancy[]; whole?: boolean } = $props();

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
  </p>
{:else}
  <p>No paper that was fetched differs from its record.</p>
{/if}
{#if paperless > 0}
  <p>
    The sample also has {plural(paperless, 'ballot')} with no paper to fetch, such as mail that never came. Each counted as
    the worst case.
  </p>
{/if}
