import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

/** An empty browser. Node 20 has no Web Locks, so a queue stands in. */
export function newBrowser(): void {
  let queue: Promise<unknown> = Promise.resolve();
  const request = (_: string, work: () => Promise<unknown>) => {
    const done = queue.then(work);
    queue = done.catch(() => undefined);
    return done;
  };
  vi.stubGlobal('navigator', { locks: { request } });
  vi.stubGlobal('indexedDB', new IDBFactory());
}

export function some<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('Expected a value.');
  return value;
}
