<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { messageOf } from '../../../base/errors';
  import { listed } from '../../../base/words';
  import type { KioskStatus } from '../../../centre/kiosk-status';
  import { openCard } from '../../../devices/card/piv';
  import type { StickerSize } from '../../../election/printouts';
  import { languageName } from '../../../election/wording';
  import { turnTo } from '../../attention';
  import Button from '../../Button.svelte';
  import Action from '../../centre/Action.svelte';
  import Line from '../../centre/Line.svelte';
  import type { Finding } from '../../centre/words';
  import Notice from '../../Notice.svelte';
  import { updateIsWaiting } from '../../offline';
  import Section from '../../Section.svelte';
  import type { KioskLink } from '../jobs';
  import type { Readers } from '../reader.svelte';
  import { voiceFor } from '../speech';
  import PrinterTest from './PrinterTest.svelte';
  import { boardCheck, clockCheck, electionsCheck, storageCheck, trackingCheck } from './readiness';

  interface Props {
    link: KioskLink;
    status: KioskStatus;
    readers: Readers;
    version: string;
    isOpen: boolean;
    onopen: () => void;
  }
  let { link, status, readers, version, isOpen, onopen }: Props = $props();

  let now = $state(Date.now());
  let isClockRight = $state(false);
  let hasRoom: boolean | undefined = $state();
  let isStale = $state(false);
  let cardTest: Finding | undefined = $state.raw();
  let printed: StickerSize[] = $state([]);
  let isClosing = $state(false);
  let closed: HTMLElement | undefined = $state();

  const tracking = $derived(trackingCheck(status));
  const sizes: StickerSize[] = $derived([
    status.settings.paper,
    ...(tracking && status.settings.labels ? ['label' as const] : []),
  ]);
  const untested = $derived(sizes.filter((size) => !printed.includes(size)));
  const voiceless = $derived(
    (void now, [...new Set(['en', 'es', ...status.languages])].filter((tag) => !voiceFor(tag))),
  );

  const reader: Finding = $derived.by(() => {
    if (readers.isConnected) {
      return (
        cardTest ?? {
          tone: 'good',
          text: `${readers.name} is connected. To try it, put in any card. No PIN is needed.`,
        }
      );
    }
    const canPractise = status.isRehearsal && status.settings.practiceSeed !== '';
    return {
      tone: canPractise ? 'warn' : 'bad',
      text: `${canPractise ? 'Only practice cards will work. ' : ''}${readers.trouble}`,
    };
  });

  const checks: Record<string, Finding | undefined> = $derived({
    Elections: electionsCheck(status),
    'Card reader': reader,
    Printer:
      untested.length === 0
        ? { tone: 'good', text: 'The test printed.' }
        : { tone: 'bad', text: 'Print a test, and type the number on it.' },
    'Tracking numbers': tracking,
    Storage: storageCheck(link.isPersistent, hasRoom),
    Clock: clockCheck(status, now, isClockRight),
    Board: boardCheck(status),
    Speech:
      voiceless.length === 0
        ? { tone: 'good', text: 'This computer has a voice for every language.' }
        : {
            tone: 'warn',
            text: `This computer has no voice of its own for ${listed(voiceless.map((tag) => languageName(tag, 'en')))}, so a voter who needs to listen must have help. Install the voices.`,
          },
    'App version': isStale
      ? { tone: 'bad', text: 'A new version is waiting. Close the browser and start it again.' }
      : { tone: 'good', text: `Version ${version}. It is not updated while the polls are open.` },
  });
  const failing = $derived(Object.keys(checks).filter((name) => checks[name]?.tone === 'bad'));
  const setPolls = (openWith: string | null): Promise<undefined> =>
    link.call((jobs) => jobs.setPolls(openWith)).then(() => undefined);

  $effect(() => void (closed && turnTo(() => closed)));

  async function tryDisk(): Promise<void> {
    hasRoom = undefined;
    hasRoom = await link.call((jobs) => jobs.hasRoom()).catch(() => false);
  }

  $effect(() => {
    const { slot } = readers;
    if (slot.is === 'mute') cardTest = { tone: 'warn', text: 'The card does not answer. Put it in the other way up.' };
    if (slot.is !== 'card') return;
    openCard(slot.link).then(
      () => (cardTest = { tone: 'good', text: `${readers.name} read a card. Take it out before you open the polls.` }),
      (error: unknown) => (cardTest = { tone: 'warn', text: messageOf(error) }),
    );
  });

  onMount(() => {
    void tryDisk();
    void updateIsWaiting().then((isWaiting) => (isStale = isWaiting));
    void link.askToPersist();
    void link.sync();
    const timer = setInterval(() => (now = Date.now()), 1000);
    return () => clearInterval(timer);
  });
