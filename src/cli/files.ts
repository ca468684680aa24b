// From a path or an address on the command line to something that the library reads.
import { createWriteStream, existsSync, openAsBlob, type Stats } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import type { Bytes } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import type { Source } from '../lib/board/store';
import { FILE_LIMITS } from '../lib/formats/limits';
import type { Input, InputFile } from '../lib/formats/read';
import { FolderStore } from '../lib/storage/folder-store';
import { HttpSource } from '../lib/storage/http-source';
import { openZip } from '../lib/storage/zip';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of that path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Runs a file operation, and puts its failure in plain words. */
export async function onPath<T>(path: string, operation: () => Promise<T>): Promise<T> {
  try {
    return await operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`${path}: ${CAUSES[code] ?? `it cannot be used (${code})`}.`) : error;
  }
}

export async function statOf(path: string): Promise<Stats> {
  const stats = await onPath(path, () => stat(path));
  if (!stats.isFile() && !stats.isDirectory()) throw new InputError(`${path} is neither a file nor a folder.`);
  return stats;
}

export const blobOf = async (path: string): Promise<Blob> => (await onPath(path, () => openAsBlob(path))) as Blob;

/** `what` completes "is a folder, not". */
export async function fileAt(path: string, what: string): Promise<InputFile> {
  if (!(await statOf(path)).isFile()) throw new InputError(`${path} is a folder, not ${what}.`);
  return { name: path, blob: await blobOf(path) };
}

/** Undefined for a folder or a larger file, which the caller knows better how to refuse. */
export async function smallFileAt(path: string, mostBytes: number): Promise<Bytes | undefined> {
  const stats = await statOf(path);
  if (!stats.isFile() || stats.size > mostBytes) return undefined;
  return new Uint8Array(await onPath(path, () => readFile(path)));
}

export function requireFree(path: string | undefined): void {
  if (path !== undefined && existsSync(path))
    throw new InputError(`${path} already exists. Choose another name, or move it away.`);
}

export const streamTo = (path: string): WritableStream<Uint8Array> =>
  Writable.toWeb(createWriteStream(path)) as WritableStream<Uint8Array>;

export const isUrl = (place: string): boolean => /^https?:\/\//i.test(place);

export async function sourceAt(place: string): Promise<Source> {
  if (isUrl(place)) return new HttpSource(place);
  return (await statOf(place)).isDirectory() ? new FolderStore(place) : openZip(await blobOf(place), place);
}

/** A file, or the files directly in a folder. */
export async function inputAt(path: string): Promise<Input> {
  if ((await statOf(path)).isFile()) return { name: path, files: [{ name: path, blob: await blobOf(path) }] };
  const entries = await onPath(path, () => readdir(path, { withFileTypes: true }));
  const names = entries.filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.')).map(({ name }) => name);
  const files: InputFile[] = [];
  // One past the limit is enough for the reader to refuse the folder.
  for (const name of names
    .sort()
    .slice(0, FILE_LIMITS.files + 1)
    .map((base) => join(path, base))) {
    if ((await statOf(name)).isFile()) files.push({ name, blob: await blobOf(name) });
  }
  return { name: path, files };
}
