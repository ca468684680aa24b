<script lang="ts">
  import type { AuditSummary } from '../../protocol/audit-summary';
  import { percent } from '../format';
  import Section from '../Section.svelte';
  import Risks from './Risks.svelte';

  let { audit }: { audit: AuditSummary } = $props();
</script>

{#if audit.contests.length > 0}
  <Section
    title="The audit, {audit.batches ? 'batch by batch' : 'ballot by ballot'}"
    intro="{audit.batches
      ? 'Batches are drawn at random and counted by hand'
      : 'Ballots are drawn at random and compared with their papers'}. Each one that agrees lowers the risk, a measure of the doubt that remains; a wrong or missing paper holds it up. A contest is confirmed when its risk falls to the limit of {percent(
      audit.riskLimit,
    )}."
  >
    <Risks {audit} />
  </Section>
{/if}
