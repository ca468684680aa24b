import { stringify } from 'csv-stringify/browser/esm/sync';

/** What a spreadsheet would run. Any apostrophes before it count too, so that the escape can be undone. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

export const unescapeCell = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

type Rows = readonly (readonly (string | number)[])[];

/** What a spreadsheet would turn into another number or a date, as it does 08, 1-8-2 and Mar 3. None holds a quote. */
const CONVERTED =
  /^(?!(0|[1-9]\d{0,10})$)(?=.*\d)([\d .,:/%$()-]|(?<=\d)E\+?(?=\d)|[AP]M$|(jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]{0,6}(?![a-z])){1,250}$/i;

const escaped = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);
const pinned = (cell: string): string => (!FORMULA.test(cell) && CONVERTED.test(cell) ? `="${cell}"` : escaped(cell));

const written = (rows: Rows, options: { bom?: boolean; record_delimiter: string }, guard = escaped): string =>
  stringify(
    rows.map((row) => row.map((cell) => (typeof cell === 'string' ? guard(cell) : cell))),
    // Where the list separator is not a comma, a bare one would start a new cell, which could be a formula.
    { ...options, quoted_match: /[;|\t\r\n]/ },
  );

/** With a byte-order mark, without which Excel misreads accents. */
export const csvText = (rows: Rows): string => written(rows, { bom: true, record_delimiter: 'windows' });

/** For a list that people read in a spreadsheet. An ID that it would change is written ="08", as Dominion does. */
export const sheetText = (rows: Rows): string => written(rows, { bom: true, record_delimiter: 'windows' }, pinned);

/** Each row apart, with no line ending. No cell may hold a line break. */
export const csvLines = (rows: Rows): string[] => written(rows, { record_delimiter: 'unix' }).split('\n').slice(0, -1);
