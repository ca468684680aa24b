// A file of tracking numbers for the envelopes: text, CSV or xlsx, with a heading or none.
import {
  checkTrackingList,
  looksLikeNumber,
  looksPostal,
  MOST_TRACKING_NUMBERS,
  type ListedNumber,
} from '../election/tracking';
import { findColumn, hasColumn, wholeNumber } from './decode/cells';
import { sheetsIn } from './decode/sheets';
import { blobSource } from './decode/source';
import { placeIn, rowsBelow, type Row, type Table } from './decode/table';
import { MB } from './limits';
import { byteSize, listOf, refuse } from './messages';
import type { InputFile } from './read';
import { checkRowShape } from './tables/list';

const MOST_BYTES = 8 * MB;

const HEADINGS = [
  /^(usps|postal)?(tracking|label|barcode|article)(number|num|no|id|code)s?$/,
  /^(usps)?tracking$|^impb$|^n[uú]meros?de(seguimiento|rastreo)$/,
  /^barcodes?$/,
];
const EXPECTED = 'Give a text, CSV or xlsx file with one number on each line, or a column headed "Tracking number".';

const isHeadings = (row: Row): boolean => HEADINGS.some((pattern) => hasColumn(row, pattern));
const hasHeadings = ({ head }: Table): boolean => head.some(isHeadings);
const hasPostal = ({ head }: Table): boolean => head.some(({ cells }) => cells.some(looksPostal));

/** Cut at its decimal comma, 9,4E+21 would pass for the number 9. */
const cutsNumber = ({ head }: Table): boolean =>
  head.some(({ cells }) => cells.some((cell, i) => /^\d$/.test(cell) && /^\d+E\+\d+$/i.test(cells[i + 1] ?? '')));

function rightReading(all: Table[]): Table | undefined {
  const tables = all.filter((table) => !cutsNumber(table));
  return tables.find(hasHeadings) ?? tables.find(hasPostal) ?? tables[0];
}

async function tableIn(name: string, blob: Blob): Promise<Table> {
  const sheets = await sheetsIn(blobSource(name, blob), rightReading, EXPECTED);
  const likely = sheets.filter((sheet) => hasHeadings(sheet) || hasPostal(sheet));
  const [sheet, ...others] = likely.length > 0 ? likely : sheets;
  if (others.length > 0)
    refuse(name, `several sheets could be the list: ${listOf([sheet, ...others].map((s) => s.name))}. Keep one.`);
  return sheet ?? refuse(name, `the workbook is empty. ${EXPECTED}`);
}

/** The numbers' column, and the row that heads it, if any does. */
function locate(table: Table): { column: number; above?: Row } {
  const { name, head } = table;
  const headings = head.find(isHeadings);
  if (headings) return { column: findColumn(table, headings, ...HEADINGS) ?? 0, above: headings };
  const fits = hasPostal(table) ? looksPostal : looksLikeNumber;
  const columns = new Set(head.flatMap(({ cells }) => cells.flatMap((cell, column) => (fits(cell) ? [column] : []))));
  if (columns.size === 0) refuse(name, `there are no tracking numbers in it. ${EXPECTED}`);
  if (columns.size > 1) refuse(name, `it is not clear which column holds the tracking numbers. ${EXPECTED}`);
  const [column] = columns;
  return { column, above: head[head.findIndex(({ cells }) => looksLikeNumber(cells[column] ?? '')) - 1] };
}

/** Programs that store every number as a decimal write 1234 as 1234.0 or 1.234E+03, and lose nothing by it. */
const inDigits = (cell: string): string =>
  /^\d\.\d+E\+\d+$/i.test(cell) ? String(wholeNumber(cell, false) ?? cell) : cell.replace(/^(\d+)\.0$/, '$1');

/** The numbers in the file's order, in capitals and without spaces. */
export async function readTrackingList({ name, blob }: InputFile): Promise<string[]> {
  if (blob.size > MOST_BYTES) refuse(name, `the file is larger than ${byteSize(MOST_BYTES)}. ${EXPECTED}`);
  const table = await tableIn(name, blob);
  const { column, above } = locate(table);
  const listed: ListedNumber[] = [];
  for await (const rows of above ? rowsBelow(table, above) : table.rows()) {
    // The head leaves out a first line that only names the separator.
    for (const row of rows.filter(({ number }) => number >= table.head[0].number)) {
      if (above && isHeadings(above)) checkRowShape(table, above, row);
      const text = inDigits(row.cells[column] ?? '');
      listed.push({ text, place: placeIn(table, row.number, column), line: `row ${row.number}` });
    }
    if (listed.length > MOST_TRACKING_NUMBERS) break;
  }
  return checkTrackingList(name, listed);
}
