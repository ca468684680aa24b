// The sheet that goes to a translator.
import type { Translation } from '../../election/definition';
import { languageLabel } from '../../election/languages';
import { placeOf, type BallotText } from '../../election/texts';
import { csvText } from '../write-csv';

const DATE_WORDS = /(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|[ap]m?|e/gi;

/** What a spreadsheet would turn into a number, a date or a truth value, after any apostrophes. */
export const isConverted = (cell: string): boolean =>
  /^'*(true|false)$/i.test(cell) || (/\d/.test(cell) && !/\p{L}/u.test(cell.replace(DATE_WORDS, '')));

const asText = (cell: string): string => (isConverted(cell) ? `'${cell}` : cell);

/** One language to a sheet, so that one translator's copy cannot undo another's work. */
export function translationSheet(texts: readonly BallotText[], { language, texts: done }: Translation): string {
  const known = new Map(done.map(({ original, translated }) => [original, translated]));
  return csvText([
    ['Place', 'Original', languageLabel(language), 'Note'],
    ...texts.map((text) => [
      placeOf(text),
      asText(text.text),
      asText(known.get(text.text) ?? ''),
      text.isName ? 'A name. Leave it empty unless it is written differently.' : '',
    ]),
  ]);
}
