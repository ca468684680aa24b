// The files that go into and out of a device with no network.
import type { Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { InputError } from '../base/errors';
import { progressOf, type OnProgress } from '../base/progress';
import { readTagged, writeTagged } from '../base/tagged';
import { counted } from '../base/words';
import { readCheckpoint } from '../board/checkpoint';
import { pathsIn, sourceIn } from '../board/folders';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import { isDirectory } from '../directory/read';
import { fingerprintOf } from '../election/fingerprint';
import { isTagged, openIncoming } from '../exchange/incoming';
import { OUTGOING_PATH } from '../exchange/outgoing';
import { electionOf, readFounding, subjectOf } from '../protocol/evidence';
import { hasReached, kioskOf } from '../protocol/state';
import { Lanes } from '../relay/lanes';
import { openZip } from '../storage/zip';
import { folderOf, isRollback } from './board-copy';
import { KIT, type Kit } from './codes';
import type { Device, Held } from './device';
import { directoryFolder } from './directory-copy';
import { certify } from './following';
import { directoryIn, takeIncoming, type Loaded } from './relayed';

const KIT_PATH = 'kit';
const MOST_KIT_BYTES = 2 ** 26;

/** The kit with the device's copies of the boards, so that one file sets up or updates another device. */
export function setupFiles({ means: { store } }: Device, kit: Kit): Source {
  const bytes = writeTagged('centre-kit', KIT, kit);
  return {
    name: 'the set-up file',
    read: async (path, most) => (path === KIT_PATH ? bytes : store.read(path, most)),
    async *list() {
      yield KIT_PATH;
      if (kit.directory) yield* await pathsIn(store, directoryFolder(kit.directory.roster.pin.fingerprint));
      for (const { election } of kit.elections) yield* await pathsIn(store, folderOf(election));
    },
  };
}

/** Turns what is wrong with a record into an error for its reader. */
export async function readable<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LogError || error instanceof DecodeError || error instanceof RangeError)) throw error;
    throw new InputError(`${name} is damaged, or is no election’s record. ${error.message} Use another copy.`);
  }
}

/** The hash of the election that a record claims to be of. */
export const electionIn = (source: Source): Promise<Bytes> =>
  readable(source.name, async () => electionOf(subjectOf(await readFounding(source, await LogReader.open(source)))));

/** False if the device has seen a later state of that board. */
async function take(device: Device, held: Held, source: Source, onProgress?: OnProgress): Promise<boolean> {
  try {
    await device.update(held, source, onProgress);
    return true;
  } catch (error) {
    if (isRollback(error)) return false;
    throw error;
  }
}

/** The directory in a relay's first file, or in a ZIP of its folder. */
export const directoryFile = async (file: File): Promise<Source> =>
  (await isTagged(file)) ? directoryIn(file.name, await openIncoming(file, file.name)) : openZip(file, file.name);

async function loadRecord(device: Device, source: Source, onProgress?: OnProgress): Promise<string> {
  const { name } = source;
  if (await readable(name, async () => isDirectory(await LogReader.open(source)))) {
    const isOlder = (await device.follow(source)) === 'older';
    return isOlder ? `This device has a newer directory than ${name}.` : `The directory in ${name} is loaded.`;
  }
  const election = await electionIn(source);
  const held = device.heldFor(election);
  if (!held) {
    const advice = 'Add that election on the lead poll worker’s device, and load its set-up file here.';
    throw new InputError(`${name} is the record of another election, ${fingerprintOf(election)}. ${advice}`);
  }
  const isNew = await take(device, held, source, onProgress);
  return isNew ? `The record in ${name} is loaded.` : `This device has a newer record than ${name}.`;
}

async function loadSetup(device: Device, source: Source, kit: Kit, onProgress?: OnProgress): Promise<string> {
  const addresses = new Map(device.elections.map((held) => [held, held.url]));
  await device.takeKit(kit);
  const directory = device.directory && sourceIn(source, directoryFolder(device.directory.fingerprint));
  const isThere = (copy: Source): Promise<unknown> => readable(source.name, () => readCheckpoint(copy));
  if (directory && (await isThere(directory))) await device.follow(directory);
  const { elections } = device;
  const advance = progressOf(elections.length, onProgress);
  await new Lanes().map(elections, async (held) => {
    const copy = sourceIn(source, folderOf(held.election));
    if (await isThere(copy)) await take(device, held, copy, elections.length === 1 ? onProgress : undefined);
    advance(1);
  });
  // Outside the directory nothing tells an older set-up from a newer one, so the poll worker must.
  const moved = [...addresses]
    .filter(
      ([held, before]) => held.url !== before && !device.directory?.view?.directory.elections.has(held.fingerprint),
    )
    .map(([{ url }, before]) => ` It changed a board’s address from ${before || 'none'} to ${url || 'none'}.`);
  return `The set-up in ${source.name} is loaded.${moved.join('')}`;
}

/** A relay's incoming file, a centre's set-up file, a directory, or a record that a county saved. Says what it did. */
export async function loadFile(device: Device, file: File, onProgress?: OnProgress): Promise<Loaded> {
  const { name } = file;
  if (await isTagged(file)) return takeIncoming(device, name, await openIncoming(file, name), onProgress);
  const source = await openZip(file, name);
  const [kit, outgoing] = await readable(name, () =>
    Promise.all([KIT_PATH, OUTGOING_PATH].map((path) => source.read(path, MOST_KIT_BYTES))),
  );
  if (outgoing) throw new InputError(`${name} is an outgoing file. Take it to the relay, and load what comes back.`);
  const text = await (kit
    ? loadSetup(device, source, readTagged(name, 'centre-kit', KIT, kit), onProgress)
    : loadRecord(device, source, onProgress));
  await certify(device);
  return { text, isComplete: true };
}

/** Why the county may still need this device for this election. */
async function needFor(device: Device, held: Held): Promise<string | undefined> {
  const state = held.copy.view?.state;
  if (!state) return undefined;
  if (held.evidence || held.isRolledBack)
    return 'The board has gone back on what it showed. Keep this device as it is.';
  const isWithdrawn = device.withdrawalOf(held) !== undefined;
  const made = device.outbox.postings(held.election, held.copy).filter(({ entry }) => entry.type !== 'device');
  const enrolment = device.enrolmentIn(state);
  if (hasReached(state, 'sealed')) {
    // Spoils and counts are too late by now, and so is all from a kiosk that the board does not accept.
    const due = made.filter(({ entry, progress }) => entry.type === 'ballot' && progress !== 'published').length;
    if (due === 0 || enrolment === 'revoked' || !kioskOf(state, device.self.key)) return undefined;
    return `The board does not show ${counted(due, 'ballot')} from this device yet. Deliver, and load the newest record.`;
  }
  // A withdrawn election may never be sealed.
  if (isWithdrawn && made.every(({ progress }) => progress === 'published')) return undefined;
  const noted = await Promise.all(['requests', 'ticks'].map((folder) => pathsIn(device.means.store, folder)));
  const isAwaited = state.phase !== 'setup' && enrolment === 'enrolled';
  if (!isAwaited && made.length + noted.flat().length === 0) return undefined;
  return `This device’s record does not show the ballots of ${state.charter.definition.title} as sealed. Once they are, load the newest record.`;
}

/** Makes way for the next election. Throws an InputError while the device may hold the only copy of anything. */
export async function erase(device: Device): Promise<void> {
  for (const held of device.isRehearsal ? [] : device.elections) {
    const need = await needFor(device, held);
    if (need) throw new InputError(need);
  }
  const { store } = device.means;
  await store.remove(await pathsIn(store));
}
