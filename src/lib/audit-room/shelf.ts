// Where a browser keeps one election's audit. The page and its worker both use it.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { toHex, type Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import type { CountyBallots } from '../formats/audit/ballots';
import type { CountyBatches } from '../formats/audit/batches';
import type { AuditFile } from '../formats/audit/load';
import type { Entry } from './entries';
import type { InputSummary } from './inputs';
import type { JoinSources } from './join';
import { emptyNotes, type Notes } from './notes';

const VERSION = 1;

interface Things {
  notes: Notes;
  /** By the file's name. */
  input: { summary: InputSummary; file: AuditFile };
  /** By SHA-256, so that a second try at an entry can never overwrite the file that the first one named. */
  packet: Blob;
  /** Both by the hash of the freeze's CVRs. */
  sources: { inputs: InputSummary[]; decisions: CountyBallots['decisions'] };
  ballots: CountyBallots | CountyBatches;
  /** By the hash of the join's file. */
  join: JoinSources;
  [entries: `entry ${number}`]: Entry;
  /** By guardian. */
  [shares: `share ${number}`]: Bytes;
}

type Key = [room: string, kind: string, name: string];

interface Schema extends DBSchema {
  things: { key: Key; value: { version: number; thing: unknown } };
}

async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  try {
    const database = await openDB<Schema>('merge-vote-audit', 1, {
      upgrade: (created) => created.createObjectStore('things'),
    });
    return await use(database).finally(() => database.close());
  } catch (cause) {
    throw new InputError(`This browser’s storage cannot be used, and may be full: ${messageOf(cause)}`, { cause });
  }
}

function thingIn({ version, thing }: Schema['things']['value']): unknown {
  if (version <= VERSION) return thing;
  throw new InputError('The audit in this browser was saved by a newer version. Update merge-vote.');
}

export class Shelf {
  readonly #room: string;

  /** Rehearsals with one seed share their hash, so each `training` has a shelf of its own. */
  constructor(election: Bytes, training: string | null) {
    this.#room = `${toHex(election)} ${training ?? ''}`;
  }

  async get<Kind extends keyof Things>(kind: Kind, name: string): Promise<Things[Kind] | undefined> {
    const stored = await withDatabase((database) => database.get('things', [this.#room, kind, name]));
    return stored && (thingIn(stored) as Things[Kind]);
  }

  async all<Kind extends keyof Things>(kind: Kind): Promise<Things[Kind][]> {
    const stored = await withDatabase((database) => database.getAll('things', this.#range(kind)));
    return stored.map(thingIn) as Things[Kind][];
  }

  async names(kind: keyof Things): Promise<string[]> {
    return (await withDatabase((database) => database.getAllKeys('things', this.#range(kind)))).map((key) => key[2]);
  }

  /** On disk before it resolves. `undefined` removes the thing. */
  put<Kind extends keyof Things>(kind: Kind, name: string, thing: Things[Kind] | undefined): Promise<void> {
    const key: Key = [this.#room, kind, name];
    return withDatabase(async (database) => {
      const { store, done } = database.transaction('things', 'readwrite', { durability: 'strict' });
      await Promise.all([thing === undefined ? store.delete(key) : store.put({ version: VERSION, thing }, key), done]);
    });
  }

  async notes(): Promise<Notes> {
    return (await this.get('notes', '')) ?? emptyNotes();
  }

  /** An array sorts after every string. */
  #range(kind: string): IDBKeyRange {
    return IDBKeyRange.bound([this.#room, kind], [this.#room, kind, []]);
  }
}