</script>

{#snippet row(name: string, extra?: Snippet)}
  {const finding = $derived(checks[name])}
  {#if finding}
    <li>
      <h3>{name}</h3>
      <div class="stack tight"><Line {finding} />{@render extra?.()}</div>
    </li>
  {/if}
{/snippet}

{#snippet chooser()}
  {#if !readers.isConnected}
    <div class="row">
      <Button onclick={() => readers.look(true)}>Choose a reader</Button>
    </div>
  {/if}
{/snippet}

{#snippet printers()}
  {#each untested as size (size)}
    <PrinterTest {size} rehearsal={status.isRehearsal} onpass={() => printed.push(size)} />
  {/each}
{/snippet}

{#snippet disk()}
  {#if hasRoom === false}
    <div class="row"><Button onclick={tryDisk}>Try the disk again</Button></div>
  {/if}
{/snippet}

{#snippet clock()}
  {#if !isClockRight}
    <div class="row">
      <Button onclick={() => (isClockRight = true)}>That time is right</Button>
    </div>
  {/if}
{/snippet}

{#if isClosing && !isOpen}
  <div tabindex="-1" bind:this={closed}>
    <Section title="The polls are closed">
      <p>This kiosk takes no voter until the next readiness check.</p>
      <p>
        After the last day, also choose <strong>Sign off for good</strong> under <strong>Ballots</strong>. The county
        cannot count until you do.
      </p>
      <div class="row"><Button onclick={() => (isClosing = false)}>Start the readiness check</Button></div>
    </Section>
  </div>
{:else}
  <Section title={isOpen ? 'The polls are open' : 'Readiness check'}>
    {#if status.openWith !== null && !isOpen}
      <Notice tone="warn" title="The app changed while the polls were open">
        <p>
          They were opened with version {status.openWith}. Tell the county, unless it sent this one. No ballot is lost.
        </p>
      </Notice>
    {/if}
    <ul class="card ruled">
      {@render row('Elections')}
      {@render row('Card reader', chooser)}
      {#if !isOpen}{@render row('Printer', printers)}{/if}
      {@render row('Tracking numbers')}
      {@render row('Storage', disk)}
      {#if !isOpen}{@render row('Clock', clock)}{/if}
      {#each ['Board', 'Speech', 'App version'] as name (name)}{@render row(name)}{/each}
    </ul>
    {#if !link.isTraining}
      <Action {link}>
        {#snippet children(act)}
          {#if isOpen}
            <p>
              Closing turns voters away until the next readiness check. After the last day, also sign off under Ballots.
            </p>
            <div class="row">
              <Button large onclick={() => ((isClosing = true), act('Closing', () => setPolls(null)))}>
                Close the polls
              </Button>
            </div>
          {:else}
            {#if failing.length > 0}<p><strong>Still to put right: {listed(failing).toLowerCase()}.</strong></p>{/if}
            <div class="row">
              <Button
                primary
                large
                disabled={failing.length > 0 || !hasRoom}
                onclick={async () => (await act('Opening', () => setPolls(version))) && onopen()}
              >
                Open the polls
              </Button>
            </div>
          {/if}
        {/snippet}
      </Action>
    {/if}
  </Section>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: 11rem minmax(0, 1fr);
    align-items: start;
    gap: 0.375rem 1rem;
    padding: 0.875rem var(--inset);
  }
  h3 {
    line-height: 1.5rem;
  }
  @media (max-width: 40rem) {
    li {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
