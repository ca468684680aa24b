// Which files a log of a given size has, and their names (c2sp.org/tlog-tiles).

export const TILE_FOLDER = 'tile';
export const FULL_WIDTH = 256;

/** A tile of hashes, or the bundle of entries behind the level-0 tile with the same index. */
export interface Tile {
  level: number | 'entries';
  index: number;
  width: number;
}

/** How many hashes or entries one level of a tree holds. Sizes pass 2^32, so there are no shifts here. */
const countAt = (level: Tile['level'], size: number): number =>
  level === 'entries' ? size : Math.floor(size / FULL_WIDTH ** level);

/** The tile at this place in a tree of `size` entries. Beyond the tree its width is 0. */
export function tileAt(level: Tile['level'], index: number, size: number): Tile {
  return { level, index, width: Math.max(0, Math.min(FULL_WIDTH, countAt(level, size) - index * FULL_WIDTH)) };
}

/** The first tile of a level that is not full. Its width may be 0, and then it has no file. */
export const edgeTile = (level: Tile['level'], size: number): Tile =>
  tileAt(level, Math.floor(countAt(level, size) / FULL_WIDTH), size);

/** The edge tile of each level that holds any hash, lowest first. */
export function edgeTiles(size: number): Tile[] {
  const tiles: Tile[] = [];
  for (let level = 0; countAt(level, size) > 0; level++) tiles.push(edgeTile(level, size));
  return tiles;
}

/** The files that a tree of size `to` has and one of size `from` lacks, each tile just after the last one below it. */
export function* tilesAdded(from: number, to: number): Iterable<Tile> {
  for (let size = from; size < to;) {
    const index = Math.floor(size / FULL_WIDTH);
    size = Math.min(to, (index + 1) * FULL_WIDTH);
    yield* [tileAt('entries', index, size), tileAt(0, index, size)];
    for (let level = 1; countAt(level, size) > countAt(level, from); level++) {
      const tile = tileAt(level, Math.floor((countAt(level, size) - 1) / FULL_WIDTH), size);
      const isJustFull = size % FULL_WIDTH ** (level + 1) === 0;
      if (tile.width === FULL_WIDTH ? isJustFull : size === to) yield tile;
    }
  }
}

export const isWithin = (tile: Tile, size: number): boolean => tile.width <= tileAt(tile.level, tile.index, size).width;

export function tilePath({ level, index, width }: Tile): string {
  let name = String(index % 1000).padStart(3, '0');
  for (let rest = Math.floor(index / 1000); rest > 0; rest = Math.floor(rest / 1000)) {
    name = `x${String(rest % 1000).padStart(3, '0')}/${name}`;
  }
  return `${TILE_FOLDER}/${level}/${name}${width === FULL_WIDTH ? '' : `.p/${width}`}`;
}

/** Undefined unless the path is exactly what `tilePath` writes. */
export function parseTilePath(path: string): Tile | undefined {
  const match = /^tile\/(entries|\d\d?)\/((?:x\d{3}\/){0,4}\d{3})(?:\.p\/([1-9]\d{0,2}))?$/.exec(path);
  if (!match) return undefined;
  const tile: Tile = {
    level: match[1] === 'entries' ? 'entries' : Number(match[1]),
    index: Number(match[2].replace(/\D/g, '')),
    width: Number(match[3] ?? FULL_WIDTH),
  };
  return tile.width <= FULL_WIDTH && tilePath(tile) === path ? tile : undefined;
}
