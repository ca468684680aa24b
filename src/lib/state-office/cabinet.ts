// Where a browser keeps the directory that it publishes: the public files, and beside them the office's own notes.
import { decode, DecodeError, encode, fixed, flag, struct, text, uint, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { storeIn } from '../board/folders';
import type { Store } from '../board/store';
import { IdbStore } from '../storage/idb-store';
import { requireKnown } from '../storage/versions';

const DATABASE = 'merge-vote-directory';
const NOTES_PATH = 'notes';
/** The database's, and the notes' first byte. */
const VERSION = 1;

const NOTES = struct({
  seed: fixed(32),
  /** Whether a saved key file has been opened again with its passphrase. */
  keyChecked: flag,
  /** Where the directory is published, or empty. */
  address: text(2000),
  /** Entries in the last ZIP made, and last seen at the address. */
  saved: uint(),
  published: uint(),
});
export type Notes = Value<typeof NOTES>;

export interface Cabinet {
  store: Store;
  /** Null if this browser publishes no directory. Files with no notes are the remains of a start that was cut short. */
  notes(): Promise<Notes | null>;
  keep(notes: Notes): Promise<void>;
  clear(): Promise<void>;
}

async function notesIn(database: Store): Promise<Notes | null> {
  const bytes = await database.read(NOTES_PATH, Infinity);
  if (!bytes) return null;
  requireKnown('The directory in this browser', bytes[0], VERSION);
  try {
    return decode(NOTES, bytes.subarray(1));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new InputError('The directory’s key in this browser is damaged. Take over from the key file.');
  }
}

/** For work that already holds the lock. */
export async function inCabinet<T>(work: (cabinet: Cabinet) => Promise<T>): Promise<T> {
  const database = await IdbStore.open(DATABASE, VERSION);
  return work({
    store: { ...storeIn(database, 'public'), name: 'this browser’s directory' },
    notes: () => notesIn(database),
    keep: (notes) => database.write([{ path: NOTES_PATH, bytes: Uint8Array.of(VERSION, ...encode(NOTES, notes)) }]),
    clear: () => database.clear(),
  }).finally(() => database.close());
}

/** One at a time across every tab and worker. Calls must not be nested. */
export const withCabinet = async <T>(work: (cabinet: Cabinet) => Promise<T>): Promise<T> =>
  navigator.locks.request(DATABASE, () => inCabinet(work));
