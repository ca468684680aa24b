<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import HandResult from '../../audit/HandResult.svelte';
  import Confirm from '../../Confirm.svelte';
  import type { StateDesk } from '../desk.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();

  const post = (): Promise<boolean> =>
    desk.finish('Adding up', (jobs) => jobs.addUp(), 'The hand count is in the directory.', 'hand');
</script>

{#if planned.asking === 'hand-count'}
  <p>Every county has sent its hand count. Their sum decides each of these contests.</p>
  <Confirm
    primary
    label="Add up and post"
    warning="A contest is counted by hand once, and its totals cannot be replaced."
    onconfirm={post}
  />
{/if}
{#each planned.summary.contests as { contest, name, handCount } (contest)}
  {#if handCount}<HandResult {name} result={handCount} />{/if}
{/each}
