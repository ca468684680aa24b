// A device with no network: the one file that it gives to a relay, and the one that it takes back.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { progressOf, type OnProgress } from '../base/progress';
import { counted, listed } from '../base/words';
import type { LogReader } from '../board/reader';
import type { Source } from '../board/store';
import { fingerprintOf } from '../election/fingerprint';
import type { Incoming, IncomingBoard } from '../exchange/incoming';
import { updatedLog } from '../exchange/log-update';
import { outgoingFiles } from '../exchange/outgoing';
import type { Head } from '../protocol/head';
import { isBoardFault } from '../relay/fetching';
import { Lanes } from '../relay/lanes';
import { isRollback } from './board-copy';
import type { Device, Held } from './device';
import { adopt, certify, tryOut } from './following';

const headOf = (view?: { log: LogReader }): Head | null => (view ? { size: view.log.size, root: view.log.root } : null);

/** All that no checkpoint has shown the device yet, so a file that is lost loses nothing. `isWhole` is all that it has made. */
export function outgoingOf(device: Device, isWhole = false): Source {
  const { centre, directory: pin } = device.identity;
  if (!centre) throw new InputError('This device has not joined a centre.');
  const ballots: Bytes[][] = [];
  const boards = device.elections.map((held) => {
    const { election, url, copy } = held;
    const charter = copy.view?.state.charter;
    const { entries, blobs } = device.outbox.due(election, copy, isWhole);
    ballots.push(blobs);
    return {
      ...{ election, url, entries, name: device.nameOf(held).slice(0, 300), head: headOf(copy.view) },
      ...{ key: charter?.board.key ?? null, closes: charter?.definition.closes ?? null },
      requests: device.openRequests(held).map(({ file }) => file),
    };
  });
  const directory = pin && { ...pin, head: headOf(device.directory?.view) };
  const outgoing = {
    centre: { code: centre.code, key: centre.key },
    directory,
    boards,
    searched: device.searched.value,
  };
  return outgoingFiles(outgoing, ballots.flat(), device.means.store);
}

export interface Loaded {
  text: string;
  /** False if there is something that the poll worker must do. */
  isComplete: boolean;
}

type Outcome = 'added' | 'updated' | 'nothing' | 'gap' | 'foreign' | { failure: string };

const NO_LOG = { store: { name: '', read: async () => undefined }, size: 0 };

/** The directory in an incoming file, for a device that has none yet. */
export function directoryIn(name: string, { directory }: Incoming): Promise<Source> {
  if (directory?.from === 0) return updatedLog(name, directory, NO_LOG);
  throw new InputError(`${name} does not hold a whole directory. Ask the relay for a first file.`);
}

async function takeDirectory(device: Device, name: string, incoming: Incoming): Promise<Outcome> {
  const { directory: copy } = device;
  const { directory: update, directoryTrouble } = incoming;
  if (!copy) return 'nothing';
  copy.trouble = directoryTrouble ? `The relay says: ${directoryTrouble}` : undefined;
  if (!update) return 'nothing';
  if (update.from > copy.size) return 'gap';
  try {
    return (await device.follow(await updatedLog(name, update, copy))) === 'newer' ? 'updated' : 'nothing';
  } catch (error) {
    if (!isBoardFault(error)) throw error;
    return { failure: `The directory: ${(copy.trouble = error.message)}` };
  }
}

async function takeUpdate(device: Device, name: string, held: Held, { update }: IncomingBoard): Promise<Outcome> {
  const { size } = held.copy;
  if (!update) return 'nothing';
  if (update.from > size) return 'gap';
  await device.update(held, await updatedLog(name, update, held.copy)).catch((error: unknown) => {
    // An older file looks just the same.
    if (!isRollback(error)) throw error;
  });
  return held.copy.size > size ? 'updated' : 'nothing';
}

