import { LIMITS, type Contest, type Definition, type Option } from '../../election/definition';
import { distinctNames } from '../../election/totals';
import { columnsLike, countAt, hasColumn, headingKey, wholeNumber } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Content, Context, Format } from '../format';
import { optionIn, SAME_ELECTION } from '../match-election';
import { listOf, quote, refuse } from '../messages';
import { isWriteIn, offer, plainName } from '../names';
import { BATCH, batchRows, COUNTY, TABULATOR } from './batches';
import { COUNT } from './manifest';

/** Columns that describe a batch, or sum it up, and are nobody's votes. */
const DESCRIPTIVE =
  /^((storage)?(container|locat(ions?|or)|box|bin|bag|shelf|seal|precinct|row|index|line)(name|id|number|no|\d+)?|notes?|comments?|remarks|date|time|cvr|id|number|batchtype|countinggroup|timescast|(total)?(registered)?voters|registered|(voter)?turnout|(total|blank|over|under)(votes?|s)|blank|unnamed\d+)$/;

export const UNNAMED_CONTEST = 'Unnamed contest';

function voteColumns({ cells }: Row): number[] {
  const others = [BATCH, TABULATOR, COUNTY, COUNT, DESCRIPTIVE];
  return cells.flatMap((cell, column) =>
    cell === '' || others.some((pattern) => pattern.test(headingKey(cell))) ? [] : [column],
  );
}

/** Beside a count of ballots, votes each fit within it and together come near it. A manifest's other figures do not. */
function looksLikeVotes(rows: readonly Row[], count: number, columns: readonly number[]): boolean {
  const figureIn = ({ cells }: Row, column: number): number => wholeNumber(cells[column] ?? '', false) ?? 0;
  const sumOf = (column: number): number => rows.reduce((sum, row) => sum + figureIn(row, column), 0);
  const fit = rows.every((row) => columns.every((column) => figureIn(row, column) <= figureIn(row, count)));
  return fit && 2 * columns.reduce((sum, column) => sum + sumOf(column), 0) > sumOf(count);
}

/** The headings, if a batch column stands beside columns that hold figures. */
function findHeadings({ head }: Table, { wanted }: Context): Row | undefined {
  return head.find((row, at) => {
    if (!hasColumn(row, BATCH)) return false;
    const below = head.slice(at + 1);
    const columns = voteColumns(row);
    const numeric = columns.filter(
      (column) => below.length === 0 || below.some(({ cells }) => /^[+-]?\d[\d.,'’\sE+]*$/.test(cells[column] ?? '')),
    );
    const [count] = columnsLike(row, COUNT);
    if (count === undefined && wanted === 'batch-totals') return numeric.length > 0;
    // A lone column of figures is more likely a manifest's count, under a heading that we do not know.
    if (columns.length < 2 || numeric.length < columns.length) return false;
    return count === undefined || (wanted !== 'manifest' && looksLikeVotes(below, count, columns));
  });
}

/** What a column's figures are votes for. */
interface Choice {
  contest: Omit<Contest, 'options'>;
  option: Option;
}

/** Without the election, the headings are all there is: bare choices, or "contest - choice" for several contests. */
function choicesAsWritten(names: readonly string[]): Choice[] {
  const prefixes = names.map((name) => name.slice(0, Math.max(0, name.lastIndexOf(' - '))));
  const contests = [...new Set(prefixes)];
  // "Candidate A - DEM" and "Candidate B - REP" are not two contests.
  const prefixed = !prefixes.includes('') && contests.length < names.length;
  return names.map((heading, i) => {
    const name = prefixed ? heading.slice(prefixes[i].length + 3) : heading;
    const id = String(prefixed ? contests.indexOf(prefixes[i]) + 1 : 1);
    return {
      contest: { id, name: prefixed ? prefixes[i] : UNNAMED_CONTEST, party: '', voteFor: 1 },
      option: { id: String(i + 1), name, writeIn: isWriteIn(name) },
    };
  });
}

function choicesInElection(
  { contests }: Definition,
  names: readonly string[],
  placeOf: (i: number) => string,
): Choice[] {
  const labels = distinctNames(contests).map(plainName);
  const candidates = names.map((heading) =>
    contests.flatMap((contest, i) => {
      const prefix = [labels[i], plainName(contest.name)].find((label) => heading.startsWith(`${label} - `));
      const name = prefix === undefined ? heading : heading.slice(prefix.length + 3);
      const option = optionIn(contest, { name, writeIn: isWriteIn(name) });
      return option ? [{ contest, option }] : [];
    }),
  );
  const fitAll = contests.filter((contest) =>
    candidates.every((found) => found.some((choice) => choice.contest === contest)),
  );
  return candidates.map((all, i) => {
    const found = fitAll.length > 0 ? all.filter(({ contest }) => fitAll.includes(contest)) : all;
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const where = found.map(({ contest }) => labels[contests.indexOf(contest)]);
      refuse(
        placeOf(i),
        `${quote(names[i])} is an option in ${listOf(where)}. Write the headings as "contest - option".`,
      );
    }
    const known = contests.flatMap(({ options }, c) =>
      options.map(({ name }) => (names[i].includes(' - ') ? `${labels[c]} - ${name}` : name)),
    );
    return refuse(
      placeOf(i),
      `the election has no option ${quote(names[i])}. ${offer(names[i], known)} ${SAME_ELECTION}`,
    );
  });
}

async function read(table: Table, context: Context): Promise<Content> {
  const headings = findHeadings(table, context) ?? refuse(table.name, 'add a "Batch Name" column.');
  const columns = voteColumns(headings);
  const names = columns.map((column) => plainName(headings.cells[column]));
  const placeOf = (i: number): string => placeIn(table, headings.number, columns[i]);
  const election = context.settleLater ? undefined : context.election;
  const choices = election ? choicesInElection(election, names, placeOf) : choicesAsWritten(names);

  const groups = new Map<string, number[]>();
  choices.forEach(({ contest, option }, i) => {
    const group = groups.get(contest.id) ?? [];
    if (group.length === LIMITS.optionsInContest)
      refuse(
        placeOf(i),
        `a contest has over ${LIMITS.optionsInContest} options. Write the headings as "contest - option".`,
      );
    if (group.some((other) => choices[other].option.name === option.name)) {
      refuse(placeOf(i), `${quote(names[i])} has two columns. Keep one, or write the headings as "contest - option".`);
    }
    groups.set(contest.id, [...group, i]);
  });
  const members = [...groups.values()];
  const rows = await batchRows(table, headings, context, (row) => {
    const stray = row.cells.findIndex(
      (cell, column) => column > columns[0] && cell !== '' && headings.cells[column] === '',
    );
    if (stray >= 0)
      refuse(
        placeIn(table, row.number, stray),
        `${quote(row.cells[stray])} is under no heading. Name the column or remove it.`,
      );
    return columns.map((column) => countAt(table, row, column, 'number of votes'));
  });
  return {
    kind: 'batch-totals',
    contests: members.map((group) => ({ ...choices[group[0]].contest, options: group.map((i) => choices[i].option) })),
    batches: rows.map(({ batch, figures }) => ({
      batch,
      counts: members.map((group) => group.map((i) => figures[i])),
    })),
  };
}

export const batchTotals: Format<Table> = {
  id: 'batch-totals',
  description: 'candidate totals by batch',
  kind: 'batch-totals',
  matches: (table, context) => findHeadings(table, context) !== undefined,
  read,
};
