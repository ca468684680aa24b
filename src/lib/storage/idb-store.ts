import { openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore } from 'idb';
import type { Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import { tooLarge, type Store, type StoredFile } from '../board/store';

interface Schema extends DBSchema {
  files: { key: string; value: Bytes };
}

type Files = IDBPObjectStore<Schema, ['files'], 'files', 'readwrite'>;

async function inStorage<T>(verb: string, name: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw new InputError(`Cannot ${verb} ${name} in this browser's storage: ${messageOf(error)}`, { cause: error });
  }
}

/** A record in an IndexedDB database of its own. Each change is one transaction, on disk before it resolves. */
export class IdbStore implements Store {
  readonly name: string;
  readonly #database: IDBPDatabase<Schema>;

  private constructor(database: IDBPDatabase<Schema>) {
    this.name = database.name;
    this.#database = database;
  }

  static open(name: string): Promise<IdbStore> {
    const upgrade = (database: IDBPDatabase<Schema>): unknown => database.createObjectStore('files');
    return inStorage('open', name, async () => new IdbStore(await openDB<Schema>(name, 1, { upgrade })));
  }

  async read(path: string, maxBytes: number): Promise<Bytes | undefined> {
    const bytes = await inStorage('read', this.name, () => this.#database.get('files', path));
    if (bytes && bytes.length > maxBytes) throw tooLarge(path, maxBytes);
    return bytes;
  }

  async *list(folder?: string): AsyncIterable<string> {
    // "0" is the character after "/".
    const range = folder === undefined ? undefined : IDBKeyRange.bound(`${folder}/`, `${folder}0`, false, true);
    yield* await inStorage('read', this.name, () => this.#database.getAllKeys('files', range));
  }

  write(files: readonly StoredFile[]): Promise<void> {
    // Storing a view would store the whole buffer behind it.
    const copies = files.map(({ path, bytes }) => ({ path, bytes: new Uint8Array(bytes) }));
    return this.#change((store) => copies.map(({ path, bytes }) => store.put(bytes, path)));
  }

  remove(paths: readonly string[]): Promise<void> {
    return this.#change((store) => paths.map((path) => store.delete(path)));
  }

  clear(): Promise<void> {
    return this.#change((store) => [store.clear()]);
  }

  close(): void {
    this.#database.close();
  }

  #change(requests: (store: Files) => Promise<unknown>[]): Promise<void> {
    return inStorage('write to', this.name, async () => {
      const transaction = this.#database.transaction('files', 'readwrite', { durability: 'strict' });
      await Promise.all([...requests(transaction.store), transaction.done]);
    });
  }
}
