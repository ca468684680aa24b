// A poster's directory: read whole, so that its host does not learn the voter's county, and then followed.
import { equal } from '../base/bytes';
import { parseCheckpoint } from '../board/checkpoint';
import { firstEntryIn, type LogReader } from '../board/reader';
import { directoryFrom, foundsDirectory, type Directory } from '../directory/directory';
import { followDirectory, officePolicy } from '../directory/read';
import type { Pin } from '../election/poster';
import { openLog } from './board';
import { BoardTrouble, troubleFrom } from './trouble';
import type { KnownDirectory, Trouble, Visit } from './types';

export interface Followed {
  /** After trouble, what the phone held before. */
  known?: KnownDirectory;
  trouble?: Trouble;
}

async function founding(pin: Pin, log: LogReader): Promise<Directory> {
  const first = await firstEntryIn(log);
  const directory = foundsDirectory(first) ? directoryFrom(pin.url, first) : undefined;
  if (directory?.fingerprint !== pin.fingerprint) throw new BoardTrouble('other-election', 'It is another log.');
  return directory;
}

async function requireSuccessor(log: LogReader, { checkpoint }: KnownDirectory): Promise<void> {
  const { size, root } = parseCheckpoint(checkpoint);
  if (log.size < size) throw new BoardTrouble('behind', `It shows ${log.size} entries, and this phone has seen more.`);
  if (!equal(await log.rootAt(size), root)) throw new BoardTrouble('fork', 'Its office has signed two histories.');
}

/** Reads only the entries that `known` lacks. A new address replaces the old once it has proved good. */
export async function follow(
  pin: Pin,
  known: KnownDirectory | undefined,
  visit: Omit<Visit, 'engine'>,
): Promise<Followed> {
  try {
    const log = await openLog(visit);
    const directory = known ? structuredClone(known.directory) : await founding(pin, log);
    await log.authenticate(officePolicy(directory));
    if (known) await requireSuccessor(log, known);
    await followDirectory(directory, log);
    const { fingerprint, url } = pin;
    return { known: { fingerprint, url, directory, checkpoint: log.note, forked: known?.forked ?? false } };
  } catch (error) {
    const trouble = troubleFrom(error);
    return { known: known && { ...known, forked: known.forked || trouble.kind === 'fork' }, trouble };
  }
}
