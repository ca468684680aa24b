// The files that hold a board to its word: remembered checkpoints, receipts and evidence.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Bytes } from '../lib/base/bytes';
import { decode, DecodeError, uint } from '../lib/base/codec';
import { InputError, NewerFormat } from '../lib/base/errors';
import { MAX_CHECKPOINT_BYTES, parseCheckpoint } from '../lib/board/checkpoint';
import { LogError } from '../lib/board/store';
import { FORMAT } from '../lib/protocol/entries';
import { readEvidence } from '../lib/protocol/evidence-file';
import { RECEIPT, type Receipt } from '../lib/protocol/receipt';
import { FolderStore } from '../lib/storage/folder-store';
import type { Memory } from '../lib/verify/history';
import { blobOf, isUrl, smallFileAt, statOf } from './files';
import { note } from './output';

/** Undefined for a folder, an address or any other file. */
export async function evidenceAt(place: string): Promise<Bytes | undefined> {
  if (isUrl(place) || !(await statOf(place)).isFile()) return undefined;
  return readEvidence(place, await blobOf(place));
}

async function parseFile<T>(path: string, what: string, parse: (bytes: Bytes) => T): Promise<T> {
  const bytes = await smallFileAt(path, MAX_CHECKPOINT_BYTES);
  try {
    if (bytes) return parse(bytes);
  } catch (error) {
    if (!(error instanceof LogError || error instanceof DecodeError)) throw error;
  }
  throw new InputError(`${path} is not ${what}. Check the name, or use another copy.`);
}

export const receiptAt = (path: string): Promise<Receipt> =>
  parseFile(path, "a board's receipt", (bytes) => {
    // Other files start with large numbers too.
    const format = bytes.length > 4 ? decode(uint(), bytes.subarray(0, 4)) : 0;
    if (format > FORMAT && format < 256) throw new NewerFormat(path, format);
    return decode(RECEIPT, bytes);
  });

const write = (folder: string, name: string, bytes: Bytes): Promise<void> =>
  new FolderStore(folder).write([{ path: name, bytes }]);

/** One election's checkpoint, in a file that is read now, so that no other kind of file is ever replaced. */
export async function memoryAt(path: string): Promise<Memory> {
  const check = (bytes: Bytes): Bytes => parseCheckpoint(bytes) && bytes;
  const remembered = existsSync(path) ? await parseFile(path, 'a remembered checkpoint', check) : undefined;
  return { recall: async () => remembered, keep: (_, bytes) => write(dirname(path), basename(path), bytes) };
}

/** Its path, or null: a verdict against the board must not be lost to a full disk. */
export async function saveEvidence(folder: string, name: string, bytes: Bytes): Promise<string | null> {
  try {
    await write(folder, name, bytes);
    return resolve(folder, name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note(`The evidence was not saved. ${error.message}`);
    return null;
  }
}
