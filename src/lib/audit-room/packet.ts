// The packet's files in the browser, and the ZIP that observers get. Their salts exist nowhere else.
import { toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { listed } from '../base/words';
import { LogError, type Source } from '../board/store';
import { BATCHES_PATH, countsPath, CVRS_PATH, JOINED_PATH, MANIFEST_PATH, roundPath } from '../protocol/packet';
import { MOST_PACKET_FILE_BYTES, type PacketFile } from '../protocol/packet';
import { usesBatches } from '../protocol/pools';
import type { State } from '../protocol/state';
import type { View } from '../protocol/view';
import type { Shelf } from './shelf';

/** The files that the board names, the join's first. */
export function namedFiles(state: State): { path: string; sha256: string }[] {
  const { audit, join } = state;
  const named = (path: string, hash: Bytes): { path: string; sha256: string } => ({ path, sha256: toHex(hash) });
  const joined = join ? [named(JOINED_PATH, join.places)] : [];
  if (!audit) return joined;
  return [
    ...joined,
    named(MANIFEST_PATH, audit.freeze.manifest),
    named(usesBatches(state) ? BATCHES_PATH : CVRS_PATH, audit.freeze.cvrs),
    ...audit.rounds.flatMap(({ result }, round) => (result ? [named(roundPath(round), result.evidence)] : [])),
    ...audit.handCounts.map(({ evidence }, i) => named(countsPath(i), evidence)),
  ];
}

export const hashOf = ({ engine }: View, bytes: Bytes): string => toHex(engine.group.sha256([bytes]));

export async function keepFiles(shelf: Shelf, view: View, files: readonly PacketFile[]): Promise<void> {
  for (const { bytes } of files) await shelf.put('packet', hashOf(view, bytes), new Blob([bytes]));
}

/** Throws an InputError if any is not there. */
export async function keptFiles(shelf: Shelf, state: State, named = namedFiles(state)): Promise<PacketFile[]> {
  const files: PacketFile[] = [];
  const lacking: string[] = [];
  for (const { path, sha256 } of named) {
    const buffer = await (await shelf.get('packet', sha256))?.arrayBuffer().catch(() => undefined);
    if (buffer) files.push({ path, bytes: new Uint8Array(buffer) });
    else lacking.push(path);
  }
  if (lacking.length > 0) throw new InputError(`The board names ${listed(lacking)}, which this browser does not have.`);
  return files;
}

/** Keeps those of the packet's files that the board names. An older packet gives some of them. */
export async function restoreFiles(shelf: Shelf, view: View, packet: Source): Promise<void> {
  let restored = 0;
  for (const { path, sha256 } of namedFiles(view.state)) {
    const bytes = await packet.read(path, MOST_PACKET_FILE_BYTES).catch((error: unknown) => {
      throw error instanceof LogError ? new InputError(`${error.message} Use another copy.`) : error;
    });
    if (!bytes || hashOf(view, bytes) !== sha256) continue;
    await keepFiles(shelf, view, [{ path, bytes }]);
    restored++;
  }
  if (restored === 0)
    throw new InputError(`${packet.name} is not a packet of this audit: the board names no file in it.`);
}

/** The join's file, saved by itself, as a packet with nothing else in it. */
export const joinedAlone = (file: File): Source => ({
  name: file.name,
  read: async (path, most) =>
    path === JOINED_PATH && file.size <= most ? new Uint8Array(await file.arrayBuffer()) : undefined,
});

/** The record with these files beside it, which is both a record and a packet to the verifier. */
export const packetOf = (record: Source, files: readonly PacketFile[]): Source => ({
  name: 'the packet',
  read: async (path, most) => files.find((file) => file.path === path)?.bytes ?? record.read(path, most),
  async *list() {
    yield* record.list?.() ?? [];
    for (const { path } of files) yield path;
  },
});
