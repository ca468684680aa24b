// The names written on remote papers. Only their totals leave the intake table, and only for the observer's packet:
// a name on the board could be a voter's signature.
import { sum } from '../base/lists';
import { remoteTally } from './pools';
import type { State } from './state';

export interface WriteIn {
  contest: number;
  name: string;
}

export interface WriteInTotal extends WriteIn {
  votes: number;
}

const byCodeUnits = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Names that differ only in case, spacing or Unicode form are one. The result does not depend on their order. */
export function totalWriteIns(names: Iterable<WriteIn>): WriteInTotal[] {
  const totals = new Map<string, WriteInTotal>();
  for (const { contest, name: written } of names) {
    const name = written.normalize('NFKC').replace(/\s+/g, ' ').trim();
    const key = `${contest}/${name.toLowerCase()}`;
    const before = totals.get(key) ?? { name, votes: 0 };
    totals.set(key, { contest, name: name < before.name ? name : before.name, votes: before.votes + 1 });
  }
  return [...totals.values()].sort((a, b) => a.contest - b.contest || b.votes - a.votes || byCodeUnits(a.name, b.name));
}

/** For each contest with a write-in line: its electronic write-in votes, and how many papers gave a name. None without a remote tally. */
export function writeInBalance(
  state: State,
  totals: readonly WriteInTotal[],
): { contest: number; tallied: number; named: number }[] {
  const tally = remoteTally(state);
  return state.charter.definition.contests.flatMap(({ options }, contest) => {
    if (!tally || !options.some(({ writeIn }) => writeIn)) return [];
    const tallied = sum(tally[contest].filter((_, option) => options[option].writeIn));
    return [{ contest, tallied, named: sum(totals.map((total) => (total.contest === contest ? total.votes : 0))) }];
  });
}

/** A clause that says why these cannot be the names on this election's papers, or null. */
export function writeInProblem({ charter }: State, totals: readonly WriteInTotal[]): string | null {
  const { contests } = charter.definition;
  const fits = totals.every(({ contest }) => contests[contest]?.options.some(({ writeIn }) => writeIn));
  return fits ? null : 'a write-in name is given for a contest that has no write-in line';
}
