<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import DirectoryDesk from '$lib/ui/directory/DirectoryDesk.svelte';
  import { Publisher } from '$lib/ui/directory/publisher.svelte';
  import TakeOver from '$lib/ui/directory/TakeOver.svelte';
  import { Task } from '$lib/ui/task.svelte';
  import TaskStatus from '$lib/ui/TaskStatus.svelte';
  import { atDesk } from '$workers/directory-jobs';
  import { onMount } from 'svelte';

  const task = new Task();
  const publisher = new Publisher(task, atDesk);
  onMount(() => void publisher.load());
</script>

<svelte:head><title>Publish a directory · merge-vote</title></svelte:head>
<svelte:document onvisibilitychange={() => !document.hidden && !publisher.busy && publisher.lookAgain()} />

<div class="stack">
  <h1>Publish a directory of elections</h1>
  {#if publisher.overview !== undefined}
    <DirectoryDesk {publisher} app={new URL(resolve('/'), location.href).href} />
  {:else if task.state.is === 'idle'}
    <p class="muted">Getting ready…</p>
  {:else}
    <TaskStatus {task} name="reading of the directory" unusable="The directory cannot be opened" />
    <div hidden={task.running}>
      <div class="stack">
        <div class="row"><Button onclick={() => publisher.load()}>Try again</Button></div>
        <TakeOver {publisher} />
      </div>
    </div>
  {/if}
</div>
