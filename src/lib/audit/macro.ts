import { sum } from '../base/lists';
import { claimOf, type Claim } from './claims';
import { pairsAgainstRest } from './pairs';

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

export interface Bounds {
  /** For each batch, the largest share of a lead that it could overstate. */
  bounds: number[];
  /** U */
  totalBound: number;
}

export interface BatchPlan extends Bounds {
  batches: readonly Batch[];
  /** `lead` is V: the reported one, with the pending ballots at their worst. */
  claims: (Claim & { lead: number })[];
  pending: number;
}

export interface BatchMeasure {
  risk: number;
  confirmed: boolean;
  moreDraws: number;
  /** Whether to count every batch: the draws would be as many, or a taint of 1 has ruled out confirming. */
  countAll: boolean;
}

/** Plans a MACRO batch comparison audit. `pending` ballots are not yet tallied, and might all go to a loser. */
export function planClaims(
  batches: readonly Batch[],
  asserted: readonly Claim[],
  pending: number,
): BatchPlan | 'hand-count' {
  if (asserted.length === 0) throw new RangeError('A contest without batches or losers has nothing to audit');
  const claims = asserted.map((claim) => ({
    ...claim,
    lead: sum(batches.map(({ votes }) => claim.leadIn(votes))) + pending * claim.low,
  }));
  if (claims.some(({ lead }) => lead <= 0)) return 'hand-count';
  const bounds = batches.map(({ cards, votes }) =>
    Math.max(0, ...claims.map(({ leadIn, low, lead }) => (leadIn(votes) - cards * low) / lead)),
  );
  return { batches, claims, pending, bounds, totalBound: sum(bounds) };
}

/** The same for a plurality contest with these winners. */
export function planBatches(
  batches: readonly Batch[],
  winners: readonly number[],
  pending: number,
): BatchPlan | 'hand-count' {
  const pairs = pairsAgainstRest(winners, batches[0]?.votes.length ?? 0);
  const claims = pairs.map((pair) => claimOf({ voteFor: winners.length }, pair));
  return planClaims(batches, claims, pending);
}

/** One batch for each uniform number in [0, 1), with replacement, and with probability proportional to its bound. */
export function drawBatches({ bounds, totalBound }: Bounds, uniforms: readonly number[]): number[] {
  let total = 0;
  const ends = bounds.map((bound) => (total += bound / totalBound));
  return uniforms.map((uniform) => {
    if (!(uniform >= 0 && uniform < 1)) throw new RangeError(`${uniform} is not in [0, 1)`);
    const batch = ends.findIndex((end) => end > uniform);
    // Rounding can leave the last end just short of 1.
    return batch >= 0 ? batch : bounds.findLastIndex((bound) => bound > 0);
  });
}

/** Each missing paper is a zombie, the worst for the winner. Otherwise losing the loser's mail would cancel real errors. */
const worstLead = ({ leadIn, low }: Claim, { votes, missing }: HandCount): number => leadIn(votes) + missing * low;

export function taintOf({ batches, claims, bounds }: BatchPlan, batch: number, count: HandCount): number {
  const errors = claims.map((claim) => (claim.leadIn(batches[batch].votes) - worstLead(claim, count)) / claim.lead);
  return Math.max(0, ...errors) / bounds[batch];
}

/** ln of what one draw multiplies P by. A taint above 1 must not turn the product negative. */
export function logFactorOf(plan: BatchPlan, batch: number, count: HandCount): number {
  const taint = taintOf(plan, batch, count);
  return taint < 1 ? Math.log1p(-1 / plan.totalBound) - Math.log1p(-taint) : Infinity;
}

/** ln P after each draw, before P is capped at 1. */
export function logRisksOf(plan: BatchPlan, draws: readonly { batch: number; count: HandCount }[]): number[] {
  let total = 0;
  return draws.map(({ batch, count }) => {
    const factor = logFactorOf(plan, batch, count);
    return (total = total === Infinity || factor === Infinity ? Infinity : total + factor);
  });
}

/** Whether the counts of all the batches leave every lead standing, with all that is missing at its worst. */
export const confirmsInFull = ({ claims, pending }: BatchPlan, counts: readonly HandCount[]): boolean =>
  claims.every((claim) => sum(counts.map((count) => worstLead(claim, count))) + pending * claim.low > 0);

/** A batch drawn twice is listed twice. */
export function measureBatches(
  plan: BatchPlan,
  draws: readonly { batch: number; count: HandCount }[],
  riskLimit: number,
): BatchMeasure {
  const cleanLog = Math.log1p(-1 / plan.totalBound);
  const logRisk = logRisksOf(plan, draws).at(-1) ?? 0;
  const risk = Math.min(1, Math.exp(logRisk));
  if (risk <= riskLimit) return { risk, confirmed: true, moreDraws: 0, countAll: false };

  const batches = plan.batches.length;
  const moreDraws = Math.min(batches, Math.ceil(Math.log(riskLimit / risk) / cleanLog) + 1);
  const hopeless = logRisk === Infinity;
  return { risk, confirmed: false, moreDraws, countAll: hopeless || draws.length + moreDraws >= batches };
}
