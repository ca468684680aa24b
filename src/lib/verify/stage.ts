import { awaitedHandCounts } from '../protocol/hand-counts';
import { openStop, type Phase, type State } from '../protocol/state';

const STAGES: Record<Phase, string> = {
  setup: 'The election is being set up.',
  open: 'Voting is open.',
  closed: 'Voting has closed, and the list of ballots is not yet sealed.',
  sealed: 'The ballots are sealed and being counted, and the audit has not begun.',
  frozen: 'The audit is frozen, and waiting for the dice.',
  seeded: 'The audit is under way.',
  finished: 'The election and its audit are finished.',
};

export const isFinished = (state: State): boolean =>
  state.phase === 'finished' && awaitedHandCounts(state).length === 0;

export function stageOf(state: State): string {
  if (openStop(state)) return 'The count is stopped until the county posts its decision.';
  const isAwaited = state.phase === 'finished' && !isFinished(state);
  return isAwaited
    ? 'The audit is finished, and the hand count that it calls for is not yet posted.'
    : STAGES[state.phase];
}
