// The log, for browsing. It keeps each entry's kind and voter, and reads again the few entries that a page shows.
import { equal, toHex, type Bytes } from '../base/bytes';
import { unlessMalformed } from '../base/codec';
import { capitalised } from '../base/words';
import { leafHash } from '../board/merkle';
import type { LogReader } from '../board/reader';
import { unlessDamaged, type Source } from '../board/store';
import { readBundle } from '../board/tile-files';
import { FULL_WIDTH, tileAt } from '../board/tiles';
import { decodeEntry, ENTRIES, isType, type Entry, type EntryType, type Role } from '../protocol/entries';
import { ballotAt, type State } from '../protocol/state';
import { standingOf, voterLine, type BallotStanding } from './ballot-words';
import { fieldsOf, KINDS, namesIn, sentenceOf } from './entry-words';

export const PAGE_ROWS = 25;

export interface BoardQuery {
  kind?: EntryType;
  role?: Role;
  voter?: string;
  entries?: readonly number[];
  /** From 0. */
  page?: number;
  /** In place of `page`: the page with this entry, or with the next one that matches. */
  at?: number;
}

export interface BoardRow {
  index: number;
  kind: string;
  /** Unless the entry was accepted, this is only what it claims. */
  text: string;
  standing: 'accepted' | 'refused' | 'unchecked' | 'damaged';
  ballot?: BallotStanding;
  fields: [string, string][];
  hashes: [string, string][];
}

export interface BoardPage {
  rows: BoardRow[];
  matches: number;
  page: number;
  pages: number;
  /** What the roll says of the voter asked for. */
  voter?: string;
}

export interface BoardSummary {
  size: number;
  /** In hex. Two observers with the same size and root have the same log. */
  root: string;
  /** Less than `size` if damage hides the rest. */
  readable: number;
  accepted: number;
  counts: Partial<Record<EntryType, number>>;
}

interface Stored {
  bytes: Bytes | undefined;
  isIntact: boolean;
}

const decoded = (bytes: Bytes | undefined): Entry | undefined => bytes && unlessMalformed(() => decodeEntry(bytes));

/** A damaged bundle is read as it lies, so that its entries can be shown and the changed one picked out. */
async function bundleAt(source: Source, log: LogReader, bundle: number): Promise<Stored[]> {
  const first = bundle * FULL_WIDTH;
  const checked = await unlessDamaged(log.entries(first)[Symbol.asyncIterator]().next());
  if (checked && !checked.done) return checked.value.map((bytes) => ({ bytes, isIntact: true }));
  const tile = tileAt('entries', bundle, log.size);
  const found = (await unlessDamaged(readBundle(source, tile)))?.entries ?? [];
  const hasLeaves = await unlessDamaged(log.leafAt(first));
  const stored: Stored[] = [];
  for (let i = 0; i < tile.width; i++) {
    const bytes = found.at(i);
    stored.push({ bytes, isIntact: !!bytes && !!hasLeaves && equal(leafHash(bytes), await log.leafAt(first + i)) });
  }
  return stored;
}

interface Listing {
  /** Null for an entry that cannot be read. */
  kinds: (EntryType | null)[];
  voters: (string | undefined)[];
}

function voterIn(entry: Entry | undefined, { voters }: Listing): string | undefined {
  if (!entry) return undefined;
  if ('voter' in entry.body) return entry.body.voter;
  const ballot = isType(entry, 'admission') || isType(entry, 'correction') ? entry.body.ballot : null;
  return typeof ballot === 'number' ? voters[ballot] : undefined;
}

export class BoardIndex {
  /** How many entries the replay had accepted when this was made. */
  readonly accepted: number;

  private constructor(
    private readonly source: Source,
    private readonly log: LogReader,
    private readonly state: State | null,
    private readonly listing: Listing,
  ) {
    this.accepted = state?.size ?? 0;
  }

