<!-- @component In training there are no shelves, so what lies on them is shown on the screen. -->
<script lang="ts">
  interface Props {
    thing: 'paper' | 'batch';
    facts: Promise<[term: string, text: string][] | null>;
    /** For when there are no facts. */
    otherwise: string;
  }
  let { thing, facts, otherwise }: Props = $props();
</script>

<aside class="practice tone-paper small" aria-label="The practice {thing}">
  <p><strong>Training only: the {thing} in your hand</strong></p>
  {#await facts then shown}
    {#if shown}
      <dl class="facts">
        {#each shown as [term, text], i (i)}
          <dt>{term}</dt>
          <dd>{text}</dd>
        {/each}
      </dl>
    {:else}
      <p>{otherwise}</p>
    {/if}
  {:catch}
    <p>It cannot be shown. Reload the page.</p>
  {/await}
</aside>

<style>
  .practice {
    padding: 0.75rem 1rem;
    border: 1px dashed var(--tone);
    background: var(--wash);
  }
  dl {
    row-gap: 0;
  }
</style>
