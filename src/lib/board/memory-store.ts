import type { Bytes } from '../base/bytes';
import { isBelow, tooLarge, type Store, type StoredFile } from './store';

/** Copies on the way in and out, as a disk does, so a caller may change its bytes or transfer them to a worker. */
export class MemoryStore implements Store {
  readonly #files = new Map<string, Bytes>();

  constructor(readonly name: string = 'the record in memory') {}

  async read(path: string, maxBytes: number): Promise<Bytes | undefined> {
    const bytes = this.#files.get(path);
    if (bytes && bytes.length > maxBytes) throw tooLarge(path, maxBytes);
    return bytes?.slice();
  }

  async *list(folder?: string): AsyncIterable<string> {
    yield* [...this.#files.keys()].filter((path) => isBelow(path, folder));
  }

  async write(files: readonly StoredFile[]): Promise<void> {
    for (const { path, bytes } of files) this.#files.set(path, new Uint8Array(bytes));
  }

  async remove(paths: readonly string[]): Promise<void> {
    for (const path of paths) this.#files.delete(path);
  }
}
