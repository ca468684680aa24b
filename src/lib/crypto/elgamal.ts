import type { Bytes } from '../base/bytes';
import { G } from '../group/constants';
import { POINT, type Group, type Points, type Scalars } from '../group/group';
import { column, interleave } from '../group/vectors';

/** Pairs (α, β) = (ξ·G, (m + ξ)·K), end to end: the paper's Enc(m; ξ), written additively. */
export type Ciphertexts = Bytes;

export const CIPHERTEXT = 2 * POINT;

/** The public values that every proof of one election is bound to. */
export interface Setting {
  /** The election's hash. */
  election: Bytes;
  /** The joint key K. */
  K: Points;
}

export const alphasOf = (ciphertexts: Ciphertexts): Points => column(ciphertexts, POINT, 2, 0);
export const betasOf = (ciphertexts: Ciphertexts): Points => column(ciphertexts, POINT, 2, 1);

/** Adds Enc(0; nonces[i]) to each ciphertext, or makes just those encryptions if none are given. */
export const reencrypt = (group: Group, K: Points, nonces: Scalars, ciphertexts?: Ciphertexts): Ciphertexts =>
  interleave(
    group.mulBase(G, nonces, ciphertexts && alphasOf(ciphertexts)),
    group.mulBase(K, nonces, ciphertexts && betasOf(ciphertexts)),
    POINT,
  );
