// Nothing counts as posted until it has been read back from the published log.
import { keyOf, type Bytes } from '../base/bytes';
import { readCheckpoint } from '../board/checkpoint';
import { leafHash } from '../board/merkle';
import { LogReader } from '../board/reader';
import type { Source } from '../board/store';
import type { Board } from './board';

/** What became of some entries. */
export interface Posted {
  added: number;
  already: number;
  /** Taken by the board, and not yet seen in its published log. */
  unconfirmed: number;
  refused: string[];
}

const markOf = (entry: Bytes): string => keyOf(leafHash(entry));

export class Posting {
  /** Why the published log may be out of date. */
  trouble: string | null = null;
  /** When the board was last read without trouble, by this computer's clock. */
  readAt: number | null = null;
  readonly #store: Source;
  readonly #published = new Set<string>();

  constructor(
    readonly board: Board,
    store: Source,
  ) {
    this.#store = store;
  }

  async refresh(): Promise<void> {
    this.trouble = await this.board.refresh();
    if (!this.trouble) this.readAt = Date.now();
    const checkpoint = await readCheckpoint(this.#store);
    if (!checkpoint) return;
    // No log holds an entry twice.
    for await (const bundle of (await LogReader.open(this.#store, checkpoint)).entries(this.#published.size)) {
      for (const entry of bundle) this.#published.add(markOf(entry));
    }
  }

  async post(entries: readonly Bytes[], blobs: Source): Promise<Posted> {
    const distinct = new Map(entries.map((entry) => [markOf(entry), entry]));
    const fresh = [...distinct].filter(([mark]) => !this.#published.has(mark));
    const reasons = await this.board.submit(
      fresh.map(([, entry]) => entry),
      blobs,
    );
    await this.refresh();
    const added = fresh.filter(([mark]) => this.#published.has(mark)).length;
    // A refused entry has no place in the log, so it goes by its place among those sent.
    const refused = entries.flatMap((entry, i) => reasons.get(entry)?.replace(/^Entry \d+/, `Item ${i + 1}`) ?? []);
    return {
      added,
      already: distinct.size - fresh.length,
      unconfirmed: fresh.length - added - refused.length,
      refused,
    };
  }
}
