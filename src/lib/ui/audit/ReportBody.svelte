<!-- @component The audit's report. `whole` is for paper. -->
<script lang="ts">
  import type { FrozenView } from '../../audit-room/view';
  import { count, listOf, plural } from '../format';
  import Notice from '../Notice.svelte';
  import { auditWords, CONTEST_OUTCOMES, hardestContests, riskText, winnersText } from '../results/audit-words';
  import RiskPlot from '../results/RiskPlot.svelte';
  import Discrepancies from './Discrepancies.svelte';
  import HandResult from './HandResult.svelte';
  import Setup from './Setup.svelte';
  import Table from './Table.svelte';
  import { drawRecipe } from './words';

  let { frozen, whole = false }: { frozen: FrozenView; whole?: boolean } = $props();
  const { summary, signOffs } = $derived(frozen);
  const { tone, title, meaning } = $derived(auditWords(summary));
  const contests = $derived(hardestContests(summary));
  const plotted = $derived(contests.find(({ history }) => history.length > 0));
  const unbounded = $derived(contests.filter(({ bounded }) => !bounded).map(({ name }) => name));
</script>

<Notice {tone} {title}>
  {#each meaning as line, i (i)}<p>{line}</p>{/each}
</Notice>
{#each contests as { contest, name, votes, handCount } (contest)}
  {#if handCount}
    <h3>Hand count of {name}: {plural(handCount.papers, 'paper')}</h3>
    <HandResult {name} result={handCount} />
    <Table
      {whole}
      things="totals of {name}"
      headings={['Choice', 'Reported', 'By hand']}
      rows={votes.map((option, i) => [option.name, option.votes, handCount.votes[i]])}
    />
    {#if !handCount.published}
      <p>
        <strong>Do not publish these totals.</strong> Taken from the electronic count, they would show how a few voters, or
        the hidden remote ones, voted.
      </p>
    {/if}
  {/if}
{/each}
<h3>Contests</h3>
<Table
  {whole}
  things="contests"
  headings={[
    'Contest',
    'Reported result',
    'Ballots',
    summary.batches ? 'Batches counted' : 'Drawn',
    'No paper',
    'Risk',
    'Outcome',
  ]}
  rows={summary.contests.map((contest) => [
    ...[
      contest.name,
      winnersText(contest),
      contest.cards,
      contest.batches?.counted ?? contest.history.length,
      contest.missing,
    ],
    ...[riskText(contest.risk), CONTEST_OUTCOMES[contest.outcome].text],
  ])}
/>
{#if plotted}<RiskPlot {contests} chosen={plotted} riskLimit={summary.riskLimit} />{/if}
<h3>Reported totals, local and remote</h3>
<Table
  {whole}
  things="reported totals"
  headings={['Contest', 'Votes']}
  rows={summary.contests.map(({ name, votes }) => [
    name,
    votes.map((option) => `${option.name}: ${count(option.votes)}`).join(' · '),
  ])}
/>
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
  {#each drawRecipe(summary) as line, i (i)}<li>{line}</li>{/each}
</ol>

<style>
  li,
  p {
    overflow-wrap: anywhere;
  }
</style>
