// Files beside the log that tell a phone where to look. Nobody signs them, and nothing in them is proof.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, utf8, type Bytes } from '../base/bytes';
import { encode, flag, list, sized, struct } from '../base/codec';
import { range } from '../base/lists';
import { index, MOST_BALLOTS } from './fields';
import { hasReached, type Ballot, type State } from './state';
import { emptyHistory, HISTORY, PREFIX, type History } from './voter-history';

const FOLDER = 'index/1';
export const SUMMARY_PATH = `${FOLDER}/summary`;
export const KIOSKS_PATH = `${FOLDER}/kiosks`;

export const SUMMARY = struct({ sealed: flag, voters: index });
/** Whole signed entries, which carry their own authority. */
export const KIOSKS = list(sized(2200), MOST_BALLOTS);
export const BUCKET = list(HISTORY, MOST_BALLOTS);

const pathOf = (bucket: number): string => `${FOLDER}/voters/${toHex(Uint8Array.of(bucket))}`;
const bucketOf = (voter: string): number => sha256(utf8(voter))[0];

/** A bucket is shared by one voter in 256, so the host does not learn from the path whose ballot is sought. */
export const bucketPath = (voter: string): string => pathOf(bucketOf(voter));

interface Filed {
  ballots: Ballot[];
  spoils: { kiosk: number; attempt: number }[];
  excluded: boolean;
}

interface Filing {
  buckets: Map<string, Filed>[];
  done: { ballots: number; spoils: number; excluded: number };
}

/** A state only grows, so each request files just what is new. Statuses are read from its own ballots. */
const filings = new WeakMap<State, Filing>();

function bucketsOf(state: State): Filing['buckets'] {
  let filing = filings.get(state);
  if (!filing) {
    filing = { buckets: range(256).map(() => new Map()), done: { ballots: 0, spoils: 0, excluded: 0 } };
    filings.set(state, filing);
  }
  const { buckets, done } = filing;
  const file = (voter: string): Filed => {
    const bucket = buckets[bucketOf(voter)];
    const filed = bucket.get(voter) ?? { ballots: [], spoils: [], excluded: false };
    bucket.set(voter, filed);
    return filed;
  };
  for (const ballot of state.ballots.slice(done.ballots)) file(ballot.voter).ballots.push(ballot);
  if (state.spoils.size > done.spoils) {
    for (const [key, voter] of [...state.spoils].slice(done.spoils)) {
      const [kiosk, attempt] = key.split('/', 2).map(Number);
      file(voter).spoils.push({ kiosk, attempt });
    }
  }
  if (state.excluded.size > done.excluded) {
    for (const voter of [...state.excluded].slice(done.excluded)) file(voter).excluded = true;
  }
  filing.done = { ballots: state.ballots.length, spoils: state.spoils.size, excluded: state.excluded.size };
  return buckets;
}

function historyFrom(state: State, voter: string, { ballots, spoils, excluded }: Filed, length: number): History {
  const keyOf = (kiosk: number): Bytes => state.kiosks[kiosk].actor.key.subarray(0, length);
  return {
    voter,
    excluded,
    spoils: spoils.map(({ kiosk, attempt }) => ({ kiosk: keyOf(kiosk), attempt })),
    ballots: ballots.map(({ entry, kiosk, attempt, blob, status, received }) => {
      const admitted = state.mail.admitted.has(entry);
      return { entry, kiosk: keyOf(kiosk), attempt, blob: blob.subarray(0, length), status, received, admitted };
    }),
  };
}

/** With keys and hashes whole, for one who has replayed the log. */
export function historyOf(state: State, voter: string): History {
  const filed = bucketsOf(state)[bucketOf(voter)].get(voter);
  return filed ? historyFrom(state, voter, filed, Infinity) : emptyHistory(voter);
}

/** `path` is from the board's folder, such as `index/1/summary`. An empty bucket has no file. */
export function indexFile(state: State, path: string): Bytes | undefined {
  if (path === SUMMARY_PATH) return encode(SUMMARY, { sealed: hasReached(state, 'sealed'), voters: state.roll.size });
  if (path === KIOSKS_PATH) return encode(KIOSKS, state.kioskEntries);
  const number = Number.parseInt(path.slice(-2), 16);
  if (!(number >= 0) || path !== pathOf(number)) return undefined;
  // Sorted, so that the bytes do not depend on when earlier requests came.
  const voters = [...bucketsOf(state)[number]].sort(([a], [b]) => (a < b ? -1 : 1));
  const histories = voters.map(([voter, filed]) => historyFrom(state, voter, filed, PREFIX));
  return histories.length > 0 ? encode(BUCKET, histories) : undefined;
}

/** The summary comes last, so that a copy made in this order never says "sealed" of older buckets. */
export function* indexFiles(state: State): Iterable<{ path: string; bytes: Bytes }> {
  for (const path of [KIOSKS_PATH, ...range(256).map(pathOf), SUMMARY_PATH]) {
    const bytes = indexFile(state, path);
    if (bytes) yield { path, bytes };
  }
}
