<!-- @component Setting up the centre: in full on the lead device, and on another only taking what that gives. -->
<script lang="ts">
  import type { PollStatus } from '../../centre/poll-status';
  import Button from '../Button.svelte';
  import Action from '../centre/Action.svelte';
  import Elections from '../centre/Elections.svelte';
  import Erase from '../centre/Erase.svelte';
  import Join from '../centre/Join.svelte';
  import LoadFile from '../centre/LoadFile.svelte';
  import ShowCode from '../centre/ShowCode.svelte';
  import { download } from '../download';
  import Icon from '../Icon.svelte';
  import type { StartScanner } from '../scanner';
  import Section from '../Section.svelte';
  import TextField from '../TextField.svelte';
  import AddDevice from './AddDevice.svelte';
  import AddElection from './AddElection.svelte';
  import type { PollJobs, PollLink } from './jobs';
  import PinDirectory from './PinDirectory.svelte';

  let { link, status, startScanner }: { link: PollLink; status: PollStatus; startScanner: StartScanner } = $props();

  let [passphrase, again] = $state(['', '']);
  let isShowing = $state(false);
  let kit = $state('');
  const isLead = $derived(status.enrolment !== null);

  async function save(name: string, make: (jobs: PollJobs) => Promise<Blob>): Promise<string> {
    download(await link.call(make), name);
    return `Saved as ${name}.`;
  }

  // It changes with each device and address.
  const edition = $derived(
    [status.members.length, status.directory?.url, ...status.elections.map(({ url }) => url)].join(),
  );
  $effect(() => void (edition && isShowing && link.call((jobs) => jobs.kitCode()).then((code) => (kit = code))));
</script>

{#if isLead}
  <Section
    title="1. Apply to be enrolled"
    intro="Send this file to the directory’s office, or with no directory to each county. You will be asked to read out this fingerprint."
  >
    <p class="lede"><code><strong>{status.enrolment}</strong></code></p>
    <Action {link}>
      {#snippet children(act)}
        <div class="row">
          <Button
            icon="download"
            onclick={() => act('Saving', () => save('centre.enrolment', (jobs) => jobs.enrolmentFile()))}
          >
            Save the enrolment file
          </Button>
        </div>
      {/snippet}
    </Action>
  </Section>
{/if}
<Section title={isLead ? '2. Add the elections' : 'Elections'}>
  <Elections {status} />
  {#if status.directory || status.elections.length > 0}<LoadFile
      {link}
      label="Load an incoming file or a record"
    />{/if}
  {#if isLead}
    <PinDirectory {link} directory={status.directory} />
    {#if status.directory}
      <details>
        <summary>Add an election that the directory does not list</summary>
        <AddElection {link} />
      </details>
    {:else}
      <AddElection {link} />
    {/if}
  {/if}
</Section>
<Section title={isLead ? '3. Add the devices' : 'Devices'}>
  <ul>
    {#each status.members as { name, mark } (mark)}
      <li>{name}: <code>{mark}</code>{mark === status.mark ? ' (this device)' : ''}</li>
    {/each}
  </ul>
  {#if isLead}<AddDevice {link} {startScanner} />{:else}<Join {link} {status} {startScanner} />{/if}
</Section>
{#if isLead && (status.directory || status.elections.length > 0)}
  <Section
    title="4. Set up each device"
    intro="Do it again whenever an election or a device is added. The file also carries the rolls, for a device with no network."
  >
    <Action {link}>
      {#snippet children(act)}
        <div class="row">
          <Button
            icon="download"
            onclick={() => act('Packing the file', () => save('centre-set-up.zip', (jobs) => jobs.setupFile()))}
          >
            Save the set-up file
          </Button>
          <Button aria-expanded={isShowing} onclick={() => (isShowing = !isShowing)}>
            {isShowing ? 'Hide' : 'Show'} the set-up code
          </Button>
        </div>
      {/snippet}
    </Action>
    {#if isShowing && kit}<ShowCode code={kit} label="The centre’s set-up code" />{/if}
  </Section>
  <Section
    title="5. Keep a spare key"
    intro="If this device is lost, another can take over with this file. It does not hold your count, so keep a tally on paper too."
  >
    <Action {link}>
      {#snippet children(act)}
        <form
          class="card stack"
          onsubmit={(event) => {
            event.preventDefault();
            if (passphrase === again)
              void act('Locking the key', () => save('centre.key', (jobs) => jobs.centreKey(passphrase)));
          }}
        >
          <TextField
            label="Passphrase"
            hint="At least 12 characters. Use several words."
            secret
            bind:value={passphrase}
          />
          <TextField
            label="The same again"
            secret
            error={passphrase.startsWith(again) ? '' : 'The two differ.'}
            bind:value={again}
          />
          <div class="row">
            <button class="button" disabled={passphrase !== again}>
              <Icon name="download" />Save the centre’s key
            </button>
          </div>
        </form>
      {/snippet}
    </Action>
  </Section>
{/if}
{#if !link.isTraining}<Section title="After the election"><Erase {link} /></Section>{/if}
