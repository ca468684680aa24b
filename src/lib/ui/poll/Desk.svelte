<!-- @component One scanner for the voting day: stickers, and what a kiosk asks of a poll worker. -->
<script lang="ts">
  import { kindOf, wrongCode } from '../../centre/codes';
  import type { SpoilRequest, StickerCheck } from '../../centre/poll-desk';
  import type { PollStatus } from '../../centre/poll-status';
  import { turnTo } from '../attention';
  import Button from '../Button.svelte';
  import Action from '../centre/Action.svelte';
  import CodeInput from '../centre/CodeInput.svelte';
  import SaveCode from '../centre/SaveCode.svelte';
  import ShowCode from '../centre/ShowCode.svelte';
  import type { StartScanner } from '../scanner';
  import Section from '../Section.svelte';
  import Verdict from '../Verdict.svelte';
  import type { PollLink } from './jobs';
  import { STICKER_WORDS } from './words';

  let { link, status, startScanner }: { link: PollLink; status: PollStatus; startScanner: StartScanner } = $props();

  type Answer =
    | { is: 'sticker'; check: StickerCheck }
    | { is: 'asked' | 'spoiled'; request: SpoilRequest; code: string }
    | { is: 'unlock'; kiosk: string; code: string };

  let answer: Answer | undefined = $state.raw();
  let shown: HTMLElement | undefined = $state();
  const counted = $derived(status.elections.flatMap(({ styles }) => styles).reduce((sum, { own }) => sum + own, 0));

  async function answerTo(code: string): Promise<Answer> {
    const kind = kindOf(code);
    if (kind === 'S') return { is: 'sticker', check: await link.call((jobs) => jobs.checkSticker(code)) };
    if (kind === 'H') return { is: 'asked', code, request: await link.call((jobs) => jobs.readRequest(code)) };
    if (kind === 'L') return { is: 'unlock', ...(await link.call((jobs) => jobs.unlock(code))) };
    throw wrongCode(code, 'a sticker or a kiosk’s request');
  }

  async function scan(code: string): Promise<void> {
    answer = undefined;
    answer = await answerTo(code);
    // After a sticker the focus stays put, for a hand scanner's next.
    if (answer.is === 'sticker') void link.sync();
    else await turnTo(() => shown);
  }

  async function uncount(help: string): Promise<string> {
    await link.call((jobs) => jobs.uncount(help));
    answer = undefined;
    return 'That voter is off your count.';
  }

  async function spoil(request: SpoilRequest, asked: string): Promise<undefined> {
    answer = { is: 'spoiled', request, code: await link.call((jobs) => jobs.spoil(asked)) };
    void link.sync();
    await turnTo(() => shown);
  }
</script>

<Section
  title="Scan a sticker or a kiosk’s code"
  intro="Every voter shows you the sealed envelope. Voters counted so far: {counted}."
>
  <div class="answer" role="status" tabindex="-1" bind:this={shown}>
    <Action {link}>
      {#snippet children(act)}
        {#if answer?.is === 'sticker'}
          {const { check } = $derived(answer)}
          {const { tone, title, advice } = $derived(STICKER_WORDS[check.is])}
          <Verdict
            {tone}
            {title}
            subject={'voter' in check ? `Voter ${check.voter}, ${check.jurisdiction}` : 'Sticker'}
          >
            <p>{advice}</p>
            {#if 'voter' in check && check.is !== 'spoiled'}
              <p><strong>{check.address.join(', ')}</strong></p>
              <p class="small">
                {check.onBoard
                  ? 'Its ballot is on the board.'
                  : 'This device does not see its ballot on the board yet.'}
              </p>
              {#if check.isStyleUnsure}
                <p>This voter’s ballot style has changed. Load the newest record before you post your count.</p>
              {/if}
              {const isShared = $derived(check.wasUploaded && check.is === 'counted')}
              {#if isShared}
                <p>The voter or another poll worker has scanned this too. Only one poll worker may count it.</p>
              {/if}
              <div class="row">
                {#if isShared}
                  <Button onclick={() => act('Counting', () => uncount(check.help))}>Take it off my count</Button>
                {/if}
                <Button onclick={() => act('Reading', () => scan(check.help).then(() => undefined))}>
                  Spoil this ballot…
                </Button>
              </div>
            {/if}
          </Verdict>
        {:else if answer?.is === 'asked'}
          {const { request, code } = $derived(answer)}
          <Verdict
            tone={request.wasCounted || request.wasFinished ? 'bad' : 'warn'}
            title={request.wasCounted
              ? 'You have seen this ballot’s sticker'
              : request.wasFinished
                ? 'This ballot was finished'
                : 'Spoil this ballot?'}
            subject="Voter {request.voter}, {request.jurisdiction}, {request.kiosk.toLowerCase()}"
          >
            {#if request.wasCounted}
              <p>
                That vote was complete. Spoil it only if the voter hands you the envelope. It then comes off your count.
              </p>
            {:else if request.wasFinished}
              <p>
                Its paper may be in the mail or the ballot box. Spoil it only if the voter hands you that paper, or the
                county says so. If you counted this voter by hand, take one off.
              </p>
            {:else}
              <p>Take any paper and sticker from the voter, folded, and do not read them.</p>
            {/if}
            <p>
              Check the voter’s card. A spoiled ballot never counts, and a new one can be cast only while voting is
              open.
            </p>
            <div class="row">
              <Button primary onclick={() => act('Signing', () => spoil(request, code))}>Sign the spoil</Button>
              <Button onclick={() => (answer = undefined)}>Do not spoil it</Button>
            </div>
          </Verdict>
        {:else if answer?.is === 'spoiled'}
          <Verdict tone="good" title="Spoiled. Show this to the kiosk" subject="Voter {answer.request.voter}">
            <ShowCode code={answer.code} label="The signed spoil" />
            <p>
              The kiosk must read it before the voter votes again anywhere. If its screen has moved on, choose Poll
              worker, Ballots, and “Read a spoil”. If you lose this screen, scan the kiosk’s code again.
            </p>
            <SaveCode code={answer.code} name="signed-spoil" />
          </Verdict>
        {:else if answer?.is === 'unlock'}
          <Verdict
            tone="info"
            title="Show this to the kiosk, and to nobody else"
            subject="Unlocking {answer.kiosk.toLowerCase()}"
          >
            <ShowCode code={answer.code} label="The code that unlocks the kiosk" />
          </Verdict>
        {/if}
      {/snippet}
    </Action>
  </div>
  <div class="card"><CodeInput target="the square code" {startScanner} files oncode={scan} /></div>
</Section>

<style>
  .answer:not(:has(:global(.verdict))) {
    margin-bottom: -1rem;
  }
</style>
