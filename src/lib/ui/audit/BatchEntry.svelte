<!-- @component One batch's hand count: enter, review, confirm. It never shows the batch's reported totals. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { FIGURES, readFigures } from '../../audit-room/batch-entries';
  import { blankEntry, type Entry } from '../../audit-room/entries';
  import type { Wanted } from '../../audit-room/view';
  import { distinctNames } from '../../election/totals';
  import { turnTo, turnToFirstError } from '../attention';
  import Button from '../Button.svelte';
  import TextField from '../TextField.svelte';
  import BatchReview from './BatchReview.svelte';
  import type { AuditBoard } from './board.svelte';
  import PracticeBatch from './PracticeBatch.svelte';
  import { BATCH_WORDS, shelfOf } from './words';

  let { board, paper, title, onleave }: { board: AuditBoard; paper: Wanted; title: string; onleave: () => unknown } =
    $props();
  const id = $props.id();

  let entry: Entry = $state.raw(untrack(() => board.entryOf(paper) ?? blankEntry(paper.position)));
  let reviewing: 'read' | 'not-found' | null = $state(null);
  let errors: Record<string, string> = $state.raw({});
  let card: HTMLElement | undefined = $state();

  const read = $derived(readFigures(board.contests, paper, entry.figures));

  function change(changes: Partial<Entry>): void {
    entry = { ...entry, ...changes, status: 'draft' };
    void board.enter(entry);
  }

  function review(status: typeof reviewing): void {
    reviewing = status;
    void turnTo(() => card);
  }

  async function check(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    errors = read.errors;
    if (Object.keys(errors).length > 0) return turnToFirstError(event.currentTarget as HTMLElement);
    review('read');
  }

  async function confirm(): Promise<void> {
    if (reviewing && (await board.enter({ ...entry, status: reviewing, members: board.notes.members }))) onleave();
  }

  $effect(() => void turnTo(() => card));
</script>

{#snippet figure(name: string, label: string, hint?: string)}
  <TextField
    numeric
    {label}
    {hint}
    error={errors[name]}
    bind:value={() => entry.figures?.[name] ?? '', (text) => change({ figures: { ...entry.figures, [name]: text } })}
  />
{/snippet}

<section class="paper card stack" aria-labelledby={id} tabindex="-1" bind:this={card}>
  <div {id}>
    <h3>{title}{reviewing ? ': review' : ''}</h3>
    <p class="lede where">{shelfOf(paper)}</p>
  </div>
  {#if board.papers.training}<PracticeBatch {board} {paper} />{/if}
  {#if reviewing}
    <BatchReview {board} {paper} counts={reviewing === 'read' ? read.counts : null} />
    <TextField
      label="Comment (optional)"
      most={500}
      hint="It is printed in the report."
      bind:value={() => entry.comment, (comment) => change({ comment })}
    />
    <div class="row">
      <Button primary onclick={confirm}>
        {reviewing === 'read' ? 'Confirm this count' : 'Confirm that it is missing'}
      </Button>
      <Button onclick={() => review(null)}>Go back</Button>
    </div>
  {:else}
    <form class="stack" onsubmit={check}>
      {@render figure(FIGURES.cards, BATCH_WORDS.cards, 'All of them, whichever contests they show.')}
      {#each paper.contests as contest (contest)}
        <fieldset class="stack tight">
          <legend><strong>{board.names[contest]}</strong> · a paper with too many marks counts for nobody</legend>
          {#each distinctNames(board.contests[contest].options) as name, option (option)}
            {@render figure(FIGURES.votes(contest, option), `Votes for ${name}`)}
          {/each}
          {#if paper.box?.hasRemote}
            {@render figure(FIGURES.remote(contest), BATCH_WORDS.remote, 'Blank and overvoted ones included.')}
          {/if}
        </fieldset>
      {/each}
      <div class="row">
        <button class="button primary">Review</button>
        <Button onclick={onleave}>Skip for now</Button>
        <Button onclick={() => review('not-found')}>Batch not found</Button>
      </div>
    </form>
  {/if}
</section>

<style>
  .where,
  legend {
    overflow-wrap: anywhere;
  }
  legend {
    padding-block: 0.5rem;
  }
</style>
