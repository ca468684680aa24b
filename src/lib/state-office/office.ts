// The directory that this browser publishes, for a page or a worker.
import { equal, toHex } from '../base/bytes';
import { InputError } from '../base/errors';
import { blobPath, getBlob } from '../board/blobs';
import { CHECKPOINT_PATH } from '../board/checkpoint';
import { LogError, type Source, type StoredFile } from '../board/store';
import { createSigner, publicKeyOf } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import type { DirectoryCharter } from '../directory/entries';
import { DirectoryOffice } from '../directory/office';
import { readDirectory, type DirectoryView } from '../directory/read';
import { unlessNewer } from '../storage/versions';
import { zipOf } from '../storage/zip';
import { inCabinet, withCabinet, type Cabinet, type Notes } from './cabinet';
import { requireNames } from './changes';
import type { DirectoryKey } from './key-file';
import { entriesPublished, hostAt, SignedElsewhere } from './published';

export interface Opened {
  office: DirectoryOffice;
  notes: Notes;
  note(change: Partial<Notes>): Promise<void>;
}

async function open(cabinet: Cabinet): Promise<Opened | null> {
  const notes = await cabinet.notes();
  if (!notes) return null;
  const office = await DirectoryOffice.open(cabinet.store, createSigner(notes.seed));
  return { office, notes, note: (change) => cabinet.keep(Object.assign(notes, change)) };
}

export const withNotes = <T>(work: (opened: Opened | null) => Promise<T>): Promise<T> =>
  withCabinet(async (cabinet) => work(await open(cabinet)));

/** No other tab can write until `work` ends. Do not keep the office beyond it, or nest calls. Null if there is none. */
export const withStateOffice = <T>(work: (office: DirectoryOffice | null) => Promise<T>): Promise<T> =>
  withNotes((opened) => work(opened?.office ?? null));

/** Returns the fingerprint. */
export async function foundStateOffice(charter: Pick<DirectoryCharter, 'mode' | 'title' | 'office'>): Promise<string> {
  requireNames(charter);
  return withCabinet(async (cabinet) => {
    if (await cabinet.notes()) throw new InputError('This browser already publishes a directory.');
    await cabinet.clear();
    const seed = systemRandom.bytes(32);
    const origin = `merge-vote/${toHex(publicKeyOf(seed).subarray(0, 12))}`;
    const { directory } = await DirectoryOffice.found(cabinet.store, createSigner(seed), { ...charter, origin });
    await cabinet.keep({ seed, keyChecked: false, address: '', saved: 0, published: 0 });
    return directory.fingerprint;
  });
}

/** Every public file. Call it within `withStateOffice`. Throws if the address shows that it would publish a fork. */
export function directoryZip(office: DirectoryOffice): Promise<Blob> {
  return inCabinet(async (cabinet) => {
    const notes = await cabinet.notes();
    if (notes?.address) {
      // A host that is down or empty must not stop the office from filling it.
      await entriesPublished(office, hostAt(notes.address)).catch((error: unknown) => {
        if (error instanceof SignedElsewhere || !(error instanceof InputError)) throw error;
      });
    }
    const zip = await zipOf(office.store);
    if (notes) await cabinet.keep({ ...notes, saved: office.log.size });
    return zip;
  });
}

async function filesOf({ directory, source, log }: DirectoryView): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  for await (const file of log.filesSince(0)) files.push(file);
  for (const entry of directory.audit) {
    if ('blob' in entry) files.push({ path: blobPath(entry.blob), bytes: await getBlob(source, entry.blob) });
  }
  return [...files, { path: CHECKPOINT_PATH, bytes: log.note }];
}

/** Of copies that must be one history, and must reach the key file's last entry. */
async function longestOf(copies: Source[], { fingerprint, head }: DirectoryKey): Promise<DirectoryView> {
  const views = await Promise.all(copies.map((copy) => readDirectory(copy, { fingerprint })));
  const [longest, ...others] = views.sort((a, b) => b.log.size - a.log.size);
  if (!longest) throw new InputError('Give the directory’s address, or the last ZIP that was saved.');
  if (longest.log.size < head.size) {
    const sizes = `ends at entry ${longest.log.size}, and the key had signed ${head.size} when its file was saved`;
    throw new InputError(`${longest.source.name} ${sizes}. Use the last ZIP that was saved.`);
  }
  for (const { size, root } of [head, ...others.map(({ log }) => log)]) {
    if (!equal(await longest.log.rootAt(size), root)) {
      throw new InputError(`${longest.source.name} and the other files given are two histories of this directory.`);
    }
  }
  return longest;
}

/**
 * Goes on from the longest of the copy at `address` and `zip`. The address that the key file remembers is read unless
 * another is given, so an old ZIP alone cannot start a second history. It replaces what this browser has of the same
 * directory, and no other.
 */
export async function takeOverStateOffice(key: DirectoryKey, from: { address?: string; zip?: Source }): Promise<void> {
  const address = from.address || key.address;
  const [hosts, zips] = [address ? [hostAt(address)] : [], from.zip ? [from.zip] : []];
  const { directory, log, files } = await longestOf([...hosts, ...zips], key)
    .then(async (view) => ({ ...view, files: await filesOf(view) }))
    .catch((error: unknown) => {
      throw error instanceof LogError ? new InputError(`That copy is damaged. ${error.message}`) : error;
    });
  // Before anything here is cleared, as the host may fail.
  const published = address ? await entriesPublished({ directory, log }, hosts[0]) : 0;
  await withCabinet(async (cabinet) => {
    const held = await cabinet.notes().catch(unlessNewer);
    if (held && !equal(held.seed, key.seed)) {
      throw new InputError('This browser already publishes another directory.');
    }
    const own = held && (await open(cabinet).catch(() => null))?.office.log;
    if (own && own.size > log.size && equal(await own.rootAt(log.size), log.root)) {
      throw new InputError('This browser already has that directory, and its own copy is newer than the one given.');
    }
    await cabinet.clear();
    await cabinet.store.write(files);
    const office = await DirectoryOffice.open(cabinet.store, createSigner(key.seed));
    await cabinet.keep({ seed: key.seed, keyChecked: true, address, saved: office.log.size, published });
  });
}

export const forgetStateOffice = (): Promise<void> => withCabinet((cabinet) => cabinet.clear());
