// How many batches to draw. It affects only the work: the risk is valid whenever the audit stops.
import { sum } from '../base/lists';
import { confirmsInFull, logFactorOf, type BatchPlan, type HandCount } from './macro';

/** A later round adds at least this share to the sample. */
const LEAST_GROWTH = 0.2;

/** The batches that can hold the contest. A sample of this size or more is a count of each of them. */
export const fullSize = ({ batches }: BatchPlan): number => batches.filter(({ cards }) => cards > 0).length;

/** By batch: its count if nothing is wrong but these lost papers, and they are like the rest. */
export const likelyCounts = ({ batches }: BatchPlan, lost: readonly number[]): HandCount[] =>
  batches.map(({ cards, votes }, batch) => ({
    votes: votes.map((count) => count * (1 - lost[batch] / (cards || 1))),
    missing: lost[batch],
  }));

/** The draws that take ln P down by `fall`, with neither good luck nor bad. Infinity if no number does. */
function drawsFor(plan: BatchPlan, likely: readonly HandCount[], fall: number): number {
  const { bounds, totalBound } = plan;
  const steps = bounds.map((bound, batch) => (bound > 0 ? bound * logFactorOf(plan, batch, likely[batch]) : 0));
  const step = sum(steps) / totalBound;
  return step < 0 && fall < Infinity ? Math.max(1, Math.ceil(fall / -step)) : Infinity;
}

/** Null if the losses could change the outcome, so that not even a count of every batch would confirm it. */
export const expectedDraws = (plan: BatchPlan, likely: readonly HandCount[], riskLimit: number): number | null =>
  confirmsInFull(plan, likely) ? Math.min(fullSize(plan), drawsFor(plan, likely, -Math.log(riskLimit))) : null;

/** The cumulative size of the next round, after `drawn` draws whose factors' logarithms add up to `logRisk`. */
export function nextBatchSize(
  plan: BatchPlan,
  likely: readonly HandCount[],
  { drawn, logRisk }: { drawn: number; logRisk: number },
  riskLimit: number,
): number {
  const needed = drawsFor(plan, likely, logRisk - Math.log(riskLimit)) + 1;
  // A sample that has lost ground points to a wrong outcome, and doubling reaches the full count in few rounds.
  const least = logRisk > 0 ? drawn : Math.ceil(drawn * LEAST_GROWTH);
  return Math.min(fullSize(plan), drawn + Math.max(needed, least));
}

/** The ballots in the distinct batches of so many draws, on average. */
export function expectedBallots(plan: BatchPlan, draws: number): number {
  const chanceOf = (batch: number): number =>
    draws >= fullSize(plan) ? 1 : 1 - (1 - plan.bounds[batch] / plan.totalBound) ** draws;
  return Math.round(sum(plan.batches.map(({ cards }, batch) => cards * chanceOf(batch))));
}
