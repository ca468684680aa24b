<!-- @component Opens the county's election, or with `?training` the stopped rehearsal, in one tab at a time. -->
<script lang="ts" generics="Link extends OfficeLink">
  import { onMount, type Snippet } from 'svelte';
  import type { Place } from '../../county/shelf';
  import Notice from '../Notice.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { OfficeLink } from './link.svelte';

  let { make, children }: { make: (task: Task, place: Place) => Link; children: Snippet<[Link]> } = $props();

  const task = new Task();
  let link: Link | undefined = $state.raw();
  let isElsewhere = $state(false);

  // Two tabs would each save their own papers over the other's.
  onMount(() => {
    const place = new URL(location.href).searchParams.has('training') ? 'county training' : 'county';
    const leaving = new AbortController();
    const waited = setTimeout(() => (isElsewhere = navigator.locks !== undefined), 1000);
    const work = (): Promise<void> => {
      clearTimeout(waited);
      link = make(task, place);
      void link.load();
      return new Promise((release) => leaving.signal.addEventListener('abort', () => release()));
    };
    navigator.locks?.request(`${place} papers`, { signal: leaving.signal }, work).catch(() => undefined);
    return () => {
      link?.stop();
      leaving.abort();
    };
  });
</script>

{#if link?.isRehearsal}
  <Notice tone="warn" title="Rehearsal: no vote here counts">
    {#if link.place === 'county training'}
      <p>
        You are the county in a stopped rehearsal. It is kept apart from
        <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- this page, without its query -->
        <a href={location.pathname} data-sveltekit-reload>your own election</a>.
      </p>
    {/if}
  </Notice>
{/if}
{#if link?.isReady}
  {@render children(link)}
{:else if link}
  <TaskStatus {task} name="reading of the board" unusable="The election cannot be opened" />
  {#if !task.running}
    <div class="row"><button class="button" type="button" onclick={() => link?.load()}>Try again</button></div>
  {/if}
{:else if isElsewhere}
  <Notice tone="info" title="This election is open in another tab">
    <p>Close that tab, and this one goes on by itself.</p>
  </Notice>
{:else}
  <p class="muted">Getting ready…</p>
{/if}
