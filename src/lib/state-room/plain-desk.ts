// The computer of a county without MERGE: the state's draw list, the audit board's entries, and the signed return.
import { commentsIn, papersFrom, type Entry } from '../audit-room/entries';
import { KeptThings } from '../audit-room/kept-things';
import type { Notes } from '../audit-room/notes';
import { wholeNumber } from '../audit-room/typed';
import { canHold } from '../audit/hand-count';
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { createSigner, publicKeyOf } from '../crypto/ed25519';
import { systemRandom } from '../crypto/random';
import type { Directory } from '../directory/directory';
import { positionKey } from '../election/cards';
import { keyMark, parseFingerprint } from '../election/fingerprint';
import { distinctNames } from '../election/totals';
import type { ContestCount } from '../protocol/packet';
import { MOST_RETURN_BYTES } from '../statewide/packet';
import { readDrawList, writeReturn, type DrawList } from '../statewide/plain-files';

export interface Opened {
  list: DrawList;
  directory: Directory;
}

/** Of one list. `isSigned` is taken back by any change. */
export type PlainNotes = Pick<Notes, 'members' | 'typedCounts'> & { isFetched: boolean; isSigned: boolean };

export const emptyPlainNotes = (): PlainNotes => ({ members: [], typedCounts: {}, isFetched: false, isSigned: false });

interface Things {
  /** The seed of the county's signing key. */
  key: Bytes;
  /** The one in hand, as the state signed it. */
  list: Bytes;
  /** The fingerprints that someone has typed from a state's notice. */
  pinned: true;
  /** Both by `workOn`. */
  notes: PlainNotes;
  [entries: `entry ${string}`]: Entry;
}

/** A round's list is sent again if one of its contests goes to a hand count, and its entries must then stand. */
const workOn = ({ list, directory }: Opened): string => `${directory.fingerprint} ${list.county} ${list.round}`;

/** Null until it is whole, and fits its papers. */
export function countIn({ contests }: DrawList, { typedCounts }: PlainNotes, contest: number): ContestCount | null {
  const numbers = (typedCounts[contest] ?? ['']).map((text) => wholeNumber(text) ?? NaN);
  const [votes, papers] = [numbers.slice(0, -1), numbers[numbers.length - 1]];
  return !numbers.includes(NaN) && canHold(papers, contests[contest].voteFor, votes)
    ? { contest, votes, papers }
    : null;
}

export class PlainDesk {
  readonly #things: KeptThings<Things>;

  constructor(name = 'county without MERGE') {
    this.#things = new KeptThings(name);
  }

  /** A directory's first list must come with the fingerprint from the state's notice. */
  async open(file: File, typed: string): Promise<void> {
    if (file.size > MOST_RETURN_BYTES) throw new InputError(`${file.name} is too large to be a draw list.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { fingerprint } = (await readDrawList(file.name, bytes)).directory;
    if (typed.trim() === '' && !(await this.#things.get('pinned', fingerprint))) {
      throw new InputError(
        `Type the fingerprint on the state’s notice. ${file.name} is from a directory that is new here.`,
      );
    }
    // The right one is not shown, or people would copy it from here instead of from the notice.
    if (typed.trim() !== '' && parseFingerprint(typed) !== fingerprint) {
      throw new InputError(
        `${file.name} is not from the directory with that fingerprint. Check both against the notice.`,
      );
    }
    if (!(await this.#things.get('key', ''))) await this.#things.put('key', '', systemRandom.bytes(32));
    await this.#things.put('pinned', fingerprint, true);
    await this.#things.put('list', '', bytes);
  }

  /** Null until a list has been opened. */
  async inHand(): Promise<(Opened & { mark: string }) | null> {
    const bytes = await this.#things.get('list', '');
    if (!bytes) return null;
    return { ...(await readDrawList('The stored draw list', bytes)), mark: keyMark(publicKeyOf(await this.#seed())) };
  }

  async notes(opened: Opened): Promise<PlainNotes> {
    return (await this.#things.get('notes', workOn(opened))) ?? emptyPlainNotes();
  }

  note(opened: Opened, notes: PlainNotes): Promise<void> {
    return this.#things.put('notes', workOn(opened), notes);
  }

  entries(opened: Opened): Promise<Entry[]> {
    return this.#things.all(`entry ${workOn(opened)}`);
  }

  enter(opened: Opened, entry: Entry): Promise<void> {
    return this.#things.put(`entry ${workOn(opened)}`, positionKey(entry.position), entry);
  }

  /** Throws an InputError while a paper or a total is still to be entered. */
  async sign(opened: Opened, auditors: string[]): Promise<Bytes> {
    const { list, directory } = opened;
    const [entries, notes, names] = [
      await this.entries(opened),
      await this.notes(opened),
      distinctNames(list.contests),
    ];
    const wanted = list.papers.map(({ position, contests }) => ({ positions: [position], contests }));
    const papers = papersFrom(wanted, entries).map(([reading], i) => ({ position: list.papers[i].position, reading }));
    const counts = list.byHand.map((contest) => {
      const count = countIn(list, notes, contest);
      if (!count) throw new InputError(`The hand count of ${names[contest]} is not whole, or does not fit its papers.`);
      return count;
    });
    const { county, round } = list;
    const filled = {
      directory: directory.hash,
      county,
      round,
      contests: list.contests,
      papers,
      counts,
      auditors,
      notes: commentsIn(entries, names),
    };
    return writeReturn(createSigner(await this.#seed()), filled);
  }

  async #seed(): Promise<Bytes> {
    return (await this.#things.get('key', '')) as Bytes;
  }
}
