<!-- @component What the audit board entered, and each member's word for it. `children` show once all have given theirs. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { RoundView } from '../../audit-room/view';
  import Choice from '../Choice.svelte';
  import { count } from '../format';
  import type { Bench } from './bench';

  let { board, round, children }: { board: Bench; round: RoundView; children: Snippet<[signed: string[]]> } = $props();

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
</script>

<dl class="facts card">
  <dt>{board.byBatch ? 'Batches counted' : 'Papers read in full'}</dt>
  <dd>{count(read.length - partly.length)}</dd>
  <dt>Not found</dt>
  <dd>{count(entries.length - read.length)}</dd>
  {#if !board.byBatch}
    <dt>Read in part</dt>
    <dd>{count(partly.length)}</dd>
  {/if}
  {#if round.paperless > 0}
    <dt>Drawn with no paper</dt>
    <dd>{count(round.paperless)}</dd>
  {/if}
</dl>
{#if members.length > 0}
  <fieldset>
    <legend><strong>Each member signs off for themselves</strong></legend>
    {#each members as name (name)}
      <Choice
        label="I, {name}, entered what the papers show"
        checked={signed.includes(name)}
        onchange={(isOn) => (signed = isOn ? [...signed, name] : signed.filter((other) => other !== name))}
      />
    {/each}
  </fieldset>
{/if}
{#if members.every((name) => signed.includes(name))}
  {@render children(members)}
{:else}
  <p>Everyone must sign off before you can go on.</p>
{/if}
