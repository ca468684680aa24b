// Chaum-Pedersen: the paper's EqDlogs. One secret s gives both P = s·G and B = s·A.
import { concat, equal, type Bytes } from '../base/bytes';
import { G } from '../group/constants';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { split } from '../group/vectors';
import { randomScalars, type Random } from './random';
import { hashToScalar } from './transcript';

/** The commitments a and b, then the response v. */
export const EQUAL_LOGS_PROOF = 2 * POINT + SCALAR;

export interface EqualLogs {
  /** A hash of the election and of what the proof is for. */
  context: Bytes;
  P: Points;
  A: Points;
  B: Points;
}

const challenge = (group: Group, { context, P, A, B }: EqualLogs, commitments: Points): Scalars =>
  hashToScalar(group, 'equal-logs', context, P, A, B, commitments);

export function proveEqualLogs(group: Group, statement: EqualLogs, s: Scalars, random: Random): Bytes {
  const u = randomScalars(group, random, 1);
  const commitments = group.scale(concat([G, statement.A]), u);
  return concat([commitments, group.scalars.sub(u, group.scalars.mul(challenge(group, statement, commitments), s))]);
}

export function verifyEqualLogs(group: Group, statement: EqualLogs, proof: Bytes): boolean {
  const [commitments, v] = split(proof, [2 * POINT, SCALAR]);
  if (proof.length !== EQUAL_LOGS_PROOF || group.scalars.firstInvalid(v) >= 0) return false;
  const { P, A, B } = statement;
  const vc = concat([v, challenge(group, statement, commitments)]);
  return equal(commitments, group.msmColumnsUnsafe(concat([G, A, P, B]), vc, 2));
}
