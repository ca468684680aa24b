<script lang="ts">
  import type { ContestSummary } from '../../protocol/audit-summary';
  import Badge from '../Badge.svelte';
  import { count } from '../format';
  import ShowMore from '../ShowMore.svelte';
  import { outcomeOf, ownRiskText, winnersText } from './audit-words';

  let { contests }: { contests: ContestSummary[] } = $props();

  const FIRST = 8;
  let all = $state(false);

  const FIGURES: [string, (contest: ContestSummary) => string][] = [
    ['Drawn', ({ history, batches }) => count(batches?.counted ?? history.length)],
    ['No paper', ({ missing }) => count(missing)],
    ['Overstated', ({ overstated, statewide }) => (statewide ? '–' : count(overstated))],
    ['Risk', ownRiskText],
  ];
</script>

<table class="folding small">
  <caption class="visually-hidden">The audit of each contest, hardest first</caption>
  <thead>
    <tr>
      <th scope="col">Contest</th>
      {#each FIGURES as [label] (label)}<th scope="col" class="number">{label}</th>{/each}
      <th scope="col" class="outcome">Outcome</th>
    </tr>
  </thead>
  <tbody>
    {#each all ? contests : contests.slice(0, FIRST) as contest (contest.name)}
      <tr>
        <th scope="row">
          <strong>{contest.name}</strong>
          <div class="muted">
            {#if !contest.statewide}Reported{contest.passes === null && contest.winners.length > 0
                ? ' to win'
                : ''}:{/if}
            {winnersText(contest)}
          </div>
        </th>
        {#each FIGURES as [label, figure] (label)}<td class="number" data-label={label}>{figure(contest)}</td>{/each}
        <td class="outcome"><Badge {...outcomeOf(contest)} /></td>
      </tr>
    {/each}
  </tbody>
</table>
<ShowMore bind:all total={contests.length} first={FIRST} />
<p class="muted small">
  {#if contests.some(({ batches }) => batches)}
    <strong>Drawn:</strong> batches that were counted by hand.
    <strong>No paper:</strong> ballots missing from them, for which the audit assumed the worst.
    <strong>Overstated:</strong> complete batches whose electronic totals favoured the reported winner more than their papers
    did.
  {:else}
    <strong>No paper:</strong> none was found for a drawn ballot, so the audit assumed the worst.
    <strong>Overstated:</strong> the electronic ballot favoured the reported winner more than its paper did.
  {/if}
  {#if contests.some(({ statewide }) => statewide)}
    A contest that is decided across the state has its winner and its risk in the state’s audit alone.
  {/if}
  {#if contests.some(({ pooled }) => pooled > 0)}
    A paper from a pool is scored against the pool’s average, so it moves the risk either way and never counts as
    overstated.
  {/if}
  {#if contests.some(({ outcome, history, batches, statewide }) => !statewide && outcome === 'hand-count' && history.length === 0 && !batches?.counted)}
    A contest goes to a hand count with nothing drawn when it is too close for a sample to confirm.
  {/if}
</p>

<style>
  tbody th {
    overflow-wrap: anywhere;
  }
  @media (width > 44rem) {
    .outcome {
      width: 9rem;
      padding-left: 2rem;
    }
  }
  @media screen and (max-width: 44rem) {
    tbody tr {
      grid-template-columns: repeat(4, auto);
      gap: 0.375rem 0.5rem;
    }

    tbody th,
    td.outcome {
      grid-column: 1 / -1;
    }

    td.number[data-label]::before {
      content: attr(data-label);
      display: block;
      font-size: var(--fine);
    }
  }
</style>
