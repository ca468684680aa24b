// A centre's outgoing files, sorted by board.
import { sha256 } from '@noble/hashes/sha2.js';
import { equal, keyOf, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { groupBy } from '../base/lists';
import { leafHash } from '../board/merkle';
import { addressIn, type Directory } from '../directory/directory';
import { fingerprintOf } from '../election/fingerprint';
import { typeOf } from '../exchange/log-update';
import type { OutgoingFile } from '../exchange/outgoing';
import type { EntryType } from '../protocol/entries';
import type { Head } from '../protocol/head';

export interface Letter {
  entry: Bytes;
  leaf: Bytes;
  type: EntryType | undefined;
  /** Those that hold it. */
  files: OutgoingFile[];
}

export interface Parcel {
  election: Bytes;
  fingerprint: string;
  name: string;
  url: string;
  key: Bytes | null;
  /** In seconds since 1970. */
  closes: number | null;
  /** What each device holds. */
  heads: (Head | null)[];
  /** In the order to send them. */
  letters: Letter[];
  /** Newest first, so that a limit of rate cannot starve a new one. */
  requests: Bytes[];
}

/** A board takes nothing from a device before its entry, and the seal may follow a sign-off at once. */
const TURNS: Partial<Record<EntryType, number>> = { device: -1, count: 1, 'sign-off': 2 };
const turnOf = ({ type }: Letter): number => (type && TURNS[type]) ?? 0;

const distinct = <T>(items: T[], bytesOf: (item: T) => Bytes): T[][] => [
  ...groupBy(items, (item) => keyOf(bytesOf(item))).values(),
];

export const byDeadline = (a: { closes?: number | null }, b: { closes?: number | null }): number =>
  (a.closes ?? 2 ** 32) - (b.closes ?? 2 ** 32);

export function requireOneCentre(files: readonly OutgoingFile[]): void {
  const other = files.find(({ centre }) => !equal(centre.key, files[0].centre.key));
  if (!other) return;
  const names = `${files[0].blobs.name} and ${other.blobs.name}`;
  throw new InputError(`${names} are from two centres. Relay each centre’s files on their own.`);
}

/** Earliest deadline first. `listed` is the newest directory, whose addresses replace those in the files. */
export function parcelsIn(files: readonly OutgoingFile[], listed?: { directory: Directory; base: string }): Parcel[] {
  const bestInformed = files.toSorted((a, b) => (b.directory?.head?.size ?? 0) - (a.directory?.head?.size ?? 0));
  const all = bestInformed.flatMap((file) => file.boards.map((board) => ({ ...board, file })));
  const parcels = distinct(all, ({ election }) => election).map((boards): Parcel => {
    const { election, name, key, closes } = boards.find((board) => board.key) ?? boards[0];
    const fingerprint = fingerprintOf(election);
    const listing = listed?.directory.elections.get(fingerprint);
    const url = listed && listing ? addressIn(listing, listed.base) : (boards.find((one) => one.url)?.url ?? '');
    const copies = boards.flatMap(({ entries, file }) =>
      entries.map((entry) => ({ entry, leaf: leafHash(entry), file })),
    );
    const letters = distinct(copies, ({ leaf }) => leaf).map((same): Letter => {
      const [{ entry, leaf }] = same;
      return { entry, leaf, type: typeOf(entry), files: same.map(({ file }) => file) };
    });
    const requests = boards.flatMap((board) => board.requests.toReversed());
    return {
      ...{ election, fingerprint, name: listing?.name ?? name, url, key, closes },
      heads: [...boards.map(({ head }) => head), ...(boards.length < files.length ? [null] : [])],
      letters: letters.sort((a, b) => turnOf(a) - turnOf(b)),
      requests: distinct(requests, (request) => sha256(request) as Bytes).map(([request]) => request),
    };
  });
  return parcels.sort(byDeadline);
}
