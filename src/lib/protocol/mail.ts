// Where the envelopes stand, and what the county may still say about them.
import { counted } from '../base/words';
import type { Body } from './entries';
import { minimumGroup } from './mixing';
import { attemptKey, ballotAt, styleName, type Ballot, type State, type StyleProgress } from './state';

export type StackName = Body<'correction'>['from'];
export type Correction = Omit<Body<'correction'>, 'reason' | 'number'>;

export const NO_ENVELOPES = 'this election uses a ballot box, and has no stickers or envelopes';

export const usesBallotBox = ({ charter }: State): boolean => charter.definition.ballotBox === true;

export function receivedByStyle({ ballots, styles }: State): number[] {
  const received = styles.map(() => 0);
  for (const { style, received: isIn } of ballots) if (isIn && style !== null) received[style]++;
  return received;
}

/** By style: the most papers that there may be. */
export const papersAllowed = (state: State): number[] =>
  usesBallotBox(state) ? state.styles.map(({ sealed }) => sealed.rows) : receivedByStyle(state);

/** A pooled style's ballots that have no paper. */
export const zombiesOf = ({ sealed, found }: StyleProgress): number => Math.max(0, sealed.rows - found);

/** By style: the counted ballots whose envelope has not been accepted. Of a ballot box, only a matching can tell. */
export function missingByStyle(state: State): number[] {
  if (usesBallotBox(state)) {
    return state.styles.map((own) =>
      own.pooled && state.matching ? zombiesOf(own) : own.papers.filter((count) => count === 0).length,
    );
  }
  return receivedByStyle(state).map((received, style) => state.styles[style].sealed.rows - received);
}

/** The board shows whose envelopes came since the last matching, and a new one would show which rows are theirs. */
export function matchingProblem(state: State): string | null {
  if (!state.matching) return null;
  const since = receivedByStyle(state).map((received, style) => received - state.styles[style].envelopes);
  const style = since.findIndex(
    (envelopes, i) => !state.styles[i].pooled && envelopes > 0 && envelopes < minimumGroup(state),
  );
  if (style < 0) return null;
  return `${styleName(state, style)} has ${counted(since[style], 'new envelope')}, too few to hide their voters`;
}

/** A clause that says why an envelope cannot change stacks like this, or null. */
export function correctionProblem(state: State, { from, to, ballot: entry }: Correction): string | null {
  if (usesBallotBox(state)) return NO_ENVELOPES;
  if (from === to) return 'it moves the envelope to the stack that it is in';
  if (from !== 'accepted' && state.mail.unopened[from] === 0) return 'the board has no envelope in that stack';
  if (from !== 'accepted' && to !== 'accepted') return entry === null ? null : 'it names a ballot for no purpose';
  const ballot = entry === null ? undefined : ballotAt(state, entry);
  if (ballot?.status !== 'counted') return 'it names no counted ballot';
  if (to === 'accepted') return ballot.received ? "that ballot's envelope has already been accepted" : null;
  if (!ballot.received) return "that ballot's envelope has not been accepted";
  // Its paper could be taken out only by finding it, and the next matching would show its row.
  return state.mail.unmatched.has(ballot.entry) ? null : 'that envelope has been opened, and its paper matched';
}

export const admittedBallots = ({ ballots, mail }: State): Ballot[] =>
  mail.admitted.size === 0 ? [] : ballots.filter(({ entry }) => mail.admitted.has(entry));

/** A clause that says why this ballot's envelope cannot be counted as a local ballot, or null. */
export function admissionProblem(state: State, entry: number): string | null {
  if (usesBallotBox(state)) return NO_ENVELOPES;
  const ballot = ballotAt(state, entry);
  if (ballot?.status !== 'late' || ballot.style === null) return "it names no listed voter's late ballot";
  if (state.spoils.has(attemptKey(ballot))) return 'that ballot was spoiled';
  if (state.excluded.has(ballot.voter)) return `voter "${ballot.voter}" is excluded`;
  const counts = (other: Ballot): boolean => other.status === 'counted' || state.mail.admitted.has(other.entry);
  const isCounted = state.ballots.some((other) => other.voter === ballot.voter && counts(other));
  return isCounted ? `voter "${ballot.voter}" already has a ballot that counts` : null;
}

/** By contest: how many admitted ballots carry it. */
export function admittedByContest(state: State): number[] {
  const { contests, styles } = state.charter.definition;
  const admitted = contests.map(() => 0);
  for (const { style } of admittedBallots(state))
    for (const contest of styles[style ?? 0].contests) admitted[contest]++;
  return admitted;
}
