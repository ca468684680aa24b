<script lang="ts">
  import type { AuditSummary, ContestSummary } from '../../protocol/audit-summary';
  import { percent } from '../format';
  import Section from '../Section.svelte';
  import AuditTable from './AuditTable.svelte';
  import RiskPlot from './RiskPlot.svelte';

  let { audit }: { audit: AuditSummary } = $props();

  const TROUBLE: Record<ContestSummary['outcome'], number> = { 'hand-count': 2, open: 1, confirmed: 0 };
  const contests = $derived(
    audit.contests.toSorted(
      (a, b) => TROUBLE[b.outcome] - TROUBLE[a.outcome] || b.history.length - a.history.length || b.risk - a.risk,
    ),
  );
  let picked: string | undefined = $state();
  const chosen = $derived(
    contests.find(({ name }) => name === picked) ?? contests.find(({ history }) => history.length > 0) ?? contests[0],
  );
</script>

{#if chosen}
  <Section
    title="The audit, ballot by ballot"
    intro="Ballots are drawn at random and compared with their papers. Each one that agrees lowers the risk, a measure of the doubt that remains; a wrong or missing paper holds it up. A contest is confirmed when its risk falls to the limit of {percent(
      audit.riskLimit,
    )}."
  >
    <div class="card stack">
      {#if contests.length > 1}
        <label class="row">
          <strong>Highlight</strong>
          <select bind:value={() => chosen.name, (name) => (picked = name)}>
            {#each contests as { name } (name)}<option value={name}>{name}</option>{/each}
          </select>
        </label>
      {/if}
      <RiskPlot {contests} {chosen} riskLimit={audit.riskLimit} />
    </div>
    <div class="card stack"><AuditTable {contests} /></div>
  </Section>
{/if}

<style>
  label {
    flex-wrap: nowrap;
  }
  select {
    min-width: 0;
    max-width: 26rem;
    text-overflow: ellipsis;
  }
</style>
