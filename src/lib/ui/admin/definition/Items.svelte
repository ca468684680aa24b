<!-- @component A long list of contests or styles. It can be searched, and one item at a time opens for editing. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Badge from '../../Badge.svelte';
  import ShowMore from '../../ShowMore.svelte';
  import type { Problem } from './check-draft';
  import Entry from './Entry.svelte';

  interface Props {
    noun: string;
    items: { key: string; name: string; about: string }[];
    problems: Problem[];
    open: string | undefined;
    body: Snippet<[index: number, problems: Problem[]]>;
  }
  let { noun, items, problems, open = $bindable(), body }: Props = $props();

  const FIRST = 8;
  let all = $state(false);
  let search = $state('');
  const numbered = $derived(items.map((item, index) => ({ ...item, index })));
  const found = $derived(numbered.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())));
  const listed = $derived(new Set(all ? found : found.slice(0, FIRST)));
</script>

{#if items.length > FIRST || search}
  <Entry label="Find a {noun}" field="search" problems={[]} bind:value={search} />
  {#if found.length === 0}<p role="status">No {noun} has that in its name.</p>{/if}
{/if}
{#if items.length > 0}
  <ul class="bare-list">
    {#each numbered.filter((item) => listed.has(item) || item.key === open) as { key, name, about, index } (key)}
      {const own = $derived(problems.filter(({ item }) => item === key))}
      <li data-item={key}>
        <button type="button" aria-expanded={key === open} onclick={() => (open = key === open ? undefined : key)}>
          <span><strong>{name}</strong> <span class="muted small">{about}</span></span>
          {#if own.length > 0}<Badge tone="bad" text="To correct" />{/if}
          <span class="action">{key === open ? 'Close' : 'Edit'}</span>
        </button>
        {#if key === open}<div class="body stack">{@render body(index, own)}</div>{/if}
      </li>
    {/each}
  </ul>
{/if}
<ShowMore bind:all total={found.length} first={FIRST} things="{noun}s" />

<style>
  li {
    border-bottom: 1px solid var(--line);
  }
  li:first-child {
    border-top: 1px solid var(--line);
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    width: 100%;
    min-height: var(--target);
    padding: 0.5rem 0;
    border: 0;
    background: none;
    text-align: left;
    cursor: pointer;
  }
  button > :first-child {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .muted {
    display: block;
  }
  .action {
    color: var(--action);
    font-weight: 600;
    text-decoration: underline;
  }
  .body {
    margin-bottom: 1rem;
    padding-left: 1rem;
    border-left: 3px solid var(--action);
  }
</style>
