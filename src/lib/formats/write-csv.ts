import { stringify } from 'csv-stringify/browser/esm/sync';

/** What a spreadsheet would run. Any apostrophes before it count too, so that the escape can be undone. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

export const unescapeCell = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

type Rows = readonly (readonly (string | number)[])[];

const written = (rows: Rows, options: { bom?: boolean; record_delimiter: string }): string =>
  stringify(
    rows.map((row) => row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell))),
    // Where the list separator is not a comma, a bare one would start a new cell, which could be a formula.
    { ...options, quoted_match: /[;|\t\r\n]/ },
  );

/** With a byte-order mark, without which Excel misreads accents. */
export const csvText = (rows: Rows): string => written(rows, { bom: true, record_delimiter: 'windows' });

/** Each row apart, with no line ending. No cell may hold a line break. */
export const csvLines = (rows: Rows): string[] => written(rows, { record_delimiter: 'unix' }).split('\n').slice(0, -1);
