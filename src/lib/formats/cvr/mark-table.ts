// Exports with a column for each choice: 1 is a mark, 0 is none, and an empty cell means another card's contest.
import { wholeNumber } from '../decode/cells';
import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import type { Content, Context } from '../format';
import { checkContests } from '../match-election';
import { EXPORT_AGAIN, quote, refuse } from '../messages';
import { CardStore, type CardPlace } from './card-store';
import { contestsOf, type VoteColumn } from './mark-columns';
import { cutShortCheck, isAggregate, isRedaction } from './marks';

export interface MarkTable {
  title: string;
  /** The rows that name the contests, the choices and the other columns. They may be one row. */
  headings: [contests: Row, options: Row, last: Row];
  columns: VoteColumn[];
  /** The column that numbers a card in its batch. */
  record: number | undefined;
  cardIn(row: Row): CardPlace & { ballotType: string };
}

const REDACTED = -1;

/** A mark in any spelling but the usual two. */
function oddMark(table: Table, row: Row, columns: readonly VoteColumn[], column: number): number {
  const { cells } = row;
  const cell = cells[column];
  const mark = wholeNumber(cell, table.decimalComma);
  if (mark === 0 || mark === 1) return mark;
  // A lone X among marks is more likely a mark that someone typed.
  const lone =
    cell.length === 1 && cells[column + 1] !== cell && columns.some((other) => /^\d/.test(cells[other.column] ?? ''));
  if (isRedaction(cell) && !lone) return REDACTED;
  const advice = cell.includes('%') ? 'Export the CVRs again without percentages.' : EXPORT_AGAIN;
  return refuse(placeIn(table, row.number, column), `a vote must be 1, 0 or empty, not ${quote(cell)}. ${advice}`);
}

/** Puts the row's marks in `marks`, and the start and end of each stretch of filled columns in `filled`. Gives their number. */
function readMarks(
  table: Table,
  row: Row,
  columns: readonly VoteColumn[],
  marks: Uint8Array,
  filled: number[],
): number {
  const { cells } = row;
  let count = 0;
  let inside = false;
  for (let i = 0; i < columns.length; i++) {
    const { column } = columns[i];
    const cell = column < cells.length ? cells[column] : '';
    if ((cell === '') === inside) {
      filled.push(i);
      inside = !inside;
    }
    if (!inside) continue;
    const mark = cell === '0' ? 0 : cell === '1' ? 1 : oddMark(table, row, columns, column);
    if (mark === REDACTED) return REDACTED;
    marks[count++] = mark;
  }
  if (inside) filled.push(columns.length);
  return count;
}

export async function readMarkTable(table: Table, layout: MarkTable, context: Context): Promise<Content> {
  const { headings, columns } = layout;
  const width = Math.max(...headings.map(({ cells }) => cells.findLastIndex((cell) => cell !== '') + 1));
  const store = new CardStore(table.name, (row) => placeIn(table, row), context);
  const marks = new Uint8Array(columns.length);
  const checkWhole = cutShortCheck(table, width);
  for await (const rows of rowsBelow(table, headings[2])) {
    for (const row of rows) {
      const { cells, number } = row;
      for (let column = width; column < cells.length; column++) {
        if (cells[column] !== '')
          refuse(placeIn(table, number, column), `${quote(cells[column])} is under no heading. ${EXPORT_AGAIN}`);
      }
      checkWhole(row);
      if (isAggregate(row, layout.record, columns[0]?.column ?? width)) {
        store.aggregate(number);
        continue;
      }
      const filled: number[] = [];
      const count = readMarks(table, row, columns, marks, filled);
      const card = layout.cardIn(row);
      store.place(card);
      if (count === REDACTED) store.withhold();
      else store.mark(card.ballotType, filled, marks, count);
    }
  }

  const { contests, spans } = contestsOf(table, columns, store.cardKinds, context);
  checkContests(contests, context, (contest, option) =>
    placeIn(table, headings[option === undefined ? 0 : 1].number, columns[spans[contest].start + (option ?? 0)].column),
  );
  return store.finish(layout.title, contests, (filled) =>
    spans.flatMap(({ start }, contest) => (filled.findLastIndex((edge) => edge <= start) % 2 === 0 ? [contest] : [])),
  );
}
