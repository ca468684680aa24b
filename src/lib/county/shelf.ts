// Where a browser keeps the county's papers. Training has a shelf and a board of its own.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { InputError, messageOf } from '../base/errors';
import { emptyPapers, PAPERS_VERSION, type Papers } from './papers';

export type Place = 'county' | 'county training';

interface Schema extends DBSchema {
  papers: { key: Place; value: { version: number; papers: Papers } };
}

async function withShelf<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  try {
    const database = await openDB<Schema>('merge-vote-county', 1, {
      upgrade: (created) => created.createObjectStore('papers'),
    });
    return await use(database).finally(() => database.close());
  } catch (cause) {
    throw new InputError(`This browser’s storage cannot be used: ${messageOf(cause)}`, { cause });
  }
}

export async function loadPapers(place: Place): Promise<Papers> {
  const stored = await withShelf((database) => database.get('papers', place));
  if (stored && stored.version > PAPERS_VERSION) {
    throw new InputError('The election in this browser was saved by a newer version. Update merge-vote.');
  }
  return stored?.papers ?? emptyPapers();
}

export const savePapers = (place: Place, papers: Papers): Promise<void> =>
  withShelf(async (database) => {
    const { store, done } = database.transaction('papers', 'readwrite', { durability: 'strict' });
    await Promise.all([store.put({ version: PAPERS_VERSION, papers }, place), done]);
  });
