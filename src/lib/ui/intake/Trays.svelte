<script lang="ts">
  import { STACKS } from '../../intake/lines';
  import Notice from '../Notice.svelte';
  import HandCounts from './HandCounts.svelte';
  import type { StepProps } from './props';
  import SaveFile from './SaveFile.svelte';
  import { STACK_TITLES } from './words';

  let { link, overview }: StepProps = $props();
</script>

{#if !overview.finished.envelopes}
  <p>
    When this mail is scanned, count each stack by hand. Count only the envelopes that were numbered here since the last
    count.
  </p>
  <HandCounts
    things={STACKS.map((stack, i) => ({ label: STACK_TITLES[stack], scanned: overview.trays[i] }))}
    confirm="Record the count"
    disabled={link.isBehind}
    oncount={(byHand, reason) =>
      link.act('Recording', (jobs) => jobs.countTrays({ byHand, reason }), 'The count is recorded.')}
  />
{:else if overview.lead}
  <p>Every envelope scanned at this station is counted.</p>
{:else}
  <Notice tone="info" title="Take the journal and the three stacks to the lead">
    <p>Open nothing. If you scan more before then, count those too, and save the journal again.</p>
  </Notice>
  <SaveFile {link} label="Save the journal" primary />
{/if}
