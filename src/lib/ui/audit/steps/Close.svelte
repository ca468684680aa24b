<script lang="ts">
  import type { RoundView } from '../../../audit-room/view';
  import Confirm from '../../Confirm.svelte';
  import type { AuditBoard } from '../board.svelte';
  import SignOff from '../SignOff.svelte';

  let { board, round }: { board: AuditBoard; round: RoundView } = $props();

  function score(signed: string[]): Promise<boolean> {
    const number = round.round;
    return board.finish('Scoring the round', (jobs) => jobs.close(signed), `Round ${number + 1} is scored.`, 'risk');
  }
</script>

<SignOff {board} {round}>
  {#snippet children(signed)}
    <Confirm
      primary
      label="Score round {round.round + 1}"
      warning="The papers are then compared with their records, and the outcome goes on the board. No entry can be changed afterwards."
      onconfirm={() => score(signed)}
    />
  {/snippet}
</SignOff>
