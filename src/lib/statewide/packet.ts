// The state's packet. Each MERGE county's own packet lies beside these files, in the folder that the directory gives it.
import { isAverage } from '../audit/comparison';
import type { Draw } from '../audit/contest';
import { fixed, fraction, list, oneOf, optional, sized, struct, type Value } from '../base/codec';
import { MOST_LISTED } from '../directory/entries';
import { LIMITS } from '../election/limits';
import { LOCAL_STYLES } from '../protocol/blobs';
import { index, MOST_BALLOTS, MOST_LOCAL_CARDS } from '../protocol/fields';
import { BATCH_LIST, CONTEST_COUNTS, MOST_CARD_BYTES, SALT } from '../protocol/packet';

export const cardsPath = (county: number): string => `county-${county + 1}.bin`;
export const stateRoundPath = (round: number): string => `state-round-${round + 1}.bin`;
export const STATE_COUNTS_PATH = 'state-hand-count.bin';

export const MOST_RETURN_BYTES = 2 ** 26;

const salt = fixed(SALT);
const byOption = list(index, LIMITS.optionsInContest);

/** All the cards of a county without MERGE, in the state's contests. */
export const CARDS = struct({ salt, manifest: BATCH_LIST, localStyles: LOCAL_STYLES, cards: sized(MOST_CARD_BYTES) });
export type CardsFile = Value<typeof CARDS>;

/** One drawn card in one contest, in the state's options. */
const scored = struct({
  kind: oneOf(['marks', 'phantom', 'sealed', 'average', 'pooled']),
  /** The options marked, or an average's votes for each option. */
  figures: byOption,
  /** An average's, and otherwise 0. */
  cards: index,
  /** Null for a paper that lacks the contest. */
  papers: list(optional(byOption), MOST_BALLOTS),
});
export type Scored = Value<typeof scored>;

export function toScored({ record, papers }: Draw): Scored {
  const read = papers.map((paper) => (typeof paper === 'object' ? paper && [...paper] : null));
  if (typeof record === 'string') return { kind: record, figures: [], cards: 0, papers: read };
  if (!isAverage(record)) return { kind: 'marks', figures: [...record], cards: 0, papers: read };
  const kind = record.pool === undefined ? 'average' : 'pooled';
  return { kind, figures: [...record.votes], cards: record.cards, papers: read };
}

export function toDraw({ kind, figures, cards, papers }: Scored): Draw {
  const read = papers.map((paper) => paper ?? 'absent');
  if (kind === 'phantom' || kind === 'sealed') return { record: kind, papers: read };
  if (kind === 'marks') return { record: figures, papers: read };
  return { record: { votes: figures, cards, ...(kind === 'pooled' && { pool: 0 }) }, papers: read };
}

/** A county without MERGE signs a file. Any other's signature is on its own board. */
const signed = optional(sized(MOST_RETURN_BYTES));

/** One county's answer to one round. `draws` are by its part: those that the round adds, in the county's order. */
export const ANSWER = struct({ draws: list(list(scored, MOST_LOCAL_CARDS), LIMITS.contests), signed });
export type Answer = Value<typeof ANSWER>;

export const STATE_ROUND = struct({
  salt,
  answers: list(ANSWER, MOST_LISTED),
  /** By contest. */
  risks: list(fraction, LIMITS.contests),
});

/** One county's hand counts, in the state's contests and options. */
export const TALLY_SHEET = struct({ counts: CONTEST_COUNTS, signed });
export type TallySheet = Value<typeof TALLY_SHEET>;

export const STATE_COUNTS = struct({ salt, sheets: list(TALLY_SHEET, MOST_LISTED) });
