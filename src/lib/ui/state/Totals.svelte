<!-- @component The state's totals, and one contest's county by county. -->
<script lang="ts">
  import { distinctNames, toTotals } from '../../election/totals';
  import type { TotalsView } from '../../state-room/view';
  import { count } from '../format';
  import Highlight from '../results/Highlight.svelte';
  import Tally from '../results/Tally.svelte';
  import Table from '../Table.svelte';

  let { totals }: { totals: TotalsView } = $props();

  const names = $derived(distinctNames(totals.contests));
  let picked = $state('');
  const contest = $derived(Math.max(0, names.indexOf(picked)));
  const options = $derived(distinctNames(totals.contests[contest].options));
  const rows = $derived(
    totals.counties.flatMap(({ name, parts }) => {
      const part = parts.find((own) => own.contest === contest);
      return part
        ? [[name, part.cards, part.votes.map((votes, i) => `${options[i]}: ${count(votes)}`).join(' · ')]]
        : [];
    }),
  );
</script>

<Tally remote={null} totals={toTotals(totals.contests, totals.counts)} />
<div class="card stack">
  <h3>{names[contest]}, county by county</h3>
  <Highlight contests={names.map((name) => ({ name }))} bind:name={() => names[contest], (name) => (picked = name)} />
  <Table things="counties’ totals" headings={['County', 'Ballots', 'Votes']} {rows} />
</div>
