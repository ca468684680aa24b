<!-- @component All that a voter sees. It has no link, and no way to any other page. -->
<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import { equal, type Bytes } from '../../../base/bytes';
  import type { KioskStatus } from '../../../centre/kiosk-status';
  import type { StartScanner } from '../../scanner';
  import { CAPITALS_MM, provideComfort, type Comfort } from '../comfort.svelte';
  import { Idle } from '../idle.svelte';
  import type { KioskLink } from '../jobs';
  import { handleKey } from '../keys';
  import type { Readers } from '../reader.svelte';
  import { wordsOf } from '../speech';
  import type { Parting } from '../steps';
  import { Visit } from '../visit.svelte';
  import './booth.css';
  import Key from './Key.svelte';
  import Message from './Message.svelte';
  import PracticeCards from './PracticeCards.svelte';
  import Settings from './Settings.svelte';
  import VisitScreen from './VisitScreen.svelte';
  import Welcome from './Welcome.svelte';

  interface Props {
    link: KioskLink;
    status: KioskStatus;
    readers: Readers;
    comfort: Comfort;
    isOpen: boolean;
    startScanner: StartScanner;
    onstaff: () => void;
  }
  let { link, status, readers, comfort: given, isOpen, startScanner, onstaff }: Props = $props();

  /** How long the last words, and the voter's settings, stay after the card is out. */
  const PARTING_MS = 20_000;
  const PARTING_PICTURES = {
    cleared: 'insert-card',
    unfinished: 'poll-worker',
    mail: 'mail',
    'ballot-box': 'ballot-box',
  } as const;

  const comfort = provideComfort(untrack(() => given));
  const { t } = comfort;
  const idle = new Idle();
  let booth: HTMLElement;
  let visit: Visit | undefined = $state.raw();
  let parting: Parting | undefined = $state();
  let aside: 'settings' | 'help' | undefined = $state();
  let lastClicked: Element | null = null;
  let leaving: { timer: ReturnType<typeof setTimeout>; card?: Bytes } | undefined;

  const canPractise = $derived(status.isRehearsal && status.settings.practiceSeed !== '');
  const slot = $derived(isOpen && readers.slot.is === 'card' ? readers.slot.link : undefined);
  const lobby = $derived(
    !isOpen
      ? 'shut'
      : readers.slot.is === 'mute'
        ? 'mute'
        : readers.isConnected || canPractise
          ? 'welcome'
          : 'no-reader',
  );

  function makeReady(): void {
    clearTimeout(leaving?.timer);
    leaving = parting = aside = undefined;
    comfort.reset();
  }

  $effect(() => {
    if (!slot) return;
    const begun = untrack(() => {
      const last = leaving?.card;
      clearTimeout(leaving?.timer);
      leaving = parting = aside = undefined;
      idle.answer();
      const next = (visit = new Visit(link, comfort));
      // The same voter keeps the settings, and another starts afresh (VVSG 7.1-A).
      void next.begin(slot).then(() => last && next.card && !equal(last, next.card.key.key) && comfort.reset());
      return next;
    });
    return () => {
      begun.end();
      comfort.hush();
      // It may be a candidate's.
      lastClicked = null;
      [visit, aside, parting] = [undefined, undefined, begun.parting];
      idle.answer();
      leaving = { timer: setTimeout(makeReady, PARTING_MS), card: begun.card?.key.key };
    };
  });

  function leaveIdle(): void {
    visit?.end('walked-away');
    lastClicked = null;
    makeReady();
  }

  /** Whoever touches the screen once a card is out is the next voter, whose own settings must stay. */
  function stir(): void {
    idle.stir();
    if (!leaving || parting) return;
    clearTimeout(leaving.timer);
    leaving = undefined;
  }

  function sayControl(control: EventTarget | null): void {
    if (!(control instanceof HTMLElement) || !control.matches('button, [tabindex="0"], [data-keys]')) return;
    // These act on what is being said, and must not cut it off.
    if (control.closest('.playback')) return;
    const state = control.getAttribute('aria-checked') ?? control.getAttribute('aria-pressed');
    comfort.say([
      ...wordsOf(control),
      ...(state ? [comfort.words(t(state === 'true' ? 'selected' : 'notSelected'))] : []),
    ]);
  }

  function guard(event: MouseEvent): void {
    const control = event.target instanceof Element ? event.target.closest('button') : null;
    // The second half of a double tap would land on a screen that the voter has not seen (VVSG 7.2-H).
    if (event.detail > 1 && lastClicked && !lastClicked.isConnected) return event.stopPropagation();
    lastClicked = control;
    if (control?.closest('[role="group"]') && control.hasAttribute('aria-pressed'))
      void tick().then(() => sayControl(control));
  }

  $effect(() => void (document.documentElement.lang = comfort.interface));

  onMount(() => {
    const stop = idle.begin(() => (visit ? !visit.isOver : comfort.isChanged || aside !== undefined), leaveIdle);
    return () => {
      stop();
      clearTimeout(leaving?.timer);
      document.documentElement.lang = 'en';
    };
  });
