import { sum } from '../../base/lists';
import type { Definition } from '../../election/definition';
import type { Counts } from '../../election/totals';

/** The decrypted tally of the remote ballots. */
export interface Outcome {
  definition: Definition;
  counts: Counts;
  /** The counted ballots of each style. */
  ballotsByStyle: number[];
  fingerprint: string;
  rehearsal: boolean;
}

export const REPORTING_UNIT = 'Overseas';

/** For each contest, the counted ballots that carry it and the votes that they left unused. */
export function turnoutOf({ definition, counts, ballotsByStyle }: Outcome): { ballots: number; undervotes: number }[] {
  const ballots = definition.contests.map(() => 0);
  definition.styles.forEach(({ contests }, style) => {
    for (const contest of contests) ballots[contest] += ballotsByStyle[style];
  });
  return definition.contests.map(({ voteFor }, i) => ({
    ballots: ballots[i],
    undervotes: ballots[i] * voteFor - sum(counts[i]),
  }));
}
