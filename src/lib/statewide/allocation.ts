// Which county each of the state's draws falls in. The county's own sequence then says which card: its next one. So the
// state's sample is uniform over all cards, and a county's guardians need no more than its own record to know the rows.
import { stratumOf } from '../audit/sample';
import { sha256Picks } from '../audit/sampler-sha256';
import { known } from '../protocol/state';
import { partIn } from './plan';
import type { StateAudit } from './progress';

interface Sequence {
  /** By county: the cards up to and including its own. */
  ends: number[];
  picks: Iterator<number, void>;
  counties: number[];
}

const sequences = new WeakMap<StateAudit, Sequence[]>();

function sequenceOf(audit: StateAudit, contest: number): Sequence {
  const all = sequences.get(audit) ?? [];
  sequences.set(audit, all);
  if (all[contest]) return all[contest];
  let cards = 0;
  const ends = audit.plan.counties.map((county) => (cards += partIn(county, contest)?.cards ?? 0));
  const picks = sha256Picks(known(audit.dice, 'seed'), cards, { replace: false });
  return (all[contest] = { ends, picks, counties: [] });
}

/** The county of each of a contest's first `size` draws. */
export function countiesDrawn(audit: StateAudit, contest: number, size: number): number[] {
  if (size === 0) return [];
  const { ends, picks, counties } = sequenceOf(audit, contest);
  while (counties.length < size) counties.push(stratumOf(ends, (picks.next().value as number) - 1));
  return counties.slice(0, size);
}

/** By county, then by its part: how many of these draws are its own. `sizes` are by contest. */
export function sharesOf(audit: StateAudit, sizes: readonly number[]): number[][] {
  const { counties } = audit.plan;
  const byContest = sizes.map((size, contest) => {
    const drawn = counties.map(() => 0);
    for (const county of countiesDrawn(audit, contest, size)) drawn[county]++;
    return drawn;
  });
  return counties.map(({ parts }, county) => parts.map(({ contest }) => byContest[contest][county]));
}
