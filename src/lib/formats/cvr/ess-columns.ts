import { headingKey } from '../decode/cells';
import { placeIn, type Row, type Table } from '../decode/table';
import type { Context } from '../format';
import { quote } from '../messages';
import { isAnswer } from '../names';
import { statedVoteFor } from './choice-cards';

/** A column that may be a contest, and what the cards hold in it. */
export interface Column {
  column: number;
  heading: string;
  /** Every filled cell, once. */
  values: Set<string>;
  /** A checksum of the cards on which it is filled. */
  filledOn: number;
}

const IDENTIFIER =
  /^(castvoterecord|seqno|(ballot)?style(id|name)?|precinct(id|name)?|batch(id|name)?|ballot(status|id|type)|tabulator(cvr|id|name)?|serialnumber|box(num|id|position)|machine|(reporting|counting)group|pollplace|originalballotexception|remainingballotexception|writeintype|resultsreport|notes?|comments?|remarks?)$/;
const RANK = /^(.*?)[\s,-]*\b(Choice \d+|\d+(st|nd|rd|th) Choice)\b/i;
/** A number after one of these names a seat or a question. */
const NUMBERED =
  /\b(dist(rict)?|ward|seat|position|pos|place|division|precinct|area|zone|group|no|number|prop(osition)?|question|amendment|measure|issue)\.?$/i;

export const isNoVote = (cell: string): boolean => /^(under|over)vote$/.test(headingKey(cell));

/** Excel's tables, pandas and R put a name on a column with no heading, and a number after one that is repeated. */
function restoredHeadings(cells: readonly string[]): string[] {
  let last = '';
  return cells.map((heading) => {
    if (/^(Unnamed: ?|Column ?|\.{3})\d+$/.test(heading)) return '';
    if (/\D$/.test(last) && heading.startsWith(last) && /^(\.|\.{3})?\d+$/.test(heading.slice(last.length)))
      return last;
    return (last = heading);
  });
}

/** Ranked contests are only named. A column with no heading continues the contest before it. */
export function voteColumns({ cells }: Row): { columns: Column[]; ranked: Set<string> } {
  const ranked = new Set<string>();
  let inContest = false;
  const columns = restoredHeadings(cells).flatMap((heading, column) => {
    const rank = RANK.exec(heading);
    if (rank) ranked.add(rank[1] || heading.replace(RANK, '').trim());
    if (heading !== '') inContest = !rank && !IDENTIFIER.test(headingKey(heading));
    return inContest ? [{ column, heading, values: new Set<string>(), filledOn: 0 }] : [];
  });
  return { columns, ranked };
}

const namesIn = (columns: readonly Column[]): string[] =>
  columns.flatMap(({ values }) => [...values].filter((value) => !isNoVote(value) && !/^write/i.test(value)));

/** Whether "Council 1", "Council 2" are the votes of one contest, where "Ward 1", "Ward 2" are two contests. */
function isOneContest(name: string, run: readonly Column[], context: Context): boolean {
  if (run.length < 2 || run.some(({ filledOn }) => filledOn !== run[0].filledOn)) return false;
  if (statedVoteFor(name, context) !== undefined) return true;
  if (statedVoteFor(run[0].heading, context) !== undefined) return false;
  const names = namesIn(run);
  return !names.some((value) => isAnswer(value)) && (new Set(names).size < names.length || !NUMBERED.test(name));
}

/** Vote for N takes N columns. */
export function groupColumns(
  table: Table,
  headings: Row,
  all: readonly Column[],
  context: Context,
): { name: string; columns: Column[] }[] {
  const columns = all.filter(({ heading, values, column }) => {
    const numbers = values.size > 0 && [...values].every((value) => /^[\d.,:/ -]+$/.test(value));
    if (numbers)
      context.warn(placeIn(table, headings.number, column), `${quote(heading)} is not a contest, and is not read.`);
    return !numbers && (heading !== '' || values.size > 0);
  });
  const groups: { name: string; columns: Column[] }[] = [];
  // Numbered columns belong together wherever they stand.
  const runs = new Map<Column, { name: string; columns: Column[] }>();
  for (const first of columns.filter(({ heading }) => heading.endsWith(' 1'))) {
    const name = first.heading.slice(0, -2);
    const next = (): Column | undefined => {
      const free = columns.filter((one) => one.heading === `${name} ${run.length + 1}` && !runs.has(one));
      return free.find(({ filledOn }) => filledOn === first.filledOn) ?? free[0];
    };
    const run = [first];
    for (let found = next(); found; found = next()) run.push(found);
    if (!isOneContest(name, run, context)) continue;
    const group = { name, columns: run };
    for (const column of run) runs.set(column, group);
    if (statedVoteFor(name, context) === undefined)
      context.warn(
        table.name,
        `the numbered columns of ${quote(name)} are read as one contest, vote for ${run.length}.`,
      );
  }
  for (let start = 0, end = 1; start < columns.length; start = end++) {
    const { heading, filledOn } = columns[start];
    const run = runs.get(columns[start]);
    while (
      !run &&
      (columns[end]?.heading === '' || (columns[end]?.heading === heading && columns[end].filledOn === filledOn))
    )
      end++;
    if (!run || !groups.includes(run)) groups.push(run ?? { name: heading, columns: columns.slice(start, end) });
  }
  groups.slice(1).forEach(({ name, columns }, i) => {
    const shared = namesIn(columns).find((value) => !isAnswer(value) && namesIn(groups[i].columns).includes(value));
    if (shared)
      context.warn(
        table.name,
        `${quote(shared)} has votes in both ${quote(groups[i].name)} and ${quote(name)}, which are read as two contests.`,
      );
  });
  return groups;
}
