<!-- @component The poll worker's side of the kiosk. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { KioskStatus } from '../../../centre/kiosk-status';
  import Button from '../../Button.svelte';
  import Notice from '../../Notice.svelte';
  import RehearsalNotice from '../../RehearsalNotice.svelte';
  import type { StartScanner } from '../../scanner';
  import Tabs from '../../Tabs.svelte';
  import type { KioskLink } from '../jobs';
  import type { Readers } from '../reader.svelte';
  import Ballots from './Ballots.svelte';
  import NewPasscode from './NewPasscode.svelte';
  import Readiness from './Readiness.svelte';
  import Setup from './Setup.svelte';
  import Unlock from './Unlock.svelte';

  interface Props {
    link: KioskLink;
    status: KioskStatus & { hasPasscode: boolean };
    readers: Readers;
    version: string;
    isOpen: boolean;
    startScanner: StartScanner;
    onunlock: () => void;
    onleave: () => void;
  }
  let { link, status, readers, version, isOpen, startScanner, onunlock, onleave }: Props = $props();

  /** A kiosk left on these screens locks itself. */
  const LOCK_MS = 300_000;
  /** Whoever types no passcode is likely a voter. */
  const STRAY_MS = 20_000;
  const TABS = { day: 'Open or close', ballots: 'Ballots', setup: 'Set-up' };

  let access = $state<'locked' | 'renew' | 'granted'>(untrack(() => link.isTraining) ? 'granted' : 'locked');
  let tab: keyof typeof TABS = $state(untrack(() => (!status.centre ? 'setup' : isOpen ? 'ballots' : 'day')));
  const needsPasscode = $derived(access === 'renew' || (!status.hasPasscode && !link.isTraining));
  const unfinished = $derived(status.elections.flatMap((election) => election.unfinished).length);

  let challenge = $state('');
  const isAsking = $derived(access === 'locked' && !needsPasscode && !challenge);

  let timer: ReturnType<typeof setTimeout>;
  function stir(): void {
    clearTimeout(timer);
    timer = setTimeout(onleave, isAsking ? STRAY_MS : LOCK_MS);
  }
  $effect(() => (stir(), () => clearTimeout(timer)));
  $effect(() => void (isAsking && isOpen && readers.slot.is === 'card' && onleave()));
  $effect(() => void (access !== 'locked' && untrack(onunlock)));
</script>

<svelte:window onkeydown={stir} onpointerdown={stir} />

<div class="stack">
  <div class="row spread">
    <h1>{status.centre ? `${status.name} of centre “${status.centre}”` : 'Voting kiosk'}</h1>
    {#if status.hasPasscode || link.isTraining}
      <Button icon="lock" onclick={onleave}>Back to the voter’s screen</Button>
    {/if}
  </div>
  {#if !status.hasPasscode && !link.isTraining}<p class="lede">
      A poll worker sets this computer up for voters, with a card reader and a printer.
    </p>
  {/if}
  {#if status.isRehearsal}<RehearsalNotice />{/if}
  {#if needsPasscode}
    <NewPasscode {link} ondone={() => ((access = 'granted'), status.centre || (tab = 'setup'))} />
  {:else if access === 'locked'}
    <Unlock
      {link}
      {startScanner}
      bind:challenge
      onunlock={(isForgotten) => (access = isForgotten ? 'renew' : 'granted')}
    />
  {:else}
    {#if unfinished > 0 && tab !== 'ballots'}
      <Notice tone="warn" title="{unfinished} unfinished {unfinished === 1 ? 'ballot needs' : 'ballots need'} you">
        <p>See <strong>Ballots</strong>.</p>
      </Notice>
    {/if}
    {#if tab !== 'ballots' && status.elections.length > 1 && status.elections.some(({ awaits }) => awaits === 'over')}
      <Notice tone="warn" title="A county is waiting for this kiosk’s sign-off">
        <p>See <strong>Ballots</strong>.</p>
      </Notice>
    {/if}
    <Tabs label="The poll worker’s screens" tabs={TABS} bind:chosen={tab} />
  {/if}
</div>
{#if access === 'granted' && !needsPasscode}
  {#if tab === 'day'}
    <Readiness {link} {status} {readers} {version} {isOpen} onopen={onleave} />
  {:else if tab === 'ballots'}
    <Ballots {link} {status} {startScanner} />
  {:else}
    <Setup {link} {status} {isOpen} {startScanner} onrenew={() => (access = 'renew')} onnext={() => (tab = 'day')} />
  {/if}
{/if}
