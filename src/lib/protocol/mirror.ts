// A copy of a record that takes in only what the replay accepts, and only what extends all that it holds.
import { equal, toHex, type Bytes } from '../base/bytes';
import { DecodeError, unlessMalformed } from '../base/codec';
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, parseCheckpoint } from '../board/checkpoint';
import { UNPUBLISHED_PATH } from '../board/log';
import { firstEntryIn, LogReader } from '../board/reader';
import { StagedCopy } from '../board/staged-copy';
import { LogError, type Source, type Store } from '../board/store';
import type { Engine } from '../crypto/engine';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { decodeEntry } from './entries';
import { electionOf, readFounding, subjectOf } from './evidence';
import { Refusal } from './findings';
import { stateFromFirstEntry } from './founding';
import { MirrorRefusal, successorOf, type Held } from './mirror-source';
import { ownBlobOf } from './named-blobs';
import { authenticate, catchUp } from './record';
import { Replay } from './replay';
import type { Tools, View } from './view';
import { indexFiles } from './voter-index';

export interface MirrorOptions {
  engine: Engine;
  /** Without it, an empty copy takes whatever election its source holds. */
  fingerprint?: string;
  onProgress?: (activity: string, done: number, total: number) => void;
}

export interface MirrorUpdate {
  fingerprint: string;
  /** Entries in the copy, and how many of them are new. */
  size: number;
  added: number;
}

const blobNamedBy = (entry: Bytes): Bytes | [] => unlessMalformed(() => ownBlobOf(decodeEntry(entry))) ?? [];

export class Mirror {
  readonly #source: Source;
  readonly #store: Store;
  readonly #copy: StagedCopy;
  readonly #options: MirrorOptions;
  #held?: Held;
  /** Kept between updates, with the root of the entries that it has applied, which may be more than are published. */
  #replayed?: { replay: Replay; root: Bytes };
  /** In hex: the blobs that the replay has read and that are not yet published. */
  readonly #newBlobs = new Set<string>();
  #onWork: () => void = () => undefined;

  /** Nobody else may write to either store. */
  constructor(source: Source, stores: { published: Store; staging: Store }, options: MirrorOptions) {
    this.#source = source;
    this.#store = stores.published;
    this.#copy = new StagedCopy(stores.published, stores.staging);
    this.#options = { ...options, fingerprint: options.fingerprint && parseFingerprint(options.fingerprint) };
  }

  /** The copy, replayed. It holds only after an update that succeeded. */
  get view(): View | undefined {
    const replay = this.#replayed?.replay;
    return replay && this.#held && { ...replay.tools, state: replay.state, log: this.#held.log };
  }

  /** Throws a MirrorRefusal, or an InputError if the source cannot be reached or the copy cannot be used. */
  async update(): Promise<MirrorUpdate> {
    const held = (this.#held ??= await this.#readOwn());
    const from = held?.log.size ?? 0;
    await this.#copy.recover(from);
    const { log, replay, isNews } = await this.#examine(held).catch((error: unknown) => this.#refuse(error));
    if (isNews) await this.#publish(log, replay, from);
    return { fingerprint: fingerprintOf(replay.state.election), size: log.size, added: log.size - from };
  }

  async #readOwn(): Promise<Held | undefined> {
    const store = this.#store;
    if (await store.read(UNPUBLISHED_PATH, MAX_CHECKPOINT_BYTES)) {
      throw new InputError(`${store.name} is a board's own folder, with entries yet to publish. Choose another.`);
    }
    try {
      if (!(await store.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES))) return undefined;
      const log = await LogReader.open(store);
      // Read whole now, so that damage here is never blamed on the source.
      for await (const bundle of log.entries()) void bundle;
      const founding = await readFounding(store, log);
      const [own, wanted] = [fingerprintOf(electionOf(subjectOf(founding))), this.#options.fingerprint];
      if (!wanted || own === wanted) return { store, log, founding };
      throw new InputError(`${store.name} holds the election ${own}, not ${wanted}. Choose another folder.`);
    } catch (error) {
      if (!(error instanceof LogError || error instanceof DecodeError || error instanceof RangeError)) throw error;
      const cause = error instanceof LogError ? error.message : 'Its log is not an election record.';
      throw new InputError(`The copy in ${store.name} cannot be used. ${cause} Keep it, and mirror to a new folder.`);
    }
  }

