// The prototype's proofs give challenges, not commitments, so they cannot be batched: each commitment is worked out.
import { concat, equal, type Bytes } from '../base/bytes';
import { range } from '../base/lists';
import { alphasOf, betasOf, CIPHERTEXT, type Ciphertexts } from '../crypto/elgamal';
import { G } from '../group/constants';
import { POINT, type Points, type Scalars } from '../group/group';
import { interleave, item, scalarsOf, split } from '../group/vectors';
import { multiples, scaled } from './arithmetic';
import type { Election } from './election';
import type { Proof } from './field';
import { compress, H } from './hash';

const challenges = (proofs: readonly Proof[]): Scalars => concat(proofs.map(({ c }) => c));
const responses = (proofs: readonly Proof[]): Scalars => concat(proofs.map(({ v }) => v));

/** That a ciphertext holds a number below the number of branches. */
export interface RangeClaim {
  ciphertext: Ciphertexts;
  branches: Proof[];
}

/** The index of the first false claim, or -1. */
export async function firstFalseRange({ engine, K, He, Q }: Election, claims: readonly RangeClaim[]): Promise<number> {
  const { group } = engine;
  const all = claims.flatMap(({ branches }) => branches);
  const [c, v] = [challenges(all), responses(all)];
  const j = scalarsOf(claims.flatMap(({ branches }) => range(branches.length)));
  // aj = vj·G + cj·α and bj = (vj − j·cj)·K + cj·β.
  const [onG, onK, onCiphertext] = await Promise.all([
    multiples(engine, G, v),
    multiples(engine, K, group.scalars.sub(v, group.scalars.mul(j, c))),
    scaled(engine, concat(claims.flatMap(({ ciphertext, branches }) => branches.map(() => ciphertext))), c, 2),
  ]);
  const commitments = split(
    group.add(interleave(onG, onK, POINT), onCiphertext),
    claims.map(({ branches }) => branches.length * CIPHERTEXT),
  );
  return claims.findIndex(({ ciphertext, branches }, i) => {
    const hash = H(He, 0x21, compress(K, ciphertext, commitments[i]));
    return !equal(group.scalars.sum(challenges(branches)), Q(hash));
  });
}

/**
 * Proofs that M[i] is the secret key times α[i]. `hashOf` is given each one's commitments, a = v·G + c·K and
 * b = v·α + c·M. Returns the index of the first false proof, or -1.
 */
export async function firstFalseShare(
  { engine, K, Q }: Election,
  { alphas, M, proofs }: { alphas: Points; M: Points; proofs: readonly Proof[] },
  hashOf: (index: number, commitments: Points) => Bytes,
): Promise<number> {
  const [c, v] = [challenges(proofs), responses(proofs)];
  const [vG, cK, vAlpha, cM] = await Promise.all([
    multiples(engine, G, v),
    multiples(engine, K, c),
    scaled(engine, alphas, v),
    scaled(engine, M, c),
  ]);
  const commitments = interleave(engine.group.add(vG, cK), engine.group.add(vAlpha, cM), POINT);
  return proofs.findIndex(({ c }, i) => !equal(c, Q(hashOf(i, item(commitments, 2 * POINT, i)))));
}

/** Proofs that each ciphertext decrypts to its point in T. */
export function firstFalseDecryption(
  election: Election,
  ciphertexts: Ciphertexts,
  T: Points,
  proofs: readonly Proof[],
): Promise<number> {
  const { engine, K, He } = election;
  const M = engine.group.sub(betasOf(ciphertexts), T);
  return firstFalseShare(election, { alphas: alphasOf(ciphertexts), M, proofs }, (i, commitments) =>
    H(He, 0x30, compress(K, item(ciphertexts, CIPHERTEXT, i), commitments, item(M, POINT, i))),
  );
}
