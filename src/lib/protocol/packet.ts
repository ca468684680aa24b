// The observer's packet: what the audit room sees and the public does not. Each file starts with a random salt, and
// its SHA-256 is on the board.
import type { Bytes } from '../base/bytes';
import { fixed, fraction, list, optional, sized, struct, text, type Value } from '../base/codec';
import type { Batch } from '../election/cards';
import { LIMITS, type Contest } from '../election/definition';
import { SERIAL } from '../election/serial';
import { isRising } from './cards';
import {
  contestList,
  counts,
  hash,
  index,
  label,
  MOST_BALLOTS,
  MOST_GUARDIANS,
  MOST_LOCAL_CARDS,
  prose,
} from './fields';
import type { WriteInTotal } from './write-ins';

export const SALT = 32;
export const MOST_PACKET_FILE_BYTES = 2 ** 29;
export const MOST_CARD_BYTES = MOST_PACKET_FILE_BYTES - SALT - 4;
const MOST_AUDITORS = 100;

export const MANIFEST_PATH = 'manifest.bin';
export const CVRS_PATH = 'cvrs.bin';
export const BATCHES_PATH = 'batches.bin';
export const JOINED_PATH = 'joined.bin';
/** Marks the packet of an election that stopped before its freeze. */
export const NO_AUDIT_PATH = 'no-audit.txt';
export const roundPath = (round: number): string => `round-${round + 1}.bin`;
export const countsPath = (number: number): string => `hand-count-${number + 1}.bin`;

export interface PacketFile {
  path: string;
  bytes: Bytes;
}

const salt = fixed(SALT);

export const BATCH_LIST = list(struct<Batch>({ batch: prose, cards: index }), MOST_LOCAL_CARDS);

export const MANIFEST = struct({
  salt,
  batches: BATCH_LIST,
  /** The cards of admitted late ballots, on top of those. */
  admitted: BATCH_LIST,
  /** The names on the remote papers. */
  writeIns: list(struct<WriteInTotal>({ contest: index, name: prose, votes: index }), MOST_BALLOTS),
});

/** In the order of the audit's population, as packed-cards.ts writes them. */
export const CVRS = struct({ salt, cards: sized(MOST_CARD_BYTES) });

/** Where each of the join's cards lay: as packed-cards.ts writes cards with no marks, `batches` being their manifest. */
export const JOINED = struct({ salt, batches: list(prose, MOST_LOCAL_CARDS), places: sized(MOST_CARD_BYTES) });
export type Joined = Value<typeof JOINED>;

export const READING = struct({
  /** Null on a local ballot, or if it cannot be read. */
  serial: optional(fixed(SERIAL)),
  contests: list(struct({ contest: index, marked: list(index, LIMITS.optionsInContest) }), LIMITS.contests),
});

/** What the audit board read from one paper. */
export type Reading = Value<typeof READING>;

/** Whether each lists known contests and options, once and in order. */
export const areSoundReadings = (contests: readonly Contest[], readings: Iterable<Reading | null>): boolean =>
  [...readings].every((reading) => {
    const read = reading?.contests ?? [];
    const listed = read.map(({ contest }) => contest);
    return (
      isRising(listed, contests.length) &&
      read.every(({ contest, marked }) => isRising(marked, contests[contest].options.length))
    );
  });

export const AUDITORS = list(label, MOST_AUDITORS);
export const NOTES = text(LIMITS.wordingBytes);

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
  papers: list(list(optional(READING), MOST_BALLOTS), MOST_LOCAL_CARDS),
  /** For each of those cards that is in the vault: the seed of its nonces. */
  openings: list(hash, MOST_LOCAL_CARDS),
  /** By audited contest. */
  risks: list(fraction, LIMITS.contests),
  auditors: AUDITORS,
  notes: NOTES,
});
export type SignOff = Pick<Value<typeof ROUND>, 'auditors' | 'notes'>;
export type RoundEvidence = Pick<Value<typeof ROUND>, 'shares' | 'papers' | 'openings'> & SignOff;

const count = struct({ contest: index, votes: list(index, LIMITS.optionsInContest), papers: index });

/** One contest's full hand count. `papers` are those that carry it. */
export type ContestCount = Value<typeof count>;

export const CONTEST_COUNTS = list(count, LIMITS.contests);

export const COUNTS = struct({ salt, counts: CONTEST_COUNTS });

/** Under Batch-MERGE, in place of the cast vote records. The fillers' totals are not among them. */
export const BATCHES = struct({
  salt,
  totals: list(struct({ batch: prose, contests: contestList, counts }), MOST_LOCAL_CARDS),
});

export const BATCH_ROUND = struct({
  salt,
  /**
   * For each batch that the round fetches, for each contest that draws it afresh. `papers` are all its local cards that
   * were found, and those of its remote papers that show the contest.
   */
  counts: list(CONTEST_COUNTS, MOST_LOCAL_CARDS),
  /** By audited contest. */
  risks: list(fraction, LIMITS.contests),
  auditors: AUDITORS,
  notes: NOTES,
});
export type BatchEvidence = Pick<Value<typeof BATCH_ROUND>, 'counts'> & SignOff;
