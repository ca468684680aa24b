<script lang="ts">
  import { DICE } from '../../../audit-room/typed';
  import type { FrozenView } from '../../../audit-room/view';
  import { inGroups } from '../../../election/serial';
  import Confirm from '../../Confirm.svelte';
  import type { AuditBoard } from '../board.svelte';
  import DiceForm from '../DiceForm.svelte';
  import RedoDraw from '../RedoDraw.svelte';
  import Roll from '../Roll.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();

  const post = (dice: string): Promise<boolean> =>
    board.finish('Posting the roll', (jobs) => jobs.seed(dice), `The roll is on the board: ${inGroups(dice, 5)}.`);
</script>

{#if frozen.dice}
  <Roll dice={frozen.dice} />
  <p>This roll is on the board. It picks the ballots of every round.</p>
  <RedoDraw {board} {frozen} />
{:else if frozen.state?.dice}
  {const dice = $derived(frozen.state.dice)}
  <Roll {dice} />
  <p>
    This is the state’s roll, from its directory. Compare it with what the state announced, and roll no dice of your
    own: it picks the ballots for your own contests too. Each guardian must learn it from the state’s announcement, or
    from someone who saw it.
  </p>
  <Confirm
    primary
    label="Post the state’s roll"
    warning="An election has one roll. It picks the ballots of every round."
    onconfirm={() => post(dice)}
  />
{:else}
  <DiceForm bind:typed={() => board.notes.dice, (dice) => board.note({ dice })} onpost={post}>
    First give the observers the record or the packet, which shows the freeze. Then roll {DICE} ten-sided dice in public,
    one after another. Each guardian must learn the roll from someone who saw it.
  </DiceForm>
{/if}
