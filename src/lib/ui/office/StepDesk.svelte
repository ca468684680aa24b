<!-- @component A checklist, beside the step in hand and the outcome of its last task. -->
<script lang="ts" generics="Id extends string">
  import { untrack, type Snippet } from 'svelte';
  import { nextStep, stepsAhead, type Step } from '../../county/steps';
  import { turnTo } from '../attention';
  import Button from '../Button.svelte';
  import Icon from '../Icon.svelte';
  import Notice from '../Notice.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { ChecklistPage } from './checklist-page.svelte';
  import Checklist from './Checklist.svelte';

  interface Props {
    link: ChecklistPage;
    /** Each page remembers its own step. */
    page: string;
    steps: Step<Id>[];
    titles: Record<Id, string>;
    /** When someone opens a step. */
    onopen?: () => unknown;
    children: Snippet<[Id]>;
  }
  let { link, page, steps, titles, onopen, children }: Props = $props();

  const memory = $derived(`${page} step ${link.subject}`);
  let chosen = $state(untrack(() => sessionStorage.getItem(memory) ?? nextStep(steps).id));
  let heading: HTMLElement | undefined = $state();
  let outcome: HTMLElement | undefined = $state();

  const next = $derived(nextStep(steps));
  const step = $derived(steps.find(({ id }) => id === chosen) ?? next);
  const ahead = $derived(stepsAhead(steps).filter(({ id }) => id !== step.id));
  const hasOutcome = $derived(link.success !== '' || !['idle', 'running'].includes(link.task.state.is));

  $effect(() => {
    if (hasOutcome) void turnTo(() => outcome);
  });

  /** Shows a step, by default the next, and leaves the last outcome in view. */
  function show(id: string = next.id): void {
    chosen = id;
    sessionStorage.setItem(memory, id);
  }

  $effect(() => void (link.show = show));
  $effect(() => void (link.step = step.id));

  function go(id: Id): void {
    show(id);
    link.success = '';
    if (!link.busy) link.task.state = { is: 'idle' };
    onopen?.();
    void turnTo(() => heading);
  }
</script>

<div class="desk">
  <Checklist {steps} {titles} current={step.id} next={next.id} onchoose={go} />
  <section class="stack" aria-labelledby="step">
    <h2 id="step" tabindex="-1" bind:this={heading}>{titles[step.id]}</h2>
    {#if link.busy}
      <TaskStatus task={link.task} name="task" />
    {:else if hasOutcome}
      <div tabindex="-1" bind:this={outcome}>
        <TaskStatus task={link.task} name="task" unusable="This did not go through" />
        {#if link.success}<div role="status"><Notice tone="good" title={link.success} /></div>{/if}
      </div>
    {/if}
    {#if step.status === 'later'}
      <p>This step cannot be done yet.</p>
    {:else}
      <fieldset class="stack" disabled={link.busy} aria-labelledby="step">
        {#key step.id}{@render children(step.id)}{/key}
      </fieldset>
    {/if}
    {#if ahead.length > 0}
      <div class="onward row">
        {#each ahead as { id } (id)}
          <Button onclick={() => go(id)}>
            {id === ahead[0].id ? 'Next' : 'Then'}: {titles[id]}<Icon name="arrow" />
          </Button>
        {/each}
      </div>
    {/if}
  </section>
</div>

<style>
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
