import { InputError } from '../base/errors';
import { figure } from '../base/words';
import type { Source } from '../board/store';

const MB = 2 ** 20;

/** What the verifier refuses to go past. docs/egk.md states the same figures. */
export const EGK_LIMITS = {
  files: 250_000,
  fileBytes: 4 * MB,
  /** A file that lists ballots or ciphertexts may have this much more for each, up to `listBytes`. */
  itemBytes: 1024,
  listBytes: 128 * MB,
  /** A file may hold one JSON value for every so many bytes that it may have. */
  bytesPerValue: 16,
  guardians: 100,
  /** Ballot styles, contests, and options in all. */
  manifestItems: 10_000,
  /** Votes in one contest. */
  votesAllowed: 1_000,
  ballots: 100_000,
  /** On all ballots together. */
  ciphertexts: 2_000_000,
  mixes: 16,
  /** In one mix. */
  mixCiphertexts: 600_000,
} as const;

export const listBytes = (items: number): number =>
  Math.min(EGK_LIMITS.listBytes, EGK_LIMITS.fileBytes + items * EGK_LIMITS.itemBytes);

/** A record that is too large may be honest, so it is refused, not failed. */
export function requireWithin(source: Source, count: number, most: number, what: string): void {
  if (count > most) throw new InputError(`${source.name} has more than ${figure(most)} ${what}, which is the limit.`);
}
