<!-- @component Reads a roll's file, and shows what it would give before it replaces the roll. -->
<script lang="ts">
  import { readRoll } from '$workers/roll-jobs';
  import type { Choice, Columns, RollReading } from '../../../roll/roll-file';
  import Button from '../../Button.svelte';
  import ChooseFiles from '../../ChooseFiles.svelte';
  import Field from '../../Field.svelte';
  import { plural } from '../../format';
  import Notice from '../../Notice.svelte';
  import Reasons from '../../Reasons.svelte';
  import { Task } from '../../task.svelte';
  import TaskStatus from '../../TaskStatus.svelte';
  import type { Editing } from './props';

  let { draft, onchange, busy }: Omit<Editing, 'review'> = $props();

  const ROLES: [keyof Columns, string][] = [
    ['id', 'Voter number (published)'],
    ['style', 'Ballot style'],
    ['name', 'Name (optional)'],
    ['cardId', 'DoD ID (optional)'],
  ];
  const task = new Task();
  let preview: { file: File; reading: RollReading } | undefined = $state.raw();
  const badRows = $derived((preview?.reading ?? draft).badRows);
  const leaving = $derived.by(() => {
    const staying = new Set(preview?.reading.voters.map(({ id }) => id));
    return draft.voters.filter(({ id }) => !staying.has(id)).length;
  });

  async function read(file: File, choice: Choice = {}): Promise<void> {
    const reading = await task.run((signal, tell) => readRoll(file, choice, draft, signal, tell));
    preview = reading && { file, reading };
  }

  /** A select's value is its columns' numbers, since a name may take several. */
  function map(file: File, { sheet, columns }: RollReading, role: keyof Columns, value: string): Promise<void> {
    const chosen = value === '' ? [] : value.split(',').map(Number);
    return read(file, { sheet, columns: { ...columns, [role]: role === 'name' ? chosen : (chosen[0] ?? null) } });
  }

  function use({ voters, badRows }: RollReading): void {
    onchange({ ...draft, voters, badRows });
    preview = undefined;
  }
</script>

<ChooseFiles
  label="Voter roll"
  hint="CSV or xlsx, with columns such as “Voter ID” and “Ballot Style”. A new file replaces the roll, and its voters keep their approved cards."
  single
  disabled={busy}
  onchoose={([file]) => read(file)}
/>
<TaskStatus {task} name="reading of the roll" unusable="This file cannot be used" />

{#if preview}
  {const { file, reading } = $derived(preview)}
  <div class="card stack" role="group" aria-label="Preview of the roll">
    <p><strong>Check the columns of {file.name}.</strong> Row {reading.headingRow} is taken to hold the headings.</p>
    <div class="columns figures">
      {#if reading.sheets.length > 1}
        <Field label="Sheet" hint="Only this one is read.">
          {#snippet children(control)}
            <select
              {...control}
              value={reading.sheet}
              onchange={(event) => read(file, { sheet: Number(event.currentTarget.value) })}
            >
              {#each reading.sheets as name, i (i)}<option value={i}>{name}</option>{/each}
            </select>
          {/snippet}
        </Field>
      {/if}
      {#each ROLES as [role, label] (role)}
        {const chosen = $derived([reading.columns[role] ?? []].flat())}
        <Field {label}>
          {#snippet children(control)}
            <select
              {...control}
              value={chosen.join()}
              onchange={(event) => map(file, reading, role, event.currentTarget.value)}
            >
              <option value="">No column</option>
              {#if chosen.length > 1}<option value={chosen.join()}>
                  {chosen.map((i) => reading.headings[i]).join(' + ')}
                </option>{/if}
              {#each reading.headings as heading, i (i)}<option value={String(i)}>
                  {heading || `Column ${i + 1}`}
                </option>{/each}
            </select>
          {/snippet}
        </Field>
      {/each}
    </div>
    {#if reading.refusal}
      <div role="alert">
        <Notice tone="warn" title="The roll cannot be used as it is"><p>{reading.refusal}</p></Notice>
      </div>
    {:else}
      <table>
        <thead><tr><th>Voter number</th><th>Name</th><th>Ballot style</th></tr></thead>
        <tbody>
          {#each reading.voters.slice(0, 5) as { id, name, style } (id)}<tr>
              <td>{id}</td><td>{name}</td><td>{style}</td>
            </tr>{/each}
        </tbody>
      </table>
      <p>
        The file gives {plural(reading.voters.length, 'voter')}.
        {#if leaving > 0}<strong>It leaves out {plural(leaving, 'voter')} of the present roll.</strong>{/if}
      </p>
    {/if}
    <div class="row">
      <Button primary disabled={busy || task.running || reading.refusal !== null} onclick={() => use(reading)}>
        Use this roll
      </Button>
      <Button onclick={() => (preview = undefined)}>Discard this file</Button>
    </div>
  </div>
{/if}
{#if badRows.length > 0}<Reasons title="{plural(badRows.length, 'row')} left out of the roll" reasons={badRows} />{/if}

<style>
  td {
    overflow-wrap: anywhere;
  }
</style>
