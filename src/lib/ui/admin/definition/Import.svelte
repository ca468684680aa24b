<!-- @component Reads an election from a file. It asks before it leaves out a contest or replaces the form. -->
<script lang="ts">
  import { capitalised } from '../../../base/words';
  import { turnTo } from '../../attention';
  import Button from '../../Button.svelte';
  import ChooseFiles from '../../ChooseFiles.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import { Task } from '../../task.svelte';
  import TaskStatus from '../../TaskStatus.svelte';
  import { readInWorker, type Imported } from './read-in-worker';

  let { replaces, onimport }: { replaces: boolean; onimport: (imported: Imported) => void } = $props();
  const task = new Task();
  let found: (Imported & { name: string }) | undefined = $state.raw();
  let taken = $state(false);
  let outcome: HTMLElement | undefined = $state();

  async function read([file]: File[]): Promise<void> {
    [found, taken] = [undefined, false];
    const imported = await task.run((signal, onProgress) => readInWorker(file, signal, onProgress));
    if (!imported) return;
    found = { ...imported, name: file.name };
    if (!replaces && imported.leftOut.length === 0) take(imported);
    else await turnTo(() => outcome);
  }

  function take(imported: Imported): void {
    taken = true;
    void turnTo(() => outcome);
    onimport(imported);
  }
</script>

<ChooseFiles
  single
  onchoose={read}
  label="Import the election from a file"
  hint="A NIST ballot definition, a VotingWorks election.json, a CVR export, or a file saved from this page. Or fill in the form below."
/>
<TaskStatus {task} name="import" unusable="This file cannot be imported" />
{#if found}
  {const file = $derived(found)}
  {const size = $derived(
    `${plural(file.definition.contests.length, 'contest')} and ${plural(file.definition.styles.length, 'ballot style')}`,
  )}
  <div bind:this={outcome} tabindex="-1">
    {#if taken}
      <Notice tone="good" title="Imported {size} from {file.name}">
        {#if file.warnings.length > 0}
          <p>Check these points:</p>
          <ul>
            {#each file.warnings as warning (warning)}
              <li>
                {warning.startsWith(file.name)
                  ? capitalised(warning.slice(file.name.length).replace(/^[^:]*: /, ''))
                  : warning}
              </li>
            {/each}
          </ul>
        {/if}
      </Notice>
    {:else}
      <Notice tone="warn" title="Import {size} from {file.name}?">
        {#if file.leftOut.length > 0}
          <p>This system cannot run {plural(file.leftOut.length, 'other contest')} in the file:</p>
          <ul>
            {#each file.leftOut as { name, kind }, i (i)}<li><strong>{name}</strong> ({kind})</li>{/each}
          </ul>
          <p>What you leave out is on no remote ballot. Voters will need another way to vote on it.</p>
        {/if}
        {#if replaces}<p>
            This replaces the contests and ballot styles that are in the form now. Translations and the closing time
            stay only if the file is another system’s, for the same day.
          </p>{/if}
        <div class="row">
          <Button onclick={() => take(file)}>
            {file.leftOut.length > 0
              ? `Leave out ${plural(file.leftOut.length, 'contest')} and import`
              : 'Replace and import'}
          </Button>
          <Button onclick={() => (found = undefined)}>Do not import</Button>
        </div>
      </Notice>
    {/if}
  </div>
{/if}