  /** Stages and replays all that is new. */
  async #examine(held: Held | undefined): Promise<{ log: LogReader; replay: Replay; isNews: boolean }> {
    const log = held ? await successorOf(held, this.#source) : await LogReader.open(this.#source);
    const kept = this.#replayed?.replay;
    const replay = await this.#replayFor(log, held);
    if (log === held?.log && replay === kept && replay.state.size === log.size && this.#newBlobs.size === 0)
      return { log, replay, isNews: false };
    await authenticate(log, replay.state.charter);

    const from = held?.log.size ?? 0;
    for await (const file of log.filesSince(from)) await this.#copy.stage(file);
    const staged = await LogReader.open(this.#copy, parseCheckpoint(log.note));
    await this.#fetchAhead(staged, from);
    this.#onWork = () => this.#options.onProgress?.('Checking entries', replay.state.size, log.size);
    try {
      await catchUp(replay, staged);
    } finally {
      this.#replayed = { replay, root: await staged.rootAt(replay.state.size) };
    }
    return { log, replay, isNews: true };
  }

  async #replayFor(log: LogReader, held: Held | undefined): Promise<Replay> {
    if (this.#replayed) {
      const { replay, root } = this.#replayed;
      const { size } = replay.state;
      const known = size === held?.log.size ? held.log : log;
      if (size <= log.size && equal(await known.rootAt(size), root)) return replay;
    }
    this.#replayed = undefined;
    this.#newBlobs.clear();
    const get = async (hash: Bytes): Promise<Bytes> => {
      const { bytes, isNew } = await this.#copy.blob(hash, this.#source);
      if (isNew) this.#newBlobs.add(toHex(hash));
      return bytes;
    };
    const { engine, fingerprint: wanted } = this.#options;
    // Only checking the proofs reads every blob, and so finds every blob.
    const tools: Tools = { engine, blobs: { get }, depth: 'proofs', onWork: () => this.#onWork() };
    const first = held?.founding.entry ?? (await firstEntryIn(log));
    const state = await stateFromFirstEntry(this.#source.name, first, tools);
    const actual = fingerprintOf(state.election);
    if (wanted && actual !== wanted) {
      throw new MirrorRefusal('other-election', `The source's fingerprint is ${actual}, not ${wanted}.`);
    }
    return new Replay(state, tools);
  }

  /** The replay would ask for ballots one round trip at a time. It also explains a bad blob better, so it is left to. */
  async #fetchAhead(log: LogReader, from: number): Promise<void> {
    let done = 0;
    try {
      for await (const bundle of log.entries(from)) {
        this.#options.onProgress?.('Fetching new entries', done, log.size - from);
        await this.#copy.fetchBlobs(bundle.flatMap(blobNamedBy), this.#source);
        done += bundle.length;
      }
    } catch (error) {
      if (!(error instanceof LogError)) throw error;
    }
  }

  async #refuse(error: unknown): Promise<never> {
    const isDamage = error instanceof LogError || error instanceof Refusal;
    if (isDamage || error instanceof MirrorRefusal) {
      this.#replayed = undefined;
      await this.#copy.discardStaged();
    }
    throw isDamage ? new MirrorRefusal('damaged', error.message) : error;
  }

  async #publish(log: LogReader, replay: Replay, from: number): Promise<void> {
    this.#options.onProgress?.('Writing the copy', 0, 1);
    // After a failure part of the way, only the store knows what it holds.
    [this.#held, this.#replayed] = [undefined, undefined];
    const others = indexFiles(replay.state);
    await this.#copy.publish({ from, to: log.size, blobs: this.#newBlobs, others, checkpoint: log.note });
    this.#newBlobs.clear();
    const own = await LogReader.open(this.#store);
    this.#held = { store: this.#store, log: own, founding: await readFounding(this.#store, own) };
    this.#replayed = { replay, root: log.root };
  }
}
