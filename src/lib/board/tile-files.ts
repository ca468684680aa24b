// Reads tiles and bundles as they are stored. Nothing returned here has been checked against a root.
import type { Bytes } from '../base/bytes';
import { decodeBundle, maxBundleBytes } from './bundle';
import { HASH_BYTES } from './merkle';
import { LogError, type Source } from './store';
import { FULL_WIDTH, parseTilePath, TILE_FOLDER, tilePath, type Tile } from './tiles';

/** A partial file may be deleted once the full one exists, which then stands in for it. */
async function readTileFile(
  source: Source,
  tile: Tile,
): Promise<{ path: string; width: number; bytes: Bytes } | undefined> {
  for (const width of new Set([tile.width, FULL_WIDTH])) {
    const path = tilePath({ ...tile, width });
    const bytes = await source.read(path, tile.level === 'entries' ? maxBundleBytes(width) : width * HASH_BYTES);
    if (bytes) return { path, width, bytes };
  }
  return undefined;
}

export interface HashFile {
  path: string;
  hashes: Bytes;
}

export async function readHashes(source: Source, tile: Tile): Promise<HashFile | undefined> {
  if (tile.width === 0) return { path: tilePath(tile), hashes: new Uint8Array() };
  const file = await readTileFile(source, tile);
  if (!file) return undefined;
  const { path, width, bytes } = file;
  if (bytes.length !== width * HASH_BYTES) {
    throw new LogError(path, `has ${bytes.length} bytes, and should have ${width * HASH_BYTES}`);
  }
  return { path, hashes: bytes.subarray(0, tile.width * HASH_BYTES) };
}

export interface BundleFile {
  path: string;
  /** Fewer than the tile's width if the file ends early. */
  entries: Bytes[];
  hasSpareBytes: boolean;
}

export async function readBundle(source: Source, tile: Tile): Promise<BundleFile | undefined> {
  const file = await readTileFile(source, { ...tile, level: 'entries' });
  if (!file) return undefined;
  const { entries, spareBytes } = decodeBundle(file.bytes, file.width);
  return { path: file.path, entries: entries.slice(0, tile.width), hasSpareBytes: spareBytes > 0 };
}

/** The tiles and bundles that a source lists, by index and then width. None if it cannot list. */
export async function listTiles(source: Source): Promise<Tile[]> {
  const tiles: Tile[] = [];
  for await (const path of source.list?.(TILE_FOLDER) ?? []) {
    const tile = parseTilePath(path);
    if (tile) tiles.push(tile);
  }
  return tiles.sort((a, b) => a.index - b.index || a.width - b.width);
}

export async function hasAnyTile(source: Source): Promise<boolean> {
  if (source.list) return (await listTiles(source)).length > 0;
  // Every log with an entry has a first tile, but only its checkpoint says how wide.
  const BATCH = 16;
  for (let widest = FULL_WIDTH; widest > 0; widest -= BATCH) {
    const paths = Array.from({ length: BATCH }, (_, i) => tilePath({ level: 0, index: 0, width: widest - i }));
    const files = await Promise.all(paths.map((path) => source.read(path, FULL_WIDTH * HASH_BYTES)));
    if (files.some((file) => file !== undefined)) return true;
  }
  return false;
}
