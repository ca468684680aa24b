// A device's own copy of the directory that its centre follows. It only ever grows.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { authenticateCheckpoint, readCheckpoint } from '../board/checkpoint';
import { storeIn } from '../board/folders';
import { MemoryStore } from '../board/memory-store';
import { LogReader } from '../board/reader';
import type { Source, Store } from '../board/store';
import type { Directory } from '../directory/directory';
import { officePolicy, readDirectory, type DirectoryView } from '../directory/read';
import { keepLog } from './board-copy';

export const directoryFolder = (fingerprint: string): string => `directory/${fingerprint}`;

export class DirectoryCopy {
  /** Undefined until the first update. */
  view: DirectoryView | undefined;
  /** Why the last try to follow it failed, if it did. It does not outlast a restart. */
  trouble: string | undefined;
  /** The names of the listed boards that did not answer the last search for the centre's enrolment. */
  unreached: string[] = [];

  private constructor(
    readonly fingerprint: string,
    readonly store: Store,
  ) {}

  static async open(device: Store, fingerprint: string): Promise<DirectoryCopy> {
    const copy = new DirectoryCopy(fingerprint, storeIn(device, directoryFolder(fingerprint)));
    if (await readCheckpoint(copy.store)) copy.view = await readDirectory(copy.store, { fingerprint });
    return copy;
  }

  get size(): number {
    return this.view?.log.size ?? 0;
  }

  /** One at a time. Throws an InputError, LogError or Refusal, and then the copy is as it was. */
  async update(source: Source, vet: (directory: Directory) => void): Promise<'older' | 'same' | 'newer'> {
    const { view, fingerprint, store } = this;
    const checkpoint = view && (await readCheckpoint(source));
    if (view && checkpoint && checkpoint.size <= this.size) {
      await authenticateCheckpoint(checkpoint, officePolicy(view.directory));
      if (equal(await view.log.rootAt(checkpoint.size), checkpoint.root))
        return checkpoint.size < this.size ? 'older' : 'same';
      throw new InputError(`${source.name} does not extend the directory held here. Keep both, and tell its office.`);
    }
    const { directory, log } = await readDirectory(source, { fingerprint, head: view?.log });
    vet(directory);
    const staged = new MemoryStore();
    for await (const file of log.filesSince(this.size)) await staged.write([file]);
    await keepLog(store, staged, log);
    this.view = { directory, source: store, log: await LogReader.open(store) };
    return 'newer';
  }
}
