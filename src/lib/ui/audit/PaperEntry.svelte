<!-- @component One paper: enter, review, confirm. Enter moves on at each stage. -->
<script lang="ts">
  import { onMount, tick, untrack, type Snippet } from 'svelte';
  import { blankEntry, type Answer, type Entry } from '../../audit-room/entries';
  import type { Wanted } from '../../audit-room/view';
  import Button from '../Button.svelte';
  import type { Bench } from './bench';
  import ContestEntry from './ContestEntry.svelte';
  import EntryReview from './EntryReview.svelte';
  import { dropStrayScans } from './stray-scans';
  import { shelfOf } from './words';

  interface Props {
    board: Bench;
    paper: Wanted;
    title: string;
    onleave: () => unknown;
    /** Asks for a remote paper's serial number. */
    serial?: Snippet<[onserial: (serial: string) => void]>;
    children?: Snippet;
  }
  let { board, paper, title, onleave, serial, children }: Props = $props();
  const id = $props.id();

  let entry: Entry = $state.raw(untrack(() => board.entryOf(paper) ?? blankEntry(paper.position)));
  let reviewing: 'read' | 'not-found' | null = $state(null);
  let isChecked = $state(false);
  let card: HTMLElement;

  const needsSerial = $derived(paper.isRemote && entry.serial === null);
  const unanswered = $derived(paper.contests.findIndex((contest) => !entry.answers[contest]));

  function change(changes: Partial<Entry>): void {
    entry = { ...entry, ...changes, status: 'draft' };
    void board.enter(entry);
  }

  function answer(contest: number, given: Answer | undefined): void {
    const others = Object.entries(entry.answers).filter(([other]) => Number(other) !== contest);
    change({ answers: Object.fromEntries(given ? [...others, [contest, given]] : others) });
  }

  /** `contest` counts within this paper. */
  async function focus(contest = 0): Promise<void> {
    await tick();
    const group = card.querySelectorAll('.contest')[contest] ?? card;
    group.querySelector<HTMLElement>('input[type="checkbox"], .serial input, .confirm')?.focus();
    if (group !== card) group.scrollIntoView({ block: 'nearest' });
  }

  function review(status: typeof reviewing, contest = 0): void {
    isChecked = status === 'read';
    if (status === 'read' && unanswered >= 0) return void focus(unanswered);
    reviewing = status;
    void focus(contest);
  }

  function onkeydown(event: KeyboardEvent): void {
    const group = (event.target as HTMLElement).closest('.contest');
    if (event.key !== 'Enter' || !group) return;
    event.preventDefault();
    if (event.repeat) return;
    const i = [...card.querySelectorAll('.contest')].indexOf(group);
    if (i + 1 < paper.contests.length && entry.answers[paper.contests[i]]) void focus(i + 1);
    else review('read');
  }

  async function confirm(): Promise<void> {
    if (reviewing && (await board.enter({ ...entry, status: reviewing, members: board.notes.members }))) onleave();
  }

  function setSerial(serial: string | null): void {
    change({ serial });
    review(null);
  }

  function remember(): () => void {
    const before = entry;
    return () => {
      if (entry !== before) change(before);
    };
  }

  onMount(() => {
    card.addEventListener('keydown', dropStrayScans(remember), { capture: true });
    card.addEventListener('keydown', onkeydown);
    card.scrollIntoView({ block: 'start' });
    void focus(Math.max(0, unanswered));
  });
</script>

<section class="paper card stack" aria-labelledby={id} bind:this={card}>
  <div {id}>
    <h3>{title}{reviewing ? ': review' : ''}</h3>
    <p class="lede where">{shelfOf(paper)} · <strong>Position&nbsp;{paper.position.index}</strong></p>
    {#if paper.imprintedId}<p>
        If your scanner prints an ID on each card, this one’s is <code>{paper.imprintedId}</code>.
      </p>{/if}
  </div>
  {@render children?.()}
  {#if reviewing}
    <EntryReview
      {board}
      {paper}
      {entry}
      isFound={reviewing === 'read'}
      oncomment={(comment) => change({ comment })}
      onback={(i) => review(null, i)}
      onconfirm={confirm}
    />
  {:else}
    {#if needsSerial}
      {@render serial?.(setSerial)}
    {:else}
      {#if paper.isRemote}
        <div class="row">
          <p>Serial number: <code>{entry.serial || 'cannot be read'}</code></p>
          <Button onclick={() => setSerial(null)}>Change<span class="visually-hidden">the serial number</span></Button>
        </div>
      {/if}
      {#each paper.contests as contest (contest)}
        <ContestEntry
          name={board.names[contest]}
          contest={board.contests[contest]}
          answer={entry.answers[contest]}
          error={isChecked && !entry.answers[contest] ? 'Say what the paper shows here.' : ''}
          onanswer={(given) => answer(contest, given)}
        />
      {/each}
      <p class="muted small">Press a choice’s key to mark it, and Enter for the next contest.</p>
    {/if}
    <div class="row">
      {#if !needsSerial}<Button primary onclick={() => review('read')}>Review</Button>{/if}
      <Button onclick={onleave}>Skip for now</Button>
      <Button onclick={() => review('not-found')}>Paper not found</Button>
    </div>
  {/if}
</section>

<style>
  .paper {
    position: relative;
    padding-inline: 1.25rem;
  }
  .where {
    overflow-wrap: anywhere;
  }
</style>
