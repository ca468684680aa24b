<script lang="ts">
  import { base64 } from '@scure/base';
  import type { Bytes } from '../../base/bytes';
  import type { Check, Report } from '../../verify/report';
  import { download } from '../download';
  import { count } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import { handCountFlags } from '../results/audit-words';
  import Audit from '../results/Audit.svelte';
  import Tally from '../results/Tally.svelte';
  import { VARIANT_WORDS } from '../results/variant-words';
  import Section from '../Section.svelte';
  import Verdict from '../Verdict.svelte';
  import Checks from './Checks.svelte';
  import { flagsOf } from './hand-counts';
  import HandCounts from './HandCounts.svelte';
  import { verdictOf } from './verdict';

  interface Props {
    report: Report;
    /** What the user calls the record. */
    name: string;
    onagain: () => void;
  }
  let { report, name, onagain }: Props = $props();

  const verdict = $derived(verdictOf(report));
  const { election } = $derived(report);
  const flags = $derived(new Map([...handCountFlags(report.audit), ...flagsOf(report)]));
  const having = (status: Check['status']): Check[] => report.checks.filter((check) => check.status === status);

  function save(): void {
    download(new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }), 'verification-report.json');
  }
</script>

<div class="stack">
  <Verdict
    tone={verdict.tone}
    icon={verdict.icon}
    subject={report.accusation
      ? 'The evidence'
      : election?.rehearsal
        ? 'The record of a rehearsal'
        : 'The election record'}
    title={verdict.title}
  >
    <p>{verdict.meaning}</p>
    {#each having('fail').slice(0, 3) as { detail, blame }, i (i)}
      <p><strong>{detail}</strong> {blame ? `At fault: ${blame}.` : ''}</p>
    {/each}
  </Verdict>
  {#if election && !election.pinned}
    <Notice tone="warn" title="No fingerprint was given">
      <p>
        So nothing shows that this is your county’s election. Anyone can make a record that passes every other check.
      </p>
    </Notice>
  {/if}
  {#if election?.rehearsal}
    <Notice tone="info" title="This is a rehearsal, not a real election">
      <p>Its voters and officials are simulated, and its result decides nothing.</p>
    </Notice>
  {/if}
  <div class="columns">
    <div class="card stack">
      <h3>What was checked</h3>
      <dl class="facts small">
        <dt>{report.accusation ? 'File' : 'Record'}</dt>
        <dd>{name}</dd>
        {#if election}
          <dt>Election</dt>
          <dd>{[election.title, election.jurisdiction].filter(Boolean).join(', ')}</dd>
          {#if report.variant}
            <dt>Variant</dt>
            <dd>{VARIANT_WORDS[report.variant].name}</dd>
          {/if}
          <dt>Fingerprint</dt>
          <dd><code>{election.fingerprint}</code></dd>
        {/if}
        {#if !report.accusation}
          <dt>Stage</dt>
          <dd>{report.stage}</dd>
          <dt>Entries</dt>
          <dd>{count(report.entries)}</dd>
        {/if}
        {#if report.ok}
          <dt>Remote ballots</dt>
          <dd>{count(report.ballots)} counted</dd>
        {/if}
      </dl>
    </div>
    <div class="card stack">
      <h3>What to do next</h3>
      <ol class="stack tight small">
        {#each verdict.next as advice (advice)}<li>{advice}</li>{/each}
      </ol>
      <div class="row">
        <button class="button primary" type="button" onclick={onagain}>Verify again</button>
        <button class="button" type="button" onclick={save}><Icon name="download" />Save this report</button>
        {#each report.evidence ?? [] as file (file.name)}
          <button
            class="button"
            type="button"
            onclick={() => download(new Blob([base64.decode(file.base64) as Bytes]), file.name)}
          >
            <Icon name="download" />Save the evidence
          </button>
        {/each}
      </div>
    </div>
  </div>
</div>

{#if report.ok}<HandCounts {report} />{/if}

<Section
  title="The checks"
  intro="{having('pass').length} passed, {having('fail').length} failed, {having('skipped').length} not checked."
>
  <Checks checks={[...having('fail'), ...report.checks.filter(({ status }) => status !== 'fail')]} />
</Section>

{#if report.tally || report.totals}
  <Section
    title="The tally"
    intro={!report.tally
      ? 'Remote and local ballots together. The remote ones were decrypted only in a sum with local ones, so they have no tally of their own.'
      : report.totals
        ? 'Remote votes come from the encrypted ballots. Totals add the local ballots, as the county reported them.'
        : 'The votes on the encrypted ballots of remote voters.'}
  >
    {#if !report.ok}<Notice tone="bad" title="These figures come from a record that failed" />{/if}
    <Tally remote={report.tally} totals={report.totals} {flags} />
  </Section>
{/if}

{#if report.ok && report.audit}<Audit audit={report.audit} />{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr));
    gap: 1rem;
  }
  ol {
    padding-left: 1.25rem;
  }
</style>
