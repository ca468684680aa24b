export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  /** Cleaned by `cleanCell`. A row may be shorter than its neighbours. */
  cells: string[];
  /** The file ends inside this row, with no line ending. */
  unterminated?: boolean;
}

/** A CSV file or one sheet of a workbook, without its empty rows. */
export interface Table {
  name: string;
  /** The first rows, where the headings are. */
  head: Row[];
  /** Semicolons between cells are a sign that 1,000 may mean one. */
  decimalComma: boolean;
  /** Every row from the first, many at a time. */
  rows(): AsyncIterable<Row[]> | Iterable<Row[]>;
}

/** Control characters and colour codes, which would act on a terminal, and marks of no width. */
const INVISIBLE = /(?![\n\t])\p{Cc}(\[[\d;]*m)?|[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu;
const NEEDS_CLEANING = /^[ =']| $|[^ -~]/;

/** Removes what spreadsheets and typing put around a value. Spaces inside it are part of it. */
export function cleanCell(cell: string): string {
  if (cell === '' || cell === '0' || cell === '1' || !NEEDS_CLEANING.test(cell)) return cell;
  return cell
    .replace(INVISIBLE, '')
    .replaceAll('\xa0', ' ')
    .trim()
    .replace(/^="(.*)"$/s, (_, text: string) => text.replaceAll('""', '"').trim())
    .replace(/^'(?=\d+$)/, '')
    .replace(/^[\d０-９]+$/, (digits) => digits.normalize('NFKC'))
    .normalize('NFC');
}

export const isFilled = ({ cells }: Row): boolean => cells.some((cell) => cell !== '');

function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** A place as a spreadsheet shows it. Columns count from 0. */
export const placeIn = (table: Table, row: number, column?: number): string =>
  `${table.name}, row ${row}${column === undefined ? '' : `, column ${columnLetters(column)}`}`;

/** The rows below the headings, without any repeat of the headings at the top of a page. */
export async function* rowsBelow(table: Table, headings: Row): AsyncGenerator<Row[]> {
  const repeats = ({ cells }: Row): boolean => headings.cells.every((heading, i) => heading === (cells[i] ?? ''));
  for await (const rows of table.rows()) yield rows.filter((row) => row.number > headings.number && !repeats(row));
}
