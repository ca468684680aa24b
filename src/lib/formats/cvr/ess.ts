import { groupBy, range } from '../../base/lists';
import { LIMITS, type Contest } from '../../election/definition';
import { columnsLike, findColumn, hasColumn, headingKey, idAt, SPREADSHEET_ERROR } from '../decode/cells';
import { placeIn, rowsBelow, type Row, type Table } from '../decode/table';
import type { Content, Context, Format } from '../format';
import { checkContests } from '../match-election';
import { EXPORT_AGAIN, figure, listOf, quote, refuse } from '../messages';
import { isWriteIn } from '../names';
import { checkRowShape } from '../tables/list';
import { CardStore, copyOf } from './card-store';
import { markChoices, sortedOptions, type Choice } from './choice-cards';
import { groupColumns, isNoVote, voteColumns, type Column } from './ess-columns';
import { listedPlaces, placeReader, RECORD, type Sheet } from './ess-places';
import { cutShortCheck, isAggregate, isRedaction, recordAt } from './marks';

const isHeadings = (row: Row): boolean =>
  hasColumn(row, RECORD) && hasColumn(row, /^(precinct|(ballot)?style|batch|tabulatorcvr)/);

/** The cells hold names, so the options are known only after every card has been seen. Gives the redacted rows. */
async function survey(
  { table, headings }: Sheet,
  columns: Column[],
  hidden: (row: Row) => boolean,
): Promise<Set<number>> {
  const checkWhole = cutShortCheck(table, (columns.at(-1)?.column ?? 0) + 1);
  const redacted = new Set<number>();
  for await (const rows of rowsBelow(table, headings)) {
    for (const row of rows) {
      checkRowShape(table, headings, row);
      checkWhole(row);
      if (hidden(row)) continue;
      const filled = columns.filter(({ column }) => row.cells[column]);
      for (const found of filled) {
        const cell = row.cells[found.column];
        if (found.values.has(cell)) continue;
        if (/^\d+ ?\([\d.]+%\)$/.test(cell))
          refuse(
            placeIn(table, row.number, found.column),
            `${quote(cell)} is no option's name. Export the CVRs again without percentages.`,
          );
        if (SPREADSHEET_ERROR.test(cell))
          refuse(
            placeIn(table, row.number, found.column),
            `${quote(cell)} is a spreadsheet's error, not a vote. ${EXPORT_AGAIN}`,
          );
        if (isRedaction(cell)) redacted.add(row.number);
        else if (found.values.add(copyOf(cell)).size > LIMITS.optionsInContest) {
          refuse(
            placeIn(table, row.number, found.column),
            `${quote(found.heading)} has over ${LIMITS.optionsInContest} values. If it is not a contest, remove the column.`,
          );
        }
      }
      if (!redacted.has(row.number))
        for (const found of filled) found.filledOn = Math.imul(found.filledOn + row.number, 0x9e3779b1) >> 1;
    }
  }
  return redacted;
}

