import { groupBy, range } from '../../base/lists';
import { LIMITS, type Contest } from '../../election/definition';
import { findColumn, hasColumn, idAt, wholeNumber } from '../decode/cells';
import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import type { Content, Context, Format } from '../format';
import { EXPORT_AGAIN, listOf, quote, REDACTED, refuse } from '../messages';
import { batchName, isWriteIn } from '../names';
import { checkRowShape } from '../tables/list';
import { ChoiceCards, sortedOptions } from './choice-cards';
import { groupColumns, isNoVote, spelling, voteColumns, type Column } from './ess-columns';
import { cutShortCheck, REDACTION } from './marks';

const RECORD = /^castvoterecord$/;
const isHeadings = (row: Row): boolean =>
  hasColumn(row, RECORD) && hasColumn(row, /^(precinct|(ballot)?style|batch|tabulatorcvr)/);

/** The cells hold names, so the options are known only after every card has been seen. */
async function survey(table: Table, headings: Row, columns: Column[]): Promise<void> {
  const checkWhole = cutShortCheck(table, (columns.at(-1)?.column ?? 0) + 1);
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      checkRowShape(table, headings, row);
      checkWhole(row);
      columns.forEach((found, i) => {
        const cell = row.cells[found.column] ?? '';
        if (i > 0 && !cell !== !row.cells[columns[i - 1].column]) found.followsLast = false;
        if (cell === '' || found.values.has(cell)) return;
        const place = placeIn(table, row.number, found.column);
        if (REDACTION.test(cell)) refuse(place, `the cell holds ${quote(cell)}: ${REDACTED}`);
        if (found.values.add(cell).size > LIMITS.optionsInContest) {
          refuse(
            place,
            `${quote(found.heading)} has over ${LIMITS.optionsInContest} values. If it is not a contest, remove the column.`,
          );
        }
      });
    }
  }
}

function contestOf(table: Table, { name, columns }: { name: string; columns: Column[] }, i: number): Contest {
  const values = [...new Set(columns.flatMap(({ values }) => [...values]))].filter((value) => !isNoVote(value));
  const named = sortedOptions(
    values.filter((value) => !isWriteIn(value)).map((value) => ({ id: value, name: value, writeIn: false })),
  );
  for (const alike of groupBy(named, (option) => spelling(option.name)).values()) {
    if (alike.length > 1)
      refuse(
        table.name,
        `${listOf(alike.map((option) => option.name))} seem to be one option of ${quote(name)}. ${EXPORT_AGAIN}`,
      );
  }
  const writeIns = range(values.some(isWriteIn) ? columns.length : 0).map((line) => ({
    id: `write-in-${line + 1}`,
    name: 'Write-in',
    writeIn: true,
  }));
  return { id: String(i + 1), name, party: '', voteFor: columns.length, options: [...named, ...writeIns] };
}

function marksIn(table: Table, row: Row, columns: Column[], { name, options }: Contest): number[] {
  const marked: number[] = [];
  for (const { column } of columns) {
    const cell = row.cells[column];
    // The export does not say which options an overvote marked.
    if (cell && spelling(cell) === 'overvote') return [];
    if (!cell || isNoVote(cell)) continue;
    const written = isWriteIn(cell);
    const option = options.findIndex(
      (option, i) => (written ? option.writeIn : option.name === cell) && !marked.includes(i),
    );
    if (option < 0)
      refuse(placeIn(table, row.number, column), `${quote(cell)} has two votes in ${quote(name)}. ${EXPORT_AGAIN}`);
    marked.push(option);
  }
  return marked;
}

async function read(table: Table, context: Context): Promise<Content> {
  const headings = table.head[table.head.findIndex(isHeadings)];
  const { columns, ranked } = voteColumns(headings);
  for (const name of ranked) context.leaveOut(table.name, name, 'ranked');
  await survey(table, headings, columns);
  const groups = groupColumns(table, headings, columns, context);
  if (groups.length === 0 && ranked.size === 0)
    refuse(table.name, 'this ES&S file lists cards but no votes. Give the file whose columns are contests.');
  if (groups.length > 0)
    context.warn(table.name, 'the export names only options that got votes, so any others are missing.');
  const contests = groups.map((group, i) => contestOf(table, group, i));

  const [tabulator, batch, position, style, label] = [
    [/^tabulator(id|name)?$/],
    [/^batch(id|name)?$/, /^box(num|id)$/],
    [/^boxposition$/, RECORD],
    [/^(ballot)?style(id|name)?$/],
    [/^tabulatorcvr$/],
  ].map((patterns) => findColumn(table, headings, ...patterns));
  const cards = new ChoiceCards(table.name, (row) => placeIn(table, row), contests, context);
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      const id = (column: number | undefined, what: string): string =>
        column === undefined ? '' : idAt(table, row, column, what);
      // Not used, but one that a spreadsheet destroyed shows that the file is not the export.
      if (row.cells[label ?? -1]) id(label, "tabulator's number for the card");
      const number = id(position, 'record number');
      const chosen = new Map<number, number[]>();
      groups.forEach(({ columns }, i) => {
        if (columns.some(({ column }) => row.cells[column])) chosen.set(i, marksIn(table, row, columns, contests[i]));
      });
      cards.add({
        origin: row.number,
        batch: batch === undefined ? '' : batchName(id(tabulator, 'tabulator'), id(batch, 'batch')),
        record:
          wholeNumber(number, table.decimalComma) ??
          refuse(placeIn(table, row.number, position), `${quote(number)} is not a whole number. ${EXPORT_AGAIN}`),
        ballotType: row.cells[style ?? -1] ? id(style, 'ballot style') : '',
        chosen,
      });
    }
  }
  return cards.finish();
}

export const ess: Format<Table> = {
  id: 'ess',
  description: 'an ES&S CVR export',
  kind: 'cvr',
  matches: ({ head }) => head.some(isHeadings),
  read,
};
