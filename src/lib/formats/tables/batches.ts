import { groupBy, sum } from '../../base/lists';
import { findColumn, headingKey, idAt, isSpreadsheetDate } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Context } from '../format';
import { listOf, quote, refuse } from '../messages';
import { batchName } from '../names';
import { listRows } from './list';

export const BATCH = /^(ballot)?batch(name|id|number|num|no|nbr|label|code|identifier|description)?$/;
export const TABULATOR = /^(tabulator|scanner|device|machine|icc){1,2}(name|id|number|num|no)?$/;
/** CVRs give a tabulator's number, so that is preferred to its name. */
const TABULATOR_NUMBER = /^(tabulator|scanner|device|machine|icc){1,2}(id|number|num|no)?$/;
export const COUNTY = /^(county|jurisdiction)(name|id|code)?$/;

export interface BatchRow {
  row: Row;
  batch: string;
  /** The county, the tabulator and the batch's own name, as far as the table gives them. */
  parts: string[];
  /** The row's figures: its cards, or its votes for each option. */
  figures: number[];
}

const TOTAL =
  /^((grand|sub|county|overall)[\s-]*)?(totals?|sum)(\s+(of\s+)?(all\s+)?(ballots?|cards|votes|batches|count))?\s*:?$|^all batches$|\s(sub)?totals?:?$/i;

function refuseTotal(table: Table, row: Row, column: number): never {
  refuse(
    placeIn(table, row.number, column),
    `${quote(row.cells[column])} seems to be a total, which would count its batches twice. Remove the row, or rename it if it is a batch.`,
  );
}

/** A name with the word "total" may be a polling place's, unless its figures add up the first batches or reach them all. */
function checkWordedNames(table: Table, batches: readonly BatchRow[], column: number, context: Context): void {
  const isWorded = ({ row }: BatchRow): boolean => /\b(sub)?totals?\b/i.test(row.cells[column]);
  let all = 0;
  const running = new Set(batches.flatMap((batch) => (isWorded(batch) ? [] : (all += sum(batch.figures)))).slice(1));
  for (const { row, figures } of batches.filter(isWorded)) {
    const size = sum(figures);
    if (size > 0 && running.size > 0 && (running.has(size) || size > all)) refuseTotal(table, row, column);
    context.warn(
      placeIn(table, row.number, column),
      `${quote(row.cells[column])} is read as a batch. If it is a total, remove the row.`,
    );
  }
}

/** The rows of a table with one row for each batch. */
export async function batchRows(
  table: Table,
  headings: Row,
  context: Context,
  figuresOf: (row: Row) => number[],
): Promise<BatchRow[]> {
  const rows = await listRows(table, headings, 'batches');
  const valuesIn = (column: number): Set<string> => new Set(rows.flatMap(({ cells }) => cells[column] || []));
  const [county, tabulator, batch] = [[COUNTY], [TABULATOR_NUMBER, TABULATOR], [BATCH]].map((patterns) =>
    findColumn(table, headings, ...patterns),
  );
  const parts: { column: number; what: string }[] = [];
  // A county's own CVRs do not name it, so it is part of a batch's name only in a list of several counties.
  const counties = [...groupBy(county === undefined ? [] : valuesIn(county), headingKey).values()].map(
    ([name]) => name,
  );
  if (county !== undefined && counties.length > 1) {
    parts.push({ column: county, what: 'county' });
    context.warn(table.name, `it lists several counties, so each batch is named with its county: ${listOf(counties)}.`);
  }
  if (tabulator !== undefined && valuesIn(tabulator).size > 0) parts.push({ column: tabulator, what: 'tabulator' });
  if (batch !== undefined) parts.push({ column: batch, what: 'batch name' });

  const firstRows = new Map<string, number>();
  const sums: number[] = [];
  const batches = rows.map((row, i) => {
    const { cells, number } = row;
    const unnamed = parts.some(({ column }) => !cells[column]);
    const total = cells.findIndex(
      (cell, at) => (unnamed || parts.some(({ column }) => column === at)) && TOTAL.test(cell),
    );
    if (total >= 0) refuseTotal(table, row, total);
    const ids = parts.map(({ column, what }) => idAt(table, row, column, what));
    const name = batchName(...ids);
    if (firstRows.has(name)) {
      refuse(
        placeIn(table, number, batch),
        `batch ${quote(name)} is also in row ${firstRows.get(name)}. Give each batch one row, and a name of its own.`,
      );
    }
    firstRows.set(name, number);

    const figures = figuresOf(row);
    if (i > 0 && figures.some(Boolean) && figures.every((value, j) => value === sums[j])) {
      const worded = cells.findIndex((cell) => /\b(totals?|sum)\b/i.test(cell));
      if (worded >= 0) refuseTotal(table, row, worded);
      if (i > 1 && i === rows.length - 1) {
        context.warn(
          placeIn(table, number),
          `batch ${quote(name)} equals the sum of all the others. If it is a total, remove the row.`,
        );
      }
    }
    figures.forEach((value, j) => (sums[j] = (sums[j] ?? 0) + value));
    return { row, batch: name, parts: ids, figures };
  });

  if (batch !== undefined) checkWordedNames(table, batches, batch, context);
  const dated = batch === undefined ? undefined : rows.find(({ cells }) => isSpreadsheetDate(cells[batch]));
  if (dated) {
    context.warn(
      placeIn(table, dated.number, batch),
      'the batch name is a date. Check that a spreadsheet has not made it from a name such as 3-12.',
    );
  }
  return batches;
}
