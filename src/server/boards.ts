// The folder that a server is given: one record, a folder of records, or a directory with records beside its own files.
import { existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../lib/base/errors';
import { sum } from '../lib/base/lists';
import { CHECKPOINT_PATH } from '../lib/board/checkpoint';
import { LogReader } from '../lib/board/reader';
import { isDirectory } from '../lib/directory/read';
import { FolderStore } from '../lib/storage/folder-store';
import { notFound } from './answers';
import { Board, type Shared } from './board';

const NAME = /^[A-Za-z0-9][\w.-]{0,99}$/;

const isBoardIn = (folder: string, name: string): boolean =>
  NAME.test(name) &&
  lstatSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory() === true &&
  existsSync(join(folder, name, CHECKPOINT_PATH));

interface Used {
  board: Board;
  requests: number;
  /** When the last request ended. */
  at: number;
}

export class Boards {
  /** By real path, as some disks take a name in either case. The one used longest ago comes first. */
  readonly #used = new Map<string, Used>();
  readonly #closing = new Map<string, Promise<void>>();
  readonly #sweeper: NodeJS.Timeout;
  /** The folder's own files, if it is a record or a directory. */
  readonly root: Board | undefined;

  private constructor(
    private readonly folder: string,
    private readonly shared: Shared,
    readonly kind: 'record' | 'records' | 'directory',
  ) {
    // A directory is written by its office alone, so the server holds no key for it.
    if (kind !== 'records') this.root = new Board(folder, kind === 'record' ? shared : { ...shared, keys: [] });
    this.#sweeper = setInterval(() => this.#sweep(), shared.limits.idleBoardMs / 2).unref();
  }

  static async in(folder: string, shared: Shared): Promise<Boards> {
    const real = realpathSync.native(folder);
    const hasMany = readdirSync(real).some((name) => isBoardIn(real, name));
    if (hasMany && !existsSync(join(real, CHECKPOINT_PATH))) return new Boards(real, shared, 'records');
    // A damaged record is served all the same, for a verifier to judge; some other folder is not.
    const holdsDirectory = await LogReader.open(new FolderStore(folder))
      .then(isDirectory)
      .catch((error: unknown) => (error instanceof InputError ? Promise.reject(error) : hasMany));
    return new Boards(real, shared, holdsDirectory ? 'directory' : 'record');
  }

  /** How many boards are in memory. */
  get open(): number {
    return this.#used.size;
  }

  /** Runs `work` on the board that a path leads to, with the rest of the path. A board that is added later is found too. */
  async use(path: string, work: (board: Board, path: string) => Promise<void>): Promise<void> {
    const [name, ...rest] = path.split('/');
    if (this.kind === 'record' || !isBoardIn(this.folder, name)) {
      if (!this.root || (this.kind === 'directory' && name === 'index')) throw notFound();
      return work(this.root, path);
    }
    const folder = realpathSync.native(join(this.folder, name));
    // Its lock is not free until then.
    while (this.#closing.has(folder)) await this.#closing.get(folder);
    const used = this.#used.get(folder) ?? {
      ...{ requests: 0, at: 0 },
      board: new Board(folder, this.shared, () => this.#beside(folder)),
    };
    this.#used.delete(folder);
    this.#used.set(folder, used);
    used.requests++;
    try {
      await work(used.board, rest.join('/'));
    } finally {
      Object.assign(used, { requests: used.requests - 1, at: performance.now() });
      this.#sweep();
    }
  }

  /** Closes the boards that hold nothing or have long been idle, and then the oldest while too much is open. */
  #sweep(): void {
    const { idleBoardMs, openBoards, openRows } = this.shared.limits;
    const all = [...this.#used];
    let boards = all.filter(([, { board }]) => board.isOpen).length;
    let rows = sum(all.map(([, { board }]) => board.rows));
    for (const [folder, { board, requests, at }] of all) {
      // One board stays, however large: it would only be opened again for the next request.
      const isCrowded = boards > openBoards || (rows > openRows && boards > 1);
      const isDue = !board.isOpen || isCrowded || performance.now() - at > idleBoardMs;
      if (requests > 0 || !isDue || board.isBusy) continue;
      [boards, rows] = [boards - Number(board.isOpen), rows - board.rows];
      this.#used.delete(folder);
      const closing = board.close().catch((error: unknown) => this.shared.report(`${folder}: ${messageOf(error)}`));
      this.#closing.set(
        folder,
        closing.then(() => void this.#closing.delete(folder)),
      );
    }
  }

  #beside(folder: string): string[] {
    const names = readdirSync(this.folder).filter((name) => isBoardIn(this.folder, name));
    return names.map((name) => join(this.folder, name)).filter((other) => other !== folder);
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    const boards = [this.root, ...[...this.#used.values()].map(({ board }) => board)];
    await Promise.all([...this.#closing.values(), ...boards.map((board) => board?.close())]);
  }
}
