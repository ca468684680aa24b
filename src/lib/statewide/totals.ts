// A county's votes under names that can be added up over a directory.
import type { Contest } from '../election/definition';
import { distinctNames, toTotals, zeroCounts, type Counts, type Totals } from '../election/totals';
import { inStateOrder } from './merge-county';
import type { Part, Plan } from './plan';

function byPart({ contests, counties }: Plan, county: number, votesIn: (part: Part) => number[]): Totals {
  const counts = zeroCounts(contests);
  for (const part of counties[county].parts) counts[part.contest] = votesIn(part);
  return toTotals(contests, counts);
}

/** What the plan says of one county. */
export const plannedTotals = (plan: Plan, county: number): Totals => byPart(plan, county, ({ votes }) => votes);

/** The state's contests go by the state's names. Any other gets its county's name, as two counties' mayors differ. */
export function totalsInState(
  name: string,
  contests: readonly Contest[],
  counts: Counts,
  plan: Plan | undefined,
  county: number,
): Totals {
  const [names, totals] = [distinctNames(contests), toTotals(contests, counts)];
  const mapped = new Set(plan?.counties[county].parts.map(({ own }) => own));
  const own = names.flatMap((contest, i) =>
    mapped.has(i) ? [] : [[`${contest} (${name})`, totals[contest]] as const],
  );
  return {
    ...(plan && byPart(plan, county, (part) => inStateOrder(part, part.votes.length, counts[part.own]))),
    ...Object.fromEntries(own),
  };
}
