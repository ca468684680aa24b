import { columnsLike, findColumn, hasColumn, idAt, wholeNumber } from '../decode/cells';
import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import type { Content, Context, Format } from '../format';
import { checkContests } from '../match-election';
import { EXPORT_AGAIN, figure, quote, refuse } from '../messages';
import { batchName } from '../names';
import { CardStore } from './card-store';
import { contestsOf, isContestHeading, voteColumns, type VoteColumn } from './dominion-columns';
import { cutShortCheck, oddMark, REDACTION } from './marks';

const CVR_NUMBER = /^cvrnumber$/;
const TABULATOR = /^tabulator(num|number|id)?$/;
const BATCH = /^batch(id)?$/;
const RECORD = /^recordid$/;
const VERSION = /^\d+(\.\d+){3}$/;

const isHeadings = (row: Row): boolean =>
  hasColumn(row, CVR_NUMBER) || (hasColumn(row, RECORD) && hasColumn(row, TABULATOR));

/** Puts the row's marks in `marks`, and the start and end of each stretch of filled columns in `filled`. */
function readMarks(
  table: Table,
  row: Row,
  columns: readonly VoteColumn[],
  marks: Uint8Array,
  filled: number[],
): Uint8Array {
  let count = 0;
  for (let i = 0; i < columns.length; i++) {
    const cell = row.cells[columns[i].column] ?? '';
    if ((cell === '') === (filled.length % 2 === 1)) filled.push(i);
    if (cell !== '') marks[count++] = cell === '0' ? 0 : cell === '1' ? 1 : oddMark(table, row, columns[i].column);
  }
  if (filled.length % 2 === 1) filled.push(columns.length);
  return marks.subarray(0, count);
}

function recordIdAt(table: Table, row: Row, column: number): number {
  const id = idAt(table, row, column, 'record ID');
  const place = (): string => placeIn(table, row.number, column);
  if (REDACTION.test(id))
    refuse(
      place(),
      `the record ID is ${quote(id)}, so the card cannot be found. Ask for the export without redactions.`,
    );
  return (
    wholeNumber(id, table.decimalComma) ??
    refuse(place(), `the record ID ${quote(id)} is not a whole number. ${EXPORT_AGAIN}`)
  );
}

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
  const width = Math.max(...headingRows.map(({ cells }) => cells.findLastIndex((cell) => cell !== '') + 1));

  const store = new CardStore(table.name, (row) => placeIn(table, row), context);
  const buffer = new Uint8Array(columns.length);
  const empty = { count: 0, firstRow: 0 };
  const checkWhole = cutShortCheck(table, width);
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      const { cells, number: origin } = row;
      for (let column = width; column < cells.length; column++) {
        if (cells[column] !== '')
          refuse(placeIn(table, origin, column), `${quote(cells[column])} is under no heading. ${EXPORT_AGAIN}`);
      }
      checkWhole(row);
      const filled: number[] = [];
      const marks = readMarks(table, row, columns, buffer, filled);
      if (marks.length === 0 && empty.count++ === 0) empty.firstRow = origin;
      store.place({
        origin,
        label: labels.map((column) => cells[column]).find(Boolean),
        batch: batchName(
          hasTabulators || cells[tabulator] ? idAt(table, row, tabulator, 'tabulator') : '',
          idAt(table, row, batch, 'batch'),
        ),
        record: recordIdAt(table, row, record),
      });
      store.mark(ballotType === undefined ? '' : (cells[ballotType] ?? ''), filled, marks);
    }
  }
  if (empty.count > 0) {
    context.warn(
      placeIn(table, empty.firstRow),
      `this card has no contest that can be read (${figure(empty.count)} in all). If votes were blanked out for privacy, use the export without redactions.`,
    );
  }

  const { contests, spans } = contestsOf(table, columns, store.cardKinds, context);
  checkContests(contests, context, (contest, option) =>
    placeIn(
      table,
      headingRows[option === undefined ? 0 : 1].number,
      columns[spans[contest].start + (option ?? 0)].column,
    ),
  );
  return store.finish(titleIn(table.head.slice(0, at - 2)), contests, (filled) =>
    spans.flatMap(({ start }, contest) => (filled.findLastIndex((edge) => edge <= start) % 2 === 0 ? [contest] : [])),
  );
}

export const dominionCsv: Format<Table> = {
  id: 'dominion-csv',
  description: 'a Dominion CVR export',
  kind: 'cvr',
  matches: (table) => table.head.some(isHeadings),
  read,
};
