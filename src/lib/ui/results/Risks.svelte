<!-- @component Each contest's risk, as a plot and a table. -->
<script lang="ts">
  import type { AuditSummary } from '../../protocol/audit-summary';
  import { hardestContests } from './audit-words';
  import AuditTable from './AuditTable.svelte';
  import Highlight from './Highlight.svelte';
  import RiskPlot from './RiskPlot.svelte';

  let { audit }: { audit: AuditSummary } = $props();

  const all = $derived(hardestContests(audit));
  const contests = $derived(all.filter(({ statewide }) => !statewide));
  let picked: string | undefined = $state();
  const chosen = $derived(
    contests.find(({ name }) => name === picked) ?? contests.find(({ history }) => history.length > 0) ?? contests[0],
  );
</script>

{#if chosen}
  <div class="card stack">
    <Highlight {contests} bind:name={() => chosen.name, (name) => (picked = name)} />
    <RiskPlot {contests} {chosen} riskLimit={audit.riskLimit} />
  </div>
{/if}
{#if all.length > 0}<div class="card stack"><AuditTable contests={all} /></div>{/if}
