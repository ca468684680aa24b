// Signed entries on their way to the boards. Nothing is ever taken out, so any of it can be sent again.
import { equal, keyOf, type Bytes } from '../base/bytes';
import { optional, sized, struct, type Value } from '../base/codec';
import { blobPath, getBlob } from '../board/blobs';
import { MAX_ENTRY_BYTES } from '../board/bundle';
import { MemoryStore } from '../board/memory-store';
import { leafHash } from '../board/merkle';
import type { Store } from '../board/store';
import type { Delivery } from '../exchange/delivery';
import { decodeEntry, type Entry } from '../protocol/entries';
import { checkReceipt } from '../protocol/evidence';
import { hash } from '../protocol/fields';
import { ownBlobOf } from '../protocol/named-blobs';
import { isSignedBy, RECEIPT, type Receipt } from '../protocol/receipt';
import { known } from '../protocol/state';
import { SubmitError } from '../storage/board-client';
import type { BoardCopy } from './board-copy';
import { commit, Ledger, type Change, type Numbered } from './shelf';

const ITEM = struct({ election: hash, entry: sized(MAX_ENTRY_BYTES), receipt: optional(RECEIPT) });
type Item = Numbered<Value<typeof ITEM>>;

export type Submit = (url: string, entry: Bytes, blobs: Bytes[]) => Promise<Receipt>;

/** `sent` has a good receipt. `published` has been read back from a checkpoint. */
export type Progress = 'waiting' | 'sent' | 'published';

export interface Posting {
  entry: Entry;
  progress: Progress;
  /** The board's reason, if it refused the last try. */
  refusal?: string;
}

/** A board that was restored from a backup may have lost what it gave a receipt for. */
const RESEND_MS = 600_000;

export class Outbox {
  readonly #store: Store;
  readonly #ledger: Ledger<Value<typeof ITEM>>;
  readonly #decoded = new WeakMap<Bytes, Entry>();
  readonly #refusals = new Map<number, string>();
  readonly #sentAt = new Map<number, number>();

  private constructor(store: Store, ledger: Ledger<Value<typeof ITEM>>) {
    this.#store = store;
    this.#ledger = ledger;
  }

  static async open(store: Store): Promise<Outbox> {
    return new Outbox(store, await Ledger.open(store, 'outbox', ITEM));
  }

  /** Those that are in it already are passed over. */
  add(election: Bytes, entries: readonly Bytes[]): Change[] {
    const held = new Set(this.#itemsFor(election).map(({ entry }) => keyOf(entry.subarray(-64))));
    return entries
      .filter((entry) => !held.has(keyOf(entry.subarray(-64))))
      .map((entry) => this.#ledger.add({ election, entry, receipt: null }));
  }

  entries(election: Bytes): Entry[] {
    return this.#itemsFor(election).map((item) => this.#entryOf(item));
  }

  postings(election: Bytes, copy: BoardCopy): Posting[] {
    return this.#itemsFor(election).map((item) => {
      const progress = copy.holds(item.entry) ? 'published' : item.receipt ? 'sent' : 'waiting';
      const refusal = progress === 'waiting' ? this.#refusals.get(item.id) : undefined;
      return { entry: this.#entryOf(item), progress, refusal };
    });
  }

  /** All that the copy does not show yet, whether or not it has a receipt. `isWhole` is for a board that has lost entries. */
  async delivery(election: Bytes, copy: BoardCopy, isWhole = false): Promise<Delivery> {
    const due = this.#itemsFor(election).filter(({ entry }) => isWhole || !copy.holds(entry));
    const blobs = new MemoryStore();
    for (const name of due.flatMap((item) => ownBlobOf(this.#entryOf(item)) ?? [])) {
      await blobs.write([{ path: blobPath(name), bytes: await getBlob(this.#store, name) }]);
    }
    return { election, entries: due.map(({ entry }) => entry), blobs };
  }

  /** Sends in order, and tells whether anything got a receipt. Throws a SubmitError where the board is out of reach. */
  async send(copy: BoardCopy, url: string, submit: Submit, now: number): Promise<boolean> {
    const { election, charter } = known(copy.view, 'record').state;
    let [anySent, anyRefused] = [false, false];
    for (const item of this.#itemsFor(election)) {
      const isFresh = now - (this.#sentAt.get(item.id) ?? -Infinity) < RESEND_MS;
      if (isFresh || copy.holds(item.entry)) continue;
      const entry = this.#entryOf(item);
      // The seal waits for the sign-off and the ballots, and would go ahead without a spoil.
      if (entry.type === 'sign-off' && anyRefused) continue;
      const blob = ownBlobOf(entry);
      let receipt: Receipt;
      try {
        receipt = await submit(url, item.entry, blob ? [await getBlob(this.#store, blob)] : []);
      } catch (error) {
        if (!(error instanceof SubmitError && error.kind === 'refused')) throw error;
        this.#refusals.set(item.id, error.message);
        anyRefused = true;
        continue;
      }
      const isForThis = equal(receipt.election, election) && equal(receipt.leaf, leafHash(item.entry));
      if (!isForThis || !(await isSignedBy(charter.board.key, receipt))) {
        throw new SubmitError('unavailable', `The receipt from ${url} is not the board’s, so nothing counts as sent.`);
      }
      // The first receipt stays: if the board has gone back on it, that is the evidence.
      if (!item.receipt) await commit(this.#store, this.#ledger.replace({ ...item, receipt }));
      this.#sentAt.set(item.id, now);
      anySent = true;
    }
    return anySent;
  }

  /** The evidence file, if the board has put something else where it promised one of these entries. */
  async brokenPromise(copy: BoardCopy): Promise<Bytes | undefined> {
    const { log, founding, state } = known(copy.view, 'record');
    for (const { entry, receipt } of this.#itemsFor(state.election)) {
      if (!receipt || copy.holds(entry)) continue;
      const standing = await checkReceipt(log, receipt, founding);
      if (standing.kind === 'broken') return standing.evidence;
    }
    return undefined;
  }

  #itemsFor(election: Bytes): Item[] {
    return this.#ledger.items.filter((item) => equal(item.election, election));
  }

  #entryOf({ entry }: Item): Entry {
    const decoded = this.#decoded.get(entry) ?? decodeEntry(entry);
    this.#decoded.set(entry, decoded);
    return decoded;
  }
}
