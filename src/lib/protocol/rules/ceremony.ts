import { equal } from '../../base/bytes';
import { isJustified, jointKeyOf, pledgeOf, verifyDealing, type Dealing } from '../../crypto/key-ceremony';
import type { JointKey } from '../../crypto/key-ceremony';
import { POINT, type Group } from '../../group/group';
import { demand, findingAt } from '../findings';
import { actorOf, ceremonyOf, known, type State } from '../state';
import { allow, singly, type Rule } from './rule';

/** The joint key once every guardian has dealt, leaving out those who cheated. */
function keyFrom(group: Group, state: State, dealings: Map<number, Dealing>, out: Set<number>): JointKey | null {
  if (dealings.size < state.charter.guardians.length) return null;
  const honest = [...dealings].filter(([dealer]) => !out.has(dealer)).map(([, dealing]) => dealing);
  return jointKeyOf(group, ceremonyOf(state), honest);
}

export const dealing: Rule<'dealing', JointKey | null> = {
  phases: ['setup'],
  admit: (state, entry) => allow(!state.dealings.has(entry.author.index), entry, 'this guardian has already dealt'),
  examine: singly('key-ceremony', (state, entry, { engine: { group } }) => {
    const { body, author } = entry;
    const valid = verifyDealing(group, ceremonyOf(state), author.index, body);
    demand(valid, entry, 'key-ceremony', 'it does not prove that the guardian knows its own secrets');
    const pledged = equal(
      pledgeOf(group, body.commitments.subarray(0, POINT)),
      state.charter.guardians[author.index].pledge,
    );
    demand(pledged, entry, 'key-ceremony', 'its key is not the one that the guardian pledged at enrolment');
    return keyFrom(group, state, new Map(state.dealings).set(author.index, body), state.disqualified);
  }),
  apply(state, { author, body }, jointKey) {
    state.dealings.set(author.index, body);
    state.jointKey = jointKey;
  },
};

/** A justified complaint puts the dealer out, and the others confirm the key that is left. */
export const complaint: Rule<'complaint', JointKey | null> = {
  phases: ['setup'],
  admit(state, entry) {
    const { dealer } = entry.body;
    allow(state.jointKey, entry, 'not every guardian has dealt');
    allow(state.dealings.has(dealer) && !state.disqualified.has(dealer), entry, 'it names no dealer who is still in');
    allow(dealer !== entry.author.index, entry, 'a guardian cannot complain of itself');
  },
  examine: singly('key-ceremony', (state, entry, { engine: { group } }) => {
    const { dealer } = entry.body;
    const dealing = known(state.dealings.get(dealer), 'dealing');
    const delivery = { ceremony: ceremonyOf(state), dealing, dealer, guardian: entry.author.index };
    demand(isJustified(group, delivery, entry.body), entry, 'key-ceremony', 'it does not show a bad share');
    return keyFrom(group, state, state.dealings, new Set(state.disqualified).add(dealer));
  }),
  apply(state, entry, jointKey) {
    const { name } = known(actorOf(state, state.charter.guardians[entry.body.dealer].key), 'such guardian');
    state.findings.push(findingAt(entry, 'key-ceremony', `${name} dealt a bad share, and takes no further part`, name));
    state.disqualified.add(entry.body.dealer);
    state.confirmed.clear();
    state.jointKey = jointKey;
  },
};

export const jointKey: Rule<'joint-key'> = {
  phases: ['setup'],
  admit(state, entry) {
    allow(state.jointKey, entry, 'not every guardian has dealt');
    demand(equal(entry.body.K, state.jointKey.K), entry, 'key-ceremony', 'it is not the key that the dealings make');
  },
  apply: (state, { author }) => void state.confirmed.add(author.index),
};
