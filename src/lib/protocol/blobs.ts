// What entries' blobs hold, where it is more than a run of points and scalars.
import { STANDINGS } from '../audit/hand-count';
import { RISK_FUNCTIONS, SAMPLERS, type Method } from '../audit/method';
import type { Bytes } from '../base/bytes';
import {
  decode,
  flag,
  list,
  omissible,
  oneOf,
  optional,
  sized,
  struct,
  uint,
  type Codec,
  type Value,
} from '../base/codec';
import { getBlob, MAX_BLOB_BYTES, putBlob } from '../board/blobs';
import type { Source, Store } from '../board/store';
import type { CardKey } from '../crypto/card-signature';
import type { Shuffle } from '../crypto/shuffle-proof';
import type { BlobSink, BlobSource } from '../crypto/table';
import { LIMITS } from '../election/definition';
import { contestList, counts, hash, hashes, index, label, position, prose, voterNumber } from './fields';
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
  /** By style, in an election that packs: the same rows after COMP. A pooled style has none. */
  packed: omissible(list(hashes, LIMITS.styles), []),
});

/** Local cards that carry the same contests, encrypted and proved. */
const run = struct({ contests: contestList, cards: uint(MOST_LOCAL_CARDS), chunks: hashes });
export type Run = Value<typeof run>;

export const JOIN = struct({
  /** The paper's L ∪ M. `ballots` are entries. */
  pools: list(struct({ ballots: list(index, MOST_BALLOTS), fillers: list(run, LIMITS.styles) }), LIMITS.styles),
  /** Added up with the mix's output. */
  vault: list(run, LIMITS.styles),
  /** Contests whose group is under the minimum because it holds every ballot in the county that carries them. */
  whole: contestList,
  /** The salted hash of the packet's file that says where each of these cards lay. */
  places: hash,
});
export type Join = Value<typeof JOIN>;

/** Each pool's fillers and then the vault: the order in which a join's cards are numbered. */
export const runsIn = ({ pools, vault }: Join): Run[] => [...pools.flatMap(({ fillers }) => fillers), ...vault];

/** Votes by option: for each contest outside the pools, and then for each contest of each pool. */
export const TALLY = list(list(index, LIMITS.optionsInContest), MOST_BALLOTS);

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
    /** A pooled style has no rows, so this is all its papers. */
    paperOnly: index,
  }),
  LIMITS.styles,
);
export type Matching = Value<typeof MATCHING>;

export const LOCAL_STYLES = list(struct({ contests: contestList, cards: uint(MOST_LOCAL_CARDS) }), LIMITS.styles);

export const ASSERTIONS = list(
  struct({ winner: index, loser: index, bet: index }),
  LIMITS.voteFor * LIMITS.optionsInContest,
);

export const FREEZE = struct({
  /** Salted hashes of the files that the observer's packet holds. */
  manifest: hash,
  cvrs: hash,
  localStyles: LOCAL_STYLES,
  /** Cards on the manifest that have no cast vote record. */
  localPhantoms: uint(MOST_LOCAL_CARDS),
  localCounts: counts,
  /** The most cards of the manifest that can carry a contest, where that is known apart from the records. */
  bounds: list(struct({ contest: index, cards: uint(MOST_LOCAL_CARDS) }), LIMITS.contests),
  /** Whether the local cards include every admitted late ballot's. */
  admitted: flag,
  method: struct<Method>({ risk: oneOf(RISK_FUNCTIONS), sampler: oneOf(SAMPLERS) }),
  /** Why some opposed contests are not audited. */
  reason: prose,
  audited: list(struct({ contest: index, cards: index, assertions: ASSERTIONS }), LIMITS.contests),
  /** Audited contests that cross county lines, and the fingerprint of the directory whose audit decides them. */
  statewide: optional(struct({ directory: label, contests: contestList })),
});
export type Freeze = Value<typeof FREEZE>;

const byOption = list(index, LIMITS.optionsInContest);

export const HAND_RESULT = struct({
  contest: index,
  winners: byOption,
  standing: oneOf(STANDINGS),
  /** Null where it would give away a few voters' votes. The packet has it even then. */
  count: optional(struct({ votes: byOption, papers: index })),
});

export const HAND_COUNT = struct({ evidence: hash, results: list(HAND_RESULT, LIMITS.contests) });
export type HandCount = Value<typeof HAND_COUNT>;
