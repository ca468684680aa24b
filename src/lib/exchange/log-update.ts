// What a copy of a log lacks: the new entries and a checkpoint. The receiver works out the tiles for itself.
import { concat, type Bytes } from '../base/bytes';
import { list, sized, struct, type Value } from '../base/codec';
import { MAX_BLOB_BYTES, putBlob } from '../board/blobs';
import { encodeBundle, MAX_ENTRY_BYTES } from '../board/bundle';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES } from '../board/checkpoint';
import { MemoryStore } from '../board/memory-store';
import { HASH_BYTES, leafHash, rootOf } from '../board/merkle';
import { LogError, type Source } from '../board/store';
import { readBundle, readHashes } from '../board/tile-files';
import { FULL_WIDTH, isWithin, parseTilePath, tileAt, tilePath, type Tile } from '../board/tiles';
import { ENTRIES, type EntryType } from '../protocol/entries';
import { index, MOST_BALLOTS } from '../protocol/fields';

export const LOG_UPDATE = struct({
  /** The place of the first entry. */
  from: index,
  checkpoint: sized(MAX_CHECKPOINT_BYTES),
  entries: list(sized(MAX_ENTRY_BYTES), 4 * MOST_BALLOTS),
  blobs: list(sized(MAX_BLOB_BYTES), MOST_BALLOTS),
});
export type LogUpdate = Value<typeof LOG_UPDATE>;

const TYPES = Object.keys(ENTRIES) as EntryType[];

/** What an entry claims to be, without decoding it. */
export const typeOf = (entry: Bytes): EntryType | undefined => TYPES[entry[0]];

/** The entries whose blobs a centre's device reads. It replays nothing after the seal. */
export const BLOBS_FOR_CENTRES: readonly (EntryType | undefined)[] = ['election', 'roll', 'seal'];

/** A copy that has been checked. */
export interface OwnLog {
  readonly store: Source;
  readonly size: number;
}

/** The log as the update would have it, to be checked as any other source is. `own` must reach to `update.from`. */
export async function updatedLog(name: string, update: LogUpdate, own: OwnLog): Promise<Source> {
  const { from, checkpoint, entries } = update;
  const blobs = new MemoryStore();
  for (const blob of update.blobs) await putBlob(blobs, blob);

  /** The first items of a tile come from the copy, and the rest from the update. */
  const keptIn = ({ level, index, width }: Tile): number => Math.min(width, tileAt(level, index, from).width);
  const addedTo = (tile: Tile): Bytes[] => {
    const start = tile.index * FULL_WIDTH - from;
    return keptIn(tile) === tile.width ? [] : entries.slice(start + keptIn(tile), start + tile.width);
  };
  async function stored<File>(tile: Tile, read: (source: Source, tile: Tile) => Promise<File>): Promise<File | null> {
    if (keptIn(tile) === 0) return null;
    const file = await read(own.store, tileAt(tile.level, tile.index, own.size));
    if (!file) throw new LogError(tilePath(tile), 'is missing');
    return file;
  }

  async function hashes(tile: Tile, level: number): Promise<Bytes> {
    const kept = (await stored(tile, readHashes))?.hashes.subarray(0, keptIn(tile) * HASH_BYTES) ?? new Uint8Array();
    if (level === 0) return concat([kept, ...addedTo(tile).map(leafHash)]);
    const roots: Bytes[] = [];
    for (let i = keptIn(tile); i < tile.width; i++) {
      const child = { level: level - 1, index: tile.index * FULL_WIDTH + i, width: FULL_WIDTH };
      roots.push(rootOf(await hashes(child, level - 1)));
    }
    return concat([kept, ...roots]);
  }

  async function read(path: string, most: number): Promise<Bytes | undefined> {
    if (path === CHECKPOINT_PATH) return checkpoint;
    const tile = parseTilePath(path);
    if (!tile) return blobs.read(path, most);
    if (!isWithin(tile, from + entries.length)) return undefined;
    if (tile.level !== 'entries') return hashes(tile, tile.level);
    const kept = (await stored(tile, readBundle))?.entries.slice(0, keptIn(tile)) ?? [];
    return encodeBundle([...kept, ...addedTo(tile)]);
  }
  return { name, read };
}
