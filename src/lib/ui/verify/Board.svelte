<!-- @component Every entry of the log, a page at a time. -->
<script lang="ts">
  import { messageOf } from '../../base/errors';
  import { capitalised, counted } from '../../base/words';
  import type { EntryType, Role } from '../../protocol/entries';
  import type { BoardPage, BoardQuery, BoardSummary } from '../../verify/board-index';
  import { KINDS, ROLES } from '../../verify/entry-words';
  import type { Check } from '../../verify/report';
  import { turnTo } from '../attention';
  import Button from '../Button.svelte';
  import Field from '../Field.svelte';
  import { count } from '../format';
  import Notice from '../Notice.svelte';
  import Pager from '../Pager.svelte';
  import Section from '../Section.svelte';
  import TextField from '../TextField.svelte';
  import BoardEntry from './BoardEntry.svelte';

  interface Props {
    board: BoardSummary;
    checks: Check[];
    query: BoardQuery;
    ask: (query: BoardQuery) => Promise<BoardPage>;
  }
  let { board, checks, query = $bindable(), ask }: Props = $props();

  let shown: BoardPage | undefined = $state.raw();
  let problem = $state('');
  let list: HTMLElement | undefined = $state();
  let place = $state('');

  const failures = $derived(
    checks.filter(({ status }) => status === 'fail').map((check) => ({ check, entries: new Set(check.entries) })),
  );
  const kinds = $derived((Object.keys(KINDS) as EntryType[]).filter((kind) => board.counts[kind]));
  const isFiltered = $derived(!!(query.kind || query.role || query.voter || query.entries));
  const placeError = $derived(
    /^\d*$/.test(place.trim()) && Number(place) < board.readable
      ? undefined
      : `Enter a number from 0 to ${board.readable - 1}.`,
  );

  $effect(() => {
    // A board that has grown is asked again.
    void board;
    let isCurrent = true;
    ask(query).then(
      (page) => isCurrent && ([shown, problem] = [page, '']),
      (error: unknown) => isCurrent && ([shown, problem] = [undefined, messageOf(error)]),
    );
    return () => (isCurrent = false);
  });

  function filter(changes: BoardQuery): void {
    query = { kind: query.kind, role: query.role, voter: query.voter, ...changes };
    place = '';
  }

  function goTo(text: string): void {
    place = text;
    if (!placeError) query = text.trim() ? { at: Number(text) } : {};
  }

  function turn(page: number): void {
    query = { ...query, page, at: undefined };
    void turnTo(() => list);
  }
</script>

<Section
  title="The board"
  intro="Every entry of the public log, in the order that the board took them. No entry shows how anyone voted."
>
  <div class="columns narrow" role="search" aria-label="Entries">
    <Field label="Kind">
      {#snippet children(control)}
        <select {...control} bind:value={() => query.kind ?? '', (kind) => filter({ kind: kind || undefined })}>
          <option value="">Every kind</option>
          {#each kinds as kind (kind)}
            <option value={kind}>{capitalised(KINDS[kind][0])} ({count(board.counts[kind] ?? 0)})</option>
          {/each}
        </select>
      {/snippet}
    </Field>
    <Field label="Made by">
      {#snippet children(control)}
        <select {...control} bind:value={() => query.role ?? '', (role) => filter({ role: role || undefined })}>
          <option value="">Anyone</option>
          {#each Object.keys(ROLES) as Role[] as role (role)}<option value={role}>
              {capitalised(ROLES[role])}
            </option>{/each}
        </select>
      {/snippet}
    </Field>
    <TextField label="Voter number" bind:value={() => query.voter ?? '', (voter) => filter({ voter })} />
    <TextField label="Go to entry" error={placeError} numeric bind:value={() => place, goTo} />
  </div>
  {#if board.readable < board.size}
    <Notice tone="warn" title="Damage hides the end of this log">
      <p>It claims {count(board.size)} entries, and cannot be read past entry {board.readable - 1}.</p>
    </Notice>
  {/if}
  {#if problem}
    <div role="alert" class="stack tight">
      <Notice tone="warn" title="These entries could not be read"><p>{problem}</p></Notice>
      <div class="row">
        <Button onclick={() => (query = { ...query })}>Try again</Button>
      </div>
    </div>
  {/if}
  <div class="stack" tabindex="-1" bind:this={list}>
    <div class="row">
      <p role="status">
        {#if shown}
          {shown.voter ?? ''}
          <strong>{counted(shown.matches, 'entry', 'entries')}</strong>{query.entries
            ? ', named by a check'
            : isFiltered
              ? ` of ${count(board.readable)}`
              : ''}.
        {/if}
      </p>
      {#if isFiltered}<Button onclick={() => (query = {})}>Show every entry</Button>{/if}
    </div>
    {#if shown?.rows.length}
      <ol class="card ruled">
        {#each shown.rows as row (row.index)}
          <li>
            <BoardEntry
              {row}
              failures={failures.filter(({ entries }) => entries.has(row.index)).map(({ check }) => check)}
              open={row.index === query.at || (!!query.entries && shown.matches <= 3)}
            />
          </li>
        {/each}
      </ol>
      <Pager page={shown.page} pages={shown.pages} onpage={turn} />
    {/if}
  </div>
</Section>
