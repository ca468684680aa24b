import { comparisonValue } from './comparison';
import { votesIn, type Errors } from './error-rates';
import { growth, kellyBet, type Outcome } from './kelly';
import { nullMeanAfter } from './martingale';
import { shifted, type Spread } from './pooled-rates';
import { BET_CAP, testOf, type Test } from './risk-functions';

/** Where the test of one assertion stands. */
export interface Standing {
  test: Test;
  margin: number;
  drawn: number;
  /** The sum of the values drawn. */
  sum: number;
  logWealth: number;
}

/** A forecast follows the null mean in at most this many steps, so that its cost does not grow with the sample. */
const STEPS = 24;
/** Sizes are tried at intervals of this share. */
const RESOLUTION = 0.03;
/** Bets are tuned for a 5% risk limit. They are valid at any, and the best bet hardly depends on it. */
const USUAL_RISK_LIMIT = 0.05;

const shareOf = (spread: readonly Spread[]): number => spread.reduce((sum, { rate }) => sum + rate, 0);

function outcomesOf(margin: number, { one, two, pooled = [] }: Errors): Outcome[] {
  const errors = [{ votes: 1, rate: one }, { votes: 2, rate: two }, ...pooled];
  const wrong = shareOf(errors);
  return [{ votes: 0, rate: Math.max(0, 1 - wrong) }, ...errors].map(({ votes, rate }) => ({
    value: comparisonValue(votes / 2, margin, 1),
    rate: rate / Math.max(1, wrong),
  }));
}

const meanValue = (outcomes: readonly Outcome[]): number =>
  outcomes.reduce((sum, { value, rate }) => sum + value * rate, 0);

/** The pooled cards' part of `ratesWithLuck`. Their errors are many, so luck moves them all a little. */
function pooledWithLuck(pooled: readonly Spread[], size: number, undrawn: number, badLuck: number): Spread[] {
  const square = pooled.reduce((sum, { votes, rate }) => sum + rate * votes ** 2, 0);
  return shifted(pooled, (badLuck * Math.sqrt((square * (1 - size / undrawn)) / size)) / (shareOf(pooled) || 1));
}

/** The error rates in `size` of `undrawn` cards that hold `badLuck` standard deviations more than their share. */
function ratesWithLuck(rates: Errors, size: number, undrawn: number, badLuck: number): Errors {
  const mean = votesIn(rates);
  const pooled = pooledWithLuck(rates.pooled ?? [], size, undrawn, badLuck);
  if (mean === 0) return { ...rates, pooled };
  const variance = Math.max(0, rates.one + 4 * rates.two - mean ** 2);
  const votes = size * mean + badLuck * Math.sqrt(size * variance * (1 - size / undrawn));
  // Errors come whole: a small chance of one should not pad every sample.
  const scale = Math.max(0, votes) / mean;
  const two = Math.round(scale * rates.two);
  const one = Math.max(0, Math.round(scale * (rates.one + rates.two) - two));
  return { one: one / size, two: two / size, pooled };
}

/** ln T after `size` more draws, with their errors spread evenly among them. */
function logWealthAfter(standing: Standing, rates: Errors, size: number): number {
  const { test, margin, drawn, sum } = standing;
  const outcomes = outcomesOf(margin, rates);
  const mean = meanValue(outcomes);
  if (nullMeanAfter(test.size, drawn + size, sum + size * mean) < 0) return Infinity;

  const steps = Math.min(size, STEPS);
  const stride = size / steps;
  let { logWealth } = standing;
  for (let step = 0; step < steps; step++) {
    const before = step * stride + (stride - 1) / 2;
    const m = nullMeanAfter(test.size, drawn + before, sum + before * mean);
    logWealth += stride * growth(outcomes, m, test.stake(drawn + before, m));
  }
  return logWealth;
}

/**
 * How many more draws confirm the assertion, if the undrawn cards have these error rates and the sample holds `badLuck`
 * standard deviations more errors than its share. Infinity if `most` draws are not enough.
 */
export function drawsNeeded(
  standing: Standing,
  rates: Errors,
  riskLimit: number,
  badLuck: number,
  most: number,
): number {
  const undrawn = (standing.test.size ?? Infinity) - standing.drawn;
  for (let size = 1; size <= most; size = Math.min(most, Math.ceil(size * (1 + RESOLUTION)))) {
    const sampled = ratesWithLuck(rates, size, undrawn, badLuck);
    if (logWealthAfter(standing, sampled, size) >= -Math.log(riskLimit)) return size;
    if (size === most) break;
  }
  return Infinity;
}

/**
 * The Kelly bet for a whole audit. Without replacement the null mean falls as good cards are drawn, which favours a
 * larger bet, so it is tuned to the null mean halfway through the expected sample.
 */
export function fixedBet(cards: number, margin: number, rates: Errors): number {
  const outcomes = outcomesOf(margin, rates);
  const lambda = kellyBet(outcomes, 1 / 2, BET_CAP);
  if (lambda === 0) return 0;
  const start = { test: testOf('betting', cards, margin, lambda), margin, drawn: 0, sum: 0, logWealth: 0 };
  const halfway = Math.floor(Math.min(cards, drawsNeeded(start, rates, USUAL_RISK_LIMIT, 0, cards)) / 2);
  const m = nullMeanAfter(cards, halfway, halfway * meanValue(outcomes));
  return m > 0 ? kellyBet(outcomes, m, BET_CAP) : lambda;
}
