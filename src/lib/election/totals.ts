import type { Contest, Option } from './definition';
import { markedIn, type Layout, type Marks } from './marks';

/** Votes by contest, then option, in the election's order. */
export type Counts = number[][];

/** Votes by contest name, then option name: what people and programs are shown. */
export type Totals = Record<string, Record<string, number>>;

export const zeroCounts = (contests: readonly Contest[]): Counts => contests.map(({ options }) => options.map(() => 0));

export const addCounts = (a: Counts, b: Counts): Counts =>
  a.map((votes, contest) => votes.map((count, option) => count + b[contest][option]));

/** Adds one ballot to `counts`. An overvoted contest counts for nobody. */
export function countBallot(counts: Counts, layout: Layout, marks: Marks): void {
  for (const slot of layout.slots) {
    const marked = markedIn(marks, slot);
    if (marked.length <= slot.voteFor) for (const option of marked) counts[slot.contest][option]++;
  }
}

/** Names that tell items apart: a shared name gets its party after it in brackets, or its ID where that is not enough. */
export function distinctNames(items: readonly { id: string; name: string; party?: string }[]): string[] {
  let names = items.map(({ name }) => name);
  const qualify = (rename: (i: number) => string): void => {
    const uses = new Map<string, number>();
    for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
    names = names.map((name, i) => (uses.get(name) === 1 ? name : rename(i)));
  };
  qualify((i) => `${items[i].name} (${items[i].party || items[i].id})`);
  qualify((i) => `${items[i].name} (${items[i].id})`);
  // A name may itself look like another's qualified form; the position always differs.
  while (new Set(names).size < names.length) qualify((i) => `${names[i]} (${i + 1})`);
  return names;
}

/** Write-in lines that share a name are added up. */
function byOption(options: readonly Option[], counts: readonly number[]): Record<string, number> {
  const firstLike = options.map(({ name, writeIn }, i) =>
    writeIn ? options.findIndex((other) => other.writeIn && other.name === name) : i,
  );
  const shown = firstLike.filter((first, i) => first === i);
  const totals = options.map(() => 0);
  firstLike.forEach((first, i) => (totals[first] += counts[i]));
  return Object.fromEntries(distinctNames(shown.map((i) => options[i])).map((name, i) => [name, totals[shown[i]]]));
}

/** Contests and options are matched by name. */
export function addTotals(all: readonly Totals[]): Totals {
  const sums = new Map<string, Map<string, number>>();
  for (const [contest, votes] of all.flatMap((totals) => Object.entries(totals))) {
    const own = sums.get(contest) ?? new Map<string, number>();
    for (const [option, count] of Object.entries(votes)) own.set(option, (own.get(option) ?? 0) + count);
    sums.set(contest, own);
  }
  return Object.fromEntries([...sums].map(([contest, votes]) => [contest, Object.fromEntries(votes)]));
}

export function toTotals(contests: readonly Contest[], counts: Counts): Totals {
  return Object.fromEntries(
    distinctNames(contests).map((name, contest) => [name, byOption(contests[contest].options, counts[contest])]),
  );
}

/** One figure for each option of each contest. */
export const fitsContests = (contests: readonly Contest[], counts: Counts): boolean =>
  counts.length === contests.length && contests.every(({ options }, i) => counts[i].length === options.length);
