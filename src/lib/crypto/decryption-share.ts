// One guardian's partial decryptions M = s·α of many ciphertexts, with a single proof: weights that depend on every
// α and M fold them into one pair, and a wrong M survives the folding with probability 2⁻¹²⁸.
import { concat, type Bytes } from '../base/bytes';
import { POINT, type Group, type Points, type Scalars } from '../group/group';
import { split } from '../group/vectors';
import type { Setting } from './elgamal';
import { EQUAL_LOGS_PROOF, proveEqualLogs, verifyEqualLogs } from './equal-logs';
import { randomFrom, type Entropy } from './random';
import { digest, hashToWeights } from './transcript';

export interface ShareStatement {
  setting: Setting;
  /** Says what is being decrypted. */
  context: Bytes;
  publicShare: Points;
  alphas: Points;
}

function fold(group: Group, statement: ShareStatement, M: Points): { context: Bytes; weights: Scalars; A: Points } {
  const { setting, publicShare, alphas } = statement;
  const context = digest(group, 'decryption', setting.election, setting.K, statement.context, publicShare, alphas, M);
  const weights = hashToWeights(group, context, 0, alphas.length / POINT);
  return { context, weights, A: group.msmUnsafe(alphas, weights) };
}

/** Each M, then the proof. */
export function makeShare(group: Group, job: ShareStatement & { secretShare: Scalars; entropy: Entropy }): Bytes {
  const M = group.scale(job.alphas, job.secretShare);
  const { context, A } = fold(group, job, M);
  const statement = { context, P: job.publicShare, A, B: group.scale(A, job.secretShare) };
  return concat([M, proveEqualLogs(group, statement, job.secretShare, randomFrom(job.entropy))]);
}

export function verifyShare(group: Group, job: ShareStatement & { share: Bytes }): boolean {
  const [M, proof] = split(job.share, [job.alphas.length, Infinity]);
  if (proof.length !== EQUAL_LOGS_PROOF || group.firstInvalid(M) >= 0) return false;
  const { context, weights, A } = fold(group, job, M);
  return verifyEqualLogs(group, { context, P: job.publicShare, A, B: group.msmUnsafe(M, weights) }, proof);
}
