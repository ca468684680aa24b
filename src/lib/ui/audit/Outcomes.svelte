<!-- @component A report's verdict, hand counts, risks and totals. `whole` is for paper. -->
<script lang="ts">
  import type { AuditSummary } from '../../protocol/audit-summary';
  import { count, plural } from '../format';
  import { hardestContests, outcomeOf, ownRiskText, winnersText } from '../results/audit-words';
  import AuditNotice from '../results/AuditNotice.svelte';
  import RiskPlot from '../results/RiskPlot.svelte';
  import Table from '../Table.svelte';
  import HandResult from './HandResult.svelte';

  let { summary, whole = false }: { summary: AuditSummary; whole?: boolean } = $props();

  const contests = $derived(hardestContests(summary));
  const own = $derived(contests.filter(({ statewide }) => !statewide));
  const plotted = $derived(own.find(({ history }) => history.length > 0));
</script>

<AuditNotice audit={summary} />
{#each contests as { contest, name, votes, handCount, statewide } (contest)}
  {#if handCount}
    <h3>Hand count of {name}: {plural(handCount.papers, 'paper')}</h3>
    <HandResult {name} {statewide} result={handCount} />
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
    ...[ownRiskText(contest), outcomeOf(contest).text],
  ])}
/>
{#if plotted}<RiskPlot contests={own} chosen={plotted} riskLimit={summary.riskLimit} />{/if}
<h3>Reported totals, local and remote</h3>
<Table
  {whole}
  things="reported totals"
  headings={['Contest', 'Votes']}
  rows={summary.contests.map(({ name, votes, statewide }) => [
    statewide ? `${name} (this county’s part)` : name,
    votes.map((option) => `${option.name}: ${count(option.votes)}`).join(' · '),
  ])}
/>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
