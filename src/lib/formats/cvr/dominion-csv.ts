import { columnsLike, findColumn, hasColumn, idAt } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Content, Context, Format } from '../format';
import { EXPORT_AGAIN, refuse } from '../messages';
import { batchName } from '../names';
import { isContestHeading, voteColumns } from './dominion-columns';
import { readMarkTable, type MarkTable } from './mark-table';
import { labelIn, recordAt } from './marks';

const CVR_NUMBER = /^cvrnumber$/;
const TABULATOR = /^tabulator(num|number|id)?$/;
const BATCH = /^batch(id)?$/;
const RECORD = /^recordid$/;
const VERSION = /^\d+(\.\d+){3}$/;

const isHeadings = (row: Row): boolean =>
  hasColumn(row, CVR_NUMBER) || (hasColumn(row, RECORD) && hasColumn(row, TABULATOR));

/** The election's name stands beside the software's version. Any other row above the headings is someone's own. */
function titleIn(rows: readonly Row[]): string {
  const row = rows.find(({ cells }) => cells.some((cell) => VERSION.test(cell))) ?? rows.at(-1);
  return row?.cells.find((cell) => cell !== '' && !VERSION.test(cell)) ?? '';
}

async function read(table: Table, context: Context): Promise<Content> {
  const at = table.head.findIndex(isHeadings);
  const headings = table.head[at];
  const headingRows = table.head.slice(Math.max(0, at - 2), at + 1);
  if (at < 2 || !headingRows[0].cells.some(isContestHeading)) {
    refuse(
      placeIn(table, headings.number),
      `the two rows above this one must name the contests, with "(Vote For=N)", and their choices. ${EXPORT_AGAIN}`,
    );
  }
  const needColumn = (pattern: RegExp, name: string): number =>
    findColumn(table, headings, pattern) ??
    refuse(
      placeIn(table, headings.number),
      `there is no ${name} column, so the cards cannot be found. Ask for the export with all its columns.`,
    );
  const tabulator = needColumn(TABULATOR, 'TabulatorNum');
  const batch = needColumn(BATCH, 'BatchId');
  const record = needColumn(RECORD, 'RecordId');
  const ballotType = findColumn(table, headings, /^ballottype(id)?$/, /^ballotstyle(id)?$/);
  const hasTabulators = table.head.slice(at + 1).some(({ cells }) => cells[tabulator]);
  const labels = [/^imprintedid$/, /^uniquevotingidentifier$/].flatMap((pattern) => columnsLike(headings, pattern));
  const columns = voteColumns(table, headingRows, context);
  const cardIn: MarkTable['cardIn'] = (row) => ({
    origin: row.number,
    batch: batchName(
      hasTabulators || row.cells[tabulator] ? idAt(table, row, tabulator, 'tabulator') : '',
      idAt(table, row, batch, 'batch'),
    ),
    record: recordAt(table, row, record, 'record ID'),
    label: labelIn(table, row, labels, context),
    ballotType: ballotType === undefined ? '' : (row.cells[ballotType] ?? ''),
  });
  const title = titleIn(table.head.slice(0, at - 2));
  return readMarkTable(
    table,
    { title, headings: [headingRows[0], headingRows[1], headings], columns, record, cardIn },
    context,
  );
}

export const dominionCsv: Format<Table> = {
  id: 'dominion-csv',
  description: 'a Dominion CVR export',
  kind: 'cvr',
  matches: (table) => table.head.some(isHeadings),
  read,
};
