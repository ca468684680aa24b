import { columnsLike, countAt, findColumn, hasColumn } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Content, Context, Format } from '../format';
import { listOf, quote, refuse } from '../messages';
import { batchName, plainName } from '../names';
import { BATCH, batchRows } from './batches';

const countOf = (noun: string): RegExp =>
  new RegExp(
    `^(total)?(number|num|no|nbr|count|qty|quantity)?(of)?(${noun})(count|counted|cast|scanned|tabulated|total|qty|quantity|(in|per)batch)?$`,
  );

/** Best first: where a ballot is several sheets, an audit counts the sheets. */
const COUNTS = [countOf('(ballot)?(card|sheet)s?'), countOf('ballots?'), /^(batch)?(count|quantity|qty|size|total)$/];

export const COUNT = new RegExp(COUNTS.map(({ source }) => source).join('|'));

const CONTAINER = /^(storage|ballot)?(container|locat(ions?|or)|box|bin|bag|shelf)(name|id|number|no|location)?$/;

const isHeadings = (row: Row): boolean => hasColumn(row, BATCH) && hasColumn(row, COUNT);

async function read(table: Table, context: Context): Promise<Content> {
  const headings = table.head[table.head.findIndex(isHeadings)];
  const count = findColumn(table, headings, ...COUNTS) ?? refuse(table.name, 'add a "Number of Ballots" column.');
  if (columnsLike(headings, COUNT).length > 1) {
    context.warn(
      placeIn(table, headings.number, count),
      `several columns hold counts, and ${quote(headings.cells[count])} is the one read.`,
    );
  }
  const rows = await batchRows(table, headings, context, (row) => [countAt(table, row, count, 'number of ballots')]);
  const empty = rows.filter(({ figures }) => figures[0] === 0);
  if (empty.length > 0) {
    context.warn(
      placeIn(table, empty[0].row.number),
      `there are no ballots in ${listOf(empty.map(({ batch }) => batch))}.`,
    );
  }
  const places = columnsLike(headings, CONTAINER);
  return {
    kind: 'manifest',
    batches: rows.map(({ batch, figures }) => ({ batch, cards: figures[0] })),
    shelves: rows.map(({ row, parts }) => ({
      tabulator: batchName(...parts.slice(0, -1)),
      name: parts[parts.length - 1],
      container: batchName(...places.map((column) => plainName(row.cells[column] ?? ''))),
    })),
  };
}

export const manifest: Format<Table> = {
  id: 'manifest',
  description: 'a ballot manifest',
  kind: 'manifest',
  matches: (table) => table.head.some(isHeadings),
  read,
};
