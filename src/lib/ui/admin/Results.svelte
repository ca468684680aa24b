<!-- @component The tally, on screen and as files for the canvass. -->
<script lang="ts">
  import { sum } from '../../base/lists';
  import { flagsOf, type AuditStanding } from '../../county/audit-standing';
  import { toTotals } from '../../election/totals';
  import { canvassCsv } from '../../formats/results/canvass';
  import { nistResults } from '../../formats/results/nist-results';
  import type { Outcome } from '../../formats/results/outcome';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import { plural } from '../format';
  import Notice from '../Notice.svelte';
  import Tally from '../results/Tally.svelte';
  import AuditOutcome from './AuditOutcome.svelte';
  import JoinedNote from './JoinedNote.svelte';

  interface Props {
    outcome: Outcome;
    /** How many local ballots have joined the remote ones. */
    joined: number;
    audit: AuditStanding | null;
  }
  let { outcome, joined, audit }: Props = $props();

  const { definition, counts, ballotsByStyle, rehearsal, unit } = $derived(outcome);
  const votes = $derived(toTotals(definition.contests, counts));
  const flags = $derived(audit ? flagsOf(audit, definition.contests) : undefined);

  const save = (text: string, type: string, name: string): void =>
    download(new Blob([text], { type }), `${rehearsal ? 'rehearsal-' : ''}${name}`);
</script>

<div class="stack">
  {#if rehearsal}
    <Notice tone="warn" title="Rehearsal: these are not real results"><p>Both files are marked as a test.</p></Notice>
  {/if}
  {#if unit}<JoinedNote remote={sum(ballotsByStyle)} {joined} isWhole={unit === 'county'} />{:else}
    <p>
      <strong>{plural(sum(ballotsByStyle), 'remote ballot')} counted.</strong>
      Add these votes to the county’s own as the reporting unit “Overseas”.
    </p>{/if}
  <AuditOutcome {audit} {definition} />
  <div class="row">
    <Button
      icon="download"
      onclick={() => save(canvassCsv(outcome), 'text/csv', unit === 'joined' ? 'joined-tally.csv' : 'canvass.csv')}
    >
      Download {unit === 'joined' ? 'this tally' : 'the canvass'} (CSV)
    </Button>
    <Button
      icon="download"
      onclick={() => save(nistResults(outcome, new Date()), 'application/json', 'results-nist.json')}
    >
      Download NIST results (JSON)
    </Button>
  </div>
  <Tally remote={unit ? null : votes} totals={votes} {flags} />
  {#if definition.contests.some(({ options }) => options.some(({ writeIn }) => writeIn))}
    <p class="muted small">The names of write-in candidates are on the paper ballots only.</p>
  {/if}
</div>
