<script lang="ts">
  import { DICE, diceProblem, digitsOf, repeatProblem } from '../../../audit-room/typed';
  import type { FrozenView } from '../../../audit-room/view';
  import { inGroups } from '../../../election/serial';
  import Confirm from '../../admin/Confirm.svelte';
  import { turnTo, turnToFirstError } from '../../attention';
  import Action from '../Action.svelte';
  import type { AuditBoard } from '../board.svelte';
  import RedoDraw from '../RedoDraw.svelte';
  import TextField from '../TextField.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();

  const { dice: typed } = $derived(board.notes);
  let again = $state('');
  let errors = $state.raw(['', '']);
  let checked = $state('');
  let shown: HTMLElement | undefined = $state();

  async function check(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    errors = [diceProblem(typed), diceProblem(typed) ? '' : repeatProblem(typed, again)];
    if (errors.some(Boolean)) return turnToFirstError(event.currentTarget as HTMLElement);
    checked = digitsOf(typed);
    await turnTo(() => shown);
  }

  const post = (): Promise<boolean> =>
    board.finish(
      'Posting the roll',
      (jobs) => jobs.seed(checked),
      `The roll is on the board: ${inGroups(checked, 5)}.`,
    );
</script>

{#if frozen.dice || checked}
  <p class="roll card" tabindex="-1" bind:this={shown}>
    <code>{inGroups(frozen.dice ?? checked, 5).replaceAll('-', ' ')}</code>
  </p>
{/if}
{#if frozen.dice}
  <p>This roll is on the board. It picks the ballots of every round.</p>
  <RedoDraw {board} {frozen} />
{:else if checked}
  <p>Read it aloud, and have an observer compare it with the dice.</p>
  <Confirm
    primary
    label="Post this roll"
    warning="An election has one roll. It picks the ballots of every round."
    onconfirm={post}
  />
  <div class="row"><Action onclick={() => (checked = '')}>Correct it</Action></div>
{:else}
  <p>
    First give the observers the record or the packet, which shows the freeze. Then roll {DICE} ten-sided dice in public,
    one after another. Each guardian must learn the roll from someone who saw it.
  </p>
  <form class="stack" onsubmit={check}>
    <TextField
      numeric
      label="The dice roll"
      hint="{digitsOf(typed).length} of {DICE} digits. A die that shows 10 is 0."
      error={errors[0]}
      bind:value={() => typed, (dice) => board.note({ dice })}
    />
    <TextField
      numeric
      label="The same again"
      hint="A second person types it, from the dice."
      error={errors[1]}
      bind:value={again}
    />
    <div class="row"><button class="button primary">Check the roll</button></div>
  </form>
{/if}

<style>
  .roll {
    font-size: clamp(1.25rem, 4vw, 2.25rem);
    font-weight: 700;
  }
</style>
