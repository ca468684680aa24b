<!-- @component The tally of an election in which local ballots have joined the remote ones. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import { flagsOf } from '../../county/audit-standing';
  import { joinedCsv, type JoinedResults } from '../../county/joined-results';
  import type { Standing } from '../../county/standing';
  import { toTotals } from '../../election/totals';
  import { download } from '../download';
  import { plural } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import Tally from '../results/Tally.svelte';
  import AuditOutcome from './AuditOutcome.svelte';

  let { standing, results }: { standing: Standing; results: JoinedResults } = $props();

  const { charter, audit } = $derived(standing);
  const { contests } = $derived(charter.definition);
  const isRehearsal = $derived(charter.mode === 'rehearsal');
  const flags = $derived(audit ? flagsOf(audit, contests) : undefined);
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
<Tally remote={null} totals={toTotals(contests, results.counts)} {flags} />
