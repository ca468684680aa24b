// Pedersen's distributed key generation: each guardian deals Feldman shares of a secret of its own, and the election's
// secret key, which nobody ever holds, is the sum of those secrets. Guardian i (from 0) holds the value at i + 1.
import { concat, equal, type Bytes } from '../base/bytes';
import { range } from '../base/lists';
import { G, IDENTITY, ONE } from '../group/constants';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { item, scalarsOf } from '../group/vectors';
import { proveEqualLogs, verifyEqualLogs, type EqualLogs } from './equal-logs';
import { randomScalars, type Random } from './random';
import { digest, hashToScalar } from './transcript';

export interface Ceremony {
  election: Bytes;
  quorum: number;
  /** By guardian: the public key that its shares are encrypted to. */
  exchangeKeys: readonly Points[];
}

export interface Dealing {
  /** The polynomial's coefficients times G, lowest first. */
  commitments: Points;
  /** R = r·G. The share for the guardian with exchange key X is masked by a hash of r·X. */
  R: Points;
  maskedShares: Scalars;
  /** A Schnorr proof of knowledge for each commitment and for R. */
  proofCommitments: Points;
  proofResponses: Scalars;
}

/** Shows everyone the share that one guardian was dealt, by giving away its mask S = r·X. */
export interface Complaint {
  S: Points;
  proof: Bytes;
}

/** What a guardian hands in at enrolment, so that the last to deal cannot steer the joint key. */
export const pledgeOf = (group: Group, constantCommitment: Points): Bytes =>
  digest(group, 'key-pledge', constantCommitment);

const powersAt = (group: Group, guardian: number, count: number): Scalars =>
  group.scalars.runningProducts(concat([ONE, scalarsOf(range(count - 1).fill(guardian + 1))]));

/** The public form of a guardian's share of the polynomial behind `commitments`. */
const publicShare = (group: Group, commitments: Points, guardian: number): Points =>
  group.msmUnsafe(commitments, powersAt(group, guardian, commitments.length / POINT));

const maskOf = (group: Group, ceremony: Ceremony, dealer: number, guardian: number, R: Points, S: Points): Scalars =>
  hashToScalar(group, 'share-mask', ceremony.election, dealer, guardian, R, S);

const challengeOf = (group: Group, ceremony: Ceremony, dealer: number, d: Omit<Dealing, 'proofResponses'>): Scalars =>
  hashToScalar(group, 'dealing', ceremony.election, dealer, d.commitments, d.R, d.maskedShares, d.proofCommitments);

export function deal(group: Group, ceremony: Ceremony, dealer: number, secret: Scalars, random: Random): Dealing {
  const { scalars: field } = group;
  const { quorum, exchangeKeys } = ceremony;
  const coefficients = concat([secret, randomScalars(group, random, quorum - 1)]);
  const r = randomScalars(group, random, 1);
  const R = group.mulBase(G, r);
  const maskedShares = exchangeKeys.map((X, guardian) =>
    field.add(
      field.dotColumns(coefficients, powersAt(group, guardian, quorum), 1),
      maskOf(group, ceremony, dealer, guardian, R, group.scale(X, r)),
    ),
  );
  const u = randomScalars(group, random, quorum + 1);
  const dealing = {
    commitments: group.mulBase(G, coefficients),
    R,
    maskedShares: concat(maskedShares),
    proofCommitments: group.mulBase(G, u),
  };
  const c = challengeOf(group, ceremony, dealer, dealing);
  return { ...dealing, proofResponses: field.sub(u, field.mul(concat([coefficients, r]), c)) };
}

/** The public part of checking a dealing. Only its recipient can check a share. */
export function verifyDealing(group: Group, ceremony: Ceremony, dealer: number, dealing: Dealing): boolean {
  const { commitments, R, maskedShares, proofCommitments, proofResponses } = dealing;
  const known = concat([commitments, R]);
  const wellFormed =
    commitments.length === ceremony.quorum * POINT &&
    maskedShares.length === ceremony.exchangeKeys.length * SCALAR &&
    proofResponses.length === (ceremony.quorum + 1) * SCALAR &&
    group.firstInvalid(known) < 0 &&
    group.scalars.firstInvalid(concat([maskedShares, proofResponses])) < 0 &&
    range(ceremony.quorum + 1).every((i) => !equal(item(known, POINT, i), IDENTITY));
  if (!wellFormed) return false;
  const c = challengeOf(group, ceremony, dealer, dealing);
  return equal(proofCommitments, group.mulBase(G, proofResponses, group.scaleUnsafe(known, c)));
}

/** One share on its way from a dealer to a guardian. */
export interface Delivery {
  ceremony: Ceremony;
  dealing: Dealing;
  dealer: number;
  guardian: number;
}

function unmask(group: Group, { ceremony, dealing, dealer, guardian }: Delivery, S: Points): Scalars | null {
  const mask = maskOf(group, ceremony, dealer, guardian, dealing.R, S);
  const share = group.scalars.sub(item(dealing.maskedShares, SCALAR, guardian), mask);
  return equal(group.mulBase(G, share), publicShare(group, dealing.commitments, guardian)) ? share : null;
}

/** The guardian's share, or null if it does not lie on the dealer's polynomial. */
export const receiveShare = (group: Group, delivery: Delivery, exchangeSecret: Scalars): Scalars | null =>
  unmask(group, delivery, group.scale(delivery.dealing.R, exchangeSecret));

const complaintStatement = (group: Group, { ceremony, dealing, dealer, guardian }: Delivery, S: Points): EqualLogs => ({
  context: digest(group, 'complaint', ceremony.election, dealer, guardian),
  P: ceremony.exchangeKeys[guardian],
  A: dealing.R,
  B: S,
});

/** Gives away nothing about other dealers' shares, because this dealer proved that it knows r. */
export function complain(group: Group, delivery: Delivery, exchangeSecret: Scalars, random: Random): Complaint {
  const S = group.scale(delivery.dealing.R, exchangeSecret);
  return { S, proof: proveEqualLogs(group, complaintStatement(group, delivery, S), exchangeSecret, random) };
}

/** True if the mask is the real one and the share beneath it is bad. */
export const isJustified = (group: Group, delivery: Delivery, { S, proof }: Complaint): boolean =>
  group.firstInvalid(S) < 0 &&
  verifyEqualLogs(group, complaintStatement(group, delivery, S), proof) &&
  unmask(group, delivery, S) === null;

export interface JointKey {
  K: Points;
  /** By guardian: its share of the secret key, times G. */
  publicShares: Points[];
}

export function jointKeyOf(group: Group, { quorum, exchangeKeys }: Ceremony, dealings: readonly Dealing[]): JointKey {
  const commitments = group.sumColumns(concat(dealings.map((dealing) => dealing.commitments)), quorum);
  return {
    K: commitments.slice(0, POINT),
    publicShares: exchangeKeys.map((_, guardian) => publicShare(group, commitments, guardian)),
  };
}
