<!-- @component Before the freeze: which contests a state's audit decides, and whose directory that is. -->
<script lang="ts">
  import { drawsWithReplacement } from '../../audit/method';
  import type { AuditChoices } from '../../protocol/audit-plan';
  import Button from '../Button.svelte';
  import Choice from '../Choice.svelte';
  import Notice from '../Notice.svelte';
  import TextField from '../TextField.svelte';
  import type { AuditBoard } from './board.svelte';
  import LoadDirectory from './LoadDirectory.svelte';

  let { board }: { board: AuditBoard } = $props();
  const { statewide, method } = $derived(board.notes.choices);

  let isWanted = $state(false);
  let typed = $state('');

  const leave = (left: AuditChoices['statewide']): Promise<void> =>
    board.note({ choices: { ...board.notes.choices, statewide: left } });

  async function load(from: File | string): Promise<void> {
    const success = 'The directory lists this election. Choose the contests to leave to the state.';
    const directory = await board.run('Reading the directory', (jobs) => jobs.follow(from, typed), success);
    if (directory) await leave({ directory, contests: [] });
  }
</script>

<div class="stack">
  {#if statewide}
    {const { directory, contests } = $derived(statewide)}
    <p>Tick the contests on the state’s notice. Its directory is <code>{directory}</code>.</p>
    <div>
      {#each board.names as name, contest (contest)}
        <Choice
          label="Leave {name} to the state"
          checked={contests.includes(contest)}
          onchange={(isOn) =>
            leave({
              directory,
              contests: [...board.names.keys()].filter((each) => (each === contest ? isOn : contests.includes(each))),
            })}
        />
      {/each}
    </div>
    <p>The whole audit then waits for the state’s dice, your own contests too.</p>
    {#if method && drawsWithReplacement(method.risk)}
      <Notice tone="bad" title="A state’s audit cannot take Kaplan-Markov"><p>Choose another measure above.</p></Notice>
    {/if}
    <div class="row"><Button onclick={() => ((isWanted = false), leave(null))}>Leave nothing to the state</Button></div>
  {:else}
    <Choice
      label="The state audits some of these contests"
      hint="Your county’s winner may have lost the state. Its audit adds up all counties, and tells you what to draw."
      checked={isWanted}
      onchange={(isOn) => (isWanted = isOn)}
    />
    {#if isWanted}
      <TextField
        label="The directory’s fingerprint"
        hint="Copy it from the state’s notice, and not from wherever the directory came."
        bind:value={typed}
      />
      <LoadDirectory onload={load} />
    {/if}
  {/if}
</div>
