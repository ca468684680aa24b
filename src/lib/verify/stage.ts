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

export const stageOf = (state: State): string =>
  openStop(state) ? 'The count is stopped until the county posts its decision.' : STAGES[state.phase];
