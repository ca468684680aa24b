// What entries' blobs hold, where it is more than a run of points and scalars.
import type { Bytes } from '../base/bytes';
import { decode, list, oneOf, sized, struct, uint, type Codec, type Value } from '../base/codec';
import { getBlob, MAX_BLOB_BYTES, putBlob } from '../board/blobs';
import type { Source, Store } from '../board/store';
import type { CardKey } from '../crypto/card-signature';
import type { Shuffle } from '../crypto/shuffle-proof';
import type { BlobSink, BlobSource } from '../crypto/table';
import { LIMITS } from '../election/definition';
import { contestList, counts, hash, hashes, index, position, voterNumber } from './fields';
import { MOST_BALLOTS, MOST_LOCAL_CARDS } from './fields';

export const blobsIn = (source: Source): BlobSource => ({ get: (name) => getBlob(source, name) });
export const blobsTo = (store: Store): BlobSink => ({ put: (bytes) => putBlob(store, bytes) });

export const load = async <T>(blobs: BlobSource, codec: Codec<T>, name: Bytes): Promise<T> =>
  decode(codec, await blobs.get(name));

export const VOTERS_IN_ROLL_ENTRY = 10_000;

export const ROLL = list(
  struct({
    voter: voterNumber,
    style: index,
    card: struct<CardKey>({ algorithm: oneOf(['p256', 'p384', 'rsa']), key: sized(400) }),
  }),
  VOTERS_IN_ROLL_ENTRY,
);
export type RollLine = Value<typeof ROLL>[number];

/** What the seal makes of a ballot. One that arrives after the seal is late. */
export const SEALED_STATUSES = ['counted', 'withheld', 'spoiled', 'excluded', 'invalid', 'shared'] as const;
export type SealedStatus = (typeof SEALED_STATUSES)[number];

export const SEAL = struct({
  /** For each ballot so far, in log order. */
  statuses: list(oneOf(SEALED_STATUSES), MOST_BALLOTS),
  /** By style: the chunks of its counted ballots' ciphertexts, in log order. This is the paper's D₂. */
  tables: list(hashes, LIMITS.styles),
});

export const SHUFFLE = struct<Shuffle>({
  output: hashes,
  commitments: hashes,
  chain: hashes,
  responses: hashes,
  t: sized(MAX_BLOB_BYTES),
  s: sized(MAX_BLOB_BYTES),
});

/** The entries of the ballots whose envelopes were accepted. */
export const ENVELOPES = list(index, MOST_BALLOTS);

/** By style. With the mixed rows and their serial numbers, this is the paper's D₅. */
export const MATCHING = list(
  struct({
    /** By row: no position is "not matching", one is "one-to-one", more is "duplicated". */
    rows: list(list(position, MOST_BALLOTS), MOST_BALLOTS),
    paperOnly: index,
  }),
  LIMITS.styles,
);
export type Matching = Value<typeof MATCHING>;

export const FREEZE = struct({
  /** Salted hashes of the files that the observer's packet holds. */
  manifest: hash,
  cvrs: hash,
  localStyles: list(struct({ contests: contestList, cards: uint(MOST_LOCAL_CARDS) }), LIMITS.styles),
  /** Cards on the manifest that have no cast vote record. */
  localPhantoms: uint(MOST_LOCAL_CARDS),
  localCounts: counts,
  audited: list(
    struct({
      contest: index,
      cards: index,
      assertions: list(struct({ winner: index, loser: index, bet: index }), LIMITS.voteFor * LIMITS.optionsInContest),
    }),
    LIMITS.contests,
  ),
});
export type Freeze = Value<typeof FREEZE>;
