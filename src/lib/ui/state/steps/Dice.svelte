<script lang="ts">
  import { DICE } from '../../../audit-room/typed';
  import { inGroups } from '../../../election/serial';
  import type { PlannedView } from '../../../state-room/view';
  import DiceForm from '../../audit/DiceForm.svelte';
  import Roll from '../../audit/Roll.svelte';
  import type { StateDesk } from '../desk.svelte';
  import SaveDirectory from '../SaveDirectory.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();

  const post = (dice: string): Promise<boolean> =>
    desk.finish('Posting the roll', (jobs) => jobs.seed(dice), `The roll is in the directory: ${inGroups(dice, 5)}.`);
</script>

{#if planned.summary.dice}
  <Roll dice={planned.summary.dice} />
  <p>
    This roll picks the ballots of every round in every county. Announce it, as each county’s guardians must type it.
  </p>
{:else}
  <SaveDirectory {desk} />
  <DiceForm bind:typed={() => desk.notes.dice, (dice) => desk.note({ dice })} onpost={post}>
    First publish the directory, which shows the plan. Then roll {DICE} ten-sided dice in public, one after another.
  </DiceForm>
{/if}
