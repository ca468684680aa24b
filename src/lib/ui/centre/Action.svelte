<!-- @component Work on a device, with its progress, and then its error or what it achieved. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { OnProgress } from '../../base/progress';
  import Notice from '../Notice.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import type { AnyLink } from './link.svelte';

  /** The work gives a sentence to show, or nothing. `act` tells whether it succeeded. */
  type Act = (activity: string, work: (onProgress: OnProgress) => Promise<string | undefined>) => Promise<boolean>;

  let { link, children }: { link: AnyLink; children: Snippet<[Act]> } = $props();

  const task = new Task();
  let success = $state('');

  const act: Act = async (activity, work) => {
    if (task.running) return false;
    success = '';
    success = (await link.run(task, activity, (_, onProgress) => work(onProgress))) ?? '';
    return task.state.is === 'idle';
  };
</script>

{@render children(act)}
<TaskStatus {task} name="task" unusable="That did not work" />
<div class="told" role="status">
  {#if success}<Notice tone="good" title={success} />{/if}
</div>

<style>
  /* It stays on the page while empty, or a screen reader would miss its message. */
  .told:not(:has(*)) {
    position: absolute;
  }
</style>
