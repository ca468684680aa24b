import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { Log } from '../board/log';
import { Publisher } from '../board/publisher';
import type { Store } from '../board/store';
import type { WitnessLink } from '../board/witness-client';
import type { Signer } from '../crypto/ed25519';
import { blobsIn } from './blobs';
import { stateFromFirstEntry } from './founding';
import { policyOf } from './record';
import { Replay } from './replay';
import type { Tools, View } from './view';

/** The writer of a new board, within one program. It logs what the replay accepts, so every reader's replay accepts what it logs. */
export class Sequencer {
  readonly view: View;
  readonly #replay: Replay;
  readonly #log: Log;
  readonly #publisher: Publisher | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(replay: Replay, log: Log, publisher: Publisher | undefined) {
    this.#publisher = publisher;
    this.#replay = replay;
    this.#log = log;
    this.view = { ...replay.tools, state: replay.state, log };
  }

  /** Starts a board in a store that holds the first entry's blob and no log. */
  static async found(
    store: Store,
    signer: Signer,
    first: Bytes,
    { witnesses = [], ...options }: Omit<Tools, 'blobs' | 'depth'> & { witnesses?: readonly WitnessLink[] },
  ): Promise<Sequencer> {
    const tools: Tools = { ...options, blobs: blobsIn(store), depth: 'proofs' };
    const state = await stateFromFirstEntry(store.name, first, tools);
    const { origin, key } = state.charter.board;
    if (!equal(key, signer.publicKey)) throw new InputError("This is not the key of the election's board.");
    const witnessed = witnesses.length > 0;
    const log = await Log.open(store, origin, signer, { witnessed });
    if (log.size > 0) throw new InputError(`${store.name} already holds a record. Choose an empty folder.`);
    await log.append([first]);
    const publisher = witnessed ? new Publisher(log, policyOf(state.charter), witnesses) : undefined;
    await publisher?.publish();
    return new Sequencer(new Replay(state, tools), log, publisher);
  }

  /** Logs entries whose blobs are already in the store. At a Refusal, those before it are logged and the rest are not. */
  submit(entries: readonly Bytes[]): Promise<void> {
    const done = this.#queue.then(() => this.#append(entries));
    this.#queue = done.catch(() => undefined);
    return done;
  }

  async #append(entries: readonly Bytes[]): Promise<void> {
    const { state } = this.#replay;
    if (state.size !== this.#log.size) throw new Error('The board failed to write, and must be started again.');
    try {
      await this.#replay.feed(entries);
    } finally {
      const accepted = state.size - this.#log.size;
      if (accepted > 0) {
        await this.#log.append(entries.slice(0, accepted));
        await this.#publisher?.publish();
      }
    }
  }
}
