import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Rehearsal } from './story';

/** Raise it when `Rehearsal` changes shape. One of another format is passed over, and can simply be run again. */
const FORMAT = 1;

interface Schema extends DBSchema {
  rehearsals: { key: 'last'; value: { format: number; rehearsal: Rehearsal } };
}

/** Carries the rehearsal from page to page even where the browser refuses to store it. */
let inMemory: Rehearsal | undefined;

async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  const database = await openDB<Schema>('merge-vote-rehearsal', 1, {
    upgrade: (created) => created.createObjectStore('rehearsals'),
  });
  return use(database).finally(() => database.close());
}

/** Replaces the last rehearsal in one transaction, and tells whether it will outlive a reload. */
export async function keepRehearsal(rehearsal: Rehearsal): Promise<boolean> {
  inMemory = rehearsal;
  try {
    await withDatabase((database) => database.put('rehearsals', { format: FORMAT, rehearsal }, 'last'));
    return true;
  } catch {
    return false;
  }
}

export async function lastRehearsal(): Promise<Rehearsal | undefined> {
  if (inMemory) return inMemory;
  const stored = await withDatabase((database) => database.get('rehearsals', 'last')).catch(() => undefined);
  return stored?.format === FORMAT ? stored.rehearsal : undefined;
}
