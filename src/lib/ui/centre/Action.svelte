<!-- @component Work on a device, with its progress, and then its error or what it achieved. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import type { OnProgress } from '../../base/progress';
  import type { Loaded } from '../../centre/relayed';
  import Notice from '../Notice.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { AnyLink } from './link.svelte';

  /** The work gives a sentence to show, or nothing. `act` tells whether it succeeded. */
  type Act = (
    activity: string,
    work: (onProgress: OnProgress) => Promise<string | Loaded | undefined>,
  ) => Promise<boolean>;

  let { link, children }: { link: AnyLink; children: Snippet<[Act]> } = $props();

  const task = new Task();
  let outcome: Loaded | undefined = $state.raw();
  let isGone = false;
  onDestroy(() => (isGone = true));

  /** A task is also cancelled when its screen goes, and a poll worker who moves on still wants the work done. */
  const stopUnlessGone = (): void => queueMicrotask(() => void (isGone || link.restart()));

  const act: Act = async (activity, work) => {
    if (task.running) return false;
    outcome = undefined;
    const told = await task.run((signal, onProgress) => {
      onProgress({ activity, done: 0, total: 1 });
      signal.addEventListener('abort', stopUnlessGone);
      return work((done, total) => onProgress({ activity, done, total }));
    });
    outcome = typeof told === 'string' ? { text: told, isComplete: true } : told;
    return task.state.is === 'idle';
  };
</script>

{@render children(act)}
<TaskStatus {task} name="task" unusable="That did not work" />
<div class="live" role="status">
  {#if outcome?.isComplete}
    <Notice tone="good" title={outcome.text} />
  {:else if outcome}
    <Notice tone="warn" title="There is more to do"><p>{outcome.text}</p></Notice>
  {/if}
</div>
