<!-- @component The election as it forks into the paper path and the digital path, which the audit joins again. -->
<script lang="ts">
  import { STEPS } from '../../rehearsal/steps';
  import Lane from './Lane.svelte';
  import type { Story } from './story';

  let { story }: { story: Story } = $props();

  const fork = STEPS.findIndex(({ path }) => path !== 'both');
  const on = (path: string) => STEPS.slice(fork).filter((step) => step.path === path);
</script>

{#snippet junction(joins: boolean)}
  <svg class={{ joins }} viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
    <path class="tone-digital" d="M49 0C49 9 24.5 1 24.5 10" />
    <path class="tone-paper" d="M51 0C51 9 75.5 1 75.5 10" />
  </svg>
{/snippet}

<div class="paths">
  <div class="whole">
    <Lane
      title="Voting"
      about="Guardians are people who each hold one part of the key that opens encrypted votes. The board is the election’s public record, to which things can be added but never changed."
      icon="file"
      tone="neutral"
      steps={STEPS.slice(0, fork)}
      {story}
      across
    />
  </div>
  {@render junction(false)}
  <Lane
    title="Digital path"
    about="Arrives at once, so it is counted on election day. Shuffling hides whose ballot is whose."
    icon="lock"
    tone="digital"
    steps={on('digital')}
    {story}
  />
  <Lane
    title="Paper path"
    about="Takes days or weeks, and some is lost. It is the evidence, because each voter has read it."
    icon="envelope"
    tone="paper"
    steps={on('paper')}
    {story}
  />
  {@render junction(true)}
  <div class="whole"><Lane title="The paths merge" icon="scales" tone="neutral" steps={on('both')} {story} /></div>
</div>

<style>
  .paths {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    column-gap: 1.25rem;
  }
  .whole,
  svg {
    grid-column: 1 / -1;
  }
  svg {
    width: 100%;
    height: 2.75rem;
  }
  .joins {
    scale: 1 -1;
  }
  path {
    fill: none;
    stroke: var(--tone);
    stroke-width: 3;
    vector-effect: non-scaling-stroke;
  }
  @media (max-width: 36rem) {
    .paths {
      grid-template-columns: minmax(0, 1fr);
      gap: 0.75rem;
    }
    svg {
      display: none;
    }
  }
</style>
