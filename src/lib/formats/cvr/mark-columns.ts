import type { Contest } from '../../election/definition';
import { placeIn, type Table } from '../decode/table';
import type { Context } from '../format';
import { EXPORT_AGAIN, quote, refuse } from '../messages';
import { isWriteIn, plainName } from '../names';
import type { CardKind } from './styles';

/** A column of marks, and what its headings say. */
export interface VoteColumn {
  column: number;
  contest: string;
  voteFor: number;
  option: string;
  party: string;
  /** The export's own ID for the contest, if it has one. */
  key?: string;
}

/** Positions in the list of vote columns, from `start` up to but without `end`. */
export interface Span {
  start: number;
  end: number;
}

/** Neighbouring columns under one heading. A list of choices that repeats, like Yes, No, Yes, No, is several. */
function runsOf(columns: readonly VoteColumn[]): Span[] {
  const runs: Span[] = [];
  for (let start = 0, end = 1; start < columns.length; start = end++) {
    const { contest, voteFor, key } = columns[start];
    while (columns[end]?.contest === contest && columns[end].voteFor === voteFor && columns[end].key === key) end++;
    const names = columns.slice(start, end).map(({ option }) => option);
    const period = names.indexOf(names[0], 1);
    const repeats = period > 1 && names.length % period === 0 && names.every((name, i) => name === names[i % period]);
    const step = repeats ? period : names.length;
    for (let from = start; from < end; from += step) runs.push({ start: from, end: from + step });
  }
  return runs;
}

/** The party of all the choices that have one, or empty. */
function soleParty(columns: readonly VoteColumn[], { start, end }: Span): string {
  const parties = new Set(columns.slice(start, end).flatMap(({ party }) => party || []));
  return parties.size === 1 ? [...parties][0] : '';
}

/** The stretches of a run that a kind of card fills. Its `carried` is the start and end of each filled stretch. */
function filledIn(run: Span, { carried }: CardKind): Span[] {
  const filled: Span[] = [];
  for (let i = 0; i < carried.length; i += 2) {
    const span = { start: Math.max(run.start, carried[i]), end: Math.min(run.end, carried[i + 1]) };
    if (span.start < span.end) filled.push(span);
  }
  return filled;
}

/**
 * Two contests of one name, side by side, look like one in the headings. Only the cards tell them apart: each fills
 * one part of the run. Any other partly filled run is damage.
 */
function splitRun(table: Table, columns: readonly VoteColumn[], run: Span, kinds: readonly CardKind[]): Span[] {
  const uses = kinds.flatMap((kind) => filledIn(run, kind).map((span) => ({ ...span, row: kind.origin })));
  const partial = uses.find(({ start, end }) => start > run.start || end < run.end);
  if (!partial) return [run];

  const cuts = [...new Set([run, ...uses].flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const parts = cuts.slice(1).map((end, i) => ({ start: cuts[i], end }));
  const separate = uses.every(({ start, end }) => cuts[cuts.indexOf(start) + 1] === end);
  const allUsed = parts.every((part) => uses.some(({ start }) => start === part.start));
  const parties = parts.map((part) => soleParty(columns, part));
  if (separate && (allUsed || (!parties.includes('') && new Set(parties).size === parts.length))) return parts;

  const { column, contest } = columns[partial.start > run.start ? run.start : partial.end];
  return refuse(
    placeIn(table, partial.row, column),
    `the cell is empty, but the card has other cells of ${quote(contest)} filled. ${EXPORT_AGAIN}`,
  );
}

/** The contests, and the columns of each, once every kind of card has been seen. */
export function contestsOf(
  table: Table,
  columns: readonly VoteColumn[],
  kinds: readonly CardKind[],
  context: Context,
): { contests: Contest[]; spans: Span[] } {
  const spans = runsOf(columns).flatMap((run) => {
    const parts = splitRun(table, columns, run, kinds);
    if (parts.length > 1) {
      const name = quote(columns[run.start].contest);
      context.warn(
        table.name,
        `the columns of ${name} are read as ${parts.length} contests, because each card fills only part of them.`,
      );
    }
    return parts;
  });
  const names = spans.map(({ start }) => plainName(columns[start].contest));
  const contests = spans.map((span, i) => ({
    id: String(i + 1),
    name: columns[span.start].contest,
    // An unopposed candidate's party does not make a contest a primary.
    party: names.indexOf(names[i]) === names.lastIndexOf(names[i]) ? '' : soleParty(columns, span),
    voteFor: columns[span.start].voteFor,
    options: columns
      .slice(span.start, span.end)
      .map(({ option }, j) => ({ id: String(j + 1), name: option, writeIn: isWriteIn(option.replace(/-\d+$/, '')) })),
  }));
  return { contests, spans };
}
