// The board that the county's own browser writes.
import { keyOf, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { runsOf } from '../base/lists';
import { blobPath, getBlob } from '../board/blobs';
import { parseCheckpoint, type Checkpoint } from '../board/checkpoint';
import { Log } from '../board/log';
import { leafHash } from '../board/merkle';
import { assertNotBehind, Publisher } from '../board/publisher';
import { LogReader } from '../board/reader';
import { LogError, type Source, type StoredFile } from '../board/store';
import { WitnessError, type WitnessLink } from '../board/witness-client';
import type { Signer } from '../crypto/ed25519';
import { decodeEntry } from '../protocol/entries';
import { Refusal } from '../protocol/findings';
import { chunksIn, ownBlobOf } from '../protocol/named-blobs';
import { catchUp, policyOf, startReplay } from '../protocol/record';
import type { Replay } from '../protocol/replay';
import type { View } from '../protocol/view';
import type { Board, Premises } from './board';

const ENTRIES_IN_COMMIT = 256;

const refusalIn = (work: Promise<unknown>): Promise<Refusal | undefined> =>
  work.then(
    () => undefined,
    (error: unknown) => (error instanceof Refusal ? error : Promise.reject(error)),
  );

export class LocalBoard implements Board {
  readonly view: View;
  readonly #premises: Premises;
  readonly #replay: Replay;
  readonly #log: Log;
  readonly #witnesses: readonly WitnessLink[];
  /** The blobs of the entries on offer. They join the record only with an entry that is accepted. */
  readonly #offer: { blobs?: Source };
  #isCurrent = false;

  private constructor(
    premises: Premises,
    replay: Replay,
    log: Log,
    witnesses: WitnessLink[],
    offer: { blobs?: Source },
  ) {
    this.#premises = premises;
    this.#replay = replay;
    this.#log = log;
    this.#witnesses = witnesses;
    this.#offer = offer;
    this.view = { ...replay.tools, state: replay.state, log };
  }

  static async open(
    premises: Premises,
    committed: Checkpoint,
    signer: Signer,
    witnesses: WitnessLink[],
  ): Promise<LocalBoard> {
    const { engine, store } = premises;
    const offer: { blobs?: Source } = {};
    const source: Source = {
      name: store.name,
      read: async (path, most) => (await store.read(path, most)) ?? offer.blobs?.read(path, most),
    };
    const replay = await startReplay(source, await LogReader.open(store, committed), { engine, depth: 'proofs' });
    const { charter } = replay.state;
    const log = await Log.open(store, charter.board.origin, signer, { witnessed: charter.witnesses.length > 0 });
    async function* entries(from: number): AsyncIterable<Bytes[]> {
      for await (const bundle of log.entries(from)) {
        premises.tell('Checking the board', replay.state.size, log.size);
        yield bundle;
      }
    }
    await catchUp(replay, { entries }, { vouched: true });
    return new LocalBoard(premises, replay, log, witnesses, offer);
  }

  async refresh(): Promise<string | null> {
    const log = this.#log;
    if (log.published?.size === log.size) return null;
    if (this.#witnesses.length === 0) return 'The witnesses have not signed the newest entries. Enter their addresses.';
    try {
      await new Publisher(log, policyOf(this.view.state.charter), this.#witnesses).publish();
      return null;
    } catch (error) {
      if (error instanceof WitnessError) return error.message;
      throw error;
    }
  }

  async submit(entries: readonly Bytes[], blobs: Source): Promise<Map<Bytes, string>> {
    await this.#askWitnesses();
    const refused = new Map<Bytes, string>();
    const runs = runsOf(await this.#unlogged(entries), ENTRIES_IN_COMMIT);
    this.#offer.blobs = blobs;
    try {
      for (const [i, run] of runs.entries()) {
        this.#premises.tell('Checking and logging entries', i, runs.length);
        await this.#take(run, refused);
      }
    } finally {
      this.#offer.blobs = undefined;
    }
    return refused;
  }

  /** A computer that took over from an old copy would sign a second history. */
  async #askWitnesses(): Promise<void> {
    if (this.#isCurrent) return;
    try {
      await assertNotBehind('This browser’s board', parseCheckpoint(this.#log.checkpoint), this.#witnesses);
    } catch (error) {
      throw error instanceof WitnessError ? new InputError(error.message) : error;
    }
    this.#isCurrent = true;
  }

  /** Entries that wait for the witnesses are logged, though no reader sees them. */
  async #unlogged(entries: readonly Bytes[]): Promise<Bytes[]> {
    const waiting = new Set<string>();
    for await (const bundle of this.#log.entries(this.#log.published?.size ?? 0)) {
      for (const entry of bundle) waiting.add(keyOf(leafHash(entry)));
    }
    return entries.filter((entry) => !waiting.has(keyOf(leafHash(entry))));
  }

  async #take(run: Bytes[], refused: Map<Bytes, string>): Promise<void> {
    const replay = this.#replay;
    while (run.length > 0) {
      if (replay.state.size !== this.#log.size) throw new Error('The board could not be written. Reload the page.');
      // Screening is cheap, so a file full of entries that cannot come yet is soon refused.
      const refusal = (await refusalIn(replay.screen(run[0]))) ?? (await refusalIn(replay.feed(run)));
      const accepted = run.splice(0, replay.state.size - this.#log.size);
      await this.#keepBlobs(accepted);
      await this.#log.append(accepted);
      if (refusal) refused.set(run.splice(0, 1)[0], refusal.message);
    }
  }

  async #keepBlobs(entries: Bytes[]): Promise<void> {
    const { store } = this.#premises;
    const offered = async (hash: Bytes): Promise<StoredFile[]> => {
      try {
        return this.#offer.blobs ? [{ path: blobPath(hash), bytes: await getBlob(this.#offer.blobs, hash) }] : [];
      } catch (error) {
        // The replay accepted the entry, so the record either has this blob or does not need it.
        if (error instanceof LogError) return [];
        throw error;
      }
    };
    const own: StoredFile[] = [];
    for (const entry of entries.map(decodeEntry)) {
      const hash = ownBlobOf(entry);
      if (!hash) continue;
      const found = await offered(hash);
      own.push(...found);
      for (const chunk of chunksIn(entry.type, found[0]?.bytes ?? (await this.view.blobs.get(hash)))) {
        await store.write(await offered(chunk));
      }
    }
    await store.write(own);
  }
}
