<!-- @component Carries a voting centre's files to every board, and makes the one that goes back. -->
<script lang="ts">
  import { turnTo } from '../attention';
  import Button from '../Button.svelte';
  import Choice from '../Choice.svelte';
  import FileButton from '../FileButton.svelte';
  import { fileSize } from '../format';
  import Section from '../Section.svelte';
  import { Task } from '../task.svelte';
  import TaskStatus from '../TaskStatus.svelte';
  import TextField from '../TextField.svelte';
  import type { RelayResult, RunRelay } from './jobs';
  import Results from './Results.svelte';

  let { run }: { run: RunRelay } = $props();

  const task = new Task();
  let files: File[] = $state.raw([]);
  let [url, fingerprint, centre] = $state(['', '', '']);
  let whole = $state(false);
  let result: RelayResult | undefined = $state.raw();
  let results: HTMLElement | undefined = $state();

  const add = (more: File[]): void =>
    void (files = [...files.filter(({ name }) => !more.some((file) => file.name === name)), ...more]);

  async function start(event: Event): Promise<void> {
    event.preventDefault();
    result = undefined;
    result = await task.run((signal, onProgress) =>
      run({ files, url, fingerprint, centre, whole }, signal, (done, total) =>
        onProgress({ activity: 'Going to each board', done, total }),
      ),
    );
    if (result) await turnTo(() => results);
  }
</script>

<div class="stack">
  <h1>Relay</h1>
  <p class="lede">
    For a voting centre with no network. This computer delivers its files to every county’s board, and makes one file to
    take back. It needs no key, and can read no vote.
  </p>
</div>
<Section title="1. The centre’s outgoing files" intro="Bring one from every kiosk and every poll worker’s device.">
  <form class="card stack" onsubmit={start}>
    <FileButton label="Choose outgoing files" multiple onfiles={add} />
    {#if files.length > 0}
      <ul class="bare-list stack tight">
        {#each files as file (file.name)}
          <li class="row">
            <span class="breakable">{file.name}, {fileSize(file.size)}</span>
            <Button aria-label="Remove {file.name}" onclick={() => (files = files.filter((other) => other !== file))}>
              Remove
            </Button>
          </li>
        {/each}
      </ul>
    {/if}
    <details>
      <summary>For a centre’s first file, or a directory that has moved</summary>
      <div class="stack">
        <TextField label="The directory’s address" hint="From the office’s notice." bind:value={url} />
        <TextField label="The directory’s fingerprint" bind:value={fingerprint} />
        <TextField
          label="The centre’s code"
          hint="Only if you have no outgoing file. The directory must list it."
          bind:value={centre}
        />
        <Choice label="Fetch everything, and not only what is new" bind:checked={whole} />
      </div>
    </details>
    <div class="row"><button class="button primary large" disabled={task.running}>Deliver and fetch</button></div>
  </form>
  <TaskStatus {task} name="relay" unusable="Nothing was sent" />
</Section>
{#if result}<div tabindex="-1" bind:this={results}><Results {result} /></div>{/if}
