import { encode } from '../base/codec';
import { checkWording, need, needShort } from './check-wording';
import { isClosingTime } from './closing';
import { DEFINITION } from './definition-codec';
import { LIMITS } from './limits';
import { isSupermajority, isTwoWay } from './share';

export { LIMITS };

export interface Option {
  id: string;
  name: string;
  /** A write-in is one option; the name written is on the paper alone. */
  writeIn: boolean;
  /** The candidate's party, as the ballot shows it. */
  party?: string;
}

/** A fraction above a half, such as two thirds. */
export interface Share {
  numerator: number;
  denominator: number;
}

export interface Contest {
  id: string;
  name: string;
  /** The party whose primary this is, or empty. */
  party: string;
  voteFor: number;
  options: Option[];
  /** A measure's full wording. A blank line parts its paragraphs. */
  text?: string;
  /** For a measure that needs a supermajority: its first option passes with at least this share of the votes cast in it. */
  threshold?: Share;
}

/** The ballot's texts in another language. One that is not listed is shown as it stands. */
export interface Translation {
  /** A BCP 47 tag. */
  language: string;
  texts: { original: string; translated: string }[];
}

/** The contests that one kind of ballot carries, as rising indices into the election's contests. */
export interface Style {
  id: string;
  contests: number[];
  /** Sub-MERGE, chosen in advance: its papers have no serial number. A style that turns out small is pooled in any case. */
  sub?: boolean;
}

/** What is on the ballots. A ballot's marks are one 0 or 1 for each option of each of its style's contests, in order. */
export interface Ballots {
  contests: Contest[];
  styles: Style[];
}

export interface Definition extends Ballots {
  title: string;
  jurisdiction: string;
  /** YYYY-MM-DD, or empty. */
  date: string;
  /** Where the envelopes go, line by line. */
  returnAddress: string[];
  /** No smaller group of remote ballots is decrypted. Local ballots fill a smaller style up to it. */
  minimumGroup: number;
  waiveMinimumGroup: boolean;
  /** In thousandths: 50 is a risk limit of 5%. */
  riskLimit: number;
  /** The BCP 47 tag of the texts above, if they are not in English. */
  language?: string;
  translations?: Translation[];
  /** When kiosks stop taking voters, in seconds since 1970. Without it they go on until they learn of the close. */
  closes?: number;
  /** The paper's simpler design: papers go in a ballot box, with no envelope or sticker. */
  ballotBox?: boolean;
  /** Without one, the remote tally is public and each drawn row is decrypted alone. */
  variant?: 'oneaudit' | 'vault' | 'batch';
  /** The paper's COMP, before the mix. */
  pack?: boolean;
}

export const DEFAULT_MINIMUM_GROUP = 30;
export const DEFAULT_RISK_LIMIT = 50;

export const fitsSticker = (line: string): boolean => [...line].length <= LIMITS.addressCharacters;

function needCount(count: number, most: number, what: string): void {
  need(Number.isInteger(count) && count >= 1 && count <= most, `${what} must be from 1 to ${most}, not ${count}`);
}

function needDistinctIds(items: readonly { id: string }[], what: string): void {
  const seen = new Set<string>();
  for (const { id } of items) {
    need(id !== '', `one of the ${what} has an empty ID`);
    need(!seen.has(id), `two ${what} have the ID "${id}"`);
    seen.add(id);
  }
}

/** Throws an InputError for a definition that no election can run on. */
export function checkDefinition(definition: Definition): void {
  const { contests, styles } = definition;
  needCount(contests.length, LIMITS.contests, 'the number of contests');
  needCount(styles.length, LIMITS.styles, 'the number of ballot styles');
  const allOptions = contests.reduce((sum, { options }) => sum + options.length, 0);
  needCount(allOptions, LIMITS.options, 'the number of options in all contests');
  needDistinctIds(contests, 'contests');
  needDistinctIds(styles, 'ballot styles');
  for (const contest of contests) {
    const { name, options, voteFor, threshold } = contest;
    // A contest may have no options: a primary can list an office for which nobody filed.
    need(options.length <= LIMITS.optionsInContest, `"${name}" has more than ${LIMITS.optionsInContest} options`);
    needCount(voteFor, LIMITS.voteFor, `the number to vote for in "${name}"`);
    needDistinctIds(options, `options of "${name}"`);
    if (!threshold) continue;
    need(isSupermajority(threshold), `the supermajority of "${name}" must be a fraction above 1/2 and below 1`);
    need(
      isTwoWay(contest),
      `"${name}" needs a supermajority, so it must be vote for 1 of two options, with no write-in`,
    );
  }
  for (const { id, contests: carried } of styles) {
    const rising = carried.every((contest, i) => contest < contests.length && contest > (i > 0 ? carried[i - 1] : -1));
    need(rising, `ballot style "${id}" must list known contests, each once and in the election's order`);
    const options = carried.reduce((sum, contest) => sum + contests[contest].options.length, 0);
    needCount(options, LIMITS.optionsInStyle, `the number of options on ballot style "${id}"`);
  }
  const { title, jurisdiction, date, returnAddress } = definition;
  need(returnAddress.length <= LIMITS.addressLines, `the return address may have ${LIMITS.addressLines} lines`);
  need(
    returnAddress.every(fitsSticker),
    `a line of the return address may have ${LIMITS.addressCharacters} characters`,
  );
  const texts = [
    ...[title, jurisdiction, date, ...returnAddress, ...styles.map(({ id }) => id)],
    ...contests.flatMap(({ id, name, party, options }) => [id, name, party, ...options.flatMap((o) => [o.id, o.name])]),
  ];
  for (const text of texts) needShort(text, LIMITS.textBytes);
  checkWording(definition);
  needCount(definition.minimumGroup, 1_000_000, 'the minimum group');
  needCount(definition.riskLimit, 500, 'the risk limit in thousandths');
  const { closes } = definition;
  need(closes === undefined || isClosingTime(closes), 'the closing time must be a whole second from 1970 to 2105');
  const mebibytes = (bytes: number): number => Math.ceil((10 * bytes) / 2 ** 20) / 10;
  const { length } = encode(DEFINITION, definition);
  need(
    length <= LIMITS.bytes,
    `the ballots and their translations take ${mebibytes(length)} MB, and the record has room for ${mebibytes(LIMITS.bytes)} MB`,
  );
}
