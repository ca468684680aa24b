<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import Confirm from '../../admin/Confirm.svelte';
  import { count } from '../../format';
  import type { AuditBoard } from '../board.svelte';
  import Choice from '../Choice.svelte';

  let { board, round }: { board: AuditBoard; round: RoundView } = $props();

  const entries = $derived(round.papers.flatMap((paper) => board.entryOf(paper) ?? []));
  const read = $derived(entries.filter(({ status }) => status === 'read'));
  const partly = $derived(
    read.filter(
      ({ serial, answers }) => serial === '' || Object.values(answers).some((answer) => !Array.isArray(answer)),
    ),
  );
  const members = $derived([...new Set(entries.flatMap((entry) => entry.members))]);
  // Not stored, so that nobody's signature outlasts a change to an entry.
  let signed: string[] = $state.raw([]);

  function score(): Promise<boolean> {
    const number = round.round;
    return board.finish('Scoring the round', (jobs) => jobs.close(signed), `Round ${number + 1} is scored.`, 'risk');
  }
</script>

<dl class="facts card">
  <dt>{board.byBatch ? 'Batches counted' : 'Papers read in full'}</dt>
  <dd>{count(read.length - partly.length)}</dd>
  <dt>Not found</dt>
  <dd>{count(entries.length - read.length)}</dd>
  {#if !board.byBatch}
    <dt>Read in part</dt>
    <dd>{count(partly.length)}</dd>
    <dt>Drawn with no paper</dt>
    <dd>{count(round.paperless)}</dd>
  {/if}
</dl>
{#if members.length > 0}
  <fieldset>
    <legend><strong>Each member signs off for themselves</strong></legend>
    {#each members as name (name)}
      <Choice
        text="I, {name}, entered what the papers show"
        checked={signed.includes(name)}
        onchange={(isOn) => (signed = isOn ? [...signed, name] : signed.filter((other) => other !== name))}
      />
    {/each}
  </fieldset>
{/if}
{#if members.every((name) => signed.includes(name))}
  <Confirm
    primary
    label="Score round {round.round + 1}"
    warning="The papers are then compared with their records, and the outcome goes on the board. No entry can be changed afterwards."
    onconfirm={score}
  />
{:else}
  <p>The round can be scored once everyone has signed off.</p>
{/if}
