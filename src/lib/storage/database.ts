// An IndexedDB database whose version is that of all it holds, so that an older release cannot even open it.
import { openDB, type DBSchema, type IDBPDatabase, type StoreNames } from 'idb';
import { InputError, messageOf, NewerFormat } from '../base/errors';

export interface Layout<Schema extends DBSchema> {
  name: string;
  /** Raise it when anything stored changes shape. See docs/formats.md. */
  version: number;
  stores: readonly StoreNames<Schema>[];
}

type Work<Schema extends DBSchema, T> = (database: IDBPDatabase<Schema>) => Promise<T>;

/** One connection, opened at its first use. */
export class Database<Schema extends DBSchema> {
  readonly #layout: Layout<Schema>;
  #opening: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(layout: Layout<Schema>) {
    this.#layout = layout;
  }

  /** Any failure is an InputError: a NewerFormat, or else the browser's reason after the words of `failure`. */
  async use<T>(work: Work<Schema, T>, failure = 'This browser’s storage cannot be used, and may be full'): Promise<T> {
    try {
      return await work(await (this.#opening ??= this.#open()));
    } catch (cause) {
      if (cause instanceof NewerFormat) throw cause;
      throw new InputError(`${failure}: ${messageOf(cause)}`, { cause });
    }
  }

  close(): void {
    this.#opening?.then((database) => database.close()).catch(() => undefined);
  }

  #open(): Promise<IDBPDatabase<Schema>> {
    const { name, version, stores } = this.#layout;
    return openDB<Schema>(name, version, {
      upgrade(database) {
        for (const store of stores) if (!database.objectStoreNames.contains(store)) database.createObjectStore(store);
      },
      // A newer release in another tab would otherwise wait for ever. The next use here then finds its version.
      blocking: (_, wanted) => {
        if (wanted === null) return;
        this.close();
        this.#opening = undefined;
      },
    }).catch(async (error: Error) => {
      if (error.name !== 'VersionError') throw error;
      const newer = await openDB(name);
      newer.close();
      throw new NewerFormat('What this browser has stored', newer.version);
    });
  }
}

/** On a connection that ends with the work. */
export function withDatabase<Schema extends DBSchema, T>(layout: Layout<Schema>, work: Work<Schema, T>): Promise<T> {
  const database = new Database(layout);
  return database.use(work).finally(() => database.close());
}
