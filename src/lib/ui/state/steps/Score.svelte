<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import Choice from '../../Choice.svelte';
  import Confirm from '../../Confirm.svelte';
  import { listOf } from '../../format';
  import Notice from '../../Notice.svelte';
  import type { StateDesk } from '../desk.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();
  const { asking, counties } = $derived(planned);

  const misfiled = $derived(counties.flatMap(({ name, serialErrors }) => (serialErrors > 0 ? [name] : [])));
  let keepOpen = $state(false);

  const score = (round: number): Promise<boolean> =>
    desk.finish('Scoring the round', (jobs) => jobs.score(keepOpen), `Round ${round + 1} is scored.`, 'risk');
</script>

{#if typeof asking === 'number'}
  <p>Every county has answered. A contest that no further sample is likely to confirm goes to a hand count.</p>
  {#if misfiled.length > 0}
    <Notice tone="warn" title="A serial number error in {listOf(misfiled, 8)}">
      <p>Each such paper counts as missing. A rescan may spare later rounds the same, and so spare a hand count.</p>
      <Choice
        label="Send no contest to a hand count in this round"
        hint="The risk limit holds either way."
        checked={keepOpen}
        onchange={(isOn) => (keepOpen = isOn)}
      />
    </Notice>
  {/if}
  <Confirm
    primary
    label="Score round {asking + 1}"
    warning="The outcome goes in the directory, and no county’s answer can be changed afterwards."
    onconfirm={() => score(asking)}
  />
{:else}
  <p>Every round is scored.</p>
{/if}
