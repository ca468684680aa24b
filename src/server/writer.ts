// A board's log in service: it takes entries one by one, and commits them in groups.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { keyOf, type Bytes } from '../lib/base/bytes';
import { messageOf } from '../lib/base/errors';
import { getBlob } from '../lib/board/blobs';
import { authenticateCheckpoint, CHECKPOINT_PATH } from '../lib/board/checkpoint';
import { Log, readCommitted } from '../lib/board/log';
import { HASH_BYTES, hashAt, leafHash } from '../lib/board/merkle';
import { assertNotBehind, Publisher } from '../lib/board/publisher';
import { LogError } from '../lib/board/store';
import { TILE_FOLDER } from '../lib/board/tiles';
import type { WitnessLink } from '../lib/board/witness-client';
import type { Signer } from '../lib/crypto/ed25519';
import type { Engine } from '../lib/crypto/engine';
import type { Charter } from '../lib/protocol/charter';
import { Refusal } from '../lib/protocol/findings';
import { OwnReplay } from '../lib/protocol/own-replay';
import { policyOf } from '../lib/protocol/record';
import { ruleFor } from '../lib/protocol/rules';
import { FolderStore, syncFolder, TEMPORARY_PREFIX } from '../lib/storage/folder-store';
import type { Report } from './answers';
import { Cosigning } from './cosigning';
import type { Limits } from './limits';
import type { Upload } from './uploads';

export interface WriterOptions {
  folder: string;
  charter: Charter;
  signer: Signer;
  witnesses: readonly WitnessLink[];
  engine: Engine;
  limits: Limits;
  report: Report;
}

interface Waiting {
  bytes: Bytes;
  upload: Upload;
  resolve(index: number): void;
  reject(error: unknown): void;
}

const MOST_IN_GROUP = 1024;

/** What a writer that was killed left half written. */
function removeTemporaries(folder: string, deep: boolean): void {
  for (const child of readdirSync(folder, { withFileTypes: true })) {
    if (child.name.startsWith(TEMPORARY_PREFIX)) rmSync(join(folder, child.name), { force: true });
    else if (child.isDirectory() && (deep || child.name === TILE_FOLDER))
      removeTemporaries(join(folder, child.name), true);
  }
}

/** Opens the log only once it is known that going on from it is no fork. */
async function openLog(store: FolderStore, { folder, charter, signer, witnesses }: WriterOptions): Promise<Log> {
  // The last writer may have been killed before its checkpoint was safely on disk.
  await syncFolder(folder);
  const committed = await readCommitted(store);
  if (!committed) throw new LogError(CHECKPOINT_PATH, 'is missing');
  await authenticateCheckpoint(committed, { ...charter.board, witnesses: [], quorum: 0 });
  await assertNotBehind(folder, committed, witnesses);
  removeTemporaries(folder, false);
  return Log.open(store, charter.board.origin, signer, { witnessed: witnesses.length > 0 });
}

export class Writer {
  /** Once set, the replay may be ahead of the disk, and only a new writer can go on. */
  failure: { error: unknown } | undefined;
  /** By `keyOf` its leaf hash: the place of every entry that is on disk. */
  readonly #places = new Map<string, number>();
  readonly #waiting: Waiting[] = [];
  #working: Promise<void> | undefined;

  private constructor(
    readonly options: WriterOptions,
    readonly log: Log,
    readonly replay: OwnReplay,
    private readonly examined: { upload?: Upload },
    private readonly cosigning: Cosigning | undefined,
  ) {}

  /** The caller holds the folder's lock. */
  static async open(options: WriterOptions): Promise<Writer> {
    const { folder, charter, witnesses, engine } = options;
    const store = new FolderStore(folder);
    const log = await openLog(store, options);
    const publisher = witnesses.length > 0 ? new Publisher(log, policyOf(charter), witnesses) : undefined;
    // Sizes cannot show another history of the same length, or too few witnesses. This does.
    await publisher?.publish();

    const examined: { upload?: Upload } = {};
    const blobs = { get: async (hash: Bytes) => (await examined.upload?.read(hash)) ?? getBlob(store, hash) };
    const replay = await OwnReplay.resume(log, folder, { engine, blobs });
    const writer = new Writer(options, log, replay, examined, publisher && new Cosigning(publisher, options));
    let index = 0;
    for await (const leaves of log.leaves()) {
      for (let i = 0; i < leaves.length / HASH_BYTES; i++) writer.#places.set(keyOf(hashAt(leaves, i)), index++);
    }
    writer.#prepareForSeal();
    return writer;
  }

  placeOf(leaf: Bytes): number | undefined {
    return this.#places.get(keyOf(leaf));
  }

  /** The entry's place, once it and its blobs are on disk. It has been screened, and its upload is whole. */
  async add(bytes: Bytes, upload: Upload): Promise<number> {
    // Outside the queue, so that other entries do not wait for the ballots to be checked.
    if (upload.entry.type === 'seal') await this.replay.prepareForSeal();
    const index = await new Promise<number>((resolve, reject) => {
      this.#waiting.push({ bytes, upload, resolve, reject });
      this.#working ??= this.#work();
    });
    await this.cosigning?.soon();
    return index;
  }

  /** Resolves once nothing more will be written. */
  async close(): Promise<void> {
    this.failure ??= { error: new Error('The board is closing.') };
    await this.#working;
    await this.cosigning?.stop();
  }

  /** Whatever arrives during one commit makes the next group. */
  async #work(): Promise<void> {
    while (this.#waiting.length > 0) {
      const group = this.#nextGroup();
      try {
        await this.#commit(group);
      } catch (error) {
        this.failure ??= { error };
        for (const { reject } of group) reject(error);
      }
    }
    this.#working = undefined;
  }

  /** An entry that may be slow to check, or may need the blobs of one before it, goes alone. */
  #nextGroup(): Waiting[] {
    const alone = this.#waiting.findIndex(({ upload }) => !ruleFor(upload.entry.type).batched);
    return this.#waiting.splice(0, Math.min(MOST_IN_GROUP, alone < 0 ? Infinity : Math.max(1, alone)));
  }

  async #commit(group: readonly Waiting[]): Promise<void> {
    if (this.failure) throw this.failure.error;
    const accepted: Waiting[] = [];
    for (const waiting of group) if (await this.#accepts(waiting)) accepted.push(waiting);
    if (accepted.length === 0) return;

    for (const { upload } of accepted) upload.publish();
    // Even if none was moved now: one may have been, just before a crash.
    await syncFolder(join(this.options.folder, 'blob'));
    const first = this.log.size;
    await this.log.append(accepted.map(({ bytes }) => bytes));
    accepted.forEach(({ bytes, resolve }, i) => {
      this.#places.set(keyOf(leafHash(bytes)), first + i);
      resolve(first + i);
    });
    if (accepted[0].upload.entry.type === 'close') this.#prepareForSeal();
  }

  /** An entry that fails leaves the state as it was, so the others go on. */
  async #accepts({ upload, reject }: Waiting): Promise<boolean> {
    this.examined.upload = upload;
    try {
      await this.replay.apply(upload.entry);
      return true;
    } catch (error) {
      // The upload was whole, so a blob that cannot be read is the record's fault and not the entry's.
      const isDamage = error instanceof Refusal && error.finding.check === 'blobs';
      reject(isDamage ? new Error(`The record is damaged. ${error.message}`) : error);
      return false;
    } finally {
      this.examined.upload = undefined;
    }
  }

  #prepareForSeal(): void {
    this.replay.prepareForSeal().catch((error: unknown) => {
      if (!this.failure) this.options.report(messageOf(error));
    });
  }
}
