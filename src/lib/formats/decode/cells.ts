import { FILE_LIMITS } from '../limits';
import { figure, quote, refuse } from '../messages';
import { placeIn, type Row, type Table } from './table';

/** A heading without case, spaces or punctuation, since every county words its own. */
export const headingKey = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\p{N}]/gu, '');

export const columnsLike = (headings: Row, pattern: RegExp): number[] =>
  headings.cells.flatMap((heading, column) => (pattern.test(headingKey(heading)) ? [column] : []));

export const hasColumn = (headings: Row, pattern: RegExp): boolean =>
  headings.cells.some((heading) => pattern.test(headingKey(heading)));

/** The columns that fit the earliest pattern that any fits. */
export const bestColumns = (headings: Row, patterns: readonly RegExp[]): number[] =>
  patterns.map((pattern) => columnsLike(headings, pattern)).find(({ length }) => length > 0) ?? [];

/** The best column. Two that fit equally are refused. */
export function findColumn(table: Table, headings: Row, ...patterns: RegExp[]): number | undefined {
  const [first, second] = bestColumns(headings, patterns);
  if (second !== undefined) {
    refuse(
      placeIn(table, headings.number, second),
      `the headings ${quote(headings.cells[first])} and ${quote(headings.cells[second])} seem to mean the same. Remove or rename one.`,
    );
  }
  return first;
}

/** What a spreadsheet shows for a formula that failed. */
export const SPREADSHEET_ERROR = /^(#{3,}|#(REF!|N\/A|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|ERROR!)|Err:\d{3})$/i;

/** That, or what it leaves of a long number. */
const DESTROYED = new RegExp(`^(\\d([.,]\\d+)?E\\+\\d+|\\d[.,]\\d+E\\d+)$|${SPREADSHEET_ERROR.source}`, 'i');

/** What a spreadsheet makes of a name such as 3-12, though an ID of this form may be genuine. */
export const isSpreadsheetDate = (id: string): boolean =>
  /^(\d{1,2}-(Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)|(19|20)\d\d-[01]\d-[0-3]\d|\d{1,2}\/\d{1,2}\/\d{4})$/.test(
    id,
  );

/** An ID, which is text even where it looks like a number. `what` names it in messages. */
export function idAt(table: Table, row: Row, column: number, what: string): string {
  const id = row.cells[column] ?? '';
  const fail = (problem: string): never => refuse(placeIn(table, row.number, column), problem);
  if (id === '') fail(`the ${what} is empty. Fill it in, or remove the row if it does not belong.`);
  if (DESTROYED.test(id))
    return `${wholeNumber(id, false) ?? fail(`a spreadsheet has destroyed the ${what}, leaving ${quote(id)}. Use the untouched export.`)}`;
  if (id.includes('\n')) fail(`the ${what} ${quote(id)} runs over several lines. Look for a stray quotation mark.`);
  // Programs that store every number as a decimal write 7 as 7.0.
  return id.endsWith('.0') ? id.replace(/^(\d+)\.0$/, '$1') : id;
}

/** A whole number in any spelling that leaves no doubt. 1.000 could be one or a thousand. */
export function wholeNumber(text: string, decimalComma: boolean): number | undefined {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  // 2.5E+01 has all its digits, but 1.2E+03 may have been rounded.
  const [, decimals, exponent] = /^\d(?:\.(\d+))?E\+?(\d\d?)$/i.exec(text) ?? [];
  if (exponent && (decimals ?? '').length >= Number(exponent) && Number.isSafeInteger(Number(text)))
    return Number(text);
  const digits = text.replace(/^\+/, '').replace(/[.,]0{1,2}$/, '');
  const grouped = decimalComma ? /^[1-9]\d{0,2}([\s'’]\d{3}){1,4}$/ : /^[1-9]\d{0,2}([,\s'’]\d{3}){1,4}$/;
  return /^\d{1,15}$/.test(digits) || grouped.test(digits) ? Number(digits.replace(/\D/g, '')) : undefined;
}

export function countAt(table: Table, row: Row, column: number, what: string): number {
  const text = row.cells[column] ?? '';
  const fail = (problem: string): never => refuse(placeIn(table, row.number, column), `the ${what} ${problem}`);
  if (text === '') fail('is empty. Fill it in, with 0 for none, or remove the row if it does not belong.');
  const count =
    wholeNumber(text, table.decimalComma) ?? fail(`is ${quote(text)}. Write a whole number in digits alone.`);
  if (count > FILE_LIMITS.count) fail(`is ${quote(text)}, over the limit of ${figure(FILE_LIMITS.count)}. Correct it.`);
  return count;
}
