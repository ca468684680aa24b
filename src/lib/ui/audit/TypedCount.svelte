<!-- @component One contest's hand count as it is typed. `children` get it once it has been checked. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { wholeNumber } from '../../audit-room/typed';
  import { canHold } from '../../audit/hand-count';
  import { distinctNames } from '../../election/totals';
  import type { ContestCount } from '../../protocol/packet';
  import { turnTo, turnToFirstError } from '../attention';
  import TextField from '../TextField.svelte';
  import type { Bench } from './bench';

  let { board, contest, children }: { board: Bench; contest: number; children: Snippet<[ContestCount]> } = $props();
  const rules = $derived(board.contests[contest]);
  const options = $derived(distinctNames(rules.options));
  const labels = $derived([...options.map((option) => `Votes for ${option}`), 'Papers with this contest']);
  const typed = $derived(board.notes.typedCounts[contest] ?? labels.map(() => ''));

  const papersHint = $derived(
    board.byBatch
      ? 'Every local card, whatever it shows, and each remote paper that shows this contest.'
      : 'Blank and overvoted ones included.',
  );

  let errors: string[] = $state.raw([]);
  let count: ContestCount | undefined = $state.raw();
  let outcome: HTMLElement | undefined = $state();

  function type(i: number, text: string): void {
    count = undefined;
    void board.note({ typedCounts: { ...board.notes.typedCounts, [contest]: typed.with(i, text) } });
  }

  async function check(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const numbers = typed.map(wholeNumber);
    const [votes, papers] = [numbers.slice(0, -1).map(Number), Number(numbers.at(-1))];
    errors = numbers.map((number) => (number === null ? 'Type a whole number, or 0.' : ''));
    if (!errors.some(Boolean) && !canHold(papers, rules.voteFor, votes)) {
      errors = errors.with(-1, 'So few papers cannot hold these votes.');
    }
    if (errors.some(Boolean)) return turnToFirstError(event.currentTarget as HTMLElement);
    count = { contest, votes, papers };
    await turnTo(() => outcome);
  }
</script>

<form class="stack" onsubmit={check}>
  {#each labels as label, i (i)}
    <TextField
      numeric
      {label}
      hint={i === options.length ? papersHint : undefined}
      error={errors[i]}
      bind:value={() => typed[i], (text) => type(i, text)}
    />
  {/each}
  <div class="row"><button class={['button', { primary: !count }]}>Check the totals</button></div>
</form>
{#if count}<div class="stack" tabindex="-1" bind:this={outcome}>{@render children(count)}</div>{/if}