async function takeBoard(device: Device, name: string, board: IncomingBoard, newcomers: Held[]): Promise<Outcome> {
  const { election, update, trouble } = board;
  const held = device.heldFor(election);
  const listing = device.directory?.view?.directory.elections.get(fingerprintOf(election));
  try {
    if (!held) {
      if (!listing) return 'foreign';
      if (trouble) throw new InputError(`The relay says: ${trouble}`);
      if (update?.from !== 0) return 'gap';
      newcomers.push(await tryOut(device, election, await updatedLog(name, update, NO_LOG)));
      return 'added';
    }
    // Receipts first: the update may show that the board has broken one.
    const areGood = !held.copy.view || (await device.outbox.take(held.copy, board));
    const outcome = await takeUpdate(device, name, held, board);
    await device.checkPromises(held);
    if (!areGood) throw new InputError('A receipt is not the board’s, so its entry does not count as sent.');
    if (trouble) throw new InputError(`The relay says: ${trouble}`);
    held.relayTrouble = undefined;
    return outcome;
  } catch (error) {
    if (!isBoardFault(error)) throw error;
    if (held) held.relayTrouble = error.message;
    return { failure: `${held ? device.nameOf(held) : listing?.name}: ${error.message}` };
  }
}

/** Each board stands alone: one that fails its checks is left as it was, and the others are taken. */
export function takeIncoming(
  device: Device,
  name: string,
  incoming: Incoming,
  onProgress?: OnProgress,
): Promise<Loaded> {
  const { centre } = device.identity;
  if (!centre) throw new InputError(`${name} is a relay’s incoming file. Load the centre’s set-up file first.`);
  if (incoming.centre && !equal(incoming.centre, centre.key))
    throw new InputError(`${name} was made for another centre. Ask the relay for that of “${centre.code}”.`);
  if (new Set(incoming.boards.map(({ election }) => fingerprintOf(election))).size < incoming.boards.length)
    throw new InputError(`${name} is damaged: it has one election twice. Ask the relay for another.`);
  return device.following(async () => {
    const advance = progressOf(incoming.boards.length, onProgress);
    const directory = await takeDirectory(device, name, incoming);
    const newcomers: Held[] = [];
    const boards = await new Lanes().map(incoming.boards, (board) =>
      takeBoard(device, name, board, newcomers).finally(() => advance(1)),
    );
    await adopt(device, newcomers, incoming.centre ? incoming.searched : []);
    await certify(device);
    return told(name, directory, boards, incoming.directoryTrouble);
  });
}

function told(name: string, directory: Outcome, boards: Outcome[], directoryTrouble: string): Loaded {
  const [added, updated, gaps, foreign] = (['added', 'updated', 'gap', 'foreign'] as const).map(
    (kind) => boards.filter((outcome) => outcome === kind).length,
  );
  const failures = [directory, ...boards].flatMap((outcome) => (typeof outcome === 'object' ? outcome.failure : []));
  const news = [
    ...(directory === 'updated' ? ['a newer directory'] : []),
    ...(added > 0 ? [counted(added, 'new election')] : []),
    ...(updated > 0 ? [`news of ${counted(updated, 'election')}`] : []),
  ];
  const behind = [...(directory === 'gap' ? ['the directory'] : []), ...(gaps > 0 ? [counted(gaps, 'election')] : [])];
  const problems = [
    behind.length > 0 &&
      `For ${listed(behind)} it follows on from a file that this device has not had. Load that one and then this again, or save a new outgoing file here for the relay. Nothing is lost.`,
    foreign > 0 &&
      directory !== 'gap' &&
      `It has ${counted(foreign, 'election')} that this device is not set up for. Load the newest set-up file, and then this again.`,
    directoryTrouble !== '' && `The relay could not use the directory: ${directoryTrouble}`,
    failures.length > 1 && `${counted(failures.length, 'part')} of it need attention. The first follows.`,
    failures.at(0),
  ].filter((problem) => typeof problem === 'string');
  const first =
    news.length > 0 ? `${name} is loaded, with ${listed(news)}.` : `${name} has nothing new for this device.`;
  return { text: [first, ...problems].join(' '), isComplete: problems.length === 0 };
}
