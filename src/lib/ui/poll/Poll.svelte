<!-- @component The poll worker's own device. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import Gate from '../centre/Gate.svelte';
  import type { StartDevice } from '../centre/jobs';
  import Line from '../centre/Line.svelte';
  import { DeviceLink } from '../centre/link.svelte';
  import LoadFile from '../centre/LoadFile.svelte';
  import OutboxCard from '../centre/OutboxCard.svelte';
  import Tabs from '../centre/Tabs.svelte';
  import { persistenceOf } from '../centre/words';
  import Notice from '../Notice.svelte';
  import type { StartScanner } from '../scanner';
  import Section from '../Section.svelte';
  import Begin from './Begin.svelte';
  import Centre from './Centre.svelte';
  import Count from './Count.svelte';
  import Desk from './Desk.svelte';
  import type { PollJobs } from './jobs';

  interface Props {
    start: StartDevice<PollJobs>;
    startScanner: StartScanner;
    /** The poll worker of the rehearsal that is stopped in this browser, kept apart from the real one. */
    practice: boolean;
  }
  let { start, startScanner, practice }: Props = $props();

  const TABS = { desk: 'Scan', count: 'Count', outbox: 'Send', centre: 'Set-up' };
  const link = untrack(() => new DeviceLink(start, practice));
  const status = $derived(link.status);
  let tab: keyof typeof TABS | undefined = $state();

  // A centre opens on its set-up until it has an election and a kiosk.
  $effect(() => {
    const isSetUp =
      status?.elections.some(({ record }) => record) && status.members.some(({ name }) => /^Kiosk/.test(name));
    tab = status?.centre ? (untrack(() => tab) ?? (isSetUp ? 'desk' : 'centre')) : undefined;
  });

  onMount(() => link.begin());
</script>

<div class="stack">
  <h1>{status?.centre ? `${status.name} of centre “${status.centre}”` : 'Poll worker'}</h1>
  {#if status?.isRehearsal}<Notice tone="warn" title="Rehearsal: no vote here counts" />{/if}
  {#if !status}
    <Gate {link} />
  {:else if tab}
    <Tabs label="The poll worker’s screens" tabs={TABS} bind:chosen={tab} />
  {/if}
</div>
{#if status && !status.centre}
  <Begin {link} {status} {startScanner} />
{:else if status && tab === 'desk'}
  <Desk {link} {status} {startScanner} />
{:else if status && tab === 'count'}
  <Section
    title="Your count of completed votes"
    intro="The audit relies on this count because no kiosk can change it. Scanning a sticker counts its voter. Count anyone else by hand, once, in the style on the kiosk’s last screen."
  >
    {#each status.elections as election (election.fingerprint)}
      {#if election.record}<Count {link} {election} />{/if}
    {:else}
      <p>This centre has no election yet. See Set-up.</p>
    {/each}
  </Section>
{:else if status && tab === 'outbox'}
  <Section
    title="Outbox"
    intro="It goes out by itself whenever there is a network. Without one, carry it out as a file."
  >
    <Line finding={persistenceOf(link.isPersistent)} />
    {#each status.elections as election (election.fingerprint)}
      <OutboxCard {link} {election} others="Stickers, spoils, devices and count" />
    {/each}
    <LoadFile {link} label="Load a newer record" />
  </Section>
{:else if status && tab === 'centre'}
  <Centre {link} {status} {startScanner} />
{/if}
