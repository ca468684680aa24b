// Step 6 of the paper path, and the county's second thoughts about it.
import { ENVELOPES, load } from '../blobs';
import { demand, demandNone, findingAt } from '../findings';
import { admissionProblem, correctionProblem, NO_ENVELOPES, usesBallotBox } from '../mail';
import { ballotAt, known, type Ballot, type State } from '../state';
import { allow, allowWithReason, singly, type Rule } from './rule';

function mark({ mail }: State, ballot: Ballot, received: boolean): void {
  ballot.received = received;
  if (received) mail.unmatched.add(ballot.entry);
  else mail.unmatched.delete(ballot.entry);
}

/** Marks ballots as received. One may follow each delivery of mail. */
export const envelopes: Rule<'envelopes', Ballot[]> = {
  phases: ['sealed'],
  admit(state, entry) {
    allow(!usesBallotBox(state), entry, NO_ENVELOPES);
    allow(entry.body.delivery === state.mail.deliveries, entry, 'it is not the next delivery');
  },
  examine: singly('matching', async (state, entry, { blobs }) => {
    const waiting = state.ballots.filter(({ status, received }) => status === 'counted' && !received);
    const byEntry = new Map(waiting.map((ballot) => [ballot.entry, ballot]));
    return (await load(blobs, ENVELOPES, entry.body.blob)).map((index) => {
      const ballot = byEntry.get(index);
      demand(ballot, entry, 'matching', `entry ${index} is no counted ballot that was still waiting for its envelope`);
      byEntry.delete(index);
      return ballot;
    });
  }),
  apply(state, { body }, ballots) {
    for (const ballot of ballots) mark(state, ballot, true);
    state.mail.deliveries++;
    state.mail.unopened.rejected += body.rejected;
    state.mail.unopened['eligibility-problem'] += body.eligibilityProblem;
  },
};

/** Moves one envelope to another stack. */
export const correction: Rule<'correction'> = {
  phases: ['sealed'],
  admit(state, entry) {
    allow(entry.body.number === state.mail.corrections, entry, 'it is not the next correction');
    allowWithReason(entry);
    demandNone(correctionProblem(state, entry.body), entry, 'matching');
  },
  apply(state, { body: { from, to, ballot } }) {
    state.mail.corrections++;
    if (from !== 'accepted') state.mail.unopened[from]--;
    if (to !== 'accepted') state.mail.unopened[to]++;
    if (ballot !== null) mark(state, known(ballotAt(state, ballot), 'such ballot'), to === 'accepted');
  },
};

/** The canvass board counts a late ballot's paper as a local ballot. Its phantom stays until the freeze shows the card. */
export const admission: Rule<'admission'> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowWithReason(entry);
    demandNone(admissionProblem(state, entry.body.ballot), entry, 'admissions');
  },
  apply(state, entry) {
    state.mail.admitted.add(entry.body.ballot);
    // No refusal: a board logs late ballots unexamined, and every depth of replay must admit the same entries.
    if (state.mail.faulty.has(entry.body.ballot)) {
      state.findings.push(findingAt(entry, 'admissions', `the ballot of entry ${entry.body.ballot} is not valid`));
    }
  },
};
