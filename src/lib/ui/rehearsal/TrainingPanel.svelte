<!-- @component Stops a rehearsal at a stage, and offers each role's page on it. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { InputError } from '../../base/errors';
  import { STOP_POINTS, type StopPoint } from '../../rehearsal/steps';
  import { loadTraining, saveTraining, type Training } from '../../rehearsal/training';
  import Notice from '../Notice.svelte';
  import Select from '../Select.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import { readDraft, type Draft, type Settings } from './settings';
  import { STOPS } from './stops';
  import { progressOf, type Story } from './story';

  interface Props {
    draft: Draft;
    disabled: boolean;
    train: (
      settings: Settings,
      stop: StopPoint,
      signal: AbortSignal,
      onStory: (story: Story) => void,
    ) => Promise<Training>;
    /** A link to each role's page. */
    children: Snippet;
  }
  let { draft, disabled, train, children }: Props = $props();

  const task = new Task();
  let stop: StopPoint = $state('adding');
  let training: Training | undefined = $state.raw();

  // Storage that fails is reported when there is something to keep.
  onMount(async () => (training = await loadTraining().catch(() => undefined)));

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    training = undefined;
    training = await task.run(async (signal, onProgress) => {
      const { settings } = readDraft(draft);
      if (!settings) throw new InputError('Correct the rehearsal’s numbers at the top of this page.');
      const made = await train(settings, stop, signal, (story) => onProgress(progressOf(story)));
      await saveTraining(made);
      return made;
    });
  }
</script>

<form class="card" aria-label="Training" onsubmit={start}>
  <fieldset class="stack" disabled={disabled || task.running}>
    <Select
      label="Stop when"
      hint="It runs with the settings at the top of this page."
      choices={STOP_POINTS.map((point) => [point, STOPS[point]])}
      bind:value={stop}
    />
    <div class="row"><button class="button">Run to that stage</button></div>
  </fieldset>
</form>
<TaskStatus {task} name="training run" unusable="This election cannot be rehearsed" />
<div aria-live="polite">
  {#if training}
    <Notice tone="info" title="A rehearsal is stopped and waiting">
      <p>{training.stage}</p>
      <div class="row">{@render children()}</div>
    </Notice>
  {/if}
</div>
