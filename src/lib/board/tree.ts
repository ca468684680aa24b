import { equal, type Bytes } from '../base/bytes';
import { HASH_BYTES, hashAt, leafHash, rootOf, rootOfEdge } from './merkle';
import { LogError, type Source } from './store';
import { readBundle, readHashes } from './tile-files';
import { edgeTile, edgeTiles, FULL_WIDTH, tileAt, tilePath, type Tile } from './tiles';

/** A stored Merkle tree of one size. Its right edge is trusted, and whatever it returns has been hashed up to that. */
export class Tree {
  readonly root: Bytes;
  readonly #source: Source;
  /** The last full tile checked on each level: reading in order then checks each tile once, in constant memory. */
  readonly #recent: { index: number; hashes: Bytes }[] = [];

  constructor(
    source: Source,
    readonly size: number,
    readonly edge: readonly Bytes[],
  ) {
    this.#source = source;
    this.root = rootOfEdge(edge);
  }

  /** The first `width` hashes at a place within the tree. */
  async hashes(level: number, index: number, width: number): Promise<Bytes> {
    const isEdge = index === edgeTile(level, this.size).index;
    return (isEdge ? this.edge[level] : await this.#fullTile(level, index)).subarray(0, width * HASH_BYTES);
  }

  async #fullTile(level: number, index: number): Promise<Bytes> {
    if (this.#recent[level]?.index === index) return this.#recent[level].hashes;
    const place = index % FULL_WIDTH;
    const above = await this.hashes(level + 1, Math.floor(index / FULL_WIDTH), place + 1);
    const tile = { level, index, width: FULL_WIDTH };
    const file = await readHashes(this.#source, tile);
    if (!file) throw new LogError(tilePath(tile), 'is missing');
    if (!equal(rootOf(file.hashes), hashAt(above, place))) {
      throw new LogError(file.path, "has been changed: its hashes do not lead to the checkpoint's root");
    }
    this.#recent[level] = { index, hashes: file.hashes };
    return file.hashes;
  }

  /** The entries of a bundle within the tree. */
  async entries(bundle: Tile): Promise<Bytes[]> {
    const leaves = await this.hashes(0, bundle.index, bundle.width);
    const file = await readBundle(this.#source, bundle);
    if (!file) throw new LogError(tilePath(bundle), 'is missing');
    for (let i = 0; i < bundle.width; i++) {
      const entry = bundle.index * FULL_WIDTH + i;
      if (i === file.entries.length) throw new LogError(file.path, 'is cut short', entry);
      if (!equal(leafHash(file.entries[i]), hashAt(leaves, i))) {
        throw new LogError(file.path, 'has been changed: it does not match its hash in the log', entry);
      }
    }
    if (file.hasSpareBytes) throw new LogError(file.path, 'has extra bytes after its last entry');
    return file.entries;
  }

  /** The entries from index `from` on, one bundle at a time. */
  async *entriesFrom(from: number): AsyncIterable<Bytes[]> {
    for (let next = from; next < this.size;) {
      const bundle = await this.entries(tileAt('entries', Math.floor(next / FULL_WIDTH), this.size));
      const entries = bundle.slice(next % FULL_WIDTH);
      next += entries.length;
      yield entries;
    }
  }

  /** The root that the tree had at an earlier size. */
  async rootAt(size: number): Promise<Bytes> {
    this.assertHasSize(size);
    const edge: Bytes[] = [];
    for (const [level, { index, width }] of edgeTiles(size).entries()) {
      edge.push(await this.hashes(level, index, width));
    }
    return rootOfEdge(edge);
  }

  /** The root over `count` entries, a power of two, from a `start` that is a multiple of it. They share one tile. */
  async subtreeRoot(start: number, count: number): Promise<Bytes> {
    let level = 0;
    for (; count >= FULL_WIDTH; level++) [start, count] = [start / FULL_WIDTH, count / FULL_WIDTH];
    const place = start % FULL_WIDTH;
    const hashes = await this.hashes(level, Math.floor(start / FULL_WIDTH), place + count);
    return rootOf(hashes.slice(place * HASH_BYTES));
  }

  assertHasEntry(index: number): void {
    if (!Number.isInteger(index) || index < 0 || index >= this.size) {
      throw new RangeError(`A log of ${this.size} entries has no entry ${index}.`);
    }
  }

  assertHasSize(size: number): void {
    if (!Number.isInteger(size) || size < 0 || size > this.size) {
      throw new RangeError(`A log of ${this.size} entries never had ${size}.`);
    }
  }
}
