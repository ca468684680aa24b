import { concat, equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Signer } from '../crypto/ed25519';
import { encodeBundle, MAX_ENTRY_BYTES } from './bundle';
import { authenticateCheckpoint, CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, type Checkpoint } from './checkpoint';
import { parseCheckpoint, readCheckpoint, signCheckpoint } from './checkpoint';
import { readEdge } from './edge';
import { HASH_BYTES, leafHash, rootOf } from './merkle';
import { formatNote, isKeyName } from './note';
import { consistencyProof } from './proofs';
import { LogError, type Source, type Store } from './store';
import { listTiles } from './tile-files';
import { edgeTile, edgeTiles, FULL_WIDTH, isWithin, tileAt, tilePath, type Tile } from './tiles';
import { Tree } from './tree';

/** Where a witnessed log commits a checkpoint that still waits for its cosignatures. It is no part of the record. */
export const UNPUBLISHED_PATH = '.unpublished';

/** The checkpoint that a writer goes on from, published or not. Its signature is not checked here. */
export async function readCommitted(source: Source): Promise<Checkpoint | undefined> {
  const published = await readCheckpoint(source);
  const bytes = await source.read(UNPUBLISHED_PATH, MAX_CHECKPOINT_BYTES);
  const unpublished = bytes && parseCheckpoint(bytes);
  return unpublished && unpublished.size > (published?.size ?? -1) ? unpublished : published;
}

export interface PublishedCheckpoint {
  size: number;
  bytes: Bytes;
}

interface TileFile {
  tile: Tile;
  bytes: Bytes;
}

/** The bundles that hold `entries`, of which the first starts the edge bundle of a log of `size`. */
function bundlesFrom(size: number, entries: readonly Bytes[]): TileFile[] {
  const files: TileFile[] = [];
  for (let start = 0, { index } = edgeTile('entries', size); start < entries.length; start += FULL_WIDTH, index++) {
    const bundle = entries.slice(start, start + FULL_WIDTH);
    files.push({ tile: { level: 'entries', index, width: bundle.length }, bytes: encodeBundle(bundle) });
  }
  return files;
}

/** The tiles that new leaves change, lowest level first, and the tree's new edge. */
function grow(tree: Tree, leaves: Bytes[]): { files: TileFile[]; edge: Bytes[] } {
  const FULL_BYTES = FULL_WIDTH * HASH_BYTES;
  const files: TileFile[] = [];
  const edge = [...tree.edge];
  for (let level = 0, added = leaves; added.length > 0; level++) {
    const hashes = concat([edge[level] ?? new Uint8Array(), ...added]);
    added = [];
    for (let start = 0, { index } = edgeTile(level, tree.size); start < hashes.length; start += FULL_BYTES, index++) {
      const bytes = hashes.slice(start, start + FULL_BYTES);
      files.push({ tile: { level, index, width: bytes.length / HASH_BYTES }, bytes });
      if (bytes.length === FULL_BYTES) added.push(rootOf(bytes));
    }
    edge[level] = hashes.slice(added.length * FULL_BYTES);
  }
  return { files, edge };
}

/** The writer of a log. The stored checkpoint is its commit point. A store must have one writer at a time. */
export class Log {
  readonly #store: Store;
  readonly #origin: string;
  readonly #signer: Signer;
  readonly #witnessed: boolean;
  #tree: Tree;
  #checkpoint: Bytes = new Uint8Array();
  #published: PublishedCheckpoint | undefined;
  /** The entries of the partial bundle. */
  #tail: Bytes[] = [];
  /** The partial files in the store, remembered so that an append need not list it. */
  #partials: Tile[] = [];
  #lastAppend: Promise<void> = Promise.resolve();

  private constructor(store: Store, origin: string, signer: Signer, witnessed: boolean) {
    this.#witnessed = witnessed;
    this.#store = store;
    this.#origin = origin;
    this.#signer = signer;
    this.#tree = new Tree(store, 0, []);
  }

