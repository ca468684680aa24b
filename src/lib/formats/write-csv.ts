import { stringify } from 'csv-stringify/browser/esm/sync';

/** What a spreadsheet would run. Any apostrophes before it count too, so that the escape can be undone. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

export const unescapeCell = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

/** With a byte-order mark, without which Excel misreads accents. */
export const csvText = (rows: readonly (readonly (string | number)[])[]): string =>
  stringify(
    rows.map((row) => row.map((cell) => (typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell))),
    // Where the list separator is not a comma, a bare one would start a new cell, which could be a formula.
    { bom: true, record_delimiter: 'windows', quoted_match: /[;|\t\r\n]/ },
  );
