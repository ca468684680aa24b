<!-- @component One envelope: its answer, what to compare by eye, and what else can be done for it. -->
<script lang="ts">
  import { encode } from '../../base/codec';
  import { outcomeOf } from '../../phone/outcome';
  import type { Envelope, KnownElection } from '../../phone/types';
  import { RECEIPT } from '../../protocol/receipt';
  import Button from '../Button.svelte';
  import { download } from '../download';
  import { fileSize, moment, plural } from '../format';
  import Notice from '../Notice.svelte';
  import Advice from './Advice.svelte';
  import type { Phone } from './phone.svelte';
  import Remove from './Remove.svelte';
  import SaveEvidence from './SaveEvidence.svelte';
  import { OUTCOME_WORDS, unproved, UPLOAD_WORDS } from './words';

  interface Props {
    phone: Phone;
    election: KnownElection;
    envelope: Envelope;
    /** Starts work whose result the voter should be brought back to. */
    act: (work: Promise<void>) => void;
  }
  let { phone, election, envelope, act }: Props = $props();

  const { id, upload } = $derived(envelope);
  const trouble = $derived(phone.troubles[election.fingerprint]);
  const outcome = $derived(outcomeOf(election, envelope, trouble));
  const evidence = $derived(election.fork ?? (upload?.kind === 'broken' ? upload.evidence : undefined));
  const boardAtFault = $derived(evidence !== undefined || (trouble !== undefined && trouble.kind !== 'unreachable'));
  const answer = $derived(boardAtFault || outcome === 'withdrawn' ? undefined : envelope.answer);
  const quick = $derived(answer?.method.is === 'quick' ? answer.method : undefined);
  const uploadProblem = $derived(phone.uploadProblems[id]);
  const mayUpload = $derived(phone.jobs.upload && ['signed', 'not-yet', 'missing', 'late'].includes(outcome));
  const busy = $derived(phone.task.running);
</script>

{#if trouble?.kind === 'unreachable'}
  <Notice tone="neutral" title="The board could not be reached">
    <p>You may have no signal. {answer ? `This answer is from ${moment(answer.time)}.` : ''}</p>
  </Notice>
{/if}

<Advice
  words={quick ? unproved(OUTCOME_WORDS[outcome]) : OUTCOME_WORDS[outcome]}
  subject="{election.rehearsal ? 'Rehearsal · ' : ''}Voter {envelope.voter}"
>
  {#snippet caveat()}
    {#if outcome === 'withdrawn'}<p>Its reason: “{election.withdrawn}”</p>{/if}
    {#if quick && outcome === 'on-board'}
      <p>
        <strong>This was a quick check.</strong> It proves that your ballot is there, and nothing else.
        {#if answer?.standing === 'received'}The board also reports your envelope as received, without proof.{/if}
      </p>
    {:else if quick}
      <p><strong>This was a quick check,</strong> so this answer is the board’s word and is not proved.</p>
    {/if}
    {#if answer && answer.others > 0 && outcome !== 'other-first' && outcome !== 'spoiled'}
      <p>
        <strong>The board has {plural(answer.others, 'other ballot')} in your name.</strong> If you voted only once, tell
        your county’s election office.
      </p>
    {/if}
  {/snippet}
  {#if evidence}
    <SaveEvidence {evidence} name={outcome} />
  {:else if boardAtFault}
    <p class="muted small">{trouble?.detail}</p>
  {/if}
  {#if quick}
    <div class="row">
      <Button disabled={busy} onclick={() => act(phone.check([id], true))}>Do a thorough check</Button>
    </div>
    <p class="muted small">It reads the whole board, which takes about {fileSize(quick.thoroughBytes)} of data.</p>
  {/if}
</Advice>

<div class="card stack">
  <h3>Compare these yourself</h3>
  <dl class="stack">
    <div>
      <dt>Your voter number</dt>
      <dd class="large"><code>{envelope.voter}</code></dd>
      <dd class="muted small">It must match your voter registration notice.</dd>
    </div>
    <div>
      <dt>Your county’s address</dt>
      <dd class="address">
        {#each election.address as line, i (i)}<p>{line}</p>{:else}<p>{election.jurisdiction}</p>{/each}
      </dd>
      <dd class="muted small">It must match the address on the envelope.</dd>
    </div>
  </dl>
  <p>If either is different, show a poll worker before you mail it.</p>
</div>

{#if upload && upload.kind !== 'broken'}
  <div role="status">
    <Notice tone="info" title="Sticker uploaded. This phone keeps the receipt">
      <p>
        {upload.kind === 'honoured'
          ? 'The sticker is on the board, so everyone can see that your ballot is due.'
          : 'The board has promised to publish the sticker, and has not yet. Check again later.'}
      </p>
      <p>A browser may forget what it keeps, so save the receipt as a file too. It holds nothing secret.</p>
      <div class="row">
        <Button
          icon="download"
          onclick={() => download(new Blob([encode(RECEIPT, upload.receipt)]), `sticker-${id.slice(0, 8)}.receipt`)}
        >
          Save the receipt
        </Button>
      </div>
    </Notice>
  </div>
{:else if mayUpload}
  <div class="card stack">
    <h3>Put the sticker on the public record</h3>
    <p>
      Then election observers will see it if your ballot goes missing. This publishes your voter number, and never your
      choices.
    </p>
    <div class="row">
      <Button icon="upload" disabled={busy} onclick={() => phone.upload(election, envelope)}>Upload the sticker</Button>
    </div>
    {#if uploadProblem}
      <div role="alert">
        <Notice tone="warn" title="There is no receipt for the upload">
          <p>{UPLOAD_WORDS[uploadProblem.problem]}</p>
          {#if uploadProblem.problem === 'refused'}<p class="muted small">{uploadProblem.detail}</p>{/if}
        </Notice>
      </div>
    {/if}
  </div>
{/if}

<div class="row">
  <Button disabled={busy} onclick={() => act(phone.check([id]))}>Check again</Button>
  <Remove
    label="Remove from this phone"
    question="This phone will forget the sticker{upload
      ? ' and its receipt'
      : ''}. To check it again you would need the envelope."
    onremove={() => act(phone.remove([id]))}
  />
</div>
{#if answer}
  <p class="muted small">
    {election.title}, {election.jurisdiction}. {quick ? 'Quick' : 'Thorough'} check, {moment(answer.time)}.
  </p>
{/if}

<style>
  dt {
    color: var(--muted);
  }
  .large {
    font-size: 1.75rem;
    font-weight: 700;
    line-height: 1.25;
  }
  .address {
    font-size: 1.125rem;
    font-weight: 700;
    line-height: 1.35;
  }
</style>
