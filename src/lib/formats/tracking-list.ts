// A file of tracking numbers for the envelopes: text, CSV or xlsx, with a heading or none.
import { checkTrackingList, looksPostal, MOST_TRACKING_NUMBERS, type ListedNumber } from '../election/tracking';
import { findColumn, hasColumn } from './decode/cells';
import { csvTables } from './decode/csv';
import { blobSource, firstBytes } from './decode/source';
import { placeIn, rowsBelow, type Row, type Table } from './decode/table';
import { openText } from './decode/text';
import { isWorkbook, workbookTables } from './decode/workbook';
import { zipMembers } from './decode/zip';
import { MB } from './limits';
import { byteSize, listOf, refuse } from './messages';

const MOST_BYTES = 8 * MB;

const HEADINGS = [
  /^(usps|postal)?(tracking|label|barcode|article)(number|num|no|id|code)s?$/,
  /^(usps)?tracking$|^impb$|^n[uú]meros?de(seguimiento|rastreo)$/,
  /^barcodes?$/,
];
const EXPECTED = 'Give a text, CSV or xlsx file with one number on each line, or a column headed "Tracking number".';

const hasDigit = (cell: string): boolean => /\d/.test(cell);
const isHeadings = (row: Row): boolean => HEADINGS.some((pattern) => hasColumn(row, pattern));
const hasHeadings = ({ head }: Table): boolean => head.some(isHeadings);
const hasPostal = ({ head }: Table): boolean => head.some(({ cells }) => cells.some(looksPostal));

async function tableIn(name: string, blob: Blob): Promise<Table> {
  const source = blobSource(name, blob, () => {});
  const [first, second] = await firstBytes(source);
  if (first !== 0x50 || second !== 0x4b || (await blob.slice(2, 3).text()) >= '\t') {
    const tables = csvTables(await openText(source));
    // The comma of 9,4E+21 parts nothing, and the whole value is what the message must show.
    const whole = tables.filter(({ head }) => !head.some(({ cells }) => cells.some((cell) => /^\d\d+E\+/i.test(cell))));
    return whole.find(hasHeadings) ?? tables.find(hasHeadings) ?? tables.find(hasPostal) ?? whole[0] ?? tables[0];
  }
  const members = await zipMembers(source);
  if (!isWorkbook(members)) refuse(name, `this is not an xlsx workbook. ${EXPECTED}`);
  const sheets = await workbookTables(name, members);
  const likely = sheets.filter((sheet) => hasHeadings(sheet) || hasPostal(sheet));
  const [sheet, ...others] = likely.length > 0 ? likely : sheets;
  if (others.length > 0)
    refuse(name, `several sheets could be the list: ${listOf([sheet, ...others].map((s) => s.name))}. Keep one.`);
  return sheet ?? refuse(name, `the workbook is empty. ${EXPECTED}`);
}

/** The numbers' column, and the last row above them. */
function locate(table: Table): { column: number; above: Row } {
  const { name, head } = table;
  const headings = head.find(isHeadings);
  if (headings) return { column: findColumn(table, headings, ...HEADINGS) ?? 0, above: headings };
  const fits = hasPostal(table) ? looksPostal : hasDigit;
  const columns = new Set(head.flatMap(({ cells }) => cells.flatMap((cell, column) => (fits(cell) ? [column] : []))));
  if (columns.size > 1) refuse(name, `it is not clear which column holds the tracking numbers. ${EXPECTED}`);
  const [column = 0] = columns;
  const first = head.findIndex(({ cells }) => hasDigit(cells[column] ?? ''));
  if (first < 0) refuse(name, `there are no tracking numbers in it. ${EXPECTED}`);
  return { column, above: head[first - 1] ?? { number: 0, cells: ['\n'] } };
}

/** The numbers in the file's order, in capitals and without spaces. */
export async function readTrackingList({ name, blob }: { name: string; blob: Blob }): Promise<string[]> {
  if (blob.size > MOST_BYTES) refuse(name, `the file is larger than ${byteSize(MOST_BYTES)}. ${EXPECTED}`);
  const table = await tableIn(name, blob);
  const { column, above } = locate(table);
  const listed: ListedNumber[] = [];
  for await (const rows of rowsBelow(table, above)) {
    for (const { number, cells } of rows) {
      const stray = cells.findIndex((cell, i) => i !== column && i >= above.cells.length && looksPostal(cell));
      if (stray >= 0) refuse(placeIn(table, number, stray), 'this number is outside the column. Give it its own line.');
      // Programs that store every number as a decimal write 7 as 7.0.
      const text = (cells[column] ?? '').replace(/^(\d+)\.0$/, '$1');
      listed.push({ text, place: placeIn(table, number, column), line: `row ${number}` });
    }
    if (listed.length > MOST_TRACKING_NUMBERS) break;
  }
  return checkTrackingList(name, listed);
}
