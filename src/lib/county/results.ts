// The figures that the county may publish.
import type { Outcome } from '../formats/results/outcome';
import type { Standing } from './standing';

/** Null until the tally. Once local ballots have joined the remote ones, no figure is of the remote ones alone. */
export function outcomeOf({ charter, fingerprint, counted, join, counts, countyCounts }: Standing): Outcome | null {
  if (!counts) return null;
  const outcome: Outcome = {
    ...{ definition: charter.definition, counts, fingerprint, rehearsal: charter.mode === 'rehearsal' },
    ballotsByStyle: counted.map(({ length }) => length),
  };
  if (!join) return outcome;
  return countyCounts ? { ...outcome, unit: 'county', counts: countyCounts } : { ...outcome, unit: 'joined' };
}
