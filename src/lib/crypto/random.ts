import { chacha20 } from '@noble/ciphers/chacha.js';
import { concat, u32, type Bytes } from '../base/bytes';
import { type Group, type Scalars } from '../group/group';

/** What a job needs to make its own randomness: nothing for the system's, or a rehearsal's 32-byte seed. */
export type Entropy = Bytes | null;

export interface Random {
  readonly seeded: boolean;
  bytes(length: number): Bytes;
  /** For an independent generator of the same kind, in a worker. */
  fork(): Entropy;
}

const MOST_AT_ONCE = 65_536; // getRandomValues refuses more

export const systemRandom: Random = {
  seeded: false,
  bytes(length) {
    const bytes = new Uint8Array(length);
    for (let at = 0; at < length; at += MOST_AT_ONCE) crypto.getRandomValues(bytes.subarray(at, at + MOST_AT_ONCE));
    return bytes;
  },
  fork: () => null,
};

/** For rehearsals and tests alone. */
export function seededRandom(seed: Bytes): Random {
  let calls = 0;
  const bytes = (length: number): Bytes =>
    chacha20(seed, concat([new Uint8Array(8), u32(calls++)]), new Uint8Array(length)) as Bytes;
  return { seeded: true, bytes, fork: () => bytes(32) };
}

export const randomFrom = (entropy: Entropy): Random => (entropy ? seededRandom(entropy) : systemRandom);

/** 384 bits for each, so that reducing modulo q leaves a bias below 2⁻¹²⁸. */
export const randomScalars = (group: Group, random: Random, count: number): Scalars =>
  group.scalars.reduce(random.bytes(48 * count), 48);

/** A verifier's own 128-bit weights. They never come from a seed: a prover who could guess them could cheat. */
export const randomWeights = (group: Group, count: number): Scalars =>
  group.scalars.reduce(systemRandom.bytes(16 * count), 16);

/** A function that gives uniform integers below its argument, which is at most 2³². */
export function uniformIntegers(random: Random): (bound: number) => number {
  let words = new Uint32Array(0);
  let next = 0;
  return (bound) => {
    // Values in the last, incomplete run of `bound` would favour small results.
    const fair = 2 ** 32 - (2 ** 32 % bound);
    for (;;) {
      if (next === words.length) [words, next] = [new Uint32Array(random.bytes(4096).buffer), 0];
      const word = words[next++];
      if (word < fair) return word % bound;
    }
  };
}

/** A uniform permutation of 0 to length − 1, by Fisher-Yates. */
export function randomPermutation(random: Random, length: number): Uint32Array {
  const below = uniformIntegers(random);
  const permutation = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    const j = below(i + 1);
    permutation[i] = permutation[j];
    permutation[j] = i;
  }
  return permutation;
}
