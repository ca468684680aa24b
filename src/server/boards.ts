// The folder that a server is given: one record, or a folder of records.
import { existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../lib/base/errors';
import { CHECKPOINT_PATH } from '../lib/board/checkpoint';
import { LogReader } from '../lib/board/reader';
import { FolderStore } from '../lib/storage/folder-store';
import { Board, type Shared } from './board';

const NAME = /^[A-Za-z0-9][\w.-]{0,99}$/;

const isBoardIn = (folder: string, name: string): boolean =>
  NAME.test(name) &&
  lstatSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory() === true &&
  existsSync(join(folder, name, CHECKPOINT_PATH));

export class Boards {
  /** By real path, as some disks take a name in either case. */
  readonly #used = new Map<string, Board>();

  private constructor(
    private readonly folder: string,
    private readonly shared: Shared,
    /** The board, if the folder is itself a record. */
    readonly only: Board | undefined,
  ) {}

  static async in(folder: string, shared: Shared): Promise<Boards> {
    const real = realpathSync.native(folder);
    const hasMany = !existsSync(join(real, CHECKPOINT_PATH)) && readdirSync(real).some((name) => isBoardIn(real, name));
    if (hasMany) return new Boards(real, shared, undefined);
    // A damaged record is served all the same, for a verifier to judge; some other folder is not.
    await LogReader.open(new FolderStore(folder)).catch((error: unknown) => {
      if (error instanceof InputError) throw error;
    });
    return new Boards(real, shared, new Board(real, shared));
  }

  /** The board that a path leads to, and the rest of the path. A board that is added later is found too. */
  find(path: string): { board: Board; path: string } | undefined {
    if (this.only) return { board: this.only, path };
    const [name, ...rest] = path.split('/');
    if (!isBoardIn(this.folder, name)) return undefined;
    const folder = realpathSync.native(join(this.folder, name));
    const board = this.#used.get(folder) ?? new Board(folder, this.shared, () => this.#beside(folder));
    this.#used.set(folder, board);
    return { board, path: rest.join('/') };
  }

  #beside(folder: string): string[] {
    const names = readdirSync(this.folder).filter((name) => isBoardIn(this.folder, name));
    return names.map((name) => join(this.folder, name)).filter((other) => other !== folder);
  }

  async close(): Promise<void> {
    await Promise.all([this.only, ...this.#used.values()].map((board) => board?.close()));
  }
}
