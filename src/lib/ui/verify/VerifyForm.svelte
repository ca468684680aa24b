<script lang="ts">
  import { onMount } from 'svelte';
  import { turnToFirstError } from '../attention';
  import Choice from '../Choice.svelte';
  import FileButton from '../FileButton.svelte';
  import FileField from '../FileField.svelte';
  import TextField from '../TextField.svelte';
  import RecordPicker from './RecordPicker.svelte';
  import { addressProblem, fingerprintProblem, parseShare, type MergeRequest, type VerifyRequest } from './request';

  interface Props {
    /** What the form shows until the user changes it. */
    given: Partial<VerifyRequest>;
    onstart: (request: VerifyRequest | MergeRequest) => void;
  }
  let { given, onstart }: Props = $props();

  let record = $derived(given.record);
  let packet = $derived(given.packet);
  let fingerprint = $derived(given.fingerprint ?? '');
  let remember = $derived(given.remember ?? true);
  let part = $derived(given.share ? `${given.share.part} of ${given.share.of}` : '');
  let isSharing = $derived(!!given.share);
  let partError: string | undefined = $state();
  let error: string | undefined = $state();
  let fingerprintError: string | undefined = $state();

  // The page is drawn before its script has loaded, and would lose what was chosen meanwhile.
  let ready = $state(false);
  onMount(() => (ready = true));

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    if (!record) error = 'Choose a ZIP file or a folder, or enter a web address.';
    else error = record.kind === 'url' ? addressProblem(record.url) : undefined;
    fingerprintError = fingerprintProblem(fingerprint);
    const share = parseShare(part);
    partError = typeof share === 'string' ? share : undefined;
    isSharing ||= !!partError;
    if (record && !error && !fingerprintError && typeof share !== 'string')
      onstart({ record, packet, remember, share, fingerprint: fingerprint.trim() || undefined });
    else void turnToFirstError(event.currentTarget);
  }
</script>

<form class="card" aria-label="What to verify" novalidate onsubmit={submit}>
  <fieldset class="stack" disabled={!ready}>
    <h2>The record</h2>
    <p class="small muted">
      One county’s record, a state’s directory of counties, or a record from the MERGE prototype.
    </p>
    <RecordPicker bind:record bind:error />
    <h2 class="later">If you have them</h2>
    <TextField
      label="The election’s fingerprint"
      error={fingerprintError}
      hint="It shows that this is your county’s election and not a look-alike. Take it from the county’s notice or poster, not from the site that serves the record."
      bind:value={fingerprint}
    />
    <FileField
      label="The observer’s packet"
      hint="A ZIP file handed out in the audit room. With it, the audit is done again too."
      accept=".zip"
      bind:file={packet}
    />
    <Choice
      label="Remember this election in this browser, and fail a record that leaves out or changes what was seen before"
      bind:checked={remember}
    />
    <details bind:open={isSharing}>
      <summary>Share a state’s counties among several devices</summary>
      <div class="stack">
        <TextField
          label="This device’s part"
          error={partError}
          hint="Such as 2 of 5. Give each device the same directory and another part, and save each one’s report as JSON."
          bind:value={part}
        />
        <FileButton
          label="Merge the saved reports"
          accept=".json"
          multiple
          onfiles={(reports) => onstart({ reports })}
        />
      </div>
    </details>
    <button class="button primary large">Verify the record</button>
  </fieldset>
</form>

<style>
  h2 {
    font-size: 1.25rem;
  }
  .later {
    padding-top: 1.25rem;
    border-top: 1px solid var(--line);
  }
  button {
    margin-top: 0.5rem;
  }
</style>