  /** Starts a log, or resumes the one in the store from its checkpoint. A `witnessed` log waits for `publish`. */
  static async open(store: Store, origin: string, signer: Signer, { witnessed = false } = {}): Promise<Log> {
    if (!isKeyName(origin)) {
      throw new InputError(`"${origin}" cannot name a log: a name is not empty, and has no spaces or plus signs.`);
    }
    const log = new Log(store, origin, signer, witnessed);
    const checkpoint = await readCommitted(store);
    const tiles = await listTiles(store);
    if (checkpoint) {
      await authenticateCheckpoint(checkpoint, { origin, key: signer.publicKey, witnesses: [], quorum: 0 });
      await log.#resume(
        new Tree(store, checkpoint.size, await readEdge(store, checkpoint.size, checkpoint.root)),
        tiles,
      );
    } else {
      // Even an empty log has a checkpoint, so tiles without one are a loss and not a crash. Starting over would fork.
      if (tiles.length > 0) throw new LogError(CHECKPOINT_PATH, 'is missing');
      await log.#commit(log.#tree, []);
    }
    return log;
  }

  async #resume(tree: Tree, tiles: readonly Tile[]): Promise<void> {
    const published = await readCheckpoint(this.#store);
    if (published && !equal(await tree.rootAt(published.size), published.root)) {
      throw new LogError(UNPUBLISHED_PATH, 'does not extend the checkpoint, and going on from it would fork the log');
    }
    const bundle = edgeTile('entries', tree.size);
    if (bundle.width > 0) this.#tail = await tree.entries(bundle);

    // A partial file is removed only after a later checkpoint is stored, so if a full one stood in for it, one was.
    const paths = new Set(tiles.map(tilePath));
    if ([bundle, ...edgeTiles(tree.size)].some((tile) => tile.width > 0 && !paths.has(tilePath(tile)))) {
      throw new LogError(CHECKPOINT_PATH, 'is older than the tiles beside it, and going on from it would fork the log');
    }
    this.#tree = tree;
    this.#checkpoint = await this.#sign(tree);
    this.#published = published && { size: published.size, bytes: formatNote(published.note) };
    this.#partials = tiles.filter((tile) => tile.width < FULL_WIDTH && isWithin(tile, tree.size));
    await this.#remove(tiles.filter((tile) => !isWithin(tile, tree.size)));
    await this.#removeReplacedPartials();
  }

  get size(): number {
    return this.#tree.size;
  }

  get root(): Bytes {
    return this.#tree.root;
  }

  /** The last checkpoint committed, with the board's signature alone. */
  get checkpoint(): Bytes {
    return this.#checkpoint;
  }

  /** What readers may be shown. The file itself can be seen a moment before it is safely on disk. */
  get published(): PublishedCheckpoint | undefined {
    return this.#published;
  }

  /** The entries from index `from` on, one bundle at a time, with any that are appended meanwhile. */
  async *entries(from: number): AsyncIterable<Bytes[]> {
    for (let next = from; next < this.size;) {
      const tree = this.#tree;
      yield* tree.entriesFrom(next);
      next = tree.size;
    }
  }

  /** Every entry's leaf hash, end to end, one tile at a time. */
  async *leaves(): AsyncIterable<Bytes> {
    const tree = this.#tree;
    for (let index = 0; index * FULL_WIDTH < tree.size; index++) {
      yield tree.hashes(0, index, tileAt(0, index, tree.size).width);
    }
  }

  consistencyProof(from: number, to: number): Promise<Bytes[]> {
    return consistencyProof(this.#tree, from, to);
  }

  rootAt(size: number): Promise<Bytes> {
    return this.#tree.rootAt(size);
  }

  /**
   * Resolves once a checkpoint that covers the entries is stored. Calls take effect in the order made. After a failed
   * write every later call fails too, until the log is opened again: the checkpoint may have been stored after all, and
   * signing other entries at its size would be a fork.
   */
  async append(entries: readonly Bytes[]): Promise<void> {
    const oversized = entries.find((entry) => entry.length > MAX_ENTRY_BYTES);
    if (oversized) {
      throw new RangeError(`An entry may have ${MAX_ENTRY_BYTES} bytes, and this one has ${oversized.length}.`);
    }
    const copies = entries.map((entry) => new Uint8Array(entry));
    this.#lastAppend = this.#lastAppend.then(() => this.#extend(copies));
    await this.#lastAppend;
  }

  /** Shows readers a checkpoint that this log has committed, with its cosignatures. It may be tried again if it fails. */
  publish(cosigned: Bytes): Promise<void> {
    const before = this.#lastAppend;
    const published = before.then(async () => {
      const { size } = parseCheckpoint(cosigned);
      if (size < (this.#published?.size ?? 0)) return;
      await this.#store.write([{ path: CHECKPOINT_PATH, bytes: cosigned }]);
      this.#published = { size, bytes: cosigned };
      if (size === this.size) await this.#store.remove([UNPUBLISHED_PATH]);
      await this.#removeReplacedPartials();
    });
    this.#lastAppend = published.catch(() => before);
    // The failure of an earlier append is kept for the next one, and there may be none.
    this.#lastAppend.catch(() => undefined);
    return published;
  }

  async #extend(entries: readonly Bytes[]): Promise<void> {
    if (entries.length === 0) return;
    const unbundled = [...this.#tail, ...entries];
    const { files, edge } = grow(this.#tree, entries.map(leafHash));
    const tree = new Tree(this.#store, this.size + entries.length, edge);
    await this.#commit(tree, [...bundlesFrom(this.size, unbundled), ...files]);
    this.#tail = unbundled.slice(unbundled.length - (tree.size % FULL_WIDTH));
    await this.#removeReplacedPartials();
  }

  #sign({ size, root }: Tree): Promise<Bytes> {
    return signCheckpoint({ origin: this.#origin, size, root }, this.#signer);
  }

  async #commit(tree: Tree, files: readonly TileFile[]): Promise<void> {
    const checkpoint = await this.#sign(tree);
    await this.#store.write([
      ...files.map(({ tile, bytes }) => ({ path: tilePath(tile), bytes })),
      { path: this.#witnessed ? UNPUBLISHED_PATH : CHECKPOINT_PATH, bytes: checkpoint },
    ]);
    this.#tree = tree;
    this.#checkpoint = checkpoint;
    if (!this.#witnessed) this.#published = { size: tree.size, bytes: checkpoint };
    this.#partials.push(...files.map(({ tile }) => tile).filter((tile) => tile.width < FULL_WIDTH));
  }

  async #removeReplacedPartials(): Promise<void> {
    const isReplaced = ({ level, index }: Tile): boolean => index < edgeTile(level, this.#published?.size ?? 0).index;
    await this.#remove(this.#partials.filter(isReplaced));
    this.#partials = this.#partials.filter((tile) => !isReplaced(tile));
  }

  async #remove(tiles: readonly Tile[]): Promise<void> {
    if (tiles.length > 0) await this.#store.remove(tiles.map(tilePath));
  }
}
