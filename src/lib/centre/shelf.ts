// What a kiosk or a poll worker's device keeps. One write is one transaction, so a crash leaves all of it or none.
import { keyOf, type Bytes } from '../base/bytes';
import type { Codec } from '../base/codec';
import { readTagged, writeTagged } from '../base/tagged';
import { pathsIn } from '../board/folders';
import type { Store, StoredFile } from '../board/store';

/** Files to store, and what to change in memory once they are on disk. */
export interface Change {
  files: StoredFile[];
  done?(): void;
}

/** Many changes as one, as they can be too many for a list of arguments. */
export const together = (changes: readonly Change[]): Change => ({
  files: changes.flatMap(({ files }) => files),
  done: () => changes.forEach((change) => change.done?.()),
});

export async function commit(store: Store, ...changes: Change[]): Promise<void> {
  const { files, done } = together(changes);
  if (files.length > 0) await store.write(files);
  done?.();
}

async function read<T>(store: Store, path: string, codec: Codec<T>): Promise<T | undefined> {
  const bytes = await store.read(path, Infinity);
  return bytes && readTagged(`"${path}" in this device’s storage`, 'centre-data', codec, bytes);
}

const fileOf = <T>(path: string, codec: Codec<T>, value: T): StoredFile => ({
  path,
  bytes: writeTagged('centre-data', codec, value),
});

/** One stored value. */
export class Kept<T> {
  private constructor(
    readonly path: string,
    readonly codec: Codec<T>,
    public value: T,
  ) {}

  /** `first` is stored at once if there is no value yet. */
  static async open<T>(store: Store, path: string, codec: Codec<T>, first: () => T): Promise<Kept<T>> {
    const stored = await read(store, path, codec);
    const kept = new Kept(path, codec, stored ?? first());
    if (stored === undefined) await commit(store, kept.set(kept.value));
    return kept;
  }

  set(value: T): Change {
    return { files: [fileOf(this.path, this.codec, value)], done: () => void (this.value = value) };
  }
}

export type Numbered<T> = T & { id: number };

/** A list that only grows, with a file for each item. */
export class Ledger<T extends { election: Bytes }> {
  readonly #items = new Map<number, Numbered<T>>();
  readonly #byElection = new Map<string, Map<number, Numbered<T>>>();
  #next = 0;
  /** Changes whenever an item does. */
  edition = 0;

  private constructor(
    readonly folder: string,
    readonly codec: Codec<T>,
  ) {}

  static async open<T extends { election: Bytes }>(store: Store, folder: string, codec: Codec<T>): Promise<Ledger<T>> {
    const ledger = new Ledger(folder, codec);
    const ids = (await pathsIn(store, folder)).map((path) => Number(path.slice(folder.length + 1)));
    const items = await Promise.all(ids.sort((a, b) => a - b).map((id) => read(store, `${folder}/${id}`, codec)));
    items.forEach((item, i) => item && ledger.#keep({ ...item, id: ids[i] }));
    ledger.#next = (ids.at(-1) ?? -1) + 1;
    return ledger;
  }

  /** Oldest first. */
  get items(): Numbered<T>[] {
    return [...this.#items.values()];
  }

  /** Oldest first. */
  in(election: Bytes): Numbered<T>[] {
    return [...(this.#byElection.get(keyOf(election))?.values() ?? [])];
  }

  at(id: number): Numbered<T> | undefined {
    return this.#items.get(id);
  }

  add(item: T): Change & { id: number } {
    const id = this.#next++;
    return { ...this.replace({ ...item, id }), id };
  }

  replace(item: Numbered<T>): Change {
    const files = [fileOf(`${this.folder}/${item.id}`, this.codec, item)];
    return { files, done: () => this.#keep(item) };
  }

  #keep(item: Numbered<T>): void {
    const key = keyOf(item.election);
    this.#byElection.set(key, (this.#byElection.get(key) ?? new Map<number, Numbered<T>>()).set(item.id, item));
    this.#items.set(item.id, item);
    this.edition++;
  }
}
