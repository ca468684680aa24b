// The state's packet: the directory, the state's files, and each county's record and packet in its folder.
import { InputError } from '../base/errors';
import { pathsIn } from '../board/folders';
import type { Source } from '../board/store';
import type { DirectoryOffice } from '../directory/office';
import { readDirectory } from '../directory/read';
import { asInput } from '../exchange/taking';
import { MOST_PACKET_FILE_BYTES } from '../protocol/packet';
import type { StateAudit } from '../statewide/progress';
import { openZip } from '../storage/zip';
import { hashOf, keepFiles, keptFile, namedFiles } from './scored';
import type { StateShelf } from './shelf';

export function packetOf(shelf: StateShelf, { directory, store }: DirectoryOffice, audit: StateAudit): Source {
  const own = new Map(namedFiles(audit).map(({ path, sha256 }) => [path, sha256]));
  const folders = new Map([...directory.elections.values()].map((listing) => [listing.folder, listing.fingerprint]));
  // A ZIP is written in the order of its paths, so one county's copy is open at a time.
  let last: { folder: string; copy: Source | undefined } | undefined;
  async function copyIn(folder: string): Promise<Source | undefined> {
    if (last?.folder !== folder) {
      const zip = await shelf.get('copy', folders.get(folder) ?? '');
      last = { folder, copy: zip && (await openZip(zip, folder)) };
    }
    return last.copy;
  }
  return {
    name: 'the packet',
    async read(path, most) {
      const [hash, [folder]] = [own.get(path), path.split('/')];
      if (hash) return keptFile(shelf, hash);
      return folders.has(folder)
        ? (await copyIn(folder))?.read(path.slice(folder.length + 1), most)
        : store.read(path, most);
    },
    async *list() {
      yield* store.list();
      yield* own.keys();
      for (const folder of folders.keys()) {
        const copy = await copyIn(folder);
        for (const path of copy ? await pathsIn(copy) : []) yield `${folder}/${path}`;
      }
    },
  };
}

/** Keeps those of the packet's own files that the directory names. An older packet gives some of them. */
export async function restoreFiles(
  shelf: StateShelf,
  { directory, log }: DirectoryOffice,
  audit: StateAudit | null,
  packet: Source,
): Promise<void> {
  const copy = await readDirectory(packet, { fingerprint: directory.fingerprint }).catch(asInput(packet.name));
  // Going on from an older directory would sign a second history.
  if (copy.log.size > log.size) {
    throw new InputError(
      `${packet.name} has a newer directory than this browser. Take the directory over from it first.`,
    );
  }
  for (const { path, sha256 } of audit ? namedFiles(audit) : []) {
    const bytes = await packet.read(path, MOST_PACKET_FILE_BYTES).catch(asInput(packet.name));
    if (bytes && hashOf(bytes) === sha256) await keepFiles(shelf, [{ path, bytes }]);
  }
}
