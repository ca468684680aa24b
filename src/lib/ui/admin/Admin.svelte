<!-- @component The clerk's checklist, beside the step in hand. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { nextStep, STEP_TITLES, type StepId } from '../../county/checklist';
  import { turnTo } from '../attention';
  import { count } from '../format';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import Checklist from './Checklist.svelte';
  import type { Clerk } from './clerk.svelte';
  import StepPanel from './StepPanel.svelte';
  import TakeOver from './TakeOver.svelte';

  /** `app` is the address of the app's first page. */
  let { clerk, app }: { clerk: Clerk; app: string } = $props();

  const memory = $derived(`${clerk.place} step ${clerk.papers.training ?? ''}`);
  let chosen = $state(untrack(() => sessionStorage.getItem(memory) ?? nextStep(clerk.steps).id));
  let heading: HTMLElement | undefined = $state();
  let outcome: HTMLElement | undefined = $state();

  const next = $derived(nextStep(clerk.steps));
  const step = $derived(clerk.steps.find(({ id }) => id === chosen) ?? next);
  const { standing } = $derived(clerk);
  const hasOutcome = $derived(clerk.success !== '' || !['idle', 'running'].includes(clerk.task.state.is));

  $effect(() => {
    if (hasOutcome) void turnTo(() => outcome);
  });

  function go(id: StepId): void {
    chosen = id;
    sessionStorage.setItem(memory, id);
    clerk.success = '';
    if (!clerk.busy) clerk.task.state = { is: 'idle' };
    void turnTo(() => heading);
  }
</script>

{#if standing}
  <div class="head row card">
    <dl class="facts">
      <dt>Election</dt>
      <dd>{standing.charter.definition.title}</dd>
      <dt>Fingerprint</dt>
      <dd><code>{standing.fingerprint}</code></dd>
      <dt>Entries</dt>
      <dd>{count(standing.size)}</dd>
    </dl>
    <button
      class="button"
      type="button"
      disabled={clerk.busy}
      onclick={() => clerk.run('Reading the board', (jobs) => jobs.refresh())}
    >
      Read the board again
    </button>
  </div>
  {#if standing.trouble}
    <Notice tone="warn" title="What you see here may not be what the public sees">
      <p>{standing.trouble}</p>
      <p>See “{STEP_TITLES.board}”.</p>
    </Notice>
  {/if}
  {#if standing.findings.length > 0}
    <Notice tone="warn" title="Faults on the record">
      {#each standing.findings.slice(-5) as { blame, detail }, i (i)}
        <p>{detail} <strong>At fault: {blame}.</strong></p>
      {/each}
      {#if standing.findings.length > 5}<p>These are the last five. The Verify page lists the others.</p>{/if}
    </Notice>
  {/if}
{/if}
{#if clerk.unsaved}
  <div role="alert">
    <Notice tone="bad" title="Your last change is not saved"><p>{clerk.unsaved} Make room, and do it again.</p></Notice>
  </div>
{/if}

{#if !standing && clerk.place === 'county'}<TakeOver {clerk} ondone={() => (chosen = next.id)} />{/if}

<div class="desk">
  <Checklist steps={clerk.steps} current={step.id} next={next.id} onchoose={go} />
  <section class="stack" aria-labelledby="step">
    <h2 id="step" tabindex="-1" bind:this={heading}>{STEP_TITLES[step.id]}</h2>
    {#if clerk.busy}
      <TaskStatus task={clerk.task} name="task" />
    {:else if hasOutcome}
      <div tabindex="-1" bind:this={outcome}>
        <TaskStatus task={clerk.task} name="task" unusable="This did not go through" />
        {#if clerk.success}<div role="status"><Notice tone="good" title={clerk.success} /></div>{/if}
      </div>
    {/if}
    {#if step.status === 'later'}
      <p>This step cannot be done yet.</p>
    {:else}
      <fieldset class="stack" disabled={clerk.busy} aria-labelledby="step">
        {#key step.id}<StepPanel {clerk} step={step.id} {app} />{/key}
      </fieldset>
    {/if}
    {#if next.id !== step.id}
      <div class="onward row">
        <button class="button" type="button" onclick={() => go(next.id)}>
          Next: {STEP_TITLES[next.id]}<Icon name="arrow" />
        </button>
      </div>
    {/if}
  </section>
</div>

<style>
  .head {
    justify-content: space-between;
    padding-block: 1rem;
  }
  .desk {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 2rem;
    margin-top: 0.5rem;
  }
  @media (min-width: 56rem) {
    .desk {
      grid-template-columns: 18.5rem minmax(0, 1fr);
    }
  }
  .onward {
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
</style>
