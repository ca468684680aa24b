<script lang="ts">
  import { untrack } from 'svelte';
  import { turnToFirstError } from '../attention';
  import Button from '../Button.svelte';
  import TextField from '../TextField.svelte';
  import type { Bench } from './bench';

  let { board, ondone }: { board: Bench; ondone: () => void } = $props();

  const typed = $state(untrack(() => (board.notes.members.length > 0 ? [...board.notes.members] : ['', ''])));
  let error = $state('');

  async function begin(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const members = [...new Set(typed.map((name) => name.trim()).filter(Boolean))];
    error = members.length < 2 ? 'Name two different people.' : '';
    if (error) return turnToFirstError(event.currentTarget as HTMLElement);
    await board.note({ members });
    ondone();
  }
</script>

<form class="stack" onsubmit={begin}>
  <p>
    Who is on the audit board? One member reads {board.byBatch ? 'each tally sheet' : 'each paper'} aloud and another enters
    it, and both check the entry. The page never shows how the {board.unit.one} was counted.
  </p>
  {#each typed.keys() as i (i)}
    <TextField most={60} label="Member {i + 1}" error={i === 1 ? error : ''} bind:value={typed[i]} />
  {/each}
  <div class="row">
    <button class="button primary">Begin entering</button>
    <Button onclick={() => typed.push('')}>Add a member</Button>
  </div>
</form>
