import { sum } from '../base/lists';
import { assertionsOf, claimOf, passes, winnersOf, type Rules } from './claims';

export const STANDINGS = ['settled', 'tied', 'missing-could-change', 'too-many-papers'] as const;

/** One contest, counted from every paper that could be found. */
export interface Count {
  votes: number[];
  /** Those that carry the contest, blank and overvoted ones included. */
  papers: number;
}

export interface HandResult {
  winners: number[];
  /** Ballots of the audit's population that the count did not see. */
  missing: number;
  standing: (typeof STANDINGS)[number];
}

/** Whether so many papers can hold these votes. */
export const canHold = (papers: number, voteFor: number, votes: readonly number[]): boolean =>
  votes.every((count) => count <= papers) && sum(votes) <= voteFor * papers;

/** Who wins on the papers, and whether that stands if every missing ballot is the worst for them. */
export function judgeHandCount(rules: Rules, cards: number, { votes, papers }: Count): HandResult {
  const missing = Math.max(0, cards - papers);
  // Exactly the threshold passes, but a tie between two options decides nothing.
  const least = rules.threshold && passes(rules.threshold, votes) ? 0 : 1;
  // With nothing missing, write-in lines that together reach a winner are no tie: their names decide.
  const judged = missing > 0 ? rules : { ...rules, options: [] };
  const stands = assertionsOf(rules, votes).every((pair) => {
    const claim = claimOf(judged, pair);
    return claim.leadIn(votes) + missing * claim.low >= least;
  });
  const standing = (): HandResult['standing'] => {
    if (papers > cards) return 'too-many-papers';
    if (missing === 0) return rules.threshold || stands ? 'settled' : 'tied';
    return stands ? 'settled' : 'missing-could-change';
  };
  return { winners: winnersOf(rules, votes), missing, standing: standing() };
}
