import { placeIn, type Row, type Table } from '../decode/table';
import type { Context } from '../format';
import { EXPORT_AGAIN, quote, refuse } from '../messages';
import type { VoteColumn } from './mark-columns';

const PLURALITY = /^(.*)[(（]\s*Vote\s*For\s*=\s*(\d{1,3})\s*[)）]$/is;
const RANKED = /^(.*)\([^()]*Number of ranks\s*=\s*\d+\s*\)$/is;

export const isContestHeading = (cell: string): boolean => PLURALITY.test(cell) || RANKED.test(cell);

/** Reads the heading rows. Ranked contests are left out. */
export function voteColumns(table: Table, [contests, options, parties]: Row[], context: Context): VoteColumn[] {
  const columns: VoteColumn[] = [];
  const ranked = new Set<string>();
  // Such as a clerk's remarks. A named choice with no cells filled may be a contest whose cards come later.
  const holdsNoMarks = (column: number): boolean => {
    const values = table.head.flatMap(({ number, cells }) => (number > parties.number && cells[column]) || []);
    return values.length > 0 ? !values.some((value) => /^[01]\b/.test(value)) : !options.cells[column];
  };
  let heading = '';
  for (let column = 0; column < Math.max(contests.cells.length, options.cells.length); column++) {
    const option = options.cells[column] ?? '';
    if (!contests.cells[column] && (option === '' || heading === '')) continue;
    // Merged cells leave the contest over its first choice alone.
    heading = contests.cells[column] || heading;
    if (!isContestHeading(heading) && holdsNoMarks(column)) {
      context.warn(placeIn(table, contests.number, column), `${quote(heading)} is not a contest, and is not read.`);
      continue;
    }
    const rankedName = RANKED.exec(heading)?.[1].trim();
    if (rankedName !== undefined) {
      ranked.add(rankedName);
      continue;
    }
    const [, contest, voteFor] = PLURALITY.exec(heading) ?? [];
    if (!contest || Number(voteFor) < 1) {
      refuse(
        placeIn(table, contests.number, column),
        `${quote(heading)} is not a contest's name followed by "(Vote For=N)". ${EXPORT_AGAIN}`,
      );
    }
    if (option === '') refuse(placeIn(table, options.number, column), `the choice has no name. ${EXPORT_AGAIN}`);
    columns.push({
      column,
      contest: contest.trim(),
      voteFor: Number(voteFor),
      option,
      party: parties.cells[column] ?? '',
    });
  }
  for (const name of ranked) context.leaveOut(table.name, name, 'ranked');
  return columns;
}
