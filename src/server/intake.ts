// One entry's way from a sender to a receipt, however many times and in however many parts it is sent.
import { toHex, type Bytes } from '../lib/base/bytes';
import { leafHash } from '../lib/board/merkle';
import type { Entry } from '../lib/protocol/entries';
import { Refusal } from '../lib/protocol/findings';
import { signReceipt, type Receipt } from '../lib/protocol/receipt';
import { MOST_BLOBS_IN_REQUEST } from '../lib/protocol/submission';
import { Uploads } from './uploads';
import { within } from './within';
import type { Writer } from './writer';

/** The blobs to send next. None while the entry is being checked. */
export interface Unfinished {
  wanted: Bytes[];
}

/** In an object, so that it can be handed on without being waited for. */
interface Queued {
  place: Promise<number>;
}

const MOST_REFUSALS_KEPT = 1024;

export class Intake {
  readonly #uploads: Uploads;
  /** These three are by leaf hash in hex. */
  readonly #queued = new Map<string, Queued>();
  readonly #turns = new Map<string, Promise<unknown>>();
  /** So that a bad proof is checked once, and a sender who was told to ask again learns the verdict. */
  readonly #refusals = new Map<string, Refusal>();

  constructor(readonly writer: Writer) {
    this.#uploads = new Uploads(writer.options.folder, writer.options.limits);
  }

  /** `readBlobs` is called only for a new entry that an enrolled key may make now. Throws a Refusal for a bad one. */
  async submit(bytes: Bytes, readBlobs: (entry: Entry) => Promise<Bytes[]>): Promise<Receipt | Unfinished> {
    const leaf = leafHash(bytes);
    const progress = this.#known(leaf) ?? (await this.#take(leaf, bytes, readBlobs));
    if ('wanted' in progress) return progress;
    const { signer, limits } = this.writer.options;
    const place = await within(limits.holdMs, progress.place);
    return place === undefined ? { wanted: [] } : signReceipt(signer, this.writer.replay.state.election, place, bytes);
  }

  /** After a failed write too, as the checkpoint on disk must not be served until a new writer has flushed it. */
  get isBusy(): boolean {
    const { failure, log } = this.writer;
    const isWaiting = this.#queued.size + this.#turns.size + this.#uploads.size > 0;
    return isWaiting || failure !== undefined || log.published?.size !== log.size;
  }

  async close(): Promise<void> {
    await this.writer.close();
    await Promise.allSettled(this.#turns.values());
    this.#uploads.dropAll();
  }

  #known(leaf: Bytes): Queued | undefined {
    const refusal = this.#refusals.get(toHex(leaf));
    if (refusal) throw refusal;
    const place = this.writer.placeOf(leaf);
    return place === undefined ? this.#queued.get(toHex(leaf)) : { place: Promise.resolve(place) };
  }

  async #take(leaf: Bytes, bytes: Bytes, readBlobs: (entry: Entry) => Promise<Bytes[]>): Promise<Queued | Unfinished> {
    let entry: Entry;
    try {
      entry = await this.writer.replay.screen(bytes);
    } catch (error) {
      // The replay refuses a repeat, and another copy may have overtaken this one.
      const twin = this.#known(leaf);
      if (twin) return twin;
      this.#assertWorking();
      throw error;
    }
    const blobs = await readBlobs(entry);
    const id = toHex(leaf);
    const turn = Promise.allSettled([this.#turns.get(id)]).then(
      () => this.#known(leaf) ?? this.#store(id, bytes, entry, blobs),
    );
    this.#turns.set(id, turn);
    return turn.finally(() => this.#turns.get(id) === turn && this.#turns.delete(id));
  }

  /** After a failed write the replay holds entries that the log may not, so its verdicts are worth nothing. */
  #assertWorking(): void {
    if (this.writer.failure) throw this.writer.failure.error;
  }

  async #store(id: string, bytes: Bytes, entry: Entry, blobs: Bytes[]): Promise<Queued | Unfinished> {
    this.#assertWorking();
    const upload = await this.#uploads.add(id, entry, blobs, this.writer.replay.state);
    const { wanted } = upload;
    if (wanted.length > 0) return { wanted: wanted.slice(0, MOST_BLOBS_IN_REQUEST) };

    const place = this.writer.add(bytes, upload).catch((error: unknown) => {
      // An entry that is only out of turn may be welcome later.
      if (error instanceof Refusal && error.finding.check !== 'entries') this.#remember(id, error);
      throw error;
    });
    const queued = {
      place: place.finally(() => {
        this.#queued.delete(id);
        this.#uploads.drop(id, entry);
      }),
    };
    // Its sender may have gone.
    queued.place.catch(() => undefined);
    this.#queued.set(id, queued);
    return queued;
  }

  #remember(id: string, refusal: Refusal): void {
    this.#refusals.set(id, refusal);
    if (this.#refusals.size > MOST_REFUSALS_KEPT) this.#refusals.delete(this.#refusals.keys().next().value as string);
  }
}
