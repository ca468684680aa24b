<!-- @component Asks which local batches hold the late ballots that the canvass board admitted. -->
<script lang="ts">
  import { wholeNumber } from '../../audit-room/typed';
  import Button from '../Button.svelte';
  import Field from '../Field.svelte';
  import { plural } from '../format';
  import TextField from '../TextField.svelte';
  import type { AuditBoard } from './board.svelte';

  let { board, due, batches }: { board: AuditBoard; due: number; batches: string[] } = $props();
  const { admitted } = $derived(board.notes);
  const without = (batch: string): typeof admitted => admitted.filter((line) => line.batch !== batch);

  let batch = $state('');
  let typed = $state('');
  let error = $state('');

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const cards = wholeNumber(typed);
    error = cards && batch ? '' : 'Choose the batch, and type a number from 1.';
    if (cards && batch) await board.reckon({ admitted: [...without(batch), { batch, cards }] });
  }
</script>

<form class="card stack" onsubmit={add}>
  <h3>Where are the admitted ballots?</h3>
  <p>
    The canvass board admitted {plural(due, 'late ballot')}, to be scanned with local ones. Until you say which batches
    hold them, the audit takes them for missing.
  </p>
  {#each admitted as line (line.batch)}
    <div class="row">
      <p>{line.batch}: {plural(line.cards, 'card')}</p>
      <Button onclick={() => board.reckon({ admitted: without(line.batch) })}>Remove {line.batch}</Button>
    </div>
  {/each}
  <Field label="Batch">
    {#snippet children(control)}
      <select {...control} bind:value={batch}>
        <option value="" disabled>Choose a batch</option>
        {#each batches as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    {/snippet}
  </Field>
  <TextField
    numeric
    label="Admitted cards in it"
    hint="They must be in the CVRs, and not in the manifest’s count."
    {error}
    bind:value={typed}
  />
  <div class="row"><button class="button">Add this batch</button></div>
</form>
