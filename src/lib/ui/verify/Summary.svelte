<!-- @component The verdict, what it is about, and what to do with it. -->
<script lang="ts">
  import { base64 } from '@scure/base';
  import type { Snippet } from 'svelte';
  import type { Bytes } from '../../base/bytes';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import Notice from '../Notice.svelte';
  import Verdict from '../Verdict.svelte';
  import { factsOf, MERGED, subjectOf } from './facts';
  import { printReport, saveJson, savePage, type Printable } from './report-file';
  import { verdictOf } from './verdict';

  interface Props extends Printable {
    onagain: () => void;
    onfailures: () => void;
    /** Goes just below the verdict. */
    children: Snippet;
  }
  let { onagain, onfailures, children, ...printable }: Props = $props();

  const MOST_FAILURES = 3;
  const { report } = $derived(printable.findings);
  const verdict = $derived(verdictOf(report));
  const failures = $derived(report.checks.filter(({ status }) => status === 'fail'));
</script>

<Verdict tone={verdict.tone} icon={verdict.icon} subject={subjectOf(report)} title={verdict.title}>
  <p>{verdict.meaning}</p>
  {#each failures.slice(0, MOST_FAILURES) as { detail, blame }, i (i)}
    <p><strong>{detail}</strong> {blame ? `At fault: ${blame}.` : ''}</p>
  {/each}
  {#if failures.length > 0 && !report.accusation}
    <div class="row"><Button onclick={onfailures}>See what failed</Button></div>
  {/if}
</Verdict>
{@render children()}
{#if report.limits?.length}
  <Notice tone="warn" title="What this kind of record cannot prove">
    <ul class="stack tight">
      {#each report.limits as limit (limit)}<li>{limit}</li>{/each}
    </ul>
  </Notice>
{/if}
{#if printable.isMerged}<Notice tone="warn" title="This device checked nothing itself"><p>{MERGED}</p></Notice>{/if}
{#if report.election?.rehearsal}
  <Notice tone="info" title="This is a rehearsal, not a real election">
    <p>Its voters and officials are simulated, and its result decides nothing.</p>
  </Notice>
{/if}
<div class="columns wide">
  <div class="card stack">
    <h3>What was checked</h3>
    <dl class="facts small">
      {#each factsOf(printable.findings, printable.name) as { name, value, isCode } (name)}
        <dt>{name}</dt>
        <dd>
          {#if isCode}<code>{value}</code>{:else}{value}{/if}
        </dd>
      {/each}
    </dl>
  </div>
  <div class="card stack">
    <h3>What to do next</h3>
    <ol class="stack tight small">
      {#each verdict.next as advice (advice)}<li>{advice}</li>{/each}
    </ol>
    <div class="row">
      <Button primary onclick={onagain}>Verify again</Button>
      {#each report.evidence ?? [] as file (file.name)}
        <Button icon="download" onclick={() => download(new Blob([base64.decode(file.base64) as Bytes]), file.name)}>
          Save the evidence
        </Button>
      {/each}
      <Button icon="print" onclick={() => printReport(printable)}>Print the report</Button>
      <Button icon="download" onclick={() => savePage(printable)}>Save it to read</Button>
      <Button icon="download" onclick={() => saveJson(report)}>Save this report as JSON</Button>
    </div>
  </div>
</div>
