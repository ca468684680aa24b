import type { DBSchema, IDBPDatabase } from 'idb';
import { NewerFormat } from '../base/errors';
import type { Envelope, KnownDirectory, KnownElection, ListedPin } from '../phone/types';
import { withDatabase } from './database';

interface Items {
  /** Elections and directories whose host has not answered yet. */
  pins: ListedPin;
  directories: KnownDirectory;
  elections: KnownElection;
  envelopes: Envelope;
}
type Kind = keyof Items;
export type Holdings = { [K in Kind]: Items[K][] };

type Schema = DBSchema & { [K in Kind]: { key: string; value: Items[K] } };

/** Raise it when an item changes shape, and convert the old ones: a receipt cannot be made again. */
const VERSION = 2;
const KINDS = ['pins', 'directories', 'elections', 'envelopes'] as const;

export const NOTHING_HELD: Holdings = { pins: [], directories: [], elections: [], envelopes: [] };

const keyOf = (item: Items[Kind]): string => ('id' in item ? item.id : item.fingerprint);

/** What a phone keeps. Where the browser refuses to store it, it lasts until the page is closed. */
export class PhoneShelf {
  /** False once something has not been stored. */
  lasting = true;
  /** Whether that is because a newer version has stored its own items, which are left as they are. */
  isNewer = false;
  #held = NOTHING_HELD;
  readonly #name: string | null;

  /** With no name, nothing is stored. */
  constructor(name: string | null = 'merge-vote-phone') {
    this.#name = name;
  }

  /** Read afresh each time, because every scan of a poster opens another tab. */
  async load(): Promise<Holdings> {
    await this.#use(async (database) => {
      const [pins, directories, elections, envelopes] = await Promise.all([
        database.getAll('pins'),
        database.getAll('directories'),
        database.getAll('elections'),
        database.getAll('envelopes'),
      ]);
      this.#held = { pins, directories, elections, envelopes };
    });
    return this.#held;
  }

  put<K extends Kind>(kind: K, item: Items[K]): Promise<void> {
    this.#hold(kind, keyOf(item), [item]);
    return this.#use((database) => database.put<Kind>(kind, item, keyOf(item)));
  }

  remove(kind: Kind, key: string): Promise<void> {
    this.#hold(kind, key, []);
    return this.#use((database) => database.delete(kind, key));
  }

  #hold(kind: Kind, key: string, items: Items[Kind][]): void {
    this.#held = { ...this.#held, [kind]: [...this.#held[kind].filter((item) => keyOf(item) !== key), ...items] };
  }

  async #use(work: (database: IDBPDatabase<Schema>) => Promise<unknown>): Promise<void> {
    if (this.#name === null || !this.lasting) return;
    try {
      await withDatabase<Schema, unknown>({ name: this.#name, version: VERSION, stores: KINDS }, work);
    } catch (error) {
      this.lasting = false;
      this.isNewer = error instanceof NewerFormat;
    }
  }
}
