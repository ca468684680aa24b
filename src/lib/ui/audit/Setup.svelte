<!-- @component What the freeze fixed. -->
<script lang="ts">
  import type { FrozenView } from '../../audit-room/view';
  import { inGroups } from '../../election/serial';
  import { count, percent } from '../format';
  import Table from '../Table.svelte';
  import Hashes from './Hashes.svelte';
  import { RISK_WORDS, SAMPLER_WORDS } from './words';

  let { frozen, whole = false }: { frozen: FrozenView; whole?: boolean } = $props();
  const { summary, dice, inputs, decisions, packet } = $derived(frozen);
</script>

<dl class="facts">
  <dt>Risk limit</dt>
  <dd>{percent(summary.riskLimit)}</dd>
  {#if summary.batches}<dt>Method</dt>
    <dd>Batch comparison (MACRO)</dd>{:else}
    <dt>Risk function</dt>
    <dd>{RISK_WORDS[summary.method.risk].name}</dd>
    <dt>Sampler</dt>
    <dd>{SAMPLER_WORDS[summary.method.sampler].name}</dd>
  {/if}
  <dt>Ballots</dt>
  <dd>{count(summary.population)}, local and remote</dd>
  {#if summary.admitted > 0}<dt>Late ballots admitted</dt>
    <dd>{count(summary.admitted)}</dd>{/if}
  {#if frozen.state}<dt>The state’s directory</dt>
    <dd><code>{frozen.state.fingerprint}</code></dd>{/if}
  {#if dice}<dt>Dice roll</dt>
    <dd><code>{inGroups(dice, 5)}</code></dd>{/if}
</dl>
{#if inputs.length > 0}
  <h3>The county’s files, with their SHA-256</h3>
  <Hashes files={inputs} />
{:else if frozen.hasLocal}
  <p>The county’s files, their hashes and the mismatches that were settled are not on this computer.</p>
{/if}
<h3>The packet’s files, with the hashes on the board</h3>
<Hashes files={packet.map(({ path, sha256 }) => ({ name: path, sha256 }))} />
{#if decisions.length > 0}
  <h3>Mismatches that were settled</h3>
  <Table
    {whole}
    things="mismatches"
    headings={['Mismatch', 'Decision']}
    rows={decisions.map(({ mismatch, choice }) => [mismatch, choice])}
  />
{/if}
