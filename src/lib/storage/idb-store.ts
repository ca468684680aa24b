import type { DBSchema, IDBPDatabase, IDBPObjectStore } from 'idb';
import type { Bytes } from '../base/bytes';
import { tooLarge, type Store, type StoredFile } from '../board/store';
import { Database } from './database';

interface Schema extends DBSchema {
  files: { key: string; value: Bytes };
}

type Files = IDBPObjectStore<Schema, ['files'], 'files', 'readwrite'>;

/** A record in an IndexedDB database of its own. Each change is one transaction, on disk before it resolves. */
export class IdbStore implements Store {
  readonly name: string;
  readonly #database: Database<Schema>;

  private constructor(name: string, version: number) {
    this.name = name;
    this.#database = new Database<Schema>({ name, version, stores: ['files'] });
  }

  /** `version` is that of the files in it. */
  static async open(name: string, version = 1): Promise<IdbStore> {
    const store = new IdbStore(name, version);
    return store.#use('open', async () => store);
  }

  async read(path: string, maxBytes: number): Promise<Bytes | undefined> {
    const bytes = await this.#use('read', (database) => database.get('files', path));
    if (bytes && bytes.length > maxBytes) throw tooLarge(path, maxBytes);
    return bytes;
  }

  async *list(folder?: string): AsyncIterable<string> {
    // "0" is the character after "/".
    const range = folder === undefined ? undefined : IDBKeyRange.bound(`${folder}/`, `${folder}0`, false, true);
    yield* await this.#use('read', (database) => database.getAllKeys('files', range));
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
    return this.#use('write to', async (database) => {
      const transaction = database.transaction('files', 'readwrite', { durability: 'strict' });
      await Promise.all([...requests(transaction.store), transaction.done]);
    });
  }

  #use<T>(verb: string, work: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
    return this.#database.use(work, `Cannot ${verb} ${this.name} in this browser's storage`);
  }
}
