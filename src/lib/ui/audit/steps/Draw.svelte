<script lang="ts">
  import type { FrozenView } from '../../../audit-room/view';
  import { plural } from '../../format';
  import type { AuditBoard } from '../board.svelte';
  import ByHand from '../ByHand.svelte';
  import DrawForm from '../DrawForm.svelte';
  import RedoDraw from '../RedoDraw.svelte';

  let { board, frozen }: { board: AuditBoard; frozen: FrozenView } = $props();
  const { summary, next, underWay, state } = $derived(frozen);

  const draw = (sizes: number[]): Promise<boolean> =>
    board.finish('Drawing the sample', (jobs) => jobs.draw(sizes), `Round ${summary.rounds + 1} is drawn.`);

  const stop = (contests: number[]): Promise<boolean> =>
    board.finish(
      'Posting to the board',
      (jobs) => jobs.sendToHandCount(contests),
      `Sent to a hand count: ${plural(contests.length, 'contest')}.`,
    );
</script>

{#if next}
  <p>
    These sizes allow for the missing mail and for what the audit has found so far. {board.byBatch
      ? 'A batch that is drawn twice is counted once.'
      : 'A ballot that is drawn for several contests is fetched once.'}
  </p>
  {#if state && !state.fault}
    <p>
      The state sets the sizes for its contests. If it has drawn again, load its directory first, and fetch once for
      both.
    </p>
  {/if}
  <DrawForm {summary} {next} ondraw={draw} />
  <ByHand open={summary.contests.filter(({ outcome, statewide }) => outcome === 'open' && !statewide)} onstop={stop} />
{:else}
  <p>{underWay ? `Round ${underWay.round + 1} is drawn.` : 'No further round is needed.'}</p>
  <RedoDraw {board} {frozen} />
{/if}
