<!-- @component The state's report. `whole` is for paper. -->
<script lang="ts">
  import { inGroups } from '../../election/serial';
  import type { PlannedView } from '../../state-room/view';
  import Hashes from '../audit/Hashes.svelte';
  import Outcomes from '../audit/Outcomes.svelte';
  import { RISK_WORDS } from '../audit/words';
  import { count, percent } from '../format';
  import Table from '../Table.svelte';
  import Faults from './Faults.svelte';
  import Found from './Found.svelte';

  let { planned, whole = false }: { planned: PlannedView; whole?: boolean } = $props();
  const { summary, counties, reasons, packet } = $derived(planned);
  const plain = $derived(counties.filter(({ isMerge }) => !isMerge));
</script>

<Outcomes {summary} {whole} />
{#each reasons as reason, i (i)}<p>The state chose a hand count, because: {reason}</p>{/each}
<Found {counties} {whole} />
<Faults {counties} />
<h3>How it was set up</h3>
<dl class="facts">
  <dt>Risk limit</dt>
  <dd>{percent(summary.riskLimit)}</dd>
  <dt>Risk function</dt>
  <dd>{RISK_WORDS[summary.method.risk].name}</dd>
  <dt>Counties</dt>
  <dd>{count(counties.length - plain.length)} with MERGE, {count(plain.length)} without</dd>
  {#if summary.dice}<dt>Dice roll</dt>
    <dd><code>{inGroups(summary.dice, 5)}</code></dd>{/if}
</dl>
{#if plain.length > 0}
  <Table
    {whole}
    things="keys of the counties without MERGE"
    headings={['County without MERGE', 'Its key’s mark']}
    rows={plain.map(({ name, mark }) => [name, mark ?? 'None confirmed on this computer'])}
  />
{/if}
{#if packet.length > 0}
  <h3>The packet’s files, with the hashes in the directory</h3>
  <Hashes files={packet.map(({ path, sha256 }) => ({ name: path, sha256 }))} />
{/if}
<h3>How to check it</h3>
<p>
  With the state’s packet, run <code>
    npx merge-vote verify PACKET.zip --packet PACKET.zip --fingerprint FINGERPRINT
  </code>.
</p>
