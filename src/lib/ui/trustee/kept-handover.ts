// The last answer, so that a reload does not cost a long shuffle. Nothing here is an unlocked secret.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Handover } from './jobs';

/** One of another format is passed over: the same record gives another answer. */
const FORMAT = 1;

interface Schema extends DBSchema {
  handovers: { key: string; value: { format: number; handover: Handover } };
}

/** Undefined where the browser has no storage, which the pages work without. */
async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T | undefined> {
  try {
    const database = await openDB<Schema>('merge-vote-handovers', 1, {
      upgrade: (created) => created.createObjectStore('handovers'),
    });
    return await use(database).finally(() => database.close());
  } catch {
    return undefined;
  }
}

/** An audit share is private, and is never stored. */
export async function keepHandover(place: string, handover: Handover | undefined): Promise<void> {
  await withDatabase<unknown>((database) =>
    handover?.kind === 'delivery'
      ? database.put('handovers', { format: FORMAT, handover }, place)
      : database.delete('handovers', place),
  );
}

export async function keptHandover(place: string): Promise<Handover | undefined> {
  const stored = await withDatabase((database) => database.get('handovers', place));
  return stored?.format === FORMAT ? stored.handover : undefined;
}
