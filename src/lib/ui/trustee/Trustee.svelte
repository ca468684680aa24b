<!-- @component A guardian's or a mixer's whole page, shared by the app and the single file. -->
<script lang="ts">
  import { onMount, untrack, type Snippet } from 'svelte';
  import { messageOf } from '../../base/errors';
  import { capitalised } from '../../base/words';
  import type { Training } from '../../rehearsal/training';
  import type { TrusteeRole } from '../../trustee/key';
  import { turnTo } from '../attention';
  import Notice from '../Notice.svelte';
  import RehearsalNotice from '../RehearsalNotice.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import BriefingView from './BriefingView.svelte';
  import { trainingKeys, TrusteeDesk } from './desk.svelte';
  import HandoverView from './HandoverView.svelte';
  import type { TrusteeJobs } from './jobs';
  import KeyCard from './KeyCard.svelte';
  import NewKeyForm from './NewKeyForm.svelte';
  import RecordForm from './RecordForm.svelte';
  import SaveButton from './SaveButton.svelte';
  import UnlockForm from './UnlockForm.svelte';

  interface Props {
    role: TrusteeRole;
    jobs: TrusteeJobs;
    /** Whether the page may make no connection. */
    offline?: boolean;
    /** Gives the training that the page was opened for, if it was. */
    findTraining?: () => Promise<Training | undefined>;
    /** More for the first screen. */
    aside?: Snippet;
  }
  let { role, jobs, offline = false, findTraining, aside }: Props = $props();

  const LEDES: Record<TrusteeRole, string> = {
    guardian:
      'You hold one part of the election’s key. This page checks the county’s record itself, tells you what it allows, and decrypts nothing else.',
    mixer:
      'You shuffle the encrypted ballots, so that none can be traced to its voter. This page checks the county’s record first, and proves that it changed no ballot.',
  };

  const desk = untrack(() => new TrusteeDesk(role, jobs));
  const { task } = desk;
  let ready = $state(false);
  let training: Training | undefined = $state.raw();
  let trainingProblem: string | undefined = $state();
  let top: HTMLElement | undefined = $state();

  const keys = $derived(training ? trainingKeys(training, role) : []);
  const rehearsal = $derived(training || desk.question?.briefing.rehearsal || desk.handover?.rehearsal);
  const step = $derived.by(() => {
    if (desk.handover) return '4 of 4: Hand over your answer';
    if (desk.question || desk.isAnswering) return '3 of 4: Read and decide';
    return desk.open ? '2 of 4: Check the record' : '1 of 4: Open your key';
  });

  onMount(async () => {
    training = await findTraining?.().catch((error) => void (trainingProblem = messageOf(error)));
    await desk.resume(training);
    if (training && !desk.handover) await desk.train(keys[0]);
    ready = true;
  });

  const screen = $derived([step, task.state.is, desk.made?.name, desk.handover?.keyFile?.name].join());
  $effect(() => {
    if (screen && untrack(() => ready)) void turnTo(() => top);
  });
</script>

<div class="top stack" tabindex="-1" bind:this={top}>
  <h1>{capitalised(role)}</h1>
  {#if !desk.open && !desk.handover}<p class="lede">{LEDES[role]}</p>{/if}
  {#if rehearsal}
    <RehearsalNotice>
      {#if training}<p>{training.stage} The keys and the record are filled in for you.</p>{/if}
    </RehearsalNotice>
  {/if}
  {#if trainingProblem}
    <div role="alert"><Notice tone="bad" title="The training cannot be opened"><p>{trainingProblem}</p></Notice></div>
  {/if}
  <p class="muted" role="status">Step {step}</p>

  {#if desk.question}
    <BriefingView question={desk.question} onchoose={(choice) => desk.choose(choice)} />
  {:else if desk.handover}
    <HandoverView handover={desk.handover} onsaved={() => desk.keySaved()} onclose={() => desk.close()} />
  {:else if desk.isAnswering}
    <TaskStatus {task} name="work" />
  {:else}
    <TaskStatus {task} name="work" unusable={desk.refusal} />
    <fieldset class="stack" disabled={!ready || task.running}>
      {#if training}
        <div class="row">
          {#each keys as key (key.name)}
            {const chosen = $derived(key.name === desk.open?.facts.name)}
            <button class={['button', { primary: chosen }]} aria-pressed={chosen} onclick={() => desk.train(key)}>
              Act as {role}
              {key.name}
            </button>
          {/each}
        </div>
      {/if}
      {#if desk.open}
        {const open = $derived(desk.open)}
        <div class="columns wide">
          <KeyCard facts={open.facts} onlock={training ? undefined : () => desk.lock()} />
          <RecordForm
            bind:record={desk.record}
            bind:fingerprint={desk.fingerprint}
            unbound={!open.facts.election}
            {offline}
            onstart={(record) => desk.sit(open, record)}
          />
        </div>
      {:else if desk.made}
        <div class="columns wide">
          <section class="card stack" aria-label="Your new key file">
            <h2>Save your key file</h2>
            <p>
              It is the only copy of your key: this page keeps none. Put it in two safe places, and give it to nobody,
              not even the county.
            </p>
            <SaveButton label="Save the key file" file={desk.made} />
            <p class="muted small">Forgotten the passphrase already? Reload the page and make another key.</p>
          </section>
          <UnlockForm
            title="Then open it again"
            hint="Choose the file that you just saved. Your enrolment file follows."
            onunlock={(file, passphrase) => desk.unlock(file, passphrase)}
          />
        </div>
      {:else if !training}
        <div class="columns wide">
          <UnlockForm
            title="Use or check your key"
            hint="The latest one that you saved. Opening it changes nothing."
            onunlock={(file, passphrase) => desk.unlock(file, passphrase)}
          />
          <NewKeyForm oncreate={(name, passphrase) => desk.create(name, passphrase)} />
        </div>
        {@render aside?.()}
      {/if}
    </fieldset>
  {/if}
</div>

<style>
  .top {
    scroll-margin-top: 8rem;
    overflow-wrap: anywhere;
  }
</style>
