import { leadOf, pairsAgainstRest, type Pair } from './pairs';

export interface Batch {
  /** Its records, whether or not their papers arrived. */
  cards: number;
  votes: readonly number[];
}

export interface HandCount {
  votes: readonly number[];
  /** Papers that could not be produced. */
  missing: number;
}

export interface BatchPlan {
  batches: readonly Batch[];
  pairs: (Pair & { lead: number })[];
  /** For each batch, the largest share of a lead that it could overstate. */
  bounds: number[];
  /** U */
  totalBound: number;
}

export interface BatchMeasure {
  risk: number;
  confirmed: boolean;
  moreDraws: number;
  /** Whether to count every batch: the draws would be as many, or a taint of 1 has ruled out confirming. */
  countAll: boolean;
}

/** Plans a MACRO batch comparison audit. `pending` ballots are not yet tallied, and might all go to a loser. */
export function planBatches(
  batches: readonly Batch[],
  winners: readonly number[],
  pending: number,
): BatchPlan | 'hand-count' {
  const pairs = pairsAgainstRest(winners, batches[0]?.votes.length ?? 0).map((pair) => ({
    ...pair,
    lead: batches.reduce((sum, { votes }) => sum + leadOf(votes, pair), -pending),
  }));
  if (pairs.length === 0) throw new RangeError('A contest without batches or losers has nothing to audit');
  if (pairs.some(({ lead }) => lead <= 0)) return 'hand-count';
  const bounds = batches.map(({ cards, votes }) =>
    Math.max(...pairs.map((pair) => (leadOf(votes, pair) + cards) / pair.lead)),
  );
  return { batches, pairs, bounds, totalBound: bounds.reduce((sum, bound) => sum + bound, 0) };
}

/** One batch for each uniform number in [0, 1), with replacement, and with probability proportional to its bound. */
export function drawBatches({ bounds, totalBound }: BatchPlan, uniforms: readonly number[]): number[] {
  let total = 0;
  const ends = bounds.map((bound) => (total += bound / totalBound));
  return uniforms.map((uniform) => {
    if (!(uniform >= 0 && uniform < 1)) throw new RangeError(`${uniform} is not in [0, 1)`);
    const batch = ends.findIndex((end) => end > uniform);
    // Rounding can leave the last end just short of 1.
    return batch >= 0 ? batch : bounds.findLastIndex((bound) => bound > 0);
  });
}

/** Each missing paper counts as a vote for the loser. Otherwise losing the loser's mail would cancel real errors. */
function taintOf({ batches, pairs, bounds }: BatchPlan, batch: number, { votes, missing }: HandCount): number {
  const errors = pairs.map((pair) => (leadOf(batches[batch].votes, pair) - leadOf(votes, pair) + missing) / pair.lead);
  return Math.max(0, ...errors) / bounds[batch];
}

/** A batch drawn twice is listed twice. */
export function measureBatches(
  plan: BatchPlan,
  draws: readonly { batch: number; count: HandCount }[],
  riskLimit: number,
): BatchMeasure {
  const taints = draws.map(({ batch, count }) => taintOf(plan, batch, count));
  const cleanLog = Math.log1p(-1 / plan.totalBound);
  const logRisk = taints.reduce((sum, taint) => sum + cleanLog - Math.log1p(-taint), 0);
  // A batch with more papers than it declared has a taint above 1, which must not turn the product negative.
  const risk = taints.every((taint) => taint < 1) ? Math.min(1, Math.exp(logRisk)) : 1;
  if (risk <= riskLimit) return { risk, confirmed: true, moreDraws: 0, countAll: false };

  const batches = plan.batches.length;
  const moreDraws = Math.min(batches, Math.ceil(Math.log(riskLimit / risk) / cleanLog) + 1);
  const hopeless = taints.some((taint) => taint >= 1);
  return { risk, confirmed: false, moreDraws, countAll: hopeless || draws.length + moreDraws >= batches };
}
