// Where a browser keeps an audit's things, each with a version. A page and its worker may both use it.
import type { DBSchema } from 'idb';
import { withDatabase, type Layout } from '../storage/database';
import { requireKnown } from '../storage/versions';

const VERSION = 1;

type Key = [room: string, kind: string, name: string];

interface Schema extends DBSchema {
  things: { key: Key; value: { version: number; thing: unknown } };
}

const DATABASE: Layout<Schema> = { name: 'merge-vote-audit', version: VERSION, stores: ['things'] };

function thingIn({ version, thing }: Schema['things']['value']): unknown {
  requireKnown('The audit in this browser', version, VERSION);
  return thing;
}

/** `Things` gives what each kind of thing is. */
export class KeptThings<Things> {
  readonly #room: string;

  constructor(room: string) {
    this.#room = room;
  }

  async get<Kind extends keyof Things & string>(kind: Kind, name: string): Promise<Things[Kind] | undefined> {
    const stored = await withDatabase(DATABASE, (database) => database.get('things', [this.#room, kind, name]));
    return stored && (thingIn(stored) as Things[Kind]);
  }

  async all<Kind extends keyof Things & string>(kind: Kind): Promise<Things[Kind][]> {
    const stored = await withDatabase(DATABASE, (database) => database.getAll('things', this.#range(kind)));
    return stored.map(thingIn) as Things[Kind][];
  }

  async names(kind: keyof Things & string): Promise<string[]> {
    return (await withDatabase(DATABASE, (database) => database.getAllKeys('things', this.#range(kind)))).map(
      (key) => key[2],
    );
  }

  /** On disk before it resolves. `undefined` removes the thing. */
  put<Kind extends keyof Things & string>(kind: Kind, name: string, thing: Things[Kind] | undefined): Promise<void> {
    const key: Key = [this.#room, kind, name];
    return withDatabase(DATABASE, async (database) => {
      const { store, done } = database.transaction('things', 'readwrite', { durability: 'strict' });
      await Promise.all([thing === undefined ? store.delete(key) : store.put({ version: VERSION, thing }, key), done]);
    });
  }

  /** An array sorts after every string. */
  #range(kind: string): IDBKeyRange {
    return IDBKeyRange.bound([this.#room, kind], [this.#room, kind, []]);
  }
}
