<script lang="ts">
  import { turnToFirstError } from '../attention';
  import TextField from '../TextField.svelte';
  import RecordPicker from '../verify/RecordPicker.svelte';
  import { addressProblem, fingerprintProblem, type RecordInput } from '../verify/request';

  interface Props {
    record: RecordInput | undefined;
    fingerprint: string;
    /** Whether the key has yet to be bound to an election. */
    unbound: boolean;
    offline: boolean;
    onstart: (record: RecordInput) => void;
  }
  let { record = $bindable(), fingerprint = $bindable(), unbound, offline, onstart }: Props = $props();

  let recordError: string | undefined = $state();
  let fingerprintError: string | undefined = $state();

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    if (!record) recordError = 'Choose the record that the county gave you.';
    else recordError = record.kind === 'url' ? addressProblem(record.url) : undefined;
    const problem = fingerprint.trim() ? fingerprintProblem(fingerprint) : 'Type the election’s fingerprint.';
    fingerprintError = unbound ? problem : undefined;
    if (record && !recordError && !fingerprintError) onstart(record);
    else void turnToFirstError(event.currentTarget);
  }
</script>

<form class="card stack" aria-label="The county’s record" novalidate onsubmit={submit}>
  <h2>Take the county’s record</h2>
  <RecordPicker bind:record bind:error={recordError} evidence={false} {offline} />
  {#if unbound}
    <TextField
      label="The election’s fingerprint"
      hint="Type it from the county’s public notice, not from the message that brought the record. Your key will then work for this election alone."
      error={fingerprintError}
      bind:value={fingerprint}
    />
  {/if}
  <div class="row"><button class="button primary">Check the record</button></div>
</form>
