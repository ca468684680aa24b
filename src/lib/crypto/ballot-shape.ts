// What the prover and the verifier of a ballot share. The proof has one range statement for each option (0 or 1) and
// then one for each contest's sum (0 to its limit); a statement has one branch for each value that it allows.
import type { Bytes } from '../base/bytes';
import { range, sum } from '../base/lists';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { scalarsOf } from '../group/vectors';
import { CIPHERTEXT, type Setting } from './elgamal';
import { frame, hashToScalar } from './transcript';

export type Contests = readonly { options: number; voteFor: number }[];

export interface Shape {
  options: number;
  branches: number;
  /** By contest. */
  optionCounts: Uint32Array;
  /** By option: the statement about its contest's sum. */
  sumOf: Uint32Array;
  /** By statement. */
  branchCounts: Uint32Array;
  /** By branch: its statement, and the value j that it stands for. */
  statementOf: Uint32Array;
  values: Uint32Array;
  j: Scalars;
  /** In bytes: the ciphertexts (serial number first), the commitments (a₀, each a, each b), and v₀, each c, each v. */
  lengths: [ciphertexts: number, commitments: number, responses: number];
}

export function shapeOf(contests: Contests): Shape {
  const optionCounts = Uint32Array.from(contests, (contest) => contest.options);
  const options = sum(optionCounts);
  const limits = [...range(options).fill(1), ...contests.map((contest) => Math.min(contest.voteFor, contest.options))];
  const values = Uint32Array.from(limits.flatMap((limit) => range(limit + 1)));
  const branches = values.length;
  return {
    options,
    branches,
    optionCounts,
    sumOf: Uint32Array.from(contests.flatMap((contest, i) => range(contest.options).fill(options + i))),
    branchCounts: Uint32Array.from(limits, (limit) => limit + 1),
    statementOf: Uint32Array.from(limits.flatMap((limit, statement) => range(limit + 1).fill(statement))),
    values,
    j: scalarsOf(values),
    lengths: [(1 + options) * CIPHERTEXT, (1 + 2 * branches) * POINT, (1 + 2 * branches) * SCALAR],
  };
}

/**
 * One challenge serves every statement of the ballot. It covers all ciphertexts in their order, so no proof can be
 * moved to another option, contest or ballot; `context` names the voter.
 */
export const ballotChallenge = (
  group: Group,
  { election, K }: Setting,
  context: Bytes,
  ciphertextsHash: Bytes,
  commitments: Points,
): Scalars => hashToScalar(group, 'ballot-proof', election, K, context, ciphertextsHash, commitments);

/** What the voter's card signs. */
export const cardMessage = (election: Bytes, context: Bytes, bodyHash: Bytes): Bytes =>
  frame('ballot-signature', election, context, bodyHash);
