<!-- @component The tally of an election in which local ballots have joined the remote ones. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import { VERDICTS } from '../../county/audit-standing';
  import { joinedCsv, type JoinedResults } from '../../county/joined-results';
  import type { Standing } from '../../county/standing';
  import { distinctNames } from '../../election/totals';
  import Badge from '../Badge.svelte';
  import { download } from '../download';
  import { count, plural } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import ShowMore from '../ShowMore.svelte';
  import AuditOutcome from './AuditOutcome.svelte';

  let { standing, results }: { standing: Standing; results: JoinedResults } = $props();

  const FIRST = 8;
  let all = $state(false);

  const { charter, audit } = $derived(standing);
  const { contests } = $derived(charter.definition);
  const isRehearsal = $derived(charter.mode === 'rehearsal');
  const names = $derived(distinctNames(contests));
  const flags = $derived(new Map(audit?.contests.map(({ contest, verdict }) => [contest, VERDICTS[verdict].flag])));
  const order = $derived([...contests.keys()].sort((a, b) => Number(!flags.get(a)) - Number(!flags.get(b))));
  const remote = $derived(plural(sum(standing.counted.map(({ length }) => length)), 'remote ballot'));
  const joined = $derived(plural(standing.join?.cards ?? 0, 'local ballot'));

  function save(): void {
    const name = `${isRehearsal ? 'rehearsal-' : ''}${results.isWhole ? 'canvass' : 'joined-tally'}.csv`;
    download(new Blob([joinedCsv(standing, results)], { type: 'text/csv' }), name);
  }
</script>

{#if isRehearsal}
  <Notice tone="warn" title="Rehearsal: these are not real results"><p>The file is marked as a test.</p></Notice>
{/if}
{#if results.isWhole}
  <p>
    <strong>This is the canvass total for the whole county.</strong> It holds {remote}, the {joined} that joined them, and
    every other local ballot in the audit’s files, each once. Do not add your tabulator’s totals to it.
  </p>
{:else}
  <p>
    <strong>This is the tally of {remote} and {joined} together.</strong> Your tabulator has counted those local ballots too,
    so adding its totals would count them twice. The canvass total appears here once the audit is frozen.
  </p>
{/if}
<Notice tone="warn" title="Publish no tabulator total that holds the joined local ballots">
  <p>That goes for the county, a precinct and a batch alike. The difference would show the remote voters’ votes.</p>
</Notice>
<AuditOutcome {audit} definition={charter.definition} />
<div class="row">
  <button class="button" type="button" onclick={save}>
    <Icon name="download" />Download {results.isWhole ? 'the canvass' : 'this tally'} (CSV)
  </button>
</div>
<div class="contests">
  {#each all ? order : order.slice(0, FIRST) as contest (contest)}
    {const flag = $derived(flags.get(contest))}
    <div class="card">
      <table>
        <caption>
          <strong>{names[contest]}</strong>
          {#if flag}<Badge tone="warn" text={flag} />{/if}
        </caption>
        <thead>
          <tr>
            <th scope="col">Choice</th>
            <th scope="col" class="number">{results.isWhole ? 'County' : 'Joined'}</th>
          </tr>
        </thead>
        <tbody>
          {#each distinctNames(contests[contest].options) as option, i (i)}
            <tr><th scope="row">{option}</th><td class="number">{count(results.counts[contest][i])}</td></tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/each}
</div>
<ShowMore bind:all total={contests.length} first={FIRST} />

<style>
  .contests {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(18rem, 100%), 1fr));
    gap: 1rem;
  }
  caption {
    text-align: left;
  }
  caption,
  tbody th {
    overflow-wrap: anywhere;
  }
</style>
