<!-- @component The voter's page, once it knows where its elections come from. -->
<script lang="ts">
  import { outcomeOf } from '../../phone/outcome';
  import { turnTo } from '../attention';
  import { listOf, plural } from '../format';
  import Notice from '../Notice.svelte';
  import TaskStatus from '../TaskStatus.svelte';

  import Advice from './Advice.svelte';
  import BoardNotices from './BoardNotices.svelte';
  import Elections from './Elections.svelte';
  import EnvelopeView from './EnvelopeView.svelte';
  import type { StartScanner } from '../scanner';
  import type { Phone, Scan } from './phone.svelte';
  import ScanPanel from './ScanPanel.svelte';
  import Stack from './Stack.svelte';
  import { OUTCOME_WORDS, SCAN_WORDS, UPDATE } from './words';

  let { phone, startScanner }: { phone: Phone; startScanner: StartScanner } = $props();

  let many = $state(false);
  /** The scan or the envelope in view. */
  let shown: Scan | undefined = $state.raw();
  /** The latest scan from a stack. */
  let latest: Scan | undefined = $state.raw();
  /** A bad sticker joins no list, and in a fast stack its notice is soon replaced. */
  let refused = $state(0);
  let scanning = $state(false);
  let stage: HTMLElement | undefined = $state();

  const { directories, elections, envelopes, pins } = $derived(phone.held);
  const isParked = (scan?: Scan) => scan !== undefined && 'problem' in scan && scan.problem === 'parked';
  const envelopeOf = (scan?: Scan) => envelopes.find(({ id }) => scan && 'id' in scan && id === scan.id);
  // A voter who comes back has one envelope, and wants its answer.
  const isAlone = $derived(envelopes.length === 1 && !many && !scanning && !(shown && !('id' in shown)));
  const envelope = $derived(envelopeOf(shown) ?? (isAlone ? envelopes[0] : undefined));
  const election = $derived(envelope && phone.electionOf(envelope));
  const charters = $derived(directories.map(({ directory }) => directory.charter));
  const trusted = $derived([
    ...elections,
    ...charters.map(({ office, mode }) => ({ jurisdiction: office, rehearsal: mode === 'rehearsal' })),
  ]);
  const rehearsals = $derived(trusted.filter(({ rehearsal }) => rehearsal));

  // Its election's details have come, so the sticker has an answer of its own.
  $effect(() => {
    if (isParked(shown) && phone.parked.length === 0) shown = undefined;
  });

  async function act(work?: Promise<void>): Promise<void> {
    await work;
    await turnTo(() => stage);
  }

  function open(id: string): void {
    shown = { id, repeated: true };
    void act();
  }

  async function addToStack(code: string): Promise<void> {
    latest = await phone.scan(code);
    if (!('id' in latest || isParked(latest))) refused++;
  }

  export async function scan(code: string): Promise<void> {
    // The last envelope's answer must not pass for this one's.
    shown = undefined;
    if (many) return addToStack(code);
    scanning = true;
    const result = await phone.scan(code);
    [shown, scanning] = [result, false];
    await act();
    if ('id' in result) await phone.check([result.id]);
  }
</script>

