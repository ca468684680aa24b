// The observer's packet: what the audit room sees and the public does not. Each file starts with a random salt, and
// its SHA-256 is on the board.
import type { Bytes } from '../base/bytes';
import { fixed, fraction, list, optional, sized, struct, type Value } from '../base/codec';
import type { Batch, Card } from '../election/cards';
import { LIMITS } from '../election/definition';
import { SERIAL } from '../election/serial';
import { index, MOST_BALLOTS, MOST_GUARDIANS, MOST_LOCAL_CARDS, position, prose } from './fields';

export const SALT = 32;
export const MOST_PACKET_FILE_BYTES = 2 ** 29;

export const MANIFEST_PATH = 'manifest.bin';
export const CVRS_PATH = 'cvrs.bin';
export const roundPath = (round: number): string => `round-${round + 1}.bin`;

export interface PacketFile {
  path: string;
  bytes: Bytes;
}

const salt = fixed(SALT);

export const MANIFEST = struct({
  salt,
  batches: list(struct<Batch>({ batch: prose, cards: index }), MOST_LOCAL_CARDS),
});

/** In the order of the audit's population. A card's style is an index into the freeze's `localStyles`. */
export const CVRS = struct({
  salt,
  cards: list(struct<Card>({ position, style: index, marks: sized(LIMITS.options) }), MOST_LOCAL_CARDS),
});

const reading = struct({
  /** Null on a local ballot, or if it cannot be read. */
  serial: optional(fixed(SERIAL)),
  contests: list(struct({ contest: index, marked: list(index, LIMITS.optionsInContest) }), LIMITS.contests),
});

/** What the audit board read from one paper. */
export type Reading = Value<typeof reading>;

/** One guardian's share of a round's private decryption. */
export const SAMPLE_SHARE = struct({
  guardian: index,
  parts: list(sized(MOST_PACKET_FILE_BYTES), MOST_BALLOTS),
  signature: fixed(64),
});
export type SampleShare = Value<typeof SAMPLE_SHARE>;

export const ROUND = struct({
  salt,
  shares: list(SAMPLE_SHARE, MOST_GUARDIANS),
  /** For each card that the round draws afresh, for each of its positions: the paper, or null if it was not there. */
  papers: list(list(optional(reading), MOST_BALLOTS), MOST_LOCAL_CARDS),
  /** By audited contest. */
  risks: list(fraction, LIMITS.contests),
});
export type Evidence = Pick<Value<typeof ROUND>, 'shares' | 'papers'>;
