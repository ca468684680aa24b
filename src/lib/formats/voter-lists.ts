// The lists that pass between this election and the county's register of voters.
import { findColumn, hasColumn, idAt } from './decode/cells';
import { sheetsIn } from './decode/sheets';
import { blobSource } from './decode/source';
import { placeIn, type Row, type Table } from './decode/table';
import { listOf, quote, refuse } from './messages';
import { plainName } from './names';
import type { Input } from './read';
import { listRows } from './tables/list';
import { IDS, isTotal } from './tables/roll';
import { csvText, unescapeCell } from './write-csv';

export const DEFAULT_REASON = 'Voted another way';

const ID_COLUMNS = [...IDS, /^voter$/];
const REASONS = [/^(exclusion)?reason/, /^(vot(e|ing)method|method|howvoted)$/, /^status$/];
const EXPECTED = 'Give one CSV or xlsx file with a "Voter ID" column and, if you wish, a "Reason" column.';

export const whoVotedCsv = (rows: { voter: string; style: string; status: string }[]): string =>
  csvText([['Voter ID', 'Ballot Style', 'Status'], ...rows.map(({ voter, style, status }) => [voter, style, status])]);

const isHeadings = (row: Row): boolean => ID_COLUMNS.some((pattern) => hasColumn(row, pattern));
const isList = (table: Table): boolean => table.head.some(isHeadings);

async function listIn({ name, files }: Input): Promise<Table | undefined> {
  if (files.length !== 1) refuse(name, `this is not one file. ${EXPECTED}`);
  const source = blobSource(files[0].name, files[0].blob);
  const sheets = (await sheetsIn(source, (readings) => readings.find(isList), EXPECTED)).filter(isList);
  if (sheets.length > 1) {
    refuse(name, `several sheets list voters: ${listOf(sheets.map((sheet) => sheet.name))}. Put all the rows on one.`);
  }
  return sheets[0];
}

/** Those who voted another way, each once, with the first reason given. */
export async function readExclusions(input: Input): Promise<{ voter: string; reason: string }[]> {
  const table = (await listIn(input)) ?? refuse(input.name, `no column is headed "Voter ID". ${EXPECTED}`);
  const headings = table.head[table.head.findIndex(isHeadings)];
  const idColumn = findColumn(table, headings, ...ID_COLUMNS) ?? refuse(table.name, EXPECTED);
  const reasonColumn = findColumn(table, headings, ...REASONS) ?? -1;
  const reasons = new Map<string, string>();
  for (const row of await listRows(table, headings, 'voters', { mayBeEmpty: true })) {
    const voter = unescapeCell(idAt(table, row, idColumn, 'voter ID'));
    if (isTotal(voter) || !/[\p{L}\p{N}]/u.test(voter))
      refuse(placeIn(table, row.number, idColumn), `${quote(voter)} is not a voter. Remove the row.`);
    if (!reasons.has(voter))
      reasons.set(voter, plainName(unescapeCell(row.cells[reasonColumn] ?? '')) || DEFAULT_REASON);
  }
  return [...reasons].map(([voter, reason]) => ({ voter, reason }));
}
