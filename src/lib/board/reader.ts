import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { encodeBundle } from './bundle';
import { authenticateCheckpoint, CHECKPOINT_PATH, readCheckpoint, type Checkpoint, type Policy } from './checkpoint';
import { readEdge } from './edge';
import { formatNote } from './note';
import { consistencyProof, inclusionProof } from './proofs';
import { LogError, type Source, type StoredFile } from './store';
import { hasAnyTile, listTiles, readHashes } from './tile-files';
import { FULL_WIDTH, isWithin, tileAt, tilePath, tilesAdded } from './tiles';
import { Tree } from './tree';

/** A log as of one checkpoint. All it returns matches that checkpoint; only `authenticate` says who signed it. */
export class LogReader {
  readonly origin: string;
  readonly size: number;
  readonly root: Bytes;
  readonly #source: Source;
  readonly #checkpoint: Checkpoint;
  readonly #tree: Tree;

  private constructor(source: Source, checkpoint: Checkpoint, tree: Tree) {
    this.origin = checkpoint.origin;
    this.size = checkpoint.size;
    this.root = checkpoint.root;
    this.#source = source;
    this.#checkpoint = checkpoint;
    this.#tree = tree;
  }

  /** Throws `InputError` if the source is no log at all, and `LogError` if it is a damaged one. */
  static async open(source: Source, alreadyRead?: Checkpoint): Promise<LogReader> {
    const checkpoint = alreadyRead ?? (await readCheckpoint(source));
    if (!checkpoint) {
      if (await hasAnyTile(source)) throw new LogError(CHECKPOINT_PATH, 'is missing');
      throw new InputError(`${source.name} is not an election record: it has no checkpoint file and no tiles.`);
    }
    const edge = await readEdge(source, checkpoint.size, checkpoint.root);
    return new LogReader(source, checkpoint, new Tree(source, checkpoint.size, edge));
  }

  /** The checkpoint as it was read, with every signature. */
  get note(): Bytes {
    return formatNote(this.#checkpoint.note);
  }

  /** A step of its own, because the board's key is learnt from entry 0. */
  authenticate(policy: Policy): Promise<void> {
    return authenticateCheckpoint(this.#checkpoint, policy);
  }

  /** The entries from index `from` on, one bundle at a time. */
  async *entries(from: number = 0): AsyncIterable<Bytes[]> {
    this.#tree.assertHasSize(from);
    yield* this.#tree.entriesFrom(from);
  }

  /** The tiles and bundles that a copy of this log at size `from` lacks. */
  async *filesSince(from: number): AsyncIterable<StoredFile> {
    this.#tree.assertHasSize(from);
    for (const tile of tilesAdded(from, this.size)) {
      const { level, index, width } = tile;
      const bytes =
        level === 'entries'
          ? encodeBundle(await this.#tree.entries(tile))
          : await this.#tree.hashes(level, index, width);
      yield { path: tilePath(tile), bytes };
    }
  }

  /** Reads one bundle, and one tile on each level above it. */
  async entryAt(index: number): Promise<Bytes> {
    this.#tree.assertHasEntry(index);
    const bundle = await this.#tree.entries(tileAt('entries', Math.floor(index / FULL_WIDTH), this.size));
    return bundle[index % FULL_WIDTH];
  }

  /** An entry's hash, without reading its bundle. */
  async leafAt(index: number): Promise<Bytes> {
    this.#tree.assertHasEntry(index);
    return this.#tree.subtreeRoot(index, 1);
  }

  inclusionProof(index: number, size: number = this.size): Promise<Bytes[]> {
    return inclusionProof(this.#tree, index, size);
  }

  consistencyProof(from: number, to: number = this.size): Promise<Bytes[]> {
    return consistencyProof(this.#tree, from, to);
  }

  rootAt(size: number): Promise<Bytes> {
    return this.#tree.rootAt(size);
  }

  /**
   * Checks the partial files of earlier checkpoints, which `entries` never reads but a client with an earlier
   * checkpoint would. Files beyond this checkpoint are passed over: a mirror gets its tiles before its checkpoint.
   */
  async checkLeftovers(): Promise<void> {
    for (const tile of await listTiles(this.#source)) {
      if (tile.width === FULL_WIDTH || !isWithin(tile, this.size)) continue;
      if (tile.level === 'entries') {
        await this.#tree.entries(tile);
        continue;
      }
      const verified = await this.#tree.hashes(tile.level, tile.index, tile.width);
      const file = await readHashes(this.#source, tile);
      if (file && !equal(file.hashes, verified)) {
        throw new LogError(tilePath(tile), 'has been changed: it is not the start of the tile that replaced it');
      }
    }
  }
}

export const firstEntryIn = async (log: LogReader): Promise<Bytes | undefined> =>
  log.size > 0 ? log.entryAt(0) : undefined;
