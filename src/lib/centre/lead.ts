// The lead poll worker's device holds the centre's key, and signs for every other device.
import { concat, equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import { readTagged, writeTagged } from '../base/tagged';
import type { Source } from '../board/store';
import { createSigner, isValidPublicKey, publicKeyOf } from '../crypto/ed25519';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { nameProblem, type Enrolment } from '../exchange/enrolment';
import { lockFile, unlockFile } from '../exchange/locked-file';
import { passphraseProblem } from '../exchange/passphrase';
import { isType } from '../protocol/entries';
import { actorOf } from '../protocol/state';
import { electionIn } from './carried';
import { MOST_DEVICES, MOST_ELECTIONS, rosterMessage, type Kit, type Member } from './codes';
import { addressOf, Device } from './device';
import { DirectoryCopy } from './directory-copy';
import { certify } from './following';
import { IDENTITY, isMember, type Identity } from './identity';

export function foundCentre(device: Device, name: string): Promise<void> {
  return device.serially(async () => {
    const code = name.trim().normalize('NFC');
    const problem = nameProblem(code);
    if (problem) throw new InputError(problem.replace('name', 'code'));
    if (device.identity.centre) throw new InputError('This device already belongs to a centre.');
    const seed = device.means.random.bytes(32);
    await device.become({ ...device.identity, centre: { code, key: publicKeyOf(seed), seed }, members: [device.self] });
  });
}

function centreOf({ centre }: Identity): { code: string; key: Bytes; seed: Bytes } {
  if (!centre?.seed) throw new InputError('Only the lead poll worker’s device can do this.');
  return { ...centre, seed: centre.seed };
}

/** What the county enrols. */
export function enrolmentOf({ identity }: Device): Enrolment {
  const { code, key } = centreOf(identity);
  return { role: 'centre', name: code, key };
}

/** The `short` kit leaves out the directory's elections, so that it fits in QR codes however many there are. */
export async function kitOf(device: Device, form: 'whole' | 'short' = 'whole'): Promise<Kit> {
  await certify(device);
  const { members, directory: pin } = device.identity;
  const { code, key, seed } = centreOf(device.identity);
  const roster = pin && { pin, members };
  const directory = roster && { roster, signature: await createSigner(seed).sign(rosterMessage(roster)) };
  const elections = device.elections
    .filter(({ fingerprint }) => form === 'whole' || !device.directory?.view?.directory.elections.has(fingerprint))
    .map(({ election, url }) => {
      const entries = device.outbox.entries(election).filter((entry) => isType(entry, 'device'));
      return { election, url, devices: entries.map(({ signed, signature }) => concat([signed, signature])) };
    });
  return { code, centre: key, directory, elections };
}

/** One action, however many elections, and no county has a part in it. */
export async function addDevice(device: Device, member: Member): Promise<void> {
  await device.serially(async () => {
    const { identity } = device;
    if (isMember(identity.members, member)) return;
    const states = device.elections.flatMap(({ copy }) => copy.view?.state ?? []);
    const isTaken =
      [centreOf(identity), ...identity.members].some(({ key }) => equal(key, member.key)) ||
      states.some((state) => actorOf(state, member.key) && !device.isColleague(member, state));
    if (!isValidPublicKey(member.key) || isTaken) {
      throw new InputError('That device’s key cannot be used. Erase the device, and scan its new code.');
    }
    if (identity.members.length === MOST_DEVICES) throw new InputError(`A centre may have ${MOST_DEVICES} devices.`);
    await device.become({ ...identity, members: [...identity.members, member] });
  });
  await certify(device);
}

export interface Notice {
  /** As typed from the county's notice. */
  fingerprint: string;
  /** May be empty. */
  url: string;
}

/** Adds an election, or changes its board's address. Without a `record`, it is read from that address. */
export const addElection = (device: Device, notice: Notice, record?: Source, onProgress?: OnProgress): Promise<void> =>
  device.following(() => add(device, notice, record, onProgress));

async function add(device: Device, notice: Notice, record?: Source, onProgress?: OnProgress): Promise<void> {
  const { boardAt } = device.means;
  centreOf(device.identity);
  const fingerprint = parseFingerprint(notice.fingerprint);
  const url = notice.url.trim() && addressOf(notice.url);
  let held = device.elections.find((one) => one.fingerprint === fingerprint);
  if (!held) {
    if (!record && !url) throw new InputError('Give the board’s address, or choose the record that the county saved.');
    if (device.elections.length === MOST_ELECTIONS)
      throw new InputError(`A centre may have ${MOST_ELECTIONS} elections.`);
    const source = record ?? boardAt(url);
    const election = await electionIn(source);
    if (fingerprintOf(election) !== fingerprint) {
      // Not shown, or people would copy it from here instead of from the notice.
      throw new InputError(`${source.name} is not the election with that fingerprint. Check both against the notice.`);
    }
    held = await device.newHeld(election, url);
    await device.update(held, source, onProgress);
  } else if (record) await device.update(held, record, onProgress);
  const [{ election }, opened] = [held, [held]];
  await device.serially(() => {
    const { identity } = device;
    const elections = identity.elections.map((one) => (equal(one.election, election) ? { election, url } : one));
    if (!device.heldFor(election)) elections.push({ election, url });
    return device.become({ ...identity, elections }, { opened });
  });
  await certify(device);
}

/** Pins a directory, or changes its address. Without a `copy`, it is read from that address. */
export async function pinDirectory(device: Device, notice: Notice, copy?: Source): Promise<void> {
  const { store, boardAt, now } = device.means;
  centreOf(device.identity);
  const fingerprint = parseFingerprint(notice.fingerprint);
  const url = notice.url.trim() && addressOf(notice.url, 'directory');
  await device.following(async () => {
    const pinned = device.identity.directory;
    if (pinned && pinned.fingerprint !== fingerprint)
      throw new InputError('This centre follows another directory, and can follow only one. Check the fingerprint.');
    if (!pinned && !copy && !url) throw new InputError('Give the directory’s address, or choose a file that holds it.');
    const directory = device.directory ?? (await DirectoryCopy.open(store, fingerprint));
    if (copy || !pinned) await device.follow(copy ?? boardAt(url), directory);
    // By the clock, so that a spare lead's editions come after those of the one that it replaces.
    const edition = Math.max((pinned?.edition ?? 0) + 1, Math.floor(now() / 1000));
    await device.serially(() => device.become({ ...device.identity, directory: { fingerprint, url, edition } }));
  });
}

/** The centre's key and this poll worker's, for a spare device. The count is not in it. */
export async function writeCentreKey({ identity }: Device, passphrase: string): Promise<Bytes> {
  const problem = passphraseProblem(passphrase);
  if (problem) throw new InputError(problem);
  const label = { role: 'centre', name: centreOf(identity).code };
  return lockFile(writeTagged('centre-data', IDENTITY, identity), passphrase, label);
}

/** A device that belongs to no centre becomes the one whose key file this is. */
export async function restoreCentre(spare: Device, name: string, bytes: Bytes, passphrase: string): Promise<Device> {
  if (spare.identity.centre) throw new InputError('This device already belongs to a centre.');
  const identity = readTagged(name, 'centre-data', IDENTITY, await unlockFile(name, bytes, passphrase, 'centre'));
  await spare.serially(() => spare.become(identity));
  await certify(spare);
  return Device.open(spare.means, identity.role);
}
