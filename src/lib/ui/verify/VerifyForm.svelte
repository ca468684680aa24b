<script lang="ts">
  import { onMount } from 'svelte';
  import { turnToFirstError } from '../attention';
  import Field from '../Field.svelte';
  import FileField from '../FileField.svelte';
  import Icon from '../Icon.svelte';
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

  function merge({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const reports = [...(currentTarget.files ?? [])];
    currentTarget.value = '';
    if (reports.length > 0) onstart({ reports });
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
    <Field
      label="The election’s fingerprint"
      error={fingerprintError}
      hint="It shows that this is your county’s election and not a look-alike. Take it from the county’s notice or poster, not from the site that serves the record."
    >
      {#snippet children(control)}
        <input {...control} type="text" autocomplete="off" spellcheck="false" bind:value={fingerprint} />
      {/snippet}
    </Field>
    <FileField
      label="The observer’s packet"
      hint="A ZIP file handed out in the audit room. With it, the audit is done again too."
      accept=".zip"
      bind:file={packet}
    />
    <label class="choice">
      <input type="checkbox" bind:checked={remember} />Remember this election in this browser, and fail a record that
      leaves out or changes what was seen before
    </label>
    <details bind:open={isSharing}>
      <summary>Share a state’s counties among several devices</summary>
      <div class="stack">
        <Field
          label="This device’s part"
          error={partError}
          hint="Such as 2 of 5. Give each device the same directory and another part, and save each one’s report as JSON."
        >
          {#snippet children(control)}
            <input {...control} type="text" autocomplete="off" bind:value={part} />
          {/snippet}
        </Field>
        <div class="row">
          <label class="picker button">
            <input type="file" accept=".json" multiple onchange={merge} />
            <Icon name="file" />Merge the saved reports
          </label>
        </div>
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
  .choice {
    display: flex;
    align-items: center;
    gap: 0.75rem;
  }
  .choice input {
    flex: none;
    width: 1.5rem;
    height: 1.5rem;
    accent-color: var(--action);
  }
  button {
    margin-top: 0.5rem;
  }
</style>
