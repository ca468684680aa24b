import { sum } from '../../base/lists';
import type { Definition } from '../../election/definition';
import type { Counts } from '../../election/totals';

/** What a set of results can cover. */
export const UNITS = {
  overseas: { name: 'Overseas', note: 'Remote ballots only.' },
  joined: { name: 'Overseas and joined local ballots', note: 'Remote ballots, and the local ones that hide them.' },
  county: { name: 'Whole county', note: 'Remote and local ballots.' },
};

export interface Outcome {
  definition: Definition;
  /** By default the remote ballots alone. */
  unit?: keyof typeof UNITS;
  counts: Counts;
  /** The counted remote ballots of each style. */
  ballotsByStyle: number[];
  fingerprint: string;
  rehearsal: boolean;
}

/**
 * For each contest, the counted ballots that carry it and the votes that they left unused. Null with local ballots,
 * whose overvotes look like undervotes on the board.
 */
export function turnoutOf(outcome: Outcome): { ballots: number; undervotes: number }[] | null {
  const { definition, counts, ballotsByStyle, unit = 'overseas' } = outcome;
  if (unit !== 'overseas') return null;
  const ballots = definition.contests.map(() => 0);
  definition.styles.forEach(({ contests }, style) => {
    for (const contest of contests) ballots[contest] += ballotsByStyle[style];
  });
  return definition.contests.map(({ voteFor }, i) => ({
    ballots: ballots[i],
    undervotes: ballots[i] * voteFor - sum(counts[i]),
  }));
}
