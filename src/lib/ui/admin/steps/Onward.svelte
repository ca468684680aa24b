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
    {isMatched || audit
      ? 'The papers are matched to the electronic ballots.'
      : 'Check the papers in as they come, and match each to its electronic ballot by its serial number.'}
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
