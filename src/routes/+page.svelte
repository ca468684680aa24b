<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { turnTo } from '$lib/ui/attention';
  import Notice from '$lib/ui/Notice.svelte';
  import { keepRehearsal, lastRehearsal } from '$lib/ui/rehearsal/last-rehearsal';
  import Outcome from '$lib/ui/rehearsal/Outcome.svelte';
  import Paths from '$lib/ui/rehearsal/Paths.svelte';
  import Samples from '$lib/ui/rehearsal/Samples.svelte';
  import { DEFAULT_SETTINGS, draftOf, type Settings } from '$lib/ui/rehearsal/settings';
  import SettingsForm from '$lib/ui/rehearsal/SettingsForm.svelte';
  import { NEW_STORY, progressOf, type Rehearsal } from '$lib/ui/rehearsal/story';
  import TrainingPanel from '$lib/ui/rehearsal/TrainingPanel.svelte';
  import { handCountFlags } from '$lib/ui/results/audit-words';
  import Audit from '$lib/ui/results/Audit.svelte';
  import Tally from '$lib/ui/results/Tally.svelte';
  import Section from '$lib/ui/Section.svelte';
  import { Task } from '$lib/ui/task.svelte';
  import TaskStatus from '$lib/ui/TaskStatus.svelte';
  import { rehearse, train } from '$workers/app-jobs';
  import { onMount } from 'svelte';

  const task = new Task();
  let draft = $state(draftOf(DEFAULT_SETTINGS));
  let ready = $state(false);
  let last: Rehearsal | undefined = $state.raw();
  let kept = $state(true);
  let live = $state.raw(NEW_STORY);
  let stage: HTMLElement | undefined = $state();

  // Beside a cancelled or failed run, the result of an earlier one would pass for its own.
  const finished = $derived(task.state.is === 'idle' ? last : undefined);
  const story = $derived(task.running ? live : (finished?.story ?? NEW_STORY));

  onMount(async () => {
    last = await lastRehearsal();
    if (last) draft = draftOf(last.settings);
    ready = true;
  });

  async function start(settings: Settings): Promise<void> {
    live = NEW_STORY;
    void turnTo(() => stage);
    await task.run(async (signal, onProgress) => {
      const rehearsal = await rehearse(settings, signal, (story) => {
        if (signal.aborted) return;
        live = story;
        onProgress(progressOf(story));
      });
      kept = await keepRehearsal(rehearsal);
      last = rehearsal;
    });
    await turnTo(() => stage);
  }
</script>

<svelte:head>
  <title>Rehearse an election · merge-vote</title>
  <meta name="description" content="Overseas ballots, counted on time and checked against paper." />
</svelte:head>

<div class="opening">
  <div class="stack">
    <h1>Overseas ballots, counted on time and checked against paper</h1>
    <p class="lede">
      With MERGE, a voter far from home votes at a kiosk and mails the paper ballot that it prints. An encrypted copy
      reaches the county at once and is counted. Later, an audit compares a random sample with the papers, so nobody has
      to trust the computers for the result.
    </p>
    <p class="muted">See a whole election run in this tab. The people are simulated; the cryptography is real.</p>
  </div>

  <SettingsForm bind:draft disabled={!ready || task.running} onstart={start} />
</div>

<div class="sections" tabindex="-1" bind:this={stage}>
  <TaskStatus {task} name="rehearsal" unusable="This election cannot be rehearsed" />
  <p class="visually-hidden" role="status">{finished ? 'The rehearsal has ended. Its result follows.' : ''}</p>
  {#if finished}
    <div class="stack">
      <Outcome rehearsal={finished} onverify={() => goto(resolve('/verify/?rehearsal'))} />
      {#if !kept}
        <Notice tone="warn" title="This browser would not store the rehearsal">
          <p>It will be gone when you reload the page. Download the record if you want to keep it.</p>
        </Notice>
      {/if}
    </div>
  {/if}

  <Section title="Every vote takes two paths"><Paths {story} /></Section>

  {#if finished?.result.totals}
    {const { tally, audit } = $derived(finished.result)}
    <Section
      title="The tally"
      intro={tally
        ? 'The electronic count. Remote ballots are added up while still encrypted, and only their sum is opened.'
        : 'The electronic count. Remote ballots are opened only in a sum with local ones, so they have no tally of their own.'}
    >
      <Tally remote={tally} totals={finished.result.totals} flags={handCountFlags(audit)} />
    </Section>
    {#if audit.outcome !== 'stopped'}<Audit {audit} />{/if}
  {/if}

  {#if story.papers}
    <Section title="What the first voter mailed">
      <Samples {...story.papers} oncheck={finished && (() => goto(resolve('/check/?rehearsal')))} />
    </Section>
  {/if}

  <Section title="Train for a role" intro="Stop a rehearsal at any stage, and take over with one role’s keys.">
    <TrainingPanel {draft} {train} disabled={!ready || task.running}>
      <a class="button" href={resolve('/admin/?training')}>Open as the county</a>
      <a class="button" href={resolve('/guardian/?training')}>Open as a guardian</a>
      <a class="button" href={resolve('/mix/?training')}>Open as a mixer</a>
      <a class="button" href={resolve('/kiosk/?training')}>Open as a voter</a>
      <a class="button" href={resolve('/poll/?training')}>Open as a poll worker</a>
      <a class="button" href={resolve('/intake/?training')}>Open as an intake clerk</a>
      <a class="button" href={resolve('/audit/?training')}>Open as the audit board</a>
    </TrainingPanel>
  </Section>
</div>

<style>
  .opening {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 1.5rem 3rem;
  }
  @media (min-width: 60rem) {
    .opening {
      grid-template-columns: minmax(0, 1fr) 31rem;
    }
  }
</style>
