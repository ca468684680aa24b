import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, resolve, sep } from 'node:path';
import { toHex } from '../lib/base/bytes';
import { InputError } from '../lib/base/errors';
import { counted } from '../lib/base/words';
import { createSigner, type Signer } from '../lib/crypto/ed25519';
import { systemRandom } from '../lib/crypto/random';
import { isFolderName, type Directory, type Listing } from '../lib/directory/directory';
import { DirectoryOffice } from '../lib/directory/office';
import { readDirectory } from '../lib/directory/read';
import { addressFrom, posterLink } from '../lib/election/poster';
import { asTyped } from '../lib/election/serial';
import { readEnrolment, shortFingerprint } from '../lib/exchange/enrolment';
import { LogError } from '../lib/board/store';
import { Refusal } from '../lib/protocol/findings';
import { listCentre, requireCentre, requireNames, withdrawCentre, withdrawElection } from '../lib/state-office/changes';
import { readElectionList } from '../lib/state-office/election-list';
import { listElections, moveElection, type Boards, type Wanted } from '../lib/state-office/listing';
import { entriesPublished, hostAt } from '../lib/state-office/published';
import { lockFolder } from '../lib/storage/folder-lock';
import { FolderStore } from '../lib/storage/folder-store';
import { readKeyFile } from '../lib/storage/key-file';
import { blobOf, isUrl, onPath, smallFileAt, sourceAt, statOf } from './files';
import type { Output } from './output';
import { withProgress } from './progress';

interface Change {
  key: string;
  published?: string;
}

const MOST_ENROLMENT_BYTES = 2 ** 16;

const listingJson = ({ fingerprint, name, folder, url }: Listing): object => ({ fingerprint, name, folder, url });
const listingLine = ({ fingerprint, name, folder, url }: Listing): string =>
  `${fingerprint}  ${name}, ${url ? `at ${url}` : `in the folder ${folder}`}`;

const headJson = ({ fingerprint, size }: Directory): object => ({ fingerprint, entries: size });

async function keyFor(folder: string, path: string): Promise<{ name: string; signer: Signer }> {
  const { role, name, seed } = await readKeyFile(path);
  if (role !== 'board') throw new InputError(`${path} is a ${role}'s key. "keygen --role board" makes a directory's.`);
  if (resolve(path).startsWith(resolve(folder) + sep)) {
    throw new InputError(`${path} is inside ${folder}, which is published whole. Move the key out of it.`);
  }
  return { name, signer: createSigner(seed) };
}

const sound = <T>(place: string, reading: Promise<T>): Promise<T> =>
  reading.catch((error: unknown) => {
    if (!(error instanceof LogError || error instanceof Refusal)) throw error;
    throw new InputError(`${place} is not a sound directory. ${error.message}`);
  });

async function changing(
  folder: string,
  flags: Change,
  work: (office: DirectoryOffice) => Promise<Output>,
): Promise<Output> {
  const { signer } = await keyFor(folder, flags.key);
  if (!(await statOf(folder)).isDirectory()) throw new InputError(`${folder} is not a folder. Unpack it first.`);
  const lock = await lockFolder(folder);
  try {
    const office = await sound(folder, DirectoryOffice.open(new FolderStore(folder), signer));
    if (flags.published) await entriesPublished(office, hostAt(flags.published));
    const before = office.directory.size;
    const { json, lines, failed } = await work(office);
    const next = office.directory.size > before ? [`Nobody sees this until ${folder} is published.`] : [];
    return { json: { ok: !failed, ...headJson(office.directory), ...json }, lines: [...lines, ...next], failed };
  } finally {
    await lock.release();
  }
}

export async function newCommand(
  folder: string,
  { key, title, office, rehearsal }: { key: string; title: string; office: string; rehearsal?: boolean },
): Promise<Output> {
  requireNames({ title, office });
  const { name, signer } = await keyFor(folder, key);
  // Or the same command, run again after a folder is lost, would start a second history under the same fingerprint.
  const origin = `${[...name].slice(0, 45).join('')}/${toHex(systemRandom.bytes(8))}`;
  const lock = await lockFolder(folder);
  try {
    const names = await onPath(folder, () => readdir(folder));
    const other = names.find((one) => !one.startsWith('.') && !existsSync(resolve(folder, one, 'checkpoint')));
    if (other)
      throw new InputError(`${folder} holds "${other}". Choose a folder that is empty, but for counties' records.`);
    const charter = { mode: rehearsal ? 'rehearsal' : 'live', title, office, origin } as const;
    const { directory } = await DirectoryOffice.found(new FolderStore(folder), signer, charter);
    return {
      json: { ok: true, ...headJson(directory), mode: charter.mode },
      lines: [
        `${folder} holds a new ${charter.mode} directory, with the fingerprint ${directory.fingerprint}.`,
        'Put the fingerprint in your notice. Use this key for no other directory or board.',
      ],
    };
  } finally {
    await lock.release();
  }
}

type AddFlags = Change & { fingerprint?: string; url?: string; name?: string; list?: string };

async function wantedBy({ list, fingerprint, url, name }: AddFlags, places: string[]): Promise<Wanted[]> {
  if (list !== undefined) return readElectionList({ name: list, blob: await blobOf(list) });
  if (fingerprint === undefined) throw new InputError("Give --fingerprint, from the county's notice, or a --list.");
  if (places.length > 1) throw new InputError('--fingerprint goes with one record. For more, give a --list.');
  return [{ place: '', fingerprint, name, url: url ?? places.find(isUrl) ?? '' }];
}

