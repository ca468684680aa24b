import { comparisonUpper, comparisonValue } from './comparison';
import type { Population, TestResult } from './martingale';

/** A plurality comparison audit whose errors come at fixed intervals, starting with the first draw. */
export interface Scenario {
  cards: number;
  margin: number;
  /** The draws from one overstatement of one vote to the next; null for none. */
  oneVoteEvery: number | null;
  twoVotesEvery: number | null;
}

const FIRST_TRY = 256;

/** SHANGRLA's estimate of a sample size: the draws that `test` needs in this scenario, or else every card. */
export function estimateSampleSize(
  { cards, margin, oneVoteEvery, twoVotesEvery }: Scenario,
  riskLimit: number,
  test: (values: readonly number[], population: Population) => TestResult,
): number {
  if (margin <= 0) return cards;
  const population = { size: cards, upper: comparisonUpper(margin, 1) };
  const valueAt = (_: unknown, draw: number): number => {
    const falls = (every: number | null): boolean => every !== null && draw % every === 0;
    return comparisonValue(falls(twoVotesEvery) ? 1 : falls(oneVoteEvery) ? 1 / 2 : 0, margin, 1);
  };
  // Doubling keeps the work near the size of the answer, not of the county.
  for (let length = FIRST_TRY; ; length *= 2) {
    const { history } = test(Array.from({ length: Math.min(length, cards) }, valueAt), population);
    const confirming = history.findIndex((risk) => risk <= riskLimit);
    if (confirming >= 0) return confirming + 1;
    if (length >= cards) return cards;
  }
}
