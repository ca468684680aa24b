<script lang="ts">
  import { resolve } from '$app/paths';
  import Admin from '$lib/ui/admin/Admin.svelte';
  import { Clerk } from '$lib/ui/admin/clerk.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { Task } from '$lib/ui/task.svelte';
  import TaskStatus from '$lib/ui/TaskStatus.svelte';
  import { startSession } from '$workers/county-jobs';
  import { onMount } from 'svelte';

  const task = new Task();
  let clerk: Clerk | undefined = $state.raw();
  let isElsewhere = $state(false);

  // One tab at a time, or each would save its own papers over the other's.
  onMount(() => {
    const place = new URL(location.href).searchParams.has('training') ? 'county training' : 'county';
    const leaving = new AbortController();
    const waited = setTimeout(() => (isElsewhere = navigator.locks !== undefined), 1000);
    const work = (): Promise<void> => {
      clearTimeout(waited);
      clerk = new Clerk(task, place, startSession);
      void clerk.load();
      return new Promise((release) => leaving.signal.addEventListener('abort', () => release()));
    };
    navigator.locks?.request(`${place} papers`, { signal: leaving.signal }, work).catch(() => undefined);
    return () => {
      clerk?.stop();
      leaving.abort();
    };
  });
</script>

<svelte:head><title>Run an election · merge-vote</title></svelte:head>

<div class="stack">
  <h1>Run an election</h1>
  {#if clerk?.isRehearsal}
    <Notice tone="warn" title="Rehearsal: no vote here counts">
      {#if clerk.place === 'county training'}
        <p>
          You are the county in a stopped rehearsal. It is kept apart from
          <a href={resolve('/admin/')} data-sveltekit-reload>your own election</a>.
        </p>
      {/if}
    </Notice>
  {/if}
  {#if clerk?.isReady}
    <Admin {clerk} app={new URL(resolve('/'), location.href).href} />
  {:else if clerk}
    <TaskStatus {task} name="reading of the board" unusable="The election cannot be opened" />
    {#if !task.running}
      <div class="row"><button class="button" type="button" onclick={() => clerk?.load()}>Try again</button></div>
    {/if}
  {:else if isElsewhere}
    <Notice tone="info" title="This election is open in another tab">
      <p>Close that tab, and this one goes on by itself.</p>
    </Notice>
  {:else}
    <p class="muted">Getting ready…</p>
  {/if}
</div>
