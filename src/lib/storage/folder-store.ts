// Node only. Reads and non-durable writes are synchronous: for small files, the thread pool costs more than the work.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Bytes } from '../base/bytes';
import { InputError, messageOf } from '../base/errors';
import { LogError, tooLarge, type Store, type StoredFile } from '../board/store';
import { assertSafePath } from './paths';

/** Without O_NONBLOCK, opening a FIFO waits for a writer. Windows has neither of the last two flags. */
const READ_FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0) | (fs.constants.O_NOFOLLOW ?? 0);

export const TEMPORARY_PREFIX = '.writing-';
const LINK_REFUSAL = 'symbolic links are not followed';

const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');
const isAbsent = (error: unknown): boolean => hasCode(error, 'ENOENT', 'ENOTDIR');

const temporaryBeside = (file: string): string => join(dirname(file), TEMPORARY_PREFIX + randomUUID());

function readFile(file: string, path: string, maxBytes: number): Bytes | undefined {
  const descriptor = fs.openSync(file, READ_FLAGS);
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.isDirectory()) return undefined;
    if (!stats.isFile()) throw new Error('it is not an ordinary file');
    if (stats.size > maxBytes) throw tooLarge(path, maxBytes);
    const bytes = new Uint8Array(stats.size);
    for (let length = 0; length < bytes.length;) {
      const count = fs.readSync(descriptor, bytes, length, bytes.length - length, length);
      if (count === 0) throw new Error('it shrank while it was read');
      length += count;
    }
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeQuickly(file: string, bytes: Bytes): void {
  try {
    fs.writeFileSync(file, bytes, { flag: 'wx' });
  } catch (error) {
    if (!hasCode(error, 'EEXIST')) throw error;
    // Someone may be reading the old file, or it may be a link or a FIFO: replace it, and never write into it.
    const temporary = temporaryBeside(file);
    try {
      fs.writeFileSync(temporary, bytes, { flag: 'wx' });
      fs.renameSync(temporary, file);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  }
}

export async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return; // Windows cannot flush a folder.
  const handle = await fs.promises.open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

async function writeDurably(file: string, bytes: Bytes): Promise<void> {
  const temporary = temporaryBeside(file);
  try {
    const handle = await fs.promises.open(temporary, 'wx');
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await fs.promises.rename(temporary, file);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(dirname(file));
}

/** A record in a folder, which is made on the first write. Links inside it are never followed. */
export class FolderStore implements Store {
  readonly name: string;
  readonly #root: string;
  readonly #durable: boolean;
  /** Folders seen to be real ones, by their path in the record. */
  readonly #folders = new Set<string>();

  /** Unless `durable` is false, each file is on disk before the next is begun. */
  constructor(folder: string, options: { durable?: boolean } = {}) {
    this.name = folder;
    this.#root = resolve(folder);
    this.#durable = options.durable ?? true;
  }

  async read(path: string, maxBytes: number): Promise<Bytes | undefined> {
    try {
      return readFile(this.#locate(path), path, maxBytes);
    } catch (error) {
      if (isAbsent(error)) return undefined;
      throw this.#failure('read', path, error);
    }
  }

  async *list(folder?: string): AsyncIterable<string> {
    let children: fs.Dirent[];
    try {
      if (folder !== undefined) this.#refuseLinks(folder);
      children = fs.readdirSync(folder === undefined ? this.#root : this.#locate(folder), { withFileTypes: true });
    } catch (error) {
      if (isAbsent(error)) return;
      throw this.#failure('list', folder ?? '', error);
    }
    for (const child of children) {
      // A writer's own files: its lock, its uploads, voters' requests and what it has yet to publish.
      if (/^\.(lock-|new-|incoming$|uploads$|requests$|unpublished$)/.test(child.name)) continue;
      const path = folder === undefined ? child.name : `${folder}/${child.name}`;
      if (child.isDirectory()) yield* this.list(path);
      else if (!child.name.startsWith(TEMPORARY_PREFIX)) yield path;
    }
  }

  async write(files: readonly StoredFile[]): Promise<void> {
    for (const { path, bytes } of files) {
      try {
        const file = this.#locate(path);
        if (!fs.existsSync(dirname(file))) await this.#makeFolder(dirname(file));
        if (this.#durable) await writeDurably(file, bytes);
        else writeQuickly(file, bytes);
      } catch (error) {
        throw this.#failure('write', path, error);
      }
    }
  }

  async remove(paths: readonly string[]): Promise<void> {
    const folders = new Set<string>();
    for (const path of paths) {
      try {
        const file = this.#locate(path);
        fs.unlinkSync(file);
        folders.add(dirname(file));
      } catch (error) {
        if (!isAbsent(error)) throw this.#failure('remove', path, error);
      }
    }
    for (const folder of folders) {
      // Otherwise every full tile would leave behind the empty folder of its partial ones.
      const isSpent = folder !== this.#root && fs.readdirSync(folder).length === 0;
      if (isSpent) fs.rmdirSync(folder);
      if (this.#durable) await syncFolder(isSpent ? dirname(folder) : folder);
    }
  }

  #locate(path: string): string {
    assertSafePath(path, this.name);
    if (path.includes('/')) this.#refuseLinks(path.slice(0, path.lastIndexOf('/')));
    return join(this.#root, path);
  }

  #refuseLinks(folder: string): void {
    if (this.#folders.has(folder)) return;
    const stats = fs.lstatSync(this.#locate(folder), { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) throw new Error(LINK_REFUSAL);
    if (stats) this.#folders.add(folder);
  }

  /** A new folder is durable only once its parent has been flushed. */
  async #makeFolder(folder: string): Promise<void> {
    const parent = dirname(folder);
    if (parent !== folder && !fs.existsSync(parent)) await this.#makeFolder(parent);
    fs.mkdirSync(folder, { recursive: true });
    if (this.#durable) await syncFolder(parent);
  }

  #failure(verb: string, path: string, error: unknown): Error {
    if (error instanceof LogError || error instanceof InputError) return error;
    const reason = hasCode(error, 'ELOOP') ? LINK_REFUSAL : messageOf(error);
    return new InputError(`Cannot ${verb} ${join(this.name, path)}: ${reason}.`, { cause: error });
  }
}
