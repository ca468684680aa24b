<!-- @component A long list, a few items at a time. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import Pager from './Pager.svelte';

  interface Props {
    items: readonly T[];
    label: string;
    size?: number;
    item: Snippet<[T]>;
  }
  let { items, label, size = 10, item }: Props = $props();
  let wanted = $state(0);
  const lastPage = $derived(Math.max(0, Math.ceil(items.length / size) - 1));
  const page = $derived(Math.min(wanted, lastPage));
  const shown = $derived(items.slice(page * size, (page + 1) * size));
</script>

<ul class="bare-list" aria-label={label}>
  {#each shown as value, i (i)}<li>{@render item(value)}</li>{/each}
</ul>
{#if lastPage > 0}
  <div role="group" aria-label="Pages: {label}">
    <Pager {page} pages={lastPage + 1} onpage={(to) => (wanted = to)} />
  </div>
{/if}

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0.375rem 1rem;
    padding-block: 0.625rem;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