  /** `state` is null where the replay could not start. What `earlier` has read of the same log is not read again. */
  static async of(source: Source, log: LogReader, state: State | null, earlier?: BoardIndex): Promise<BoardIndex> {
    const kept = earlier && (await earlier.#isStartOf(log)) ? earlier.listing : { kinds: [], voters: [] };
    const listing: Listing = { kinds: kept.kinds.slice(), voters: kept.voters.slice() };
    const { kinds, voters } = listing;
    // Damage ends it, or a forged checkpoint could claim any number of entries.
    for (let isIntact = true; isIntact && kinds.length < log.size;) {
      const bundle = await bundleAt(source, log, Math.floor(kinds.length / FULL_WIDTH));
      for (const stored of bundle.slice(kinds.length % FULL_WIDTH)) {
        const entry = decoded(stored.bytes);
        kinds.push(entry?.type ?? null);
        voters.push(voterIn(entry, listing));
        isIntact &&= stored.isIntact;
      }
    }
    return new BoardIndex(source, log, state, listing);
  }

  async #isStartOf(later: LogReader): Promise<boolean> {
    const { size, root } = this.log;
    const actual = this.accepted === size && size <= later.size && (await unlessDamaged(later.rootAt(size)));
    return !!actual && equal(actual, root);
  }

  /** By entry, as far as the log can be read. */
  get kinds(): readonly (EntryType | null)[] {
    return this.listing.kinds;
  }

  get summary(): BoardSummary {
    const counts: BoardSummary['counts'] = {};
    for (const kind of this.kinds) if (kind) counts[kind] = (counts[kind] ?? 0) + 1;
    const { size, root } = this.log;
    return { size, root: toHex(root), readable: this.kinds.length, accepted: this.accepted, counts };
  }

  async page({ kind, role, voter: typed, entries, page: asked = 0, at }: BoardQuery): Promise<BoardPage> {
    const { kinds, voters } = this.listing;
    const [only, voter] = [entries && new Set(entries), typed?.trim()];
    const found: number[] = [];
    kinds.forEach((own, index) => {
      if ((kind && own !== kind) || (role && (!own || ENTRIES[own].role !== role))) return;
      if ((!voter || voters[index] === voter) && (!only || only.has(index))) found.push(index);
    });
    const pages = Math.max(1, Math.ceil(found.length / PAGE_ROWS));
    const wanted = at === undefined ? asked : Math.floor(found.filter((index) => index < at).length / PAGE_ROWS);
    const page = Math.max(0, Math.min(pages - 1, wanted));
    const rows = await this.rows(found.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS));
    return {
      rows,
      matches: found.length,
      page,
      pages,
      ...(voter && this.state && { voter: voterLine(this.state, voter) }),
    };
  }

  async rows(indices: readonly number[]): Promise<BoardRow[]> {
    const bundles = new Map<number, Stored[]>();
    const rows: BoardRow[] = [];
    for (const index of indices) {
      const number = Math.floor(index / FULL_WIDTH);
      const bundle = bundles.get(number) ?? (await bundleAt(this.source, this.log, number));
      bundles.set(number, bundle);
      rows.push(this.#row(index, bundle[index % FULL_WIDTH]));
    }
    return rows;
  }

  #row(index: number, { bytes, isIntact }: Stored): BoardRow {
    const { state, accepted } = this;
    const judged = index < accepted ? 'accepted' : state && index === accepted ? 'refused' : 'unchecked';
    const standing = isIntact ? judged : 'damaged';
    const hashes: BoardRow['hashes'] = bytes ? [["The entry's hash", toHex(leafHash(bytes))]] : [];
    const entry = decoded(bytes);
    if (!entry) {
      const text = bytes ? 'This is not an entry of any known form.' : 'This copy of the record lacks this entry.';
      return { index, kind: 'Unreadable', text, standing, fields: [], hashes };
    }
    const ballot = state && standing === 'accepted' && ballotAt(state, index);
    return {
      ...{ index, standing, kind: capitalised(KINDS[entry.type][0]), text: sentenceOf(entry, namesIn(state)) },
      ...(ballot && { ballot: standingOf(state, ballot) }),
      fields: fieldsOf(entry),
      hashes: [...hashes, ["The signer's key", toHex(entry.signer)], ['The signature', toHex(entry.signature)]],
    };
  }
}
