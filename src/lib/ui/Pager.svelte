<script lang="ts">
  import { count } from './format';

  /** `page` counts from 0. */
  let { page, pages, onpage }: { page: number; pages: number; onpage: (page: number) => void } = $props();

  const moves = $derived({
    First: 0,
    Previous: Math.max(0, page - 1),
    Next: Math.min(pages - 1, page + 1),
    Last: pages - 1,
  });
</script>

{#if pages > 1}
  <div class="row">
    {#each Object.entries(moves) as [name, to] (name)}
      <button class="button" type="button" aria-label="{name} page" disabled={to === page} onclick={() => onpage(to)}>
        {name}
      </button>
    {/each}
    <span class="small muted" aria-live="polite">Page {count(page + 1)} of {count(pages)}</span>
  </div>
{/if}

<style>
  .row {
    gap: 0.375rem;
  }
  .button {
    padding-inline: 0.5rem;
  }
  span {
    margin-left: 0.375rem;
  }
  @media (min-width: 30rem) {
    .button {
      padding-inline: 1rem;
    }
  }
</style>
