<!-- @component The steps that have pages of their own. -->
<script lang="ts">
  import type { Standing } from '../../../county/standing';
  import PageLink from '../../office/PageLink.svelte';
  import AuditOutcome from '../AuditOutcome.svelte';
  import type { Clerk } from '../clerk.svelte';

  let { clerk, standing, step }: { clerk: Clerk; standing: Standing; step: 'intake' | 'audit' } = $props();
  const { audit, isMatched, counts, charter } = $derived(standing);
</script>

{#if step === 'intake'}
  <p>
    {#if isMatched || audit}
      The papers are checked in, and the board has the outcome.
    {:else}
      Check the papers in as they come.
      {#if standing.mixedRows > 0}Match them to their electronic ballots by serial number.{/if}
      {#if standing.join?.pools}Those of pooled styles are counted, and go in their boxes with the local ballots.{/if}
    {/if}
    {#if counts && !audit}The unofficial totals need not wait for that: they are under “Results”.{/if}
  </p>
  <PageLink primary={!isMatched && !audit} link={clerk} to="intake">Go to the Intake page</PageLink>
{:else}
  {#if audit}
    <AuditOutcome {audit} definition={charter.definition} />
  {:else}
    <p>
      The audit compares a random sample of papers, local and remote, with their records. You can load your files for it
      now.
    </p>
  {/if}
  <PageLink primary={!audit?.isOver} link={clerk} to="audit">Go to the Audit page</PageLink>
{/if}