</script>

<svelte:window
  onkeydowncapture={(event) => (
    stir(),
    handleKey(event, booth, comfort, booth.querySelector('[data-keypad]') !== null)
  )}
  onpointerdowncapture={stir}
  onwheel={stir}
  oncontextmenu={(event) => event.preventDefault()}
/>

<div
  class="booth"
  bind:this={booth}
  data-contrast={comfort.now.contrast}
  style:--mm="{status.settings.ruler / 100}px"
  style:--capital={CAPITALS_MM[comfort.now.size]}
  onclickcapture={guard}
  onfocusin={({ target }) => sayControl(target)}
>
  <div class="frame">
    {#if idle.secondsLeft !== undefined}
      <Message title={t('idle.title')} picture="wait" texts={[t('idle.text', { seconds: idle.secondsLeft })]}>
        {#snippet actions()}<Key kind="main" label={t('idle.stay')} onclick={() => idle.answer()} />{/snippet}
      </Message>
    {:else if aside === 'settings'}
      <Settings languages={status.languages} ondone={() => (aside = undefined)} />
    {:else if aside === 'help'}
      <Message
        title={t('help')}
        picture="poll-worker"
        texts={[t('help.touch'), t('help.keys'), t('help.switches'), t('help.person')]}
      >
        {#snippet actions()}<Key kind="main" label={t('done')} onclick={() => (aside = undefined)} />{/snippet}
      </Message>
    {:else if visit}
      {#key visit.step}
        {const here = untrack(() => visit as Visit)}
        <VisitScreen visit={here} step={untrack(() => here.step)} labels={status.settings.labels} {startScanner} />
      {/key}
    {:else if parting}
      <Message
        title={t(`left.${parting}.title`)}
        picture={PARTING_PICTURES[parting]}
        texts={[t(`left.${parting}.text`)]}
      >
        {#snippet actions()}<Key kind="main" label={t('done')} onclick={makeReady} />{/snippet}
      </Message>
    {:else}
      {#key lobby}
        <Welcome is={lobby} languages={status.languages} {onstaff}>
          {#if canPractise && isOpen}
            <PracticeCards
              {link}
              {readers}
              voters={Math.max(1, ...status.elections.map(({ record }) => record?.voters ?? 0))}
            />
          {/if}
        </Welcome>
      {/key}
    {/if}
    <!-- After the screen for a keyboard, and above it for the eye. -->
    <header class="keys">
      {#if status.isRehearsal}<p class="rehearsal">{t('rehearsal')}</p>{/if}
      {#if comfort.now.speech}
        <div class="keys playback">
          <Key label={t(comfort.isPaused ? 'resume' : 'pause')} onclick={() => comfort.togglePause()} />
          <Key label={t('repeat')} onclick={() => comfort.repeat()} />
        </div>
      {/if}
      <Key
        icon="sliders"
        label={t('settings')}
        onclick={() => (aside = aside === 'settings' ? undefined : 'settings')}
      />
      <Key icon="question" label={t('help')} onclick={() => (aside = aside === 'help' ? undefined : 'help')} />
      {#if readers.hasPracticeCard}<Key label={t('practiceOut')} onclick={() => readers.practice.remove()} />{/if}
    </header>
  </div>
  {#if comfort.now.blank}
    <aside class="blank" aria-label={t('settings.blank')}>
      <Key label={t('settings.unblank')} onclick={() => (comfort.now.blank = false)} />
    </aside>
  {/if}
</div>

<style>
  .frame {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  header {
    order: -1;
    align-items: center;
    justify-content: end;
    padding: var(--gap) max(0.5em, 50cqw - 21em);
    border-bottom: max(2px, 0.07em) solid var(--fill);
    background: var(--wash);
  }
  .rehearsal {
    margin-inline-end: auto;
    padding: 0.1em 0.4em;
    border: 0.1em dashed;
    background: var(--alarm-wash);
    color: var(--alarm);
    font-weight: 700;
  }
  .blank {
    position: fixed;
    inset: 0;
    display: grid;
    place-content: center;
    background: #000;
    --paper: #000;
    --fill: #bbb;
  }
  /* Without their icons, the keys of a phone's header share one line. */
  @container booth (max-width: 20em) {
    header > :global(.key) {
      flex-grow: 1;
    }
    header :global(svg) {
      display: none;
    }
    .rehearsal {
      width: 100%;
    }
  }
  @container booth (max-width: 20em) or (max-height: 14em) {
    .frame {
      grid-template-rows: auto 1fr;
      height: auto;
      min-height: 100%;
    }
  }
</style>
