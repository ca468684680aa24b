<!-- @component Makes this browser a station. -->
<script lang="ts">
  import { InputError } from '../../base/errors';
  import FileField from '../FileField.svelte';
  import Section from '../Section.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import TextField from '../TextField.svelte';
  import type { IntakeJobs, IntakeLink } from './link.svelte';

  let { link }: { link: IntakeLink } = $props();

  let file: File | undefined = $state();
  let [url, fingerprint, code] = $state(['', '', '']);

  async function join(jobs: IntakeJobs): Promise<void> {
    if (!file && !url.trim()) throw new InputError('Choose the county’s record, or give the board’s address.');
    await jobs.join(file ? { kind: 'zip', file } : { kind: 'url', url: url.trim() }, fingerprint, code);
  }

  function submit(event: Event): void {
    event.preventDefault();
    void link.act('Reading the record', join);
  }
</script>

<Section
  title="Make this computer a station"
  intro="The county’s own computer is the lead station, and needs none of this. Any other holds no key, and works offline once it is set up."
>
  <form class="card" onsubmit={submit}>
    <fieldset class="stack" disabled={link.busy}>
      <FileField label="The county’s record" hint="Saved by the lead, after the seal." accept=".zip" bind:file />
      <TextField label="Or the board’s address" bind:value={url} />
      <TextField
        label="The election’s fingerprint"
        hint="From the county’s notice or poster."
        bind:value={fingerprint}
      />
      <TextField
        label="This station’s code"
        hint="The lead shows it under “Stations”. Each computer needs its own."
        bind:value={code}
      />
      <div class="row"><button class="button primary">Set up the station</button></div>
    </fieldset>
  </form>
  <TaskStatus task={link.task} name="set-up" unusable="The station is not set up" />
</Section>

<style>
  form {
    max-width: 40rem;
  }
</style>
