<!-- @component Opens an office's stored work, or with `?training` the stopped rehearsal, in one tab at a time. -->
<script lang="ts" module>
  import Button from '../Button.svelte';
  import type { UnderWay } from '../under-way';

  export interface Work {
    /** Where it is stored. Pages that share a place take turns. */
    readonly place: string;
    readonly isReady: boolean;
    readonly isRehearsal: boolean;
    readonly unsaved: string;
    readonly underWay: UnderWay | null;
    load(): Promise<void>;
    stop?(): void;
  }
</script>

<script lang="ts" generics="Own extends Work">
  import { onMount, type Snippet } from 'svelte';
  import type { Place } from '../../county/shelf';
  import Notice from '../Notice.svelte';
  import RehearsalNotice from '../RehearsalNotice.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import { markUnderWay } from '../under-way';

  interface Props {
    thing: 'election' | 'audit';
    make: (task: Task, place: Place) => Own;
    children: Snippet<[Own]>;
  }

  let { thing, make, children }: Props = $props();

  const task = new Task();
  let work: Own | undefined = $state.raw();
  let isElsewhere = $state(false);
  const isTraining = $derived(work?.place === 'county training');

  $effect(() => {
    if (work?.isReady && !isTraining) markUnderWay(work.place, work.underWay);
  });

  // Two tabs would each save their own papers over the other's.
  onMount(() => {
    const own = make(task, new URL(location.href).searchParams.has('training') ? 'county training' : 'county');
    const leaving = new AbortController();
    const waited = setTimeout(() => (isElsewhere = navigator.locks !== undefined), 1000);
    const open = (): Promise<void> => {
      clearTimeout(waited);
      void (work = own).load();
      return new Promise((release) => leaving.signal.addEventListener('abort', () => release()));
    };
    navigator.locks?.request(`${own.place} papers`, { signal: leaving.signal }, open).catch(() => undefined);
    return () => {
      own.stop?.();
      leaving.abort();
    };
  });
</script>

{#if work?.isRehearsal}
  <RehearsalNotice>
    {#if isTraining}
      <p>
        You are the county in a stopped rehearsal. It is kept apart from
        <!-- eslint-disable-next-line svelte/no-navigation-without-resolve -- this page, without its query -->
        <a href={location.pathname} data-sveltekit-reload>your own election</a>.
      </p>
    {/if}
  </RehearsalNotice>
{/if}
{#if work?.unsaved}
  <div role="alert">
    <Notice tone="bad" title="Your last change is not saved"><p>{work.unsaved} Make room, and do it again.</p></Notice>
  </div>
{/if}
{#if work?.isReady}
  {@render children(work)}
{:else if work}
  <TaskStatus {task} name="opening of the {thing}" unusable="The {thing} cannot be opened" />
  {#if !task.running}
    <div class="row"><Button onclick={() => work?.load()}>Try again</Button></div>
  {/if}
{:else if isElsewhere}
  <Notice tone="info" title="This {thing} is open in another tab">
    <p>Close that tab, and this one goes on by itself.</p>
  </Notice>
{:else}
  <p class="muted">Getting ready…</p>
{/if}
