// Opening a board: as the poster's election, and as a continuation of what this phone has seen.
import type { Bytes } from '../base/bytes';
import { decode, DecodeError, type Codec } from '../base/codec';
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH } from '../board/checkpoint';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import { FULL_WIDTH, parseTilePath } from '../board/tiles';
import { blobsIn } from '../protocol/blobs';
import { compareWithRemembered } from '../protocol/evidence';
import { stateFromFirstEntry } from '../protocol/founding';
import { authenticate, catchUp } from '../protocol/record';
import { Replay } from '../protocol/replay';
import type { State } from '../protocol/state';
import { BoardTrouble } from './trouble';
import type { KnownElection, Visit } from './types';

const MOST_INDEX_BYTES = 2 ** 22;

export interface Board extends Visit {
  log: LogReader;
  /** At the first entry, until `readEveryEntry`. */
  state: State;
}

export function openLog({ source, onProgress }: Omit<Visit, 'engine'>): Promise<LogReader> {
  let size = 0;
  const watched: Source = {
    name: source.name,
    async read(path, maxBytes) {
      const bytes = await source.read(path, maxBytes);
      // The reader would go on to probe for 256 tiles, and a Wi-Fi sign-in page answers every one.
      if (!bytes && path === CHECKPOINT_PATH) throw new InputError(`No board answers at ${source.name}.`);
      const tile = parseTilePath(path);
      if (tile?.level === 'entries') onProgress?.(tile.index * FULL_WIDTH, size);
      return bytes;
    },
  };
  return LogReader.open(watched).then((log) => ((size = log.size), log));
}

/** Moves the election's checkpoint forward, or notes a fork in it and throws. */
export async function reopen(election: KnownElection, visit: Visit): Promise<Board> {
  const { founding } = election;
  const blobs = { get: async (): Promise<Bytes> => founding.charter };
  const state = await stateFromFirstEntry(election.url, founding.entry, { ...visit, blobs, depth: 'outline' });
  const log = await openLog(visit);
  await authenticate(log, state.charter);
  const comparison = await compareWithRemembered(log, election.checkpoint, founding);
  if (comparison.kind === 'fork') {
    election.fork ??= comparison.evidence;
    throw new BoardTrouble('fork', 'The board has signed two histories that cannot both be true.');
  }
  if (comparison.kind === 'behind') {
    throw new BoardTrouble('behind', `It shows ${log.size} entries, and this phone has seen more.`);
  }
  election.checkpoint = log.note;
  return { ...visit, log, state };
}

export const readEveryEntry = ({ state, engine, source, log }: Board): Promise<void> =>
  catchUp(new Replay(state, { engine, blobs: blobsIn(source), depth: 'outline' }), log);

/** Undefined if the host has no such file. */
export async function readIndex<T>({ source }: Visit, path: string, codec: Codec<T>): Promise<T | undefined> {
  const bytes = await source.read(path, MOST_INDEX_BYTES);
  try {
    return bytes && decode(codec, bytes);
  } catch (error) {
    throw error instanceof DecodeError ? new LogError(path, `is malformed: ${error.message}`) : error;
  }
}
