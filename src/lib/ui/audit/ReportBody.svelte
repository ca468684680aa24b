<!-- @component The audit's report. `whole` is for paper. -->
<script lang="ts">
  import type { FrozenView } from '../../audit-room/view';
  import { listOf, plural } from '../format';
  import Table from '../Table.svelte';
  import Discrepancies from './Discrepancies.svelte';
  import Outcomes from './Outcomes.svelte';
  import Setup from './Setup.svelte';
  import { drawRecipe } from './words';

  let { frozen, whole = false }: { frozen: FrozenView; whole?: boolean } = $props();
  const { summary, signOffs } = $derived(frozen);
  const unbounded = $derived(summary.contests.filter(({ bounded }) => !bounded).map(({ name }) => name));
</script>

<Outcomes {summary} {whole} />
<Discrepancies {frozen} {whole} />
<h3>Rounds</h3>
{#each signOffs as { auditors, notes }, round (round)}
  <div>
    <p>Round {round + 1}: {auditors.length > 0 ? `signed off by ${listOf(auditors, 100)}.` : 'no paper was read.'}</p>
    {#each notes.split('\n').filter(Boolean) as note, i (i)}<p class="muted small">{note}</p>{/each}
  </div>
{/each}
{#if summary.serialErrors > 0}
  <p>
    {plural(summary.serialErrors, 'serial number error')} counted as missing paper, and led to {plural(
      summary.rescans,
      'rescan',
    )}.
  </p>
{/if}
{#if summary.writeIns.length > 0}
  <h3>Write-in names on remote papers, and on any local ones boxed with them</h3>
  <Table
    {whole}
    things="write-in names"
    headings={['Contest', 'Name', 'Votes']}
    rows={summary.writeIns.map(({ contest, name, votes }) => [contest, name, votes])}
  />
{/if}
<h3>How it was set up</h3>
{#if unbounded.length > 0 && frozen.hasLocal && !summary.batches}
  <p>Which local cards carry {listOf(unbounded)} was taken from their CVRs, with no independent count.</p>
{/if}
<Setup {frozen} {whole} />
<h3>How to check it</h3>
<p>
  Give the observer’s packet to the Verify page, or to <code>merge-vote verify</code>. To redo the draw with another
  tool:
</p>
<ol class="small">
  {#each drawRecipe(summary, frozen.seed) as line, i (i)}<li>{line}</li>{/each}
</ol>

<style>
  li,
  p {
    overflow-wrap: anywhere;
  }
</style>
