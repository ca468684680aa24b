// The one writer of a directory.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { capitalised } from '../base/words';
import { Log } from '../board/log';
import type { Store } from '../board/store';
import type { Signer } from '../crypto/ed25519';
import { applyEntry, directoryFrom, isFolderName, problemWith, type Directory } from './directory';
import { encodeDirectoryEntry, firstEntryOf, type DirectoryCharter, type DirectoryEntry } from './entries';
import { readDirectory } from './read';

export class DirectoryOffice {
  #directory: Directory;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(
    directory: Directory,
    readonly store: Store,
    readonly log: Log,
    readonly signer: Signer,
  ) {
    this.#directory = directory;
  }

  static async found(store: Store, signer: Signer, charter: Omit<DirectoryCharter, 'key'>): Promise<DirectoryOffice> {
    const first = firstEntryOf({ ...charter, key: signer.publicKey });
    const log = await Log.open(store, charter.origin, signer);
    if (log.size > 0) throw new InputError(`${store.name} already holds a directory. Choose an empty folder.`);
    await log.append([first]);
    return new DirectoryOffice(directoryFrom(store.name, first), store, log, signer);
  }

  static async open(store: Store, signer: Signer): Promise<DirectoryOffice> {
    const { directory } = await readDirectory(store);
    const { origin, key } = directory.charter;
    if (!equal(key, signer.publicKey)) throw new InputError(`This is not the key of the directory in ${store.name}.`);
    return new DirectoryOffice(directory, store, await Log.open(store, origin, signer), signer);
  }

  get directory(): Directory {
    return this.#directory;
  }

  /** All of them, or after an InputError none. */
  post(entries: readonly DirectoryEntry[]): Promise<void> {
    const done = this.#queue.then(async () => {
      const next = structuredClone(this.#directory);
      const encoded = entries.map((entry) => {
        const problem = problemWith(next, entry);
        if (problem) throw new InputError(`${capitalised(problem)}.`);
        const bytes = encodeDirectoryEntry(entry);
        applyEntry(next, bytes);
        return bytes;
      });
      await this.log.append(encoded);
      this.#directory = next;
    });
    this.#queue = done.catch(() => undefined);
    return done;
  }
}

/** A folder's name for this jurisdiction, which none of `taken` has in lower case. */
export function folderFor(name: string, taken: { has(folder: string): boolean }): string {
  const words = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const stem = (words.match(/[a-z0-9]+/g) ?? ['county']).join('-').slice(0, 90);
  let folder = stem;
  for (let n = 2; taken.has(folder) || !isFolderName(folder); n++) folder = `${stem}-${n}`;
  return folder;
}
