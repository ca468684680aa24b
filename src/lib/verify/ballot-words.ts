// What has become of a ballot, and of a voter.
import { attemptKey, enrolmentOf, styleName, type Ballot, type State } from '../protocol/state';
import { usesBallotBox } from '../protocol/mail';

export interface BallotStanding {
  status: Ballot['status'] | 'admitted';
  label: string;
  meaning: string;
}

const WORDS: Record<BallotStanding['status'], [label: string, meaning: string]> = {
  provisional: ['Valid so far', "It is valid. The seal will count each voter's first valid ballot."],
  counted: ['Counted', 'It is in the count.'],
  withheld: ['Withheld', 'An earlier ballot from this voter is counted instead.'],
  spoiled: ['Spoiled', 'A poll worker spoiled this attempt, so it is not counted.'],
  excluded: ['Excluded', 'The county excluded this voter, so it is not counted.'],
  invalid: ['Invalid', 'Its signature or its proof fails, so it is not counted.'],
  shared: ['Set aside', 'It shares an encryption with another ballot, so neither is counted.'],
  late: ['Late', 'It came after the seal, so it is not counted.'],
  admitted: ['Admitted late', 'It came after the seal, and the county counts its paper as a local ballot.'],
};

function statusOf(state: State, ballot: Ballot): BallotStanding['status'] {
  if (state.mail.admitted.has(ballot.entry)) return 'admitted';
  if (ballot.status !== 'provisional') return ballot.status;
  if (!ballot.digests) return 'invalid';
  if (state.spoils.has(attemptKey(ballot))) return 'spoiled';
  return state.excluded.has(ballot.voter) ? 'excluded' : 'provisional';
}

/** It needs a replay that has examined the proofs. */
export function standingOf(state: State, ballot: Ballot): BallotStanding {
  const status = statusOf(state, ballot);
  const [label, meaning] = WORDS[status];
  if (status !== 'counted' || usesBallotBox(state)) return { status, label, meaning };
  const envelope = ballot.received ? 'The county accepted its envelope.' : 'No envelope has been accepted for it.';
  return { status, label, meaning: `${meaning} ${envelope}` };
}

export function voterLine(state: State, voter: string): string {
  const line = enrolmentOf(state, voter);
  return line
    ? `Voter "${voter}" is on the roll, with ${styleName(state, line.style)}.`
    : `Voter "${voter}" is not on the roll. Enter the county's voter number exactly, with any leading zeros.`;
}
