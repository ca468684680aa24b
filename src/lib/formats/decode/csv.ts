// Not csv-parse: its browser build manages 5 MB a second, and a million cards are about 750 MB.
import { FILE_LIMITS } from '../limits';
import { byteSize, refuse } from '../messages';
import { cleanCell, isFilled, type Row, type Table } from './table';
import { textChunks, type TextFile } from './text';

const QUOTE = 0x22;
const SPACE = 0x20;
const EQUALS = 0x3d;
const ZERO = 0x30;
const ONE = 0x31;
const NEWLINE = 0x0a;

/** Splits the row that begins at `start` into `cells`, and returns where the next begins, or -1 if the text ends first. */
function splitRow(text: string, start: number, separator: number, cells: string[]): number {
  const { length } = text;
  for (let at = start; at < length;) {
    // Nearly every cell of a CVR export is empty, 0 or 1.
    const first = text.charCodeAt(at);
    if (first === separator) {
      cells.push('');
      at++;
      continue;
    }
    if ((first === ZERO || first === ONE) && at + 1 < length && text.charCodeAt(at + 1) === separator) {
      cells.push(first === ZERO ? '0' : '1');
      at += 2;
      continue;
    }
    let end = at;
    let cell: string | undefined;
    while (end < length - 1 && text.charCodeAt(end) === SPACE) end++;
    // Dominion writes ="7" so that spreadsheets keep it as text.
    if (end < length - 1 && text.charCodeAt(end) === EQUALS) end++;
    if (text.charCodeAt(end) === QUOTE) {
      const open = ++end;
      let escaped = false;
      for (; ; end++) {
        if (end >= length - 1) return -1;
        if (text.charCodeAt(end) !== QUOTE) continue;
        if (text.charCodeAt(end + 1) !== QUOTE) break;
        escaped = true;
        end++;
      }
      cell = escaped ? text.slice(open, end).replaceAll('""', '"') : text.slice(open, end);
      // Two ditto marks would enclose the row between them.
      const ditto = text.charCodeAt(end - 1) === separator && cell.includes('\n');
      for (end++; end < length && text.charCodeAt(end) === SPACE;) end++;
      if (end === length) return -1;
      // Quotes that do not enclose the whole cell, as around a nickname, are part of it.
      if (ditto || (text.charCodeAt(end) !== separator && text.charCodeAt(end) !== NEWLINE))
        [cell, end] = [undefined, at];
    }
    while (end < length && text.charCodeAt(end) !== separator && text.charCodeAt(end) !== NEWLINE) end++;
    if (end === length) return -1;
    cells.push(cleanCell(cell ?? text.slice(at, end)));
    if (text.charCodeAt(end) === NEWLINE) return end + 1;
    at = end + 1;
  }
  return -1;
}

/** Turns text into rows as it arrives. */
class RowSplitter {
  /** The beginning of a row whose end has not come. */
  rest = '';
  nextRow = 1;

  constructor(private readonly separator: string) {}

  split(more: string, most = Infinity): Row[] {
    // join() makes a flat string, which is scanned faster than the result of +.
    const text = [this.rest, more].join('');
    const rows: Row[] = [];
    let start = 0;
    while (rows.length < most) {
      const row: Row = { number: this.nextRow, cells: [] };
      const next = splitRow(text, start, this.separator.charCodeAt(0), row.cells);
      if (next < 0) break;
      start = next;
      this.nextRow++;
      if (isFilled(row)) rows.push(row);
    }
    this.rest = text.slice(start);
    return rows;
  }
}

async function* csvRows({ source }: TextFile, separator: string): AsyncGenerator<Row[]> {
  const splitter = new RowSplitter(separator);
  const place = (): string => `${source.name}, row ${splitter.nextRow}`;
  for await (const text of textChunks(source)) {
    yield splitter.split(text);
    if (splitter.rest.length > FILE_LIMITS.rowCharacters) {
      refuse(
        place(),
        `the row is longer than ${byteSize(FILE_LIMITS.rowCharacters)}. Look for a quotation mark that is never closed.`,
      );
    }
  }
  // Old Windows programs end a file with Ctrl-Z.
  if (splitter.rest.endsWith('\x1a')) splitter.rest = splitter.rest.slice(0, -1);
  yield splitter.split('\n').map((row) => ({ ...row, unterminated: true }));
  if (splitter.rest !== '') {
    refuse(place(), 'a quotation mark is never closed. Close it, or copy the file again if it was cut short.');
  }
}

/** The file as a table under each separator that it may have, likeliest first. The headings settle which it is. */
export function csvTables(file: TextFile): Table[] {
  const declared = /^\s*"?sep=(.)"?[,;\t ]*\n/i.exec(file.head)?.[1];
  const cellCount = ({ head }: Table): number => head.reduce((sum, { cells }) => sum + cells.length, 0);
  return (declared ? [declared] : [',', ';', '\t', '|'])
    .map((separator) => ({
      name: file.source.name,
      head: new RowSplitter(separator)
        .split(file.complete ? `${file.head}\n` : file.head, FILE_LIMITS.headRows)
        .filter(({ cells }, i) => i > 0 || !cells[0].toLowerCase().startsWith('sep=')),
      decimalComma: separator === ';',
      rows: () => csvRows(file, separator),
    }))
    .sort((a, b) => cellCount(b) - cellCount(a));
}
