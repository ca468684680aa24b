<!-- @component One contest's tally sheets and totals. What they come to is shown before they are posted. -->
<script lang="ts">
  import { worksheetCsv } from '../../audit-room/hand-count';
  import { wholeNumber } from '../../audit-room/typed';
  import type { FrozenView } from '../../audit-room/view';
  import { winnersOf } from '../../audit/claims';
  import { canHold, judgeHandCount } from '../../audit/hand-count';
  import { sameNumbers } from '../../base/lists';
  import { distinctNames } from '../../election/totals';
  import type { ContestSummary } from '../../protocol/audit-summary';
  import type { ContestCount } from '../../protocol/packet';
  import Confirm from '../admin/Confirm.svelte';
  import { turnTo, turnToFirstError } from '../attention';
  import { print } from '../print';
  import Action from './Action.svelte';
  import type { AuditBoard } from './board.svelte';
  import HandResult from './HandResult.svelte';
  import TallySheet from './print/TallySheet.svelte';
  import TextField from './TextField.svelte';

  let { board, frozen, summary }: { board: AuditBoard; frozen: FrozenView; summary: ContestSummary } = $props();
  const { contest, name, cards } = $derived(summary);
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

  const post = (given: ContestCount): Promise<boolean> =>
    board.finish(
      'Posting the count',
      (jobs) => jobs.postHandCount(given),
      `The hand count of ${name} is on the board.`,
      'hand',
    );
</script>

<div class="card stack">
  <h3>{name}</h3>
  <div class="row">
    <Action icon="print" onclick={() => print(TallySheet, { board, name, contest: rules })}>Print a tally sheet</Action>
    <Action
      icon="download"
      onclick={() => board.save(worksheetCsv(rules, contest, frozen.batches), `hand-count-${contest + 1}.csv`)}
    >
      Save the list of batches (CSV)
    </Action>
  </div>
  <p>
    Copy the sheet for each batch, add the sheets up, and type the totals.
    {#if board.byBatch}The list has the counts from the rounds, which need not be made again.{/if}
  </p>
  {#if board.room?.joined}
    <p>
      <strong>Keep the sheets and the list in the room.</strong> Batch by batch, they can show how remote voters voted.
    </p>
  {/if}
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
  {#if count}
    {const given = $derived(count)}
    {const result = $derived(judgeHandCount(rules, cards, given))}
    {const changed = $derived(
      !sameNumbers(
        result.winners,
        winnersOf(
          rules,
          summary.votes.map(({ votes }) => votes),
        ),
      ),
    )}
    <div tabindex="-1" bind:this={outcome}>
      <HandResult {name} result={{ ...result, changed, winners: result.winners.map((option) => options[option]) }} />
    </div>
    {#if frozen.next || frozen.underWay}
      <p>The totals are kept. They can be posted once the rounds of the other contests are over.</p>
    {:else}
      <Confirm
        primary
        label="Post this hand count"
        warning="A contest is counted by hand once, and its totals cannot be replaced."
        onconfirm={() => post(given)}
      />
    {/if}
  {/if}
</div>
