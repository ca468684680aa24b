// Ties a checkpoint's root to the partial tiles at the tree's right edge, and finds the culprit when they disagree.
import { concat, equal, type Bytes } from '../base/bytes';
import { CHECKPOINT_PATH } from './checkpoint';
import { leafHash, rootOf, rootOfEdge } from './merkle';
import { LogError, type Source } from './store';
import { readBundle, readHashes } from './tile-files';
import { edgeTiles, FULL_WIDTH, tilePath, type Tile } from './tiles';

/** A tile's hashes worked out from the files one level down, or undefined if those are not all there. */
async function rebuild(source: Source, tile: Tile, level: number): Promise<Bytes | undefined> {
  if (level === 0) {
    const bundle = tile.width > 0 ? await readBundle(source, tile) : undefined;
    return bundle?.entries.length === tile.width ? concat(bundle.entries.map(leafHash)) : undefined;
  }
  const roots: Bytes[] = [];
  for (let i = 0; i < tile.width; i++) {
    const child = await readHashes(source, { level: level - 1, index: tile.index * FULL_WIDTH + i, width: FULL_WIDTH });
    if (!child) return undefined;
    roots.push(rootOf(child.hashes));
  }
  return concat(roots);
}

const leadsTo = (edge: readonly (Bytes | undefined)[], root: Bytes): edge is Bytes[] =>
  edge.every((hashes) => hashes !== undefined) && equal(rootOfEdge(edge), root);

/** The hashes of each level's partial tile, lowest first, checked against the root. */
export async function readEdge(source: Source, size: number, root: Bytes): Promise<Bytes[]> {
  const tiles = edgeTiles(size);
  const files = await Promise.all(tiles.map((tile) => readHashes(source, tile)));
  const edge = files.map((file) => file?.hashes);
  if (leadsTo(edge, root)) return edge;

  // The signature cannot say which side changed, as its key may not be known yet. The level below can: a tile is at
  // fault if rebuilding it restores the root.
  for (const [level, tile] of tiles.entries()) {
    const rebuilt = await rebuild(source, tile, level);
    const repaired = edge.map((hashes, i) => (i === level ? rebuilt : hashes));
    if (!leadsTo(repaired, root)) continue;
    const file = files[level];
    if (!file) throw new LogError(tilePath(tile), 'is missing');
    throw new LogError(file.path, "has been changed: its hashes do not lead to the checkpoint's root");
  }
  const missing = tiles.find((_, level) => !files[level]);
  throw new LogError(
    CHECKPOINT_PATH,
    missing
      ? `gives the log a size of ${size}, but the record has no ${tilePath(missing)} to go with that size`
      : `states a root that the record's tiles do not lead to at size ${size}`,
  );
}
