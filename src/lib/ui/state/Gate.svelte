<!-- @component Opens a page of the state's audit, in one tab at a time. -->
<script lang="ts" generics="Own extends Omit<Sitting, 'showWith'>">
  import { onMount, untrack, type Snippet } from 'svelte';
  import Notice from '../Notice.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { Sitting } from './sitting.svelte';

  let { make, children }: { make: (task: Task) => Own; children: Snippet<[Own]> } = $props();

  const task = new Task();
  const sitting = untrack(() => make(task));
  let isHeld = $state(false);
  let isElsewhere = $state(false);

  // Two tabs would each save their own notes over the other's.
  onMount(() => {
    const leaving = new AbortController();
    const waited = setTimeout(() => (isElsewhere = navigator.locks !== undefined), 1000);
    const work = (): Promise<void> => {
      clearTimeout(waited);
      isHeld = true;
      void sitting.load();
      return new Promise((release) => leaving.signal.addEventListener('abort', () => release()));
    };
    navigator.locks?.request(sitting.place, { signal: leaving.signal }, work).catch(() => undefined);
    return () => leaving.abort();
  });
</script>

{#if sitting.isRehearsal}<Notice tone="warn" title="Rehearsal: no vote here counts" />{/if}
{#if sitting.unsaved}
  <div role="alert">
    <Notice tone="bad" title="Your last change is not saved">
      <p>{sitting.unsaved} Make room, and do it again.</p>
    </Notice>
  </div>
{/if}
{#if sitting.isReady}
  {@render children(sitting)}
{:else if isHeld}
  <TaskStatus {task} name="reading of the audit" unusable="The audit cannot be opened" />
  {#if !task.running}
    <div class="row"><button class="button" type="button" onclick={() => sitting.load()}>Try again</button></div>
  {/if}
{:else if isElsewhere}
  <Notice tone="info" title="This audit is open in another tab">
    <p>Close that tab, and this one goes on by itself.</p>
  </Notice>
{:else}
  <p class="muted">Getting ready…</p>
{/if}
