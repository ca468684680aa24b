<!-- @component The whole kiosk: the voter's booth, and behind a passcode the poll worker's screens. -->
<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import Gate from '../centre/Gate.svelte';
  import { DeviceLink } from '../centre/link.svelte';
  import { holdUpdates } from '../offline';
  import type { StartScanner } from '../scanner';
  import Shell from '../Shell.svelte';
  import Booth from './booth/Booth.svelte';
  import { Comfort } from './comfort.svelte';
  import type { StartKiosk } from './jobs';
  import { Readers } from './reader.svelte';
  import { blockShortcuts } from './shortcuts';
  import Staff from './staff/Staff.svelte';

  interface Props {
    version: string;
    start: StartKiosk;
    startScanner: StartScanner;
    /** The first kiosk of the rehearsal that is stopped in this browser, kept apart from the real one. */
    practice?: boolean;
  }
  let { version, start, startScanner, practice = false }: Props = $props();

  const link = untrack(() => new DeviceLink(start, practice));
  const readers = new Readers();
  const comfort = new Comfort();
  const status = $derived(link.status);
  let isStaff = $state(false);

  // Another version than the one that passed the readiness check takes no voter.
  const isOpen = $derived(status !== undefined && (practice || status.openWith === version));
  const isNew = $derived(status !== undefined && !practice && !status.hasPasscode);
  const isHeld = $derived(status && !practice ? status.openWith !== null : undefined);

  $effect(() => void (isHeld !== undefined && holdUpdates(isHeld)));
  $effect(() => void (isStaff ||= isNew));

  /** A voter may have pressed the button by mistake, and keeps the settings until the passcode is in. */
  async function toStaff(): Promise<void> {
    isStaff = true;
    await tick();
    if (!practice) comfort.say([comfort.words(comfort.t('staff.spoken'))]);
  }

  onMount(() => (practice ? undefined : blockShortcuts()));
  onMount(() => link.begin());
  onMount(() => readers.begin());
</script>

<!-- A file dropped on the window would open in its place. -->
<svelte:window ondragover={(event) => event.preventDefault()} ondrop={(event) => event.preventDefault()} />

{#if status && !isStaff && !isNew}
  <Booth {link} {status} {readers} {comfort} {isOpen} {startScanner} onstaff={toStaff} />
{:else}
  <Shell {version} uploads="Only signed, encrypted ballots and this centre’s own entries are sent, to the boards.">
    {#if status}
      <Staff
        {link}
        {status}
        {readers}
        {version}
        {isOpen}
        {startScanner}
        onunlock={() => comfort.reset()}
        onleave={() => (isStaff = false)}
      />
    {:else}
      <h1>Voting kiosk</h1>
      <Gate {link} />
    {/if}
  </Shell>
{/if}
