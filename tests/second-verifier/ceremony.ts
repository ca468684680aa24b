// "Key ceremony".
import type { Election, Rules } from './election';
import { inTurn, must } from './fault';
import { combine, encode, equalLogs, equalLogsProof, G, Hq, mul, point, type Point, scalar, total } from './group';
import { decode, H, times } from './notation';

/** The commitment to a polynomial's value for guardian `j`. */
const shareOf = (A: Point[], j: number) => total(A.map((P, l) => mul(BigInt(j + 1) ** BigInt(l), P)));
const standing = (e: Election) => [...e.dealings].filter(([i]) => !e.out.has(i)).map(([, dealing]) => dealing);
const allHaveDealt = (e: Election) => e.dealings.size === e.charter.guardians.length;

export const publicShare = (e: Election, j: number) => total(standing(e).map(({ A }) => shareOf(A, j)));

export const ceremony: Rules<'dealing' | 'complaint' | 'joint-key' | 'open'> = {
  dealing(e, body, { index: i }) {
    const { commitments, maskedShares, proofCommitments, proofResponses } = body;
    inTurn(!e.dealings.has(i), 'a second dealing');
    const { quorum: k, guardians } = e.charter;
    const [A, R] = [decode(times(k, point), commitments), decode(point, body.R)];
    const masked = decode(times(guardians.length, scalar), maskedShares);
    const T = decode(times(k + 1, point), proofCommitments);
    const z = decode(times(k + 1, scalar), proofResponses);
    const c = Hq('dealing', e.E, i, commitments, encode(R), maskedShares, proofCommitments);
    [...A, R].forEach((Y, l) => must(!Y.is0() && T[l].equals(combine([z[l], c], [G, Y])), 'a proof fails'));
    must(H('key-pledge', encode(A[0])).toString('hex') === guardians[i].pledge, 'not the key that was pledged');
    e.dealings.set(i, { A, R, masked });
  },

  complaint(e, body, { index: j }) {
    inTurn(allHaveDealt(e), 'not all have dealt');
    const [dealer, S, proof] = [body.dealer, decode(point, body.S), decode(equalLogsProof, body.proof)];
    const dealing = e.dealings.get(dealer);
    must(dealing && dealer !== j && !e.out.has(dealer), 'it names no other guardian who is in');
    const { A, R, masked } = dealing;
    must(equalLogs(H('complaint', e.E, dealer, j), e.charter.guardians[j].exchangeKey, R, S, proof), 'its proof fails');
    const s = masked[j] - Hq('share-mask', e.E, dealer, j, encode(R), encode(S));
    must(!mul(s, G).equals(shareOf(A, j)), 'the share is good');
    e.findings.expect(false, `guardian ${dealer} dealt a bad share`, 'key-ceremony');
    e.out.add(dealer);
    e.confirmed.clear();
  },

  'joint-key'(e, { K }, { index }) {
    inTurn(allHaveDealt(e) && !e.confirmed.has(index), 'too early, or a second time');
    e.K = total(standing(e).map(({ A }) => A[0]));
    must(K.equals(encode(e.K)), 'not the joint key');
    e.confirmed.add(index);
  },

  open(e) {
    const guardiansIn = e.charter.guardians.length - e.out.size;
    inTurn(e.confirmed.size === guardiansIn && guardiansIn >= e.charter.quorum, 'the key is not ready');
    e.phase = 'open';
  },
};
