// The one reader of the log. The sequencer, every role and the verifier use it, and differ only in `depth`.
import { keyOf, type Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { groupBy } from '../base/lists';
import { decodeEntry, ENTRIES, hasValidSignature, type Entry, type EntryType } from './entries';
import { BOARD, Refusal } from './findings';
import { ruleFor } from './rules';
import { allow, type Authored } from './rules/rule';
import { actorOf, isRevoked, type Phase, type State } from './state';
import type { Tools } from './view';

/** The most entries that are examined together. */
export const WINDOW = 4096;

const WHEN: Record<Phase, string> = {
  setup: 'before voting opens',
  open: 'while voting is open',
  closed: 'between the close and the seal',
  sealed: 'between the seal and the freeze',
  frozen: 'between the freeze and the seed',
  seeded: 'during the audit',
  finished: 'after the audit',
};

/** An entry whose signature is good, or what is wrong with it. */
type Opened = Entry | string;

export class Replay {
  /** By the first half of its signature, which only its signer can use again: each entry so far. */
  readonly #seen = new Set<string>();

  constructor(
    readonly state: State,
    readonly tools: Tools,
    /** The kinds of entry to examine only in outline, whatever the depth. */
    readonly trusts?: (type: EntryType) => boolean,
  ) {}

  /**
   * Applies the next entries. At the first that the rules refuse it throws a Refusal, with all before it applied.
   * `vouched` skips their signatures, and is for a board that reads its own log.
   */
  async feed(entries: readonly Bytes[], { vouched = false } = {}): Promise<void> {
    for (let start = 0; start < entries.length; start += WINDOW) {
      const opened = await Promise.all(entries.slice(start, start + WINDOW).map((bytes) => this.#open(bytes, vouched)));
      const isBatched = (entry: Opened): boolean => typeof entry !== 'string' && ruleFor(entry.type).batched === true;
      for (let from = 0, to = 1; from < opened.length; from = to++) {
        while (to < opened.length && isBatched(opened[from]) && isBatched(opened[to])) to++;
        await this.#advance(opened.slice(from, to));
      }
    }
  }

  /** Throws a Refusal unless the entry could come next, its blobs aside. It is cheap, and changes nothing. */
  async screen(bytes: Bytes): Promise<Entry> {
    // The signature comes last: checking one under a stranger's key is slow.
    this.#admit(await this.#open(bytes, true), this.state.size);
    const opened = await this.#open(bytes, false);
    this.#admit(opened, this.state.size);
    return opened as Entry;
  }

  /** `feed` for one entry that `screen` has returned. */
  apply(entry: Entry): Promise<void> {
    return this.#advance([entry]);
  }

  async #open(bytes: Bytes, vouched: boolean): Promise<Opened> {
    try {
      const entry = decodeEntry(bytes);
      if (vouched) return entry;
      return (await hasValidSignature(this.state.election, entry)) ? entry : 'has a signature that is not valid';
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return `is malformed: ${error.message}`;
    }
  }

  /** Admit, examine, apply. */
  async #advance(window: Opened[]): Promise<void> {
    const { state } = this;
    const first = state.size;
    let facts: Map<number, unknown>;
    try {
      facts = await this.#examine(window.map((entry, i) => this.#admit(entry, first + i)));
    } catch (error) {
      if (error instanceof Refusal && error.entry > first) await this.#advance(window.slice(0, error.entry - first));
      throw error;
    }
    for (const opened of window) {
      // Admitted again, now that the entries before it in the window have been applied.
      const entry = this.#admit(opened, state.size);
      ruleFor(entry.type).apply(state, entry, facts.get(entry.index));
      this.#seen.add(entry.mark);
      state.size++;
    }
  }

  #admit(opened: Opened, index: number): Authored & { mark: string } {
    const { state } = this;
    const forged = (problem: string): Refusal =>
      new Refusal(index, { check: 'entries', blame: BOARD, detail: `Entry ${index} ${problem}.`, entries: [index] });
    if (typeof opened === 'string') throw forged(opened);
    const { type, body, signer, signed, signature } = opened;
    const author = actorOf(state, signer);
    if (!author) throw forged('is signed with a key that has no role in this election');
    const mark = keyOf(signature.subarray(0, 32));
    if (this.#seen.has(mark)) throw forged('repeats an earlier entry');

    const entry = { index, type, body, author, signed, signature, mark };
    const rule = ruleFor(type);
    allow(author.role === ENTRIES[type].role, entry, 'its author does not have the role that makes such entries');
    allow(author.role !== 'guardian' || !state.disqualified.has(author.index), entry, 'this guardian has been put out');
    allow(!isRevoked(state, author), entry, 'the county has revoked this centre');
    allow(rule.phases.includes(state.phase), entry, `no such entry may come ${WHEN[state.phase]}`);
    rule.admit?.(state, entry);
    return entry;
  }

  /** The facts about each entry, by its index. */
  async #examine(window: Authored[]): Promise<Map<number, unknown>> {
    const facts = new Map<number, unknown>();
    for (const [type, entries] of groupBy(window, (entry) => entry.type)) {
      const tools: Tools = this.trusts?.(type) ? { ...this.tools, depth: 'outline' } : this.tools;
      const found = await ruleFor(type).examine?.(this.state, entries, tools);
      entries.forEach(({ index }, i) => facts.set(index, found?.[i]));
    }
    return facts;
  }
}
