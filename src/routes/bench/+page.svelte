<script lang="ts">
  import type { BenchResult } from '$lib/rehearsal/bench';
  import { turnTo } from '$lib/ui/attention';
  import BenchTable from '$lib/ui/bench/BenchTable.svelte';
  import { count } from '$lib/ui/format';
  import Select from '$lib/ui/Select.svelte';
  import { Task } from '$lib/ui/task.svelte';
  import TaskStatus from '$lib/ui/TaskStatus.svelte';
  import { bench } from '$workers/app-jobs';
  import { onMount } from 'svelte';

  const SIZES = { quick: 100, standard: 1000, long: 5000 };

  const task = new Task();
  let ballots = $state(SIZES.standard);
  let result: BenchResult | undefined = $state.raw();
  let ready = $state(false);
  let stage: HTMLElement | undefined = $state();

  onMount(() => (ready = true));

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    result = undefined;
    void turnTo(() => stage);
    result = await task.run((signal, onProgress) => bench(ballots, signal, onProgress));
    await turnTo(() => stage);
  }
</script>

<svelte:head><title>Speed test · merge-vote</title></svelte:head>

<div class="narrow stack">
  <h1>How fast is this device?</h1>
  <p class="lede">
    The test encrypts, shuffles, decrypts and checks ballots of 7 contests with 4 choices each. Use it to judge a tablet
    for a kiosk, or a laptop for an observer.
  </p>
  <form class="card" aria-label="Speed test" onsubmit={start}>
    <fieldset class="stack" disabled={!ready || task.running}>
      <Select
        label="Ballots"
        hint="Close other busy programs, and keep this tab in front until the test ends."
        choices={Object.entries(SIZES).map(([name, size]) => [size, `${count(size)} (${name})`])}
        bind:value={ballots}
      />
      <button class="button primary large">Run the speed test</button>
    </fieldset>
  </form>
</div>

<div class="narrow" tabindex="-1" bind:this={stage}>
  <TaskStatus {task} name="speed test" />
  {#if result}<BenchTable {result} />{/if}
</div>

<style>
  .narrow {
    max-width: 46rem;
  }
</style>
