// What the prover and the verifier of a Terelius-Wikström shuffle share. Output row i is input row π(i), re-encrypted.
// docs/spec.md has the equations, in the same symbols.
import { concat, type Bytes } from '../base/bytes';
import type { Group, Points, Scalars } from '../group/group';
import type { Setting } from './elgamal';
import type { Span, Table } from './table';
import { digest, domainOf, hashToScalar } from './transcript';

/** The lists name one blob for each chunk of the table. */
export interface Shuffle {
  output: Bytes[];
  /** C: the commitment to the permutation, by input row. */
  commitments: Bytes[];
  /** The chunk's ĉ, then its t̂. */
  chain: Bytes[];
  /** The chunk's ŝ, then its s′. */
  responses: Bytes[];
  /** t₁, t₂, t₃, and t₄ for each α and β of a row. */
  t: Points;
  /** s₁, s₂, s₃, and s₄ for each ciphertext of a row. */
  s: Scalars;
}

export interface ShuffleStatement {
  setting: Setting;
  /** Names the style and the mixer. */
  context: Bytes;
  input: Table;
}

const generators = (group: Group, election: Bytes, first: number, count: number): Points =>
  group.hashToCurve(domainOf('shuffle-generators'), election, first, count);

/** Nobody knows a relation among H and the Hᵢ, since all are hashed to the curve. */
export const chainGenerator = (group: Group, election: Bytes): Points => generators(group, election, 0, 1);

export const rowGenerators = (group: Group, election: Bytes, { first, count }: Span): Points =>
  generators(group, election, first + 1, count);

/** The seed of the weights u. The chunks' hashes stand for their contents. */
export const shuffleSeed = (
  group: Group,
  { setting, context, input }: ShuffleStatement,
  { output, commitments }: Pick<Shuffle, 'output' | 'commitments'>,
): Bytes =>
  digest(
    group,
    'shuffle-weights',
    setting.election,
    setting.K,
    context,
    input.rows,
    input.width,
    concat(input.chunks),
    concat(output),
    concat(commitments),
  );

export const shuffleChallenge = (group: Group, seed: Bytes, { chain, t }: Pick<Shuffle, 'chain' | 't'>): Scalars =>
  hashToScalar(group, 'shuffle-challenge', seed, concat(chain), t);
