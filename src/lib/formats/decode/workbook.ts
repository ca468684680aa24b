import { FILE_LIMITS } from '../limits';
import { byteSize, causeOf, figure, refuse } from '../messages';
import { wholeBlob, type Source } from './source';
import { cleanCell, isFilled, type Table } from './table';
import { zipLibrary } from './zip';

export const isWorkbook = (members: readonly Source[]): boolean =>
  members.some(({ path }) => path === 'xl/workbook.xml');

const SAVE_AS_CSV = 'Save the sheet as CSV and give that file.';

/** The rectangle out to a sheet's furthest cell, all of which the library fills in. */
function cellsSpanned(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)([^"']{0,20})["']/g)) {
    rows = Math.max(rows, Number(digits) || 0);
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

/**
 * The workbook's XML, checked against the limits and packed again without compression.
 * Given a compressed one, the library unpacks without limit, in workers that the page's CSP blocks.
 */
async function checkedCopy(name: string, members: readonly Source[]): Promise<Blob> {
  const parts = members.filter(({ path }) => /^xl\/.*\.(xml|rels)$/.test(path));
  if (parts.reduce((sum, { size }) => sum + size, 0) > FILE_LIMITS.wholeBytes) {
    refuse(name, `the workbook unpacks to more than ${byteSize(FILE_LIMITS.wholeBytes)}. ${SAVE_AS_CSV}`);
  }
  const { BlobReader, BlobWriter, ZipWriter } = await zipLibrary();
  const writer = new ZipWriter(new BlobWriter(), { level: 0, useWebWorkers: false });
  let cells = 0;
  for (const part of new Map(parts.map((part) => [part.path, part])).values()) {
    const blob = await wholeBlob(part);
    const xml = await blob.text();
    if (xml.includes('sheetData') && (cells += cellsSpanned(xml)) > FILE_LIMITS.workbookCells) {
      refuse(part.name, `the workbook spans more than ${figure(FILE_LIMITS.workbookCells)} cells. ${SAVE_AS_CSV}`);
    }
    // The library gives a cell such as #N/A as an empty one, which in CVRs means a contest that is not on the card.
    const shown = xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g, '$1str');
    await writer.add(part.path, new BlobReader(shown.length === xml.length ? blob : new Blob([shown])));
  }
  return writer.close();
}

function cellText(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? '#VALUE!';
  // A spreadsheet keeps 15 digits. This form lets a longer ID be recognised as damaged.
  if (typeof value === 'number' && Math.abs(value) >= 1e15) return value.toExponential().toUpperCase();
  return cleanCell(String(value).replace(/\r\n?/g, '\n'));
}

/** One table for each sheet that holds anything. */
export async function workbookTables(name: string, members: readonly Source[]): Promise<Table[]> {
  const copy = await checkedCopy(name, members);
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(copy).catch((error: unknown) =>
    refuse(name, `the workbook cannot be read (${causeOf(error)}). ${SAVE_AS_CSV}`),
  );
  return sheets
    .map(({ sheet, data }) => {
      const rows = data.map((cells, i) => ({ number: i + 1, cells: cells.map(cellText) })).filter(isFilled);
      return {
        name: sheets.length > 1 ? `${name}, sheet ${cleanCell(sheet)}` : name,
        head: rows.slice(0, FILE_LIMITS.headRows),
        decimalComma: false,
        rows: () => [rows],
      };
    })
    .filter(({ head }) => head.length > 0);
}
