<!-- @component One contest's tally sheets and totals. What they come to is shown before they are posted. -->
<script lang="ts">
  import { worksheetCsv } from '../../audit-room/hand-count';
  import type { FrozenView } from '../../audit-room/view';
  import { winnersOf } from '../../audit/claims';
  import { judgeHandCount } from '../../audit/hand-count';
  import { sameNumbers } from '../../base/lists';
  import { distinctNames } from '../../election/totals';
  import type { ContestSummary } from '../../protocol/audit-summary';
  import type { ContestCount } from '../../protocol/packet';
  import Button from '../Button.svelte';
  import Confirm from '../Confirm.svelte';
  import { print } from '../print';
  import type { AuditBoard } from './board.svelte';
  import HandResult from './HandResult.svelte';
  import TallySheet from './print/TallySheet.svelte';
  import TypedCount from './TypedCount.svelte';

  let { board, frozen, summary }: { board: AuditBoard; frozen: FrozenView; summary: ContestSummary } = $props();
  const { contest, name, cards, statewide } = $derived(summary);
  const rules = $derived(board.contests[contest]);
  const options = $derived(distinctNames(rules.options));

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
    <Button icon="print" onclick={() => print(TallySheet, { board, name, contest: rules })}>Print a tally sheet</Button>
    <Button
      icon="download"
      onclick={() => board.save(worksheetCsv(rules, contest, frozen.batches), `hand-count-${contest + 1}.csv`)}
    >
      Save the list of batches (CSV)
    </Button>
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
  <TypedCount {board} {contest}>
    {#snippet children(given)}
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
      <HandResult
        {name}
        {statewide}
        result={{ ...result, changed, winners: result.winners.map((option) => options[option]) }}
      />
      {#if frozen.summary.outcome === 'open'}
        <p>The totals are kept. They can be posted once the rounds of the other contests are over.</p>
      {:else}
        <Confirm
          primary
          label="Post this hand count"
          warning="A contest is counted by hand once, and its totals cannot be replaced."
          onconfirm={() => post(given)}
        />
      {/if}
    {/snippet}
  </TypedCount>
</div>
