<!-- @component The poll worker's own device. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { PollElection } from '../../centre/poll-status';
  import Carry from '../centre/Carry.svelte';
  import CloseMany from '../centre/CloseMany.svelte';
  import ElectionList from '../centre/ElectionList.svelte';
  import Gate from '../centre/Gate.svelte';
  import type { StartDevice } from '../centre/jobs';
  import Line from '../centre/Line.svelte';
  import { DeviceLink } from '../centre/link.svelte';
  import OutboxCard from '../centre/OutboxCard.svelte';
  import { persistenceOf, pressingIn, titleOf } from '../centre/words';
  import Notice from '../Notice.svelte';
  import RehearsalNotice from '../RehearsalNotice.svelte';
  import type { StartScanner } from '../scanner';
  import Section from '../Section.svelte';
  import Tabs from '../Tabs.svelte';
  import { markUnderWay } from '../under-way';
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

  $effect(() => {
    const isOpen = status?.elections.some(({ record, awaits }) => record?.phase === 'open' && awaits);
    if (status && !practice) markUnderWay('poll worker', isOpen ? 'voting' : null);
  });

  const differs = ({ posted, awaited, styles }: PollElection): boolean =>
    posted && awaited.kiosks + awaited.pollWorkers === 0 && styles.some(({ centre, board }) => centre !== board);

  onMount(() => link.begin());
</script>

<div class="stack">
  <h1>{status?.centre ? `${status.name} of centre “${status.centre}”` : 'Poll worker'}</h1>
  {#if status && !status.centre}<p class="lede">
      Your own device at a voting centre. It sets up the kiosks, checks each voter’s sticker, and counts the voters
      apart from the kiosks.
    </p>
  {/if}
  {#if status?.isRehearsal}<RehearsalNotice />{/if}
  {#if !status}
    <Gate {link} />
  {:else if tab}
    {#if tab !== 'count' && status.elections.length > 1 && status.elections.some(({ awaits }) => awaits === 'over')}
      <Notice tone="warn" title="A county is waiting for your count"><p>See <strong>Count</strong>.</p></Notice>
    {/if}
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
    {const elections = $derived(status.elections.filter(({ record }) => record))}
    {#if elections.length > 1}
      <CloseMany
        {link}
        {elections}
        verb="Post the count"
        thing="your count"
        warning="Do this once, after the last voter of the last day. It posts a count of nobody too, as each county needs one."
        close={(scope) => link.call((jobs) => jobs.postCounts(scope))}
      />
    {:else if elections.length === 0}
      <p>This centre has no election yet. See Set-up.</p>
    {/if}
    <ElectionList
      {elections}
      nameOf={titleOf}
      isPressing={differs}
      pressing="where a posted count differs from the board’s"
    >
      {#snippet children(election)}<Count {link} {election} />{/snippet}
    </ElectionList>
  </Section>
{:else if status && tab === 'outbox'}
  <Section
    title="Outbox"
    intro="It goes out by itself whenever there is a network. Without one, carry it out as a file."
  >
    <Line finding={persistenceOf(link.isPersistent)} />
    <Carry {link} {status} />
    <ElectionList elections={status.elections} nameOf={titleOf} isPressing={pressingIn(status.elections)}>
      {#snippet children(election)}
        <OutboxCard {link} {election} others="Stickers, spoils, devices and count" />
      {/snippet}
    </ElectionList>
  </Section>
{:else if status && tab === 'centre'}
  <Centre {link} {status} {startScanner} />
{/if}
