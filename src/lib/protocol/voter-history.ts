// What the board holds about one voter, and what that means for one sticker.
import { equal, type Bytes } from '../base/bytes';
import { fixed, flag, list, oneOf, struct, type Value } from '../base/codec';
import { SEALED_STATUSES } from './blobs';
import { index, MOST_BALLOTS, voterNumber } from './fields';

/** Keys and hashes are cut to this many bytes in the index. The entry that it points to has them whole. */
export const PREFIX = 8;

export const HISTORY = struct({
  voter: voterNumber,
  excluded: flag,
  spoils: list(struct({ kiosk: fixed(PREFIX), attempt: index }), MOST_BALLOTS),
  /** In log order. */
  ballots: list(
    struct({
      entry: index,
      kiosk: fixed(PREFIX),
      attempt: index,
      blob: fixed(PREFIX),
      status: oneOf([...SEALED_STATUSES, 'provisional', 'late']),
      received: flag,
      admitted: flag,
    }),
    MOST_BALLOTS,
  ),
});
export type History = Value<typeof HISTORY>;

export const emptyHistory = (voter: string): History => ({ voter, excluded: false, spoils: [], ballots: [] });

/** What a kiosk signed on a sticker. */
export interface Promised {
  voter: string;
  kiosk: Bytes;
  attempt: number;
  ballot: Bytes;
}

export type Standing =
  | 'on-board'
  | 'received'
  | 'admitted'
  | 'not-yet'
  | 'missing'
  | 'spoiled'
  | 'excluded'
  | 'other-first'
  | 'late'
  | 'invalid'
  | 'set-aside';

export interface Judgement {
  standing: Standing;
  /** The entry of the sticker's ballot, if it is there. */
  entry: number | null;
  /** How many other ballots in this voter's name nobody has spoiled. */
  others: number;
}

type Attempt = Pick<Promised, 'kiosk' | 'attempt'>;

const begins = (whole: Bytes, prefix: Bytes): boolean => equal(whole.subarray(0, prefix.length), prefix);
const sameAttempt = (a: Attempt, b: Attempt): boolean => a.attempt === b.attempt && begins(a.kiosk, b.kiosk);

const SETTLED = {
  counted: 'on-board',
  withheld: 'other-first',
  shared: 'set-aside',
  spoiled: 'spoiled',
  excluded: 'excluded',
  invalid: 'invalid',
} as const;

/** Before the seal this foretells what `statusesOf` will say, as far as the entries so far allow. */
export function judge({ ballots, spoils, excluded }: History, sealed: boolean, sticker: Promised): Judgement {
  const isSpoiled = (attempt: Attempt): boolean => spoils.some((spoil) => sameAttempt(attempt, spoil));
  const copies = ballots.filter((ballot) => sameAttempt(sticker, ballot) && begins(sticker.ballot, ballot.blob));
  const own = copies.at(0);
  const others = ballots.filter((ballot) => !copies.includes(ballot) && !isSpoiled(ballot));

  const standing = (): Standing => {
    if (isSpoiled(sticker)) return 'spoiled';
    if (own?.received) return 'received';
    if (own?.admitted && own.status === 'late') return 'admitted';
    if (own && own.status !== 'provisional' && own.status !== 'late') return SETTLED[own.status];
    if (excluded) return 'excluded';
    if (sealed) return own ? 'late' : 'missing';
    const isAhead = others.some(({ entry, status }) => status !== 'invalid' && entry < (own?.entry ?? Infinity));
    return isAhead ? 'other-first' : own ? 'on-board' : 'not-yet';
  };
  return { standing: standing(), entry: own?.entry ?? null, others: others.length };
}
