<script lang="ts">
  import type { PlannedView } from '../../../state-room/view';
  import ByHand from '../../audit/ByHand.svelte';
  import DrawForm from '../../audit/DrawForm.svelte';
  import { plural } from '../../format';
  import type { StateDesk } from '../desk.svelte';

  let { desk, planned }: { desk: StateDesk; planned: PlannedView } = $props();
  const { summary, next, asking } = $derived(planned);

  const draw = (sizes: number[]): Promise<boolean> =>
    desk.finish('Drawing the sample', (jobs) => jobs.draw(sizes), `Round ${summary.rounds + 1} is drawn.`);

  const stop = (contests: number[], reason: string): Promise<boolean> =>
    desk.finish(
      'Posting to the directory',
      (jobs) => jobs.sendToHandCount(contests, reason),
      `Sent to a hand count: ${plural(contests.length, 'contest')}.`,
    );
</script>

{#if next}
  <p>These sizes are for the whole state. The dice share them out among the counties, by their numbers of ballots.</p>
  <DrawForm {summary} {next} ondraw={draw} />
{:else if typeof asking === 'number'}
  <p>Round {asking + 1} is drawn. If a county cannot answer it, its contests can still go to a hand count.</p>
{:else}
  <p>No further round is needed.</p>
{/if}
<ByHand reasoned open={summary.contests.filter(({ outcome }) => outcome === 'open')} onstop={stop} />