<div class="stack tight">
  <h1>Check your envelope</h1>
  {#if elections.length > 0}
    <p class="muted">
      {elections.length === 1 ? `${elections[0].title}, ` : ''}{listOf(elections.map((one) => one.jurisdiction))}
    </p>
  {:else if charters.length > 0}
    <p class="muted">{listOf(charters.map(({ title, office }) => `${title}, ${office}`))}</p>
  {/if}
</div>

{#if rehearsals.length > 0}
  <Notice
    tone="neutral"
    title={rehearsals.length === trusted.length
      ? 'Rehearsal. This is not a real election'
      : `Rehearsal, and not a real election: ${listOf(rehearsals.map((one) => one.jurisdiction))}`}
  />
{/if}
{#if phone.isOutdated}
  <Notice tone="warn" title="This app needs updating">
    <p>
      A newer version has stored this phone’s stickers and receipts. They are safe, but this version cannot show them,
      and will remember nothing new. {UPDATE}
    </p>
  </Notice>
{:else if !phone.lasting}
  <Notice tone="warn" title="This browser will not remember anything">
    <p>
      Stickers and receipts will be gone when you close the page. The phone may be full, or its browser set to store
      nothing.
    </p>
  </Notice>
{/if}
<BoardNotices {phone} told={election?.fingerprint} />
{#if !phone.task.running}<TaskStatus task={phone.task} name="check" />{/if}

<div class="live stack" tabindex="-1" aria-live="polite" bind:this={stage}>
  {#if envelope && election}
    {#key envelope.id}<EnvelopeView {phone} {election} {envelope} {act} />{/key}
  {:else if shown && 'problem' in shown}
    {const { reason } = $derived(shown)}
    <Advice words={SCAN_WORDS[shown.problem]} subject="The code that you scanned">
      {#snippet caveat()}{#if reason}<p>Its reason: “{reason}”</p>{/if}{/snippet}
    </Advice>
  {:else if shown && 'failure' in shown}
    <Notice tone="warn" title="The sticker was not checked"><p>{shown.failure}</p></Notice>
  {:else if scanning}
    <p><strong>Checking the sticker…</strong></p>
  {/if}
</div>

{#if trusted.length > 0}
  {#if envelopes.length === 0 && !shown}
    <p class="lede">
      Before you mail your envelope, scan its sticker. This page checks the sticker, and looks for the electronic copy
      of your ballot on the county’s public list, called the board.
    </p>
  {/if}
  <ScanPanel
    title={envelope || shown ? 'Scan another sticker' : 'Scan the sticker'}
    {startScanner}
    oncode={scan}
    bind:many
  >
    {const added = $derived(envelopeOf(latest))}
    {const from = $derived(added && phone.electionOf(added))}
    {#if !many || !latest}
      <!-- Nothing to tell. -->
    {:else if 'problem' in latest}
      {const { tone, title, meaning } = $derived(SCAN_WORDS[latest.problem])}
      <Notice {tone} {title}><p>{meaning} Put this envelope aside, and show a poll worker.</p></Notice>
    {:else if 'failure' in latest}
      <Notice tone="warn" title="The sticker was not checked"><p>{latest.failure}</p></Notice>
    {:else if added && from}
      {const { tone, title } = $derived(OUTCOME_WORDS[outcomeOf(from, added)])}
      <Notice {tone} title="{latest.repeated ? 'Already in the stack' : 'Added'}: voter {added.voter}">
        <p>{title}. The address must be: {from.address.join(', ')}.</p>
      </Notice>
    {/if}
    {#if many && refused > 0}<p class="refused error">
        {plural(refused, 'scan')} failed the check, and did not join the stack.
      </p>{/if}
  </ScanPanel>
  {#if envelopes.length > (envelope ? 1 : 0)}
    <div class="stack-of-envelopes"><Stack {phone} onopen={open} /></div>
  {/if}
  <Elections {phone} />
{:else if pins.length === 0}
  <div class="card stack">
    <h2>Start at the poster</h2>
    <p>
      Point your phone’s camera at the square code on the <strong>poster</strong> in your voting centre, and open the link.
      It tells this page which election to trust.
    </p>
    <p>Never use a link from a kiosk’s screen, a sticker or a message.</p>
    <p class="muted">No poster? A poll worker can check your sticker for you.</p>
  </div>
{/if}

<!-- At the foot of the screen, where it neither covers the answer nor moves it. -->
{#if phone.task.running}<div class="working"><TaskStatus task={phone.task} name="check" /></div>{/if}

<style>
  .refused {
    margin-top: 0.5rem;
  }
  .working {
    position: sticky;
    bottom: 0.5rem;
  }
  .stack-of-envelopes {
    margin-top: 1rem;
  }
</style>
