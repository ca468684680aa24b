<!-- @component A task's progress and its cancel button, or why it ended without a result. -->
<script lang="ts">
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
  import type { Task } from './task.svelte';

  interface Props {
    task: Task;
    /** What the task is, to follow "the": "rehearsal". */
    name: string;
    /** The heading for input that cannot be used. */
    unusable?: string;
  }
  let { task, name, unusable = 'This input cannot be used' }: Props = $props();
  const state = $derived(task.state);
</script>

{#if state.is === 'running'}
  <div class="running card">
    <div class="stack tight">
      <p role="status"><strong>{state.progress.activity}…</strong></p>
      <progress aria-label="Progress of the {name}" value={state.progress.done} max={state.progress.total || 1}
      ></progress>
    </div>
    <Button onclick={() => task.cancel()}>Cancel</Button>
  </div>
{:else if state.is === 'cancelled'}
  <div role="alert"><Notice tone="neutral" title="You cancelled the {name}" /></div>
{:else if state.is === 'unusable'}
  <div role="alert"><Notice tone="bad" title={unusable}><p>{state.message}</p></Notice></div>
{:else if state.is === 'broken'}
  <div role="alert">
    <Notice tone="bad" title="The {name} could not finish">
      <p>{state.message}</p>
      <p>This is no finding about any election. Reload the page and try again, or use another device.</p>
    </Notice>
  </div>
{/if}

<style>
  .running {
    position: sticky;
    z-index: 2;
    top: 0.5rem;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 1.25rem;
    padding-block: 1rem;
    border-color: var(--action);
    box-shadow: var(--shadow);
  }
</style>