function contestOf(table: Table, { name, columns }: { name: string; columns: Column[] }, i: number): Contest {
  const values = [...new Set(columns.flatMap(({ values }) => [...values]))].filter((value) => !isNoVote(value));
  const named = sortedOptions(
    values.filter((value) => !isWriteIn(value)).map((value) => ({ id: value, name: value, writeIn: false })),
  );
  for (const alike of groupBy(named, (option) => headingKey(option.name)).values()) {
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

const [UNDERVOTE, OVERVOTE, WRITE_IN] = [-1, -2, -3];

/** Gives a way to read a row's marks in the contest, which are undefined if it is not on the card. */
function marksReader(columns: Column[], { name, options }: Contest): (table: Table, row: Row) => number[] | undefined {
  const meaningOf = (cell: string): number => {
    if (isNoVote(cell)) return headingKey(cell) === 'overvote' ? OVERVOTE : UNDERVOTE;
    return isWriteIn(cell) ? WRITE_IN : options.findIndex((option) => option.name === cell);
  };
  const meanings = new Map(
    columns.flatMap(({ values }) => [...values].map((cell) => [cell, meaningOf(cell)] as const)),
  );
  const firstLine = options.findIndex(({ writeIn }) => writeIn);
  return (table, { cells, number }) => {
    let marked: number[] | undefined;
    let line = firstLine;
    for (const { column } of columns) {
      if (!cells[column]) continue;
      marked ??= [];
      const option = meanings.get(cells[column]) ?? UNDERVOTE;
      // The export does not say which options an overvote marked.
      if (option === OVERVOTE) return [];
      if (marked.includes(option))
        refuse(
          placeIn(table, number, column),
          `${quote(cells[column])} has two votes in ${quote(name)}. ${EXPORT_AGAIN}`,
        );
      if (option !== UNDERVOTE) marked.push(option === WRITE_IN ? line++ : option);
    }
    return marked;
  };
}

/** The sheets with votes, which must have the same headings, and the lists of ballots. */
function sortSheets(name: string, tables: readonly Table[]): { sheets: Sheet[]; lists: Sheet[] } {
  const all = tables.map((table) => ({ table, headings: table.head[table.head.findIndex(isHeadings)] }));
  const sheets = all.filter(({ headings }) => {
    const { columns, ranked } = voteColumns(headings);
    return columns.length + ranked.size > 0;
  });
  if (sheets.length === 0) refuse(name, NO_VOTES);
  const odd = sheets.find(({ headings }) => headings.cells.join() !== sheets[0].headings.cells.join());
  if (odd)
    refuse(odd.table.name, `its headings differ from those of ${sheets[0].table.name}. Give one export at a time.`);
  return { sheets, lists: all.filter((sheet) => !sheets.includes(sheet)) };
}

const NO_VOTES =
  'this ES&S file lists cards but no votes. Give it together with the file whose columns are contests, in one ZIP or folder.';

/** One table, or the several tables of one export. */
export async function readEss(name: string, tables: readonly Table[], context: Context): Promise<Content> {
  const { sheets, lists } = sortSheets(name, tables);
  const [{ table: first, headings }] = sheets;
  const { columns, ranked } = voteColumns(headings);
  if (new Set(columns.map(({ heading }) => heading)).size > LIMITS.contests)
    refuse(
      placeIn(first, headings.number),
      `over ${figure(LIMITS.contests)} headings name contests. Export one county at a time.`,
    );
  const renamed = columns.flatMap(({ column, heading }) =>
    heading === headings.cells[column] ? [] : headings.cells[column],
  );
  if (renamed.length > 0)
    context.warn(
      first.name,
      `a program seems to have made up ${listOf(renamed)}. Each is read with the column before it.`,
    );
  for (const contest of ranked) context.leaveOut(name, contest, 'ranked');
  const [key] = columnsLike(headings, RECORD);
  const hidden = (row: Row): boolean => isAggregate(row, key, columns[0]?.column ?? 0);
  const redacted: Set<number>[] = [];
  for (const sheet of sheets) redacted.push(await survey(sheet, columns, hidden));
  const groups = groupColumns(first, headings, columns, context);
  if (groups.length === 0 && ranked.size === 0) refuse(name, NO_VOTES);
  if (groups.length > 0) context.warn(name, 'the export names only options that got votes, so any others are missing.');
  const contests = groups.map((group, i) => contestOf(first, group, i));
  checkContests(contests, context, () => name);

  const listed = await listedPlaces(lists, context);
  const readers = groups.map((group, i) => marksReader(group.columns, contests[i]));
  const style = findColumn(first, headings, /^(ballot)?style(id|name)?$/);
  const placeOf = (origin: number): string =>
    placeIn(sheets[origin % sheets.length].table, Math.floor(origin / sheets.length));
  const store = new CardStore(name, placeOf, context);
  for (const [s, sheet] of sheets.entries()) {
    const { table } = sheet;
    const ownPlace = placeReader(sheet, context);
    for await (const rows of rowsBelow(table, sheet.headings)) {
      for (const row of rows) {
        const origin = row.number * sheets.length + s;
        if (hidden(row)) {
          store.aggregate(origin);
          continue;
        }
        const place = lists.length === 0 ? ownPlace(row) : listed.get(recordAt(table, row, key, 'record number'));
        if (!place) refuse(placeOf(origin), 'this card is on none of the lists of ballots. Give all of them.');
        store.place({ origin, ...place });
        const choices: Choice[] = [];
        readers.forEach((marksIn, contest) => {
          const marked = marksIn(table, row);
          if (marked) choices.push({ contest, marked });
        });
        const ballotType = style !== undefined && row.cells[style] ? idAt(table, row, style, 'ballot style') : '';
        if (redacted[s].has(row.number)) store.withhold();
        else markChoices(store, contests, ballotType, choices);
      }
    }
  }
  return store.finish('', contests);
}

export const ess: Format<Table> = {
  id: 'ess',
  description: 'an ES&S CVR export',
  kind: 'cvr',
  matches: ({ head }) => head.some(isHeadings),
  read: (table, context) => readEss(table.name, [table], context),
};
