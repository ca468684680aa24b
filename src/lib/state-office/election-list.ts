// The counties' notices as one list: a table with headings, or bare lines.
import { InputError } from '../base/errors';
import { MOST_LISTED } from '../directory/entries';
import { findColumn, hasColumn } from '../formats/decode/cells';
import { csvTables } from '../formats/decode/csv';
import { blobSource } from '../formats/decode/source';
import { isFilled, placeIn, type Row, type Table } from '../formats/decode/table';
import { openText } from '../formats/decode/text';
import { figure, refuse } from '../formats/messages';
import type { InputFile } from '../formats/read';
import { listRows } from '../formats/tables/list';
import type { Wanted } from './listing';

const MOST_BYTES = 2 ** 24;
const FINGERPRINT = /^(election)?fingerprint$/;
const ADDRESS = /^(boards?)?(address|url)$|^board$/;
const NAME = [/^name$/, /^(county|jurisdiction)(name)?$/];
const ADDRESS_IN_LINE = /\bhttps?:\/\/[^\s,;|]+/i;
const FINGERPRINT_IN_LINE = /\b([0-9A-Z]{4}-?){7}[0-9A-Z]{4}\b/i;

const isHeadings = (row: Row): boolean => hasColumn(row, FINGERPRINT);

async function underHeadings(table: Table, headings: Row): Promise<Wanted[]> {
  const columns = [[FINGERPRINT], [ADDRESS], NAME, [/^folder$/]].map((like) => findColumn(table, headings, ...like));
  return (await listRows(table, headings, 'elections')).map(({ number, cells }) => {
    const [fingerprint, url, name, folder] = columns.map((column) => cells[column ?? -1] ?? '');
    return { place: placeIn(table, number), fingerprint, url, name, folder };
  });
}

function inLine(table: Table, { number, cells }: Row): Wanted {
  const line = cells.join(', ');
  const [url = ''] = ADDRESS_IN_LINE.exec(line) ?? [];
  const rest = line.replace(url, '');
  const [fingerprint = ''] = FINGERPRINT_IN_LINE.exec(rest) ?? [];
  const words = rest.replace(fingerprint, '').split(/\s*[,;|\t]\s*/);
  return { place: placeIn(table, number), fingerprint, url, name: words.filter(Boolean).join(', ').trim() };
}

async function inLines(table: Table): Promise<Wanted[]> {
  const wanted: Wanted[] = [];
  for await (const rows of table.rows()) {
    for (const row of rows.filter(isFilled)) wanted.push(inLine(table, row));
    if (wanted.length > MOST_LISTED) break;
  }
  return wanted;
}

/** What is wrong within a row is left for `listElections` to say, so that it holds up no other. */
export async function readElectionList({ name, blob }: InputFile): Promise<Wanted[]> {
  if (blob.size > MOST_BYTES) refuse(name, `it is over the limit of ${figure(MOST_BYTES)} bytes.`);
  if ((await blob.slice(0, 4).text()) === 'PK\x03\x04')
    refuse(name, 'this is a ZIP or a workbook. Save the list as CSV.');
  const tables = csvTables(await openText(blobSource(name, blob, () => {})));
  const headed = tables.find(({ head }) => head.some(isHeadings));
  const wanted = headed
    ? await underHeadings(headed, headed.head[headed.head.findIndex(isHeadings)])
    : await inLines(tables[0]);
  if (!wanted.some(({ fingerprint }) => fingerprint)) {
    throw new InputError(`${name} holds no fingerprint. Give each election’s on a line, with its board’s address.`);
  }
  if (wanted.length > MOST_LISTED) refuse(name, `a directory may list ${figure(MOST_LISTED)} elections.`);
  return wanted;
}
