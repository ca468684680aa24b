<!-- @component A run of a rehearsal's steps, each waiting, under way or done. -->
<script lang="ts">
  import { STEPS } from '../../rehearsal/steps';
  import Icon from '../Icon.svelte';
  import type { IconName } from '../icons';
  import type { Story } from './story';

  interface Props {
    title: string;
    about?: string;
    icon: IconName;
    tone: 'paper' | 'digital' | 'neutral';
    steps: readonly (typeof STEPS)[number][];
    story: Story;
    /** Lays the steps side by side, where there is room. */
    across?: boolean;
  }
  let { title, about, icon, tone, steps, story, across = false }: Props = $props();
</script>

<div class="lane card stack tone-{tone}">
  <div class="stack tight">
    <h3><Icon name={icon} />{title}</h3>
    {#if about}<p class="small">{about}</p>{/if}
  </div>
  <ol class={['bare-list', { across }]}>
    {#each steps as step (step.id)}
      {const summary = $derived(story.summaries[step.id])}
      {const current = $derived(story.current?.step === step.id ? story.current : undefined)}
      <li aria-current={current ? 'step' : undefined}>
        <span class={['marker', { done: summary !== undefined }]}>{STEPS.indexOf(step) + 1}</span>
        <div>
          <p class="title">{step.title}</p>
          {#if summary !== undefined}
            <p class="muted small"><span class="visually-hidden">Done.</span> {summary}</p>
          {:else if current}
            <progress aria-label={step.title} value={current.fraction}></progress>
          {/if}
        </div>
      </li>
    {/each}
  </ol>
</div>

<style>
  .tone-paper,
  .tone-digital {
    border-color: color-mix(in srgb, var(--tone) 30%, white);
    border-top: 4px solid var(--tone);
    background: var(--wash);
  }
  .tone-neutral {
    --tone: var(--navy);
  }
  .lane {
    padding-block: 1.125rem;
  }
  h3 {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    color: var(--tone);
    font-size: 1.125rem;
  }
  ol {
    display: grid;
    gap: 0.75rem 1.5rem;
  }
  .across {
    grid-template-columns: repeat(auto-fit, minmax(min(17rem, 100%), 1fr));
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.75rem;
  }
  .marker {
    display: grid;
    place-items: center;
    width: 2rem;
    height: 2rem;
    border: 1px solid var(--edge);
    border-radius: 50%;
    background: var(--surface);
    font-size: var(--fine);
    font-weight: 700;
  }
  [aria-current] .marker,
  .done {
    border: 2px solid var(--tone);
  }
  .done {
    background: var(--tone);
    color: #fff;
  }
  .title {
    padding-top: 0.25rem;
    font-weight: 600;
  }
  progress {
    margin-top: 0.375rem;
  }
</style>
