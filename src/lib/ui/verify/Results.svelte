<script lang="ts">
  import type { Report } from '../../verify/report';
  import Notice from '../Notice.svelte';
  import Audit from '../results/Audit.svelte';
  import Tally from '../results/Tally.svelte';
  import Section from '../Section.svelte';
  import { tallyIntro } from './facts';
  import { flagsOf } from './hand-counts';
  import HandCounts from './HandCounts.svelte';

  let { report }: { report: Report } = $props();
</script>

{#if report.ok}<HandCounts {report} />{/if}

<Section title="The tally" intro={tallyIntro(report)}>
  {#if report.tally || report.totals}
    {#if !report.ok}<Notice tone="bad" title="These figures come from a record that failed" />{/if}
    <Tally remote={report.tally} totals={report.totals} flags={flagsOf(report)} />
  {/if}
</Section>

{#if report.ok && report.audit}<Audit audit={report.audit} />{/if}
