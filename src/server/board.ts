// One record's folder. Nothing in it is read until someone asks, and nothing is written without the board's key.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { equal } from '../lib/base/bytes';
import { InputError, messageOf } from '../lib/base/errors';
import { counted } from '../lib/base/words';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, parseCheckpoint } from '../lib/board/checkpoint';
import { UNPUBLISHED_PATH, type Log, type PublishedCheckpoint } from '../lib/board/log';
import { LogReader } from '../lib/board/reader';
import { LogError } from '../lib/board/store';
import type { WitnessLink } from '../lib/board/witness-client';
import type { Signer } from '../lib/crypto/ed25519';
import type { Engine } from '../lib/crypto/engine';
import { isFromBoard } from '../lib/protocol/evidence';
import type { Charter } from '../lib/protocol/charter';
import { startReplay } from '../lib/protocol/record';
import { lockFolder, type FolderLock } from '../lib/storage/folder-lock';
import { FolderStore } from '../lib/storage/folder-store';
import type { Report } from './answers';
import { Follower, rowsIn } from './follower';
import { Intake } from './intake';
import type { Limits } from './limits';
import { Writer } from './writer';

/** What all of a server's boards share. */
export interface Shared {
  keys: readonly Signer[];
  witnesses: readonly WitnessLink[];
  /** Starts the threads when they are first needed. */
  engine(): Promise<Engine>;
  limits: Limits;
  report: Report;
}

export class Board {
  readonly follower: Follower;
  readonly #store: FolderStore;
  readonly #shared: Shared;
  #lock: FolderLock | undefined;
  /** Kept after a failed write, which may have left a checkpoint that is not safely on disk. */
  #log: Log | undefined;
  #intake: Promise<Intake | null> | undefined;
  /** What that has come to. Undefined while it is opening, and while a failure stands. */
  #opened: Intake | null | undefined;

  /** `folder` is a real path, with no link in it. `neighbours` gives the other records that are served. */
  constructor(
    readonly folder: string,
    shared: Shared,
    private readonly neighbours: () => string[] = () => [],
  ) {
    this.#store = new FolderStore(folder);
    this.#shared = shared;
    this.follower = new Follower(this.#store, shared.engine);
  }

  /** Whether anything is held in memory. */
  get isOpen(): boolean {
    return this.#intake !== undefined || this.follower.rows > 0;
  }

  /** Entries and voters in memory. */
  get rows(): number {
    return this.follower.rows + (this.#opened ? rowsIn(this.#opened.writer.replay.state) : 0);
  }

  /** Whether closing it now would undo work that a sender is waiting for. */
  get isBusy(): boolean {
    return this.#intake !== undefined && (this.#opened === undefined || this.#opened?.isBusy === true);
  }

  /** A damaged checkpoint hides no tile: the record is served as it is, for a verifier to judge. */
  async published(): Promise<PublishedCheckpoint | undefined> {
    if (this.#log?.published) return this.#log.published;
    // Entries that a crash left unpublished must not wait for the next one to be sent.
    if (this.#shared.keys.length > 0 && existsSync(join(this.folder, UNPUBLISHED_PATH))) {
      this.intake().catch((error: unknown) => this.#shared.report(`${this.folder}: ${messageOf(error)}`));
    }
    const bytes = await this.#store.read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES);
    try {
      return bytes && { bytes, size: parseCheckpoint(bytes).size };
    } catch (error) {
      if (!(error instanceof LogError)) throw error;
      return bytes && { bytes, size: Infinity };
    }
  }

  /** Null if the server does not have this board's key. After a failed write, it opens the board again. */
  async intake(): Promise<Intake | null> {
    if (this.#shared.keys.length === 0) return null;
    const current = this.#intake ?? this.#begin(this.#open());
    const intake = await current;
    if (!intake?.writer.failure) return intake;
    if (this.#intake !== current) return this.intake();
    return this.#begin(intake.close().then(() => this.#open()));
  }

  async close(): Promise<void> {
    const intake = this.#intake;
    this.#intake = Promise.resolve(null);
    await (await intake?.catch(() => null))?.close();
    await this.#lock?.release();
  }

  /** A failure stands for a moment, so that a stream of requests is not a stream of tries. */
  #begin(opening: Promise<Intake | null>): Promise<Intake | null> {
    const forget = (): void => {
      if (this.#intake === opening) this.#intake = undefined;
    };
    this.#opened = undefined;
    opening.then(
      (intake) => (this.#opened = intake),
      () => setTimeout(forget, this.#shared.limits.retryMs).unref(),
    );
    return (this.#intake = opening);
  }

  /** Anyone with a sticker could send it to a backup beside the record, and so have the board sign a fork. */
  async #assertOnlyCopy({ board }: Charter): Promise<void> {
    for (const other of this.neighbours()) {
      const note = await new FolderStore(other).read(CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES).catch(() => undefined);
      if (note && (await isFromBoard(note, board))) {
        throw new InputError(`${other} holds the same board, and writing to both would fork it. Move the copy away.`);
      }
    }
  }

  async #open(): Promise<Intake | null> {
    const { folder } = this;
    const { keys, limits } = this.#shared;
    const engine = await this.#shared.engine();
    const reader = await LogReader.open(this.#store);
    const { charter } = (await startReplay(this.#store, reader, { engine, depth: 'outline' })).state;
    const signer = keys.find(({ publicKey }) => equal(publicKey, charter.board.key));
    if (!signer) return null;
    await this.#assertOnlyCopy(charter);

    const witnesses = charter.witnesses.length > 0 ? this.#shared.witnesses : [];
    const needed = Math.max(charter.witnessQuorum, Math.min(1, charter.witnesses.length));
    if (witnesses.length < needed) {
      const addresses = counted(needed, '--witness option');
      throw new InputError(`The election in ${folder} has witnesses. Give their addresses, in at least ${addresses}.`);
    }
    this.#lock ??= await lockFolder(folder);
    const report: Report = (problem) => this.#shared.report(`${folder}: ${problem}`);
    this.#log = undefined;
    const writer = await Writer.open({ folder, charter, signer, witnesses, engine, limits, report });
    this.#log = writer.log;
    return new Intake(writer);
  }
}
