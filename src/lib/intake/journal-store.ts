// Where a browser keeps the journals. Each scan adds one small record, and nothing is ever rewritten.
import type { DBSchema, IDBPDatabase } from 'idb';
import { toHex, type Bytes } from '../base/bytes';
import type { Place } from '../county/shelf';
import type { State } from '../protocol/state';
import { Database, type Layout } from '../storage/database';
import { stationName } from './names';

export interface JournalStore {
  /** In the order added. */
  load(): Promise<Bytes[]>;
  /** On disk before it resolves. `index` is the number of records so far, so that a second writer fails. */
  add(index: number, record: Bytes): Promise<void>;
}

interface Schema extends DBSchema {
  records: { key: number; value: Bytes };
}

/** The lead's. `training` tells one stopped rehearsal from the next, which may be the same election. */
export const journalName = ({ election }: State, place: Place, training: string | null): string =>
  `intake of the ${place} ${training ?? ''} ${toHex(election)}`;

export const stationJournalName = ({ election }: State, station: number): string =>
  `intake at station ${stationName(station)} ${toHex(election)}`;

export function browserJournals(name: string): JournalStore {
  const layout: Layout<Schema> = { name, version: 1, stores: ['records'] };
  let connection = new Database(layout);
  async function use<T>(work: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
    try {
      return await connection.use(work, 'Nothing was recorded, because this browser’s storage failed');
    } catch (error) {
      // The connection may be what failed.
      connection.close();
      connection = new Database(layout);
      throw error;
    }
  }
  return {
    load: () => use((database) => database.getAll('records')),
    add: (index, record) =>
      use(async (database) => {
        const { store, done } = database.transaction('records', 'readwrite', { durability: 'strict' });
        await Promise.all([store.add(record, index), done]);
      }),
  };
}
