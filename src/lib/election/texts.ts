// The texts that a voter reads on a ballot, which are what a translation covers.
import { counted } from '../base/words';
import type { Contest, Definition, Translation } from './definition';
import { distinctNames } from './totals';

export interface BallotText {
  text: string;
  /** Each place where it appears, in words for a translator. */
  places: string[];
  /** Only ever a candidate's name, so it needs no translation. */
  isName: boolean;
  /** Only ever a measure's wording, so it may be long and have paragraphs. */
  isWording: boolean;
}

export type Worded = Pick<Definition, 'title' | 'jurisdiction' | 'contests'>;

/** Control characters and bidirectional overrides would let a text be displayed as something that it is not. */
export const hasControl = (text: string): boolean =>
  /(?!\n)[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u206f\ufff9-\ufffb]/u.test(text);

/** With single spaces, and one blank line between paragraphs. */
export const plainWording = (text: string): string =>
  text
    .normalize('NFC')
    .split(/\r\n?|[\n\v\u2028\u2029]/)
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();

/** Enough of a text to know it by, on one line. */
export const opening = (text: string): string =>
  `${text.slice(0, 40).replace(/[\p{C}\s]+/gu, ' ')}${text.length > 40 ? '…' : ''}`;

/** What is left of a text to the eye and the ear. */
export const asRead = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();

const ANSWER = /^(yes|no|for|against|approved?|reject(ed)?)\b/i;

const isMeasure = ({ text, threshold, options }: Contest): boolean =>
  Boolean(text || threshold) || options.every(({ name }) => ANSWER.test(name));

/** Each text once, in ballot order. */
export function ballotTexts({ title, jurisdiction, contests }: Worded): BallotText[] {
  const texts = new Map<string, BallotText>();
  function add(text: string | undefined, place: string, kind?: 'name' | 'wording'): void {
    if (!text) return;
    const found = texts.get(text) ?? { text, places: [], isName: true, isWording: true };
    if (found.places.at(-1) !== place) found.places.push(place);
    found.isName &&= kind === 'name';
    found.isWording &&= kind === 'wording';
    texts.set(text, found);
  }
  add(title, 'Election title');
  add(jurisdiction, 'County');
  distinctNames(contests).forEach((label, i) => {
    const contest = contests[i];
    const answers = isMeasure(contest);
    add(contest.name, 'Contest name');
    add(contest.party, `Party holding the primary for ${label}`);
    add(contest.text, `Wording of ${label}`, 'wording');
    for (const { name, writeIn, party } of contest.options) {
      if (writeIn) add(name, `Write-in line in ${label}`);
      else if (answers) add(name, `Answer to ${label}`);
      else add(name, `Candidate for ${label}`, 'name');
      add(party, `Candidate’s party in ${label}`);
    }
  });
  return [...texts.values()];
}

export const placeOf = ({ places }: BallotText): string =>
  places.length > 1 ? `${places[0]}, and ${counted(places.length - 1, 'other place')}` : places[0];

/** What a language lacks. VVSG 2.0, 5.1-B, asks for all of a ballot in each language offered. */
export function missingFrom(texts: readonly BallotText[], translation: Translation): BallotText[] {
  const done = new Set(translation.texts.flatMap(({ original, translated }) => (translated.trim() ? original : [])));
  return texts.filter(({ text, isName }) => !isName && !done.has(text));
}

/** In ballot order, so that the order in which they were supplied does not change the election's fingerprint. */
export const translationOf = (
  texts: readonly BallotText[],
  language: string,
  supplied: ReadonlyMap<string, string>,
): Translation => ({
  language,
  texts: texts.flatMap(({ text }) => {
    const translated = supplied.get(text);
    return translated ? { original: text, translated } : [];
  }),
});

/** Finds a text that has been copied, which may have changed its spaces or invisible marks, if only one fits. */
export function finderOf(texts: readonly BallotText[]): (copy: string) => BallotText | undefined {
  const exact = new Map(texts.map((text) => [text.text, text]));
  const keyOf = (text: string): string =>
    text
      .normalize('NFC')
      .replace(/[\s\p{Default_Ignorable_Code_Point}]+/gu, ' ')
      .trim();
  const loose = new Map<string, BallotText | undefined>();
  for (const text of texts) loose.set(keyOf(text.text), loose.has(keyOf(text.text)) ? undefined : text);
  return (copy) => exact.get(copy) ?? loose.get(keyOf(copy));
}