export async function addCommand(folder: string, places: string[], flags: AddFlags): Promise<Output> {
  const wanted = await wantedBy(flags, places);
  const records: Boards['records'] = [];
  for (const place of places) {
    const path = resolve(place);
    const isBeside = dirname(path) === resolve(folder) && isFolderName(basename(path));
    records.push({ source: await sourceAt(place), folder: isBeside ? basename(path) : undefined });
  }
  return changing(folder, flags, async (office) => {
    const { added, changed, already, problems } = await withProgress((bar) =>
      listElections(office, wanted, { records, at: hostAt }, (done, total) =>
        bar.update('Checking the elections', done, total),
      ),
    );
    if (flags.list === undefined && problems.length > 0) throw new InputError(problems[0]);
    const absent = added.filter((one) => !one.url && !existsSync(resolve(folder, one.folder, 'checkpoint')));
    return {
      json: { added: added.map(listingJson), changed: changed.map(listingJson), already, problems },
      lines: [
        ...added.map((one) => `Listed   ${listingLine(one)}`),
        ...changed.map((one) => `Changed  ${listingLine(one)}`),
        ...(already > 0 ? [`Listed already: ${counted(already, 'election')}.`] : []),
        ...absent.map((one) => `Put the record of ${one.name} in ${resolve(folder, one.folder)}.`),
        ...problems.map((problem) => `NOT LISTED: ${problem}`),
      ],
      failed: problems.length > 0,
    };
  });
}

export const moveCommand = (folder: string, fingerprint: string, url: string, flags: Change): Promise<Output> =>
  changing(folder, flags, async (office) => {
    const moved = await moveElection(office, fingerprint, url, hostAt);
    return { json: { moved: listingJson(moved) }, lines: [`Moved  ${listingLine(moved)}`] };
  });

export const withdrawCommand = (
  folder: string,
  fingerprint: string,
  flags: Change & { reason: string },
): Promise<Output> =>
  changing(folder, flags, async (office) => {
    const listing = await withdrawElection(office, fingerprint, flags.reason);
    return { json: { withdrawn: listingJson(listing) }, lines: [`The election of ${listing.name} is withdrawn.`] };
  });

export async function centreCommand(
  folder: string,
  file: string,
  flags: Change & { fingerprint: string },
): Promise<Output> {
  const bytes = await smallFileAt(file, MOST_ENROLMENT_BYTES);
  if (!bytes) throw new InputError(`${file} is not an enrolment file.`);
  const enrolment = readEnrolment(file, bytes);
  requireCentre(file, enrolment);
  // The right one is not shown, or people would copy it from here instead of calling the centre.
  if (asTyped(flags.fingerprint) !== asTyped(shortFingerprint(enrolment))) {
    throw new InputError(
      `${file} does not have that fingerprint. Have the centre read it out again, or send the file again.`,
    );
  }
  return changing(folder, flags, async (office) => {
    await listCentre(office, enrolment);
    return {
      json: { centre: enrolment.name },
      lines: [`Centre "${enrolment.name}" is listed. Each county can now enrol it.`],
    };
  });
}

export const withdrawCentreCommand = (
  folder: string,
  code: string,
  flags: Change & { reason: string },
): Promise<Output> =>
  changing(folder, flags, async (office) => {
    await withdrawCentre(office, code, flags.reason);
    const line = `Centre "${code}" is withdrawn. Each board takes its ballots until that county revokes it, so tell them.`;
    return { json: { centre: code }, lines: [line] };
  });

export async function showCommand(
  place: string,
  { fingerprint, published, app }: { fingerprint?: string; published?: string; app?: string },
): Promise<Output> {
  const view = await sound(place, readDirectory(await sourceAt(place), { fingerprint }));
  const { directory } = view;
  const { mode, title, office } = directory.charter;
  const unpublished = published ? directory.size - (await entriesPublished(view, hostAt(published))) : null;
  const url = published ?? (isUrl(place) ? place : undefined);
  if (app !== undefined && !url) throw new InputError("--app needs the directory's public address: give --published.");
  const poster =
    app && url
      ? posterLink(addressFrom(app), [{ fingerprint: directory.fingerprint, url: addressFrom(url), isDirectory: true }])
      : null;
  const elections = [...directory.elections.values()];
  const centres = [...directory.centres.values()].map(({ code, key }) => ({
    code,
    key: toHex(key),
    fingerprint: shortFingerprint({ role: 'centre', name: code, key }),
  }));
  const withdrawn = [...directory.withdrawn].map(([id, reason]) => ({ id, reason }));
  return {
    json: {
      ...{ ok: true, ...headJson(directory), pinned: fingerprint !== undefined, mode, title, office },
      ...{ elections: elections.map(listingJson), centres, withdrawn, unpublished, poster },
    },
    lines: [
      `${mode === 'rehearsal' ? 'REHEARSAL: ' : ''}${title}, from ${office}`,
      `Fingerprint ${directory.fingerprint}${fingerprint ? '' : ": compare it with the office's notice"}`,
      counted(elections.length, 'election'),
      ...elections.map((one) => `  ${listingLine(one)}`),
      counted(centres.length, 'voting centre'),
      ...centres.map((one) => `  ${one.fingerprint}  ${one.code}`),
      ...withdrawn.map(({ id, reason }) => `Withdrawn: ${id}: ${reason}`),
      ...(unpublished === null
        ? []
        : [`${published} ${unpublished ? `lacks ${counted(unpublished, 'entry', 'entries')}` : 'is up to date'}.`]),
      ...(poster ? [`The poster's link: ${poster}`] : []),
    ],
  };
}
