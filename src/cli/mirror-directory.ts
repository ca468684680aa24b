// One pass over a directory and its boards.
import { join, resolve } from 'node:path';
import { equal } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { sum } from '../lib/base/lists';
import { counted, figure } from '../lib/base/words';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, readCheckpoint } from '../lib/board/checkpoint';
import { sourceIn } from '../lib/board/folders';
import { LogReader } from '../lib/board/reader';
import { LogError, type Source } from '../lib/board/store';
import type { Listing } from '../lib/directory/directory';
import { isDirectory } from '../lib/directory/read';
import { Mirror, type MirrorOptions } from '../lib/protocol/mirror';
import { MirrorRefusal } from '../lib/protocol/mirror-source';
import { mirrorDirectory } from '../lib/state-office/mirror';
import { FolderStore } from '../lib/storage/folder-store';
import { HttpSource } from '../lib/storage/http-source';
import { claimCopy, evidenceOf, type Copy } from './mirror-folder';
import type { Output } from './output';

export type WhichBoards = 'none' | 'beside' | 'all';

export interface Pass {
  output: Output;
  /** Entries, in any log. */
  added: number;
  problems?: string[];
}

interface BoardUpdate {
  name: string;
  folder: string;
  added: number;
  /** Why it could not be brought up to date. */
  problem: string | null;
  evidence: string | null;
}

/** Whether the copy is of a directory, or failing a copy, the source. Damage is left for the mirror to explain. */
export async function concernsDirectory(source: Source, copy: Source): Promise<boolean> {
  try {
    for (const place of [copy, source]) {
      const checkpoint = await readCheckpoint(place);
      if (checkpoint) return await isDirectory(await LogReader.open(place, checkpoint));
    }
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
  }
  return false;
}

async function mirrorBoard(
  listing: Listing,
  root: Source,
  folder: string,
  options: MirrorOptions,
): Promise<BoardUpdate> {
  const { name, url, fingerprint } = listing;
  const result = { name, folder: listing.folder, added: 0, problem: null, evidence: null };
  const source = url
    ? new HttpSource(url)
    : sourceIn(root, listing.folder, `${root.name.replace(/\/$/, '')}/${listing.folder}`);
  let copy: Copy | undefined;
  try {
    const [theirs, ours] = await Promise.all(
      [source, new FolderStore(folder)].map((place) => place.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES)),
    );
    if (!theirs) throw new InputError(`There is no record at ${source.name}.`);
    // A mirror replays its copy from the start, which an unchanged board is spared.
    if (ours && equal(theirs, ours)) return result;
    copy = await claimCopy(folder);
    const { added } = await new Mirror(source, copy.stores, { ...options, fingerprint }).update();
    await copy.removeStaging();
    return { ...result, added };
  } catch (error) {
    if (error instanceof InputError || error instanceof LogError) return { ...result, problem: error.message };
    if (!(error instanceof MirrorRefusal)) throw error;
    await copy?.removeStaging();
    return { ...result, problem: `REFUSED: ${error.message}`, evidence: await evidenceOf(error, folder) };
  } finally {
    await copy?.release();
  }
}

/** A board that fails holds up no other. Throws what `mirrorDirectory` throws. */
export async function directoryPass(
  source: Source,
  { folder, stores }: Copy,
  which: WhichBoards,
  options: MirrorOptions,
): Promise<Pass> {
  const { directory, fingerprint, size, added } = await mirrorDirectory(source, stores, options.fingerprint);
  const listings = [...directory.elections.values()].filter(
    ({ url }) => which === 'all' || (which === 'beside' && !url),
  );
  const boards: BoardUpdate[] = [];
  for (const listing of listings) {
    options.onProgress?.('Copying the boards', boards.length, listings.length);
    boards.push(await mirrorBoard(listing, source, join(folder, listing.folder), { engine: options.engine }));
  }
  const faults = boards.filter(({ problem }) => problem !== null);
  const problems = faults.map(
    ({ name, problem, evidence }) => `${name}: ${problem}${evidence ? ` Evidence: ${evidence}` : ''}`,
  );
  const inBoards = sum(boards.map((board) => board.added));
  const listed = `${counted(boards.length - faults.length, 'board')} of the ${figure(directory.elections.size)} listed`;
  return {
    added: added + inBoards,
    problems,
    output: {
      json: { ok: faults.length === 0, record: resolve(folder), fingerprint, entries: size, added, boards },
      lines: [
        `${folder} holds ${counted(size, 'entry', 'entries')} of the directory ${fingerprint}, ${figure(added)} of them new.`,
        `Up to date: ${listed}, with ${counted(inBoards, 'new entry', 'new entries')}.`,
        ...problems,
        ...(options.fingerprint || added < size
          ? []
          : ["Nothing shows that this is your state's directory: pass its --fingerprint."]),
      ],
      failed: faults.length > 0,
    },
  };
}
