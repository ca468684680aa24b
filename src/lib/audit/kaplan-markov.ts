import { plurality } from './assorter';
import type { Pair } from './pairs';

/** γ inflates the error bound, so that one two-vote overstatement does not end the audit. */
export const GAMMA = 1.03905;

/** A card drawn `times` times, with replacement. Null stands for a record or a paper that is missing. */
export interface Comparison {
  record: readonly number[] | null;
  paper: readonly number[] | null;
  times: number;
}

/** An overstatement in votes, and the number (or share) of draws that show it. */
export interface Discrepancy {
  error: number;
  times: number;
}

export const drawsIn = (sample: readonly { times: number }[]): number =>
  sample.reduce((sum, { times }) => sum + times, 0);

/** How many votes of one pair's lead the record overstates. */
export function pairError(pair: Pair, voteFor: number, record: readonly number[], paper: readonly number[]): number {
  const assorter = plurality(pair.winner, pair.loser, voteFor);
  return 2 * (assorter.score(record) - assorter.score(paper));
}

/** What one draw without error adds to ln P. */
export const cleanDrawLog = (margin: number): number => Math.log1p(-margin / (2 * GAMMA));

/** L: what the discrepancies take off ln P. Overstatements make it negative. */
export const discrepancyLog = (discrepancies: readonly Discrepancy[]): number =>
  discrepancies.reduce((sum, { error, times }) => sum + times * Math.log1p(-error / (2 * GAMMA)), 0);

/** P after all the draws, the clean ones included. `margin` is the smallest lead over the number of cards. */
export function kaplanMarkovRisk(margin: number, draws: readonly Discrepancy[]): number {
  if (margin <= 0) return 1;
  return Math.min(1, Math.exp(drawsIn(draws) * cleanDrawLog(margin) - discrepancyLog(draws)));
}

/** The draws needed in all, if they show these discrepancies and no others. Infinity for a tie. */
export function kaplanMarkovSize(margin: number, riskLimit: number, draws: readonly Discrepancy[]): number {
  if (margin <= 0) return Infinity;
  const size = Math.ceil((-2 * GAMMA * (Math.log(riskLimit) + discrepancyLog(draws))) / margin);
  return Math.max(size, drawsIn(draws.filter(({ error }) => error !== 0)));
}
