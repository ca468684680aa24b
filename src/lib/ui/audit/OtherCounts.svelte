<!-- @component What the county knows of its ballots that its files do not say. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { wholeNumber } from '../../audit-room/typed';
  import { turnToFirstError } from '../attention';
  import TextField from '../TextField.svelte';
  import type { AuditBoard } from './board.svelte';

  let { board }: { board: AuditBoard } = $props();

  /** Each contest's bound, and last the ballots not scanned. */
  const typed = $state(
    untrack(() => [
      ...board.names.map((_, i) => String(board.notes.bounds.find(({ contest }) => contest === i)?.cards ?? '')),
      String(board.notes.uncounted || ''),
    ]),
  );
  let errors: string[] = $state.raw([]);
  const last = $derived(board.names.length);

  async function apply(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const numbers = typed.map(wholeNumber);
    errors = typed.map((text, i) => (text.trim() && numbers[i] === null ? 'Type a whole number, or nothing.' : ''));
    if (errors.some(Boolean)) return turnToFirstError(event.currentTarget as HTMLElement);
    const bounds = numbers.slice(0, last).flatMap((cards, contest) => (cards === null ? [] : [{ contest, cards }]));
    await board.reckon({ bounds, uncounted: numbers[last] ?? 0 }, 'These counts are applied.');
  }
</script>

<details>
  <summary>Ballots that the files leave out</summary>
  <form class="stack" onsubmit={apply}>
    <TextField
      numeric
      label="Local ballots not scanned yet"
      hint="Provisional ballots, say, that are on no manifest. The audit assumes the worst of each."
      error={errors[last]}
      bind:value={typed[last]}
    />
    {#if !board.byBatch}<p>
        A contest is sampled from the cards whose CVRs carry it. If your poll books or voter records tell how many local
        cards can carry it at most, type that. The audit then also covers cards from which the scanner dropped the
        contest.
      </p>
      {#each board.names as name, i (i)}
        <TextField numeric label="Most local cards with {name}" error={errors[i]} bind:value={typed[i]} />
      {/each}{/if}
    <div class="row"><button class="button">Apply these counts</button></div>
  </form>
</details>
