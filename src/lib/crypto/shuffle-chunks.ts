// The parts of proving and checking a shuffle that take one chunk of rows at a time, and so run on the workers.
import { concat, type Bytes } from '../base/bytes';
import { G } from '../group/constants';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';
import { item, items, split } from '../group/vectors';
import { evaluate, type Equation } from './batch';
import { reencrypt, type Ciphertexts, type Setting } from './elgamal';
import { randomFrom, randomScalars, randomWeights, type Entropy } from './random';
import { rowGenerators } from './shuffle-proof';
import type { Span } from './table';
import { hashToWeights } from './transcript';

export interface ShuffledChunk {
  output: Ciphertexts;
  /** ρᵢ·G + Hᵢ, by output row. */
  commitments: Points;
  /** Σ ω′ᵢ·Hᵢ, then Σ ω′ᵢ·e′ᵢ for each column. */
  sums: Points;
  /** Secret, like the two below: what the re-encryption nonces are derived from. */
  nonceKey: Bytes;
  rho: Scalars;
  omegaPrime: Scalars;
}

/** The nonces are needed again for the response. Kept until then, they would take a quarter of the table's size. */
function noncesFrom(group: Group, nonceKey: Bytes, count: number): Scalars {
  return group.scalars.reduce(group.expand(nonceKey, 0, Math.ceil(1.5 * count)).subarray(0, 48 * count), 48);
}

/** Σ u′ᵢ·rᵢ over one chunk's rows, for each column. */
export function weighNonces(group: Group, job: { nonceKey: Bytes; uPrime: Scalars; width: number }): Scalars {
  const { nonceKey, uPrime, width } = job;
  return group.scalars.dotColumns(noncesFrom(group, nonceKey, (uPrime.length / SCALAR) * width), uPrime, width);
}

/** Re-encrypts rows that are already in their output order. */
export function shuffleChunk(
  group: Group,
  job: { setting: Setting; span: Span; width: number; rows: Ciphertexts; entropy: Entropy },
): ShuffledChunk {
  const { setting, span, width } = job;
  const random = randomFrom(job.entropy);
  const nonceKey = random.bytes(32);
  const [rho, omegaPrime] = [randomScalars(group, random, span.count), randomScalars(group, random, span.count)];
  const H = rowGenerators(group, setting.election, span);
  const output = reencrypt(group, setting.K, noncesFrom(group, nonceKey, span.count * width), job.rows);
  // The one place where a secret (ω′) takes the variable-time path; docs/threat-model.md says what that assumes.
  const sums = concat([group.msmUnsafe(H, omegaPrime), group.msmColumnsUnsafe(output, omegaPrime, 2 * width)]);
  return { output, commitments: group.mulBase(G, rho, H), sums, nonceKey, rho, omegaPrime };
}

/** a[i]·G + b[i]·H. */
export const commitPairs = (group: Group, { H, a, b }: { H: Points; a: Scalars; b: Scalars }): Points =>
  group.mulBase(G, a, group.mulBase(H, b));

/** The verifier's weights for the equations of t₁, t₃ and each t₄, which every chunk adds to. */
export interface ShuffleWeights {
  w1: Scalars;
  w3: Scalars;
  w4: Scalars;
}

export interface ChunkEvidence {
  election: Bytes;
  seed: Bytes;
  c: Scalars;
  span: Span;
  input: Ciphertexts;
  output: Ciphertexts;
  commitments: Points;
  /** The ĉ of the row before this chunk; H for the first. */
  before: Points;
  chain: Points;
  responses: Scalars;
}

/** This chunk's terms of the verifier's one weighted equation, added up, and the product of its u. */
export function weighShuffleChunk(group: Group, job: ChunkEvidence & ShuffleWeights): { sum: Points; u: Scalars } {
  const { scalars: field } = group;
  const { c, span, w1, w3, w4 } = job;
  const u = hashToWeights(group, job.seed, span.first, span.count);
  const cu = field.mul(u, c);
  const [cHat, tHat] = split(job.chain, [span.count * POINT, Infinity]);
  const [sHat, sPrime] = split(job.responses, [span.count * SCALAR, Infinity]);
  const minusSPrime = field.negate(sPrime);
  const cw1 = field.mul(c, w1);
  const x = randomWeights(group, span.count);
  const onEarlierLinks = field.mul(minusSPrime, x);

  const equation: Equation = [
    // t₁ + c·Σ(C − H) = s₁·G   and   t₃ + c·Σ u·C = s₃·G + Σ s′·H
    [field.add(field.mul(cu, w3), cw1), job.commitments],
    [field.sub(field.mul(minusSPrime, w3), cw1), rowGenerators(group, job.election, span)],
    // t₄ + c·Σ u·e = Σ s′·e′ − Enc(0; s₄)
    [field.outer(cu, w4), job.input],
    [field.outer(minusSPrime, w4), job.output],
    // t̂ᵢ + c·ĉᵢ = ŝᵢ·G + s′ᵢ·ĉᵢ₋₁
    [x, tHat],
    [field.mul(x, c), cHat],
    [onEarlierLinks, concat([job.before, items(cHat, POINT, 0, span.count - 1)])],
    [field.negate(field.dotColumns(sHat, x, 1)), G],
  ];
  return { sum: evaluate(group, equation), u: item(field.runningProducts(u), SCALAR, span.count - 1).slice() };
}
