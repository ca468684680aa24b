// A copy of a log that readers may be fetching from, and the files that wait to join it.
import { equal, fromHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { blobPath, getBlob, MAX_BLOB_BYTES } from './blobs';
import { maxBundleBytes } from './bundle';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES } from './checkpoint';
import { pathsIn } from './folders';
import { unlessDamaged, type Source, type Store, type StoredFile } from './store';
import { listTiles } from './tile-files';
import { edgeTile, FULL_WIDTH, isWithin, tilePath, tilesAdded } from './tiles';

const MOST_FILE_BYTES = Math.max(MAX_BLOB_BYTES, maxBundleBytes(FULL_WIDTH));
/** A network fetches, and a disk flushes, this many files in little more time than one. */
const BATCH = 16;

const soundBlob = (source: Source, hash: Bytes): Promise<Bytes | undefined> => unlessDamaged(getBlob(source, hash));

async function inBatches<T>(items: readonly T[], work: (item: T) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < items.length; start += BATCH) {
    // All settled, so that no write is still under way when a failure is reported.
    const results = await Promise.allSettled(items.slice(start, start + BATCH).map(work));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
}

/** As a source, it is the log as it will be once the staged tiles are published. */
export class StagedCopy implements Source {
  readonly name: string;
  readonly #published: Store;
  readonly #staging: Store;

  /** `published` must write durably. `staging` need not: all that it holds is checked when it is read. */
  constructor(published: Store, staging: Store) {
    this.name = published.name;
    this.#published = published;
    this.#staging = staging;
  }

  async read(path: string, maxBytes: number): Promise<Bytes | undefined> {
    return (await this.#staging.read(path, maxBytes)) ?? this.#published.read(path, maxBytes);
  }

  stage(file: StoredFile): Promise<void> {
    return this.#staging.write([file]);
  }

  /** Fetches and stages the blob unless it is here and sound. `isNew` unless it is published. */
  async blob(hash: Bytes, source: Source): Promise<{ bytes: Bytes; isNew: boolean }> {
    const published = await soundBlob(this.#published, hash);
    if (published) return { bytes: published, isNew: false };
    let bytes = await soundBlob(this.#staging, hash);
    if (!bytes) await this.stage({ path: blobPath(hash), bytes: (bytes = await getBlob(source, hash)) });
    return { bytes, isNew: true };
  }

  fetchBlobs(hashes: readonly Bytes[], source: Source): Promise<void> {
    return inBatches(hashes, (hash) => this.blob(hash, source));
  }

  /** Removes the tiles that a killed update left, which may be of another history. Its blobs spare a download. */
  async recover(size: number): Promise<void> {
    const beyond = (await listTiles(this.#published)).filter((tile) => !isWithin(tile, size));
    if (size === 0 && beyond.length > 0 && !(await this.#staging.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES))) {
      throw new InputError(`${this.name} holds a record that has lost its checkpoint. Choose an empty folder.`);
    }
    await this.#published.remove(beyond.map(tilePath));
    await this.#staging.remove([...(await listTiles(this.#staging)).map(tilePath), CHECKPOINT_PATH]);
  }

  async discardStaged(): Promise<void> {
    await this.#staging.remove(await pathsIn(this.#staging));
  }

  /** Each file is on disk before any that names it, and the checkpoint is last. `blobs` are hashes in hex. */
  async publish(update: {
    from: number;
    to: number;
    blobs: Iterable<string>;
    others: Iterable<StoredFile>;
    checkpoint: Bytes;
  }): Promise<void> {
    const { from, to, blobs, others } = update;
    const checkpoint = { path: CHECKPOINT_PATH, bytes: update.checkpoint };
    // It tells `recover` that tiles with no checkpoint are a first copy cut short.
    await this.stage(checkpoint);
    await inBatches([...blobs].map(fromHex), async (hash) => {
      await this.#published.write([{ path: blobPath(hash), bytes: await getBlob(this.#staging, hash) }]);
      await this.#staging.remove([blobPath(hash)]);
    });
    await inBatches([...tilesAdded(from, to)].map(tilePath), async (path) => {
      const bytes = await this.#staging.read(path, MOST_FILE_BYTES);
      if (!bytes) throw new InputError(`${path} has gone from ${this.#staging.name}. Run the command again.`);
      await this.#published.write([{ path, bytes }]);
    });
    for (const file of [...others, checkpoint]) {
      const old = await this.#published.read(file.path, Infinity);
      if (!old || !equal(old, file.bytes)) await this.#published.write([file]);
    }

    const tiles = await listTiles(this.#published);
    const replaced = tiles.filter(({ level, index, width }) => width < FULL_WIDTH && index < edgeTile(level, to).index);
    await this.#published.remove(replaced.map(tilePath));
    await this.discardStaged();
  }
}
