// Where a browser keeps the county's papers. Training has a shelf and a board of its own.
import type { DBSchema } from 'idb';
import { withDatabase, type Layout } from '../storage/database';
import { requireKnown } from '../storage/versions';
import { emptyPapers, PAPERS_VERSION, type Papers } from './papers';

export type Place = 'county' | 'county training';

interface Schema extends DBSchema {
  papers: { key: Place; value: { version: number; papers: Papers } };
}

const DATABASE: Layout<Schema> = { name: 'merge-vote-county', version: PAPERS_VERSION, stores: ['papers'] };

export async function loadPapers(place: Place): Promise<Papers> {
  const stored = await withDatabase(DATABASE, (database) => database.get('papers', place));
  if (stored) requireKnown('The election in this browser', stored.version, PAPERS_VERSION);
  return stored?.papers ?? emptyPapers();
}

export const savePapers = (place: Place, papers: Papers): Promise<void> =>
  withDatabase(DATABASE, async (database) => {
    const { store, done } = database.transaction('papers', 'readwrite', { durability: 'strict' });
    await Promise.all([store.put({ version: PAPERS_VERSION, papers }, place), done]);
  });
