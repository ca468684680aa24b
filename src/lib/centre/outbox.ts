// Signed entries on their way to the boards. Nothing is ever taken out, so any of it can be sent again.
import { equal, keyOf, type Bytes } from '../base/bytes';
import { optional, sized, struct, type Value } from '../base/codec';
import { blobPath, getBlob } from '../board/blobs';
import { MAX_ENTRY_BYTES } from '../board/bundle';
import { MemoryStore } from '../board/memory-store';
import { leafHash } from '../board/merkle';
import type { Store } from '../board/store';
import type { Delivery } from '../exchange/delivery';
import type { IncomingBoard } from '../exchange/incoming';
import { decodeEntry, type Entry } from '../protocol/entries';
import { checkReceipt } from '../protocol/evidence';
import { hash } from '../protocol/fields';
import { ownBlobOf } from '../protocol/named-blobs';
import { isSignedBy, RECEIPT, type Receipt } from '../protocol/receipt';
import { ruleFor } from '../protocol/rules';
import { hasReached, known } from '../protocol/state';
import type { Network } from '../relay/network';
import { SubmitError } from '../storage/board-client';
import type { BoardCopy } from './board-copy';
import { commit, Ledger, together, type Change, type Numbered } from './shelf';

const ITEM = struct({ election: hash, entry: sized(MAX_ENTRY_BYTES), receipt: optional(RECEIPT) });
type Item = Numbered<Value<typeof ITEM>>;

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
  readonly #decoded = new WeakMap<Bytes, { entry: Entry; leaf: Bytes }>();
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
    return this.#countable(election, copy).map((item) => {
      const progress = copy.holds(this.#leafOf(item)) ? 'published' : item.receipt ? 'sent' : 'waiting';
      const refusal = progress === 'waiting' ? this.#refusals.get(item.id) : undefined;
      return { entry: this.#entryOf(item), progress, refusal };
    });
  }

  /** Spoils, counts and sign-offs that the seal has overtaken. */
  tooLate(election: Bytes, copy: BoardCopy): number {
    const countable = new Set(this.#countable(election, copy));
    return this.#itemsFor(election).filter((item) => !countable.has(item) && this.#entryOf(item).type !== 'device')
      .length;
  }

  /** All that the copy does not show yet, whether or not it has a receipt. `isWhole` is for a board that has lost entries. */
  due(election: Bytes, copy: BoardCopy, isWhole = false): { entries: Bytes[]; blobs: Bytes[] } {
    const due = isWhole
      ? this.#itemsFor(election)
      : this.#countable(election, copy).filter((item) => !copy.holds(this.#leafOf(item)));
    return {
      entries: due.map(({ entry }) => entry),
      blobs: due.flatMap((item) => ownBlobOf(this.#entryOf(item)) ?? []),
    };
  }

  /** What is due, for one county. */
  async delivery(election: Bytes, copy: BoardCopy, isWhole = false): Promise<Delivery> {
    const { entries, blobs: names } = this.due(election, copy, isWhole);
    const blobs = new MemoryStore();
    for (const name of names) await blobs.write([{ path: blobPath(name), bytes: await getBlob(this.#store, name) }]);
    return { election, entries, blobs };
  }

  /** Sends in order, and tells whether anything got a receipt. Throws a SubmitError where the board is out of reach. */
  async send(copy: BoardCopy, url: string, submit: Network['submit'], now: number): Promise<boolean> {
    const { election } = known(copy.view, 'record').state;
    let [anySent, anyRefused] = [false, false];
    for (const item of this.#countable(election, copy)) {
      const isFresh = now - (this.#sentAt.get(item.id) ?? -Infinity) < RESEND_MS;
      if (isFresh || copy.holds(this.#leafOf(item))) continue;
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
      if (!(await this.#isFor(item, receipt, copy))) {
        throw new SubmitError('unavailable', `The receipt from ${url} is not the board’s, so nothing counts as sent.`);
      }
      // The first receipt stays: if the board has gone back on it, that is the evidence.
      if (!item.receipt) await commit(this.#store, this.#ledger.replace({ ...item, receipt }));
      this.#sentAt.set(item.id, now);
      anySent = true;
    }
    return anySent;
  }

  /** Takes what a relay says of these entries. Tells whether every receipt for one of them was the board's. */
  async take(copy: BoardCopy, { receipts, refusals }: Pick<IncomingBoard, 'receipts' | 'refusals'>): Promise<boolean> {
    const items = this.#itemsFor(known(copy.view, 'record').state.election);
    const byLeaf = new Map(items.map((item) => [keyOf(this.#leafOf(item)), item]));
    for (const { leaf, reason } of refusals) {
      const item = byLeaf.get(keyOf(leaf));
      if (item) this.#refusals.set(item.id, reason);
    }
    const changes: Change[] = [];
    let areGood = true;
    for (const receipt of receipts) {
      const item = byLeaf.get(keyOf(receipt.leaf));
      if (!item || item.receipt) continue;
      if (await this.#isFor(item, receipt, copy)) changes.push(this.#ledger.replace({ ...item, receipt }));
      else areGood = false;
    }
    await commit(this.#store, together(changes));
    return areGood;
  }

  /** The evidence file, if the board has put something else where it promised one of these entries. */
  async brokenPromise(copy: BoardCopy): Promise<Bytes | undefined> {
    const { log, founding, state } = known(copy.view, 'record');
    for (const item of this.#itemsFor(state.election)) {
      const { receipt } = item;
      if (!receipt || copy.holds(this.#leafOf(item))) continue;
      const standing = await checkReceipt(log, receipt, founding);
      if (standing.kind === 'broken') return standing.evidence;
    }
    return undefined;
  }

  #itemsFor(election: Bytes): Item[] {
    return this.#ledger.in(election);
  }

  /** Without those that the seal has overtaken, which no board will ever take. */
  #countable(election: Bytes, copy: BoardCopy): Item[] {
    const state = copy.view?.state;
    if (!state || !hasReached(state, 'sealed')) return this.#itemsFor(election);
    return this.#itemsFor(election).filter(
      (item) => copy.holds(this.#leafOf(item)) || ruleFor(this.#entryOf(item).type).phases.includes('sealed'),
    );
  }

  async #isFor(item: Item, receipt: Receipt, copy: BoardCopy): Promise<boolean> {
    const { key } = known(copy.view, 'record').state.charter.board;
    return (
      equal(receipt.election, item.election) && equal(receipt.leaf, this.#leafOf(item)) && isSignedBy(key, receipt)
    );
  }

  #entryOf(item: Item): Entry {
    return this.#read(item).entry;
  }

  #leafOf(item: Item): Bytes {
    return this.#read(item).leaf;
  }

  #read({ entry }: Item): { entry: Entry; leaf: Bytes } {
    const read = this.#decoded.get(entry) ?? { entry: decodeEntry(entry), leaf: leafHash(entry) };
    this.#decoded.set(entry, read);
    return read;
  }
}
