import { clamp, runTest, type Past, type Population, type TestResult } from './martingale';

/** One stake throughout. With a `cap` below 1, a draw can cost no more than that share of the wealth. */
interface FixedBet {
  name: 'fixed';
  lambda: number;
  cap?: number;
}

/**
 * Learns the stake from the draws, under a cap that grows from `c0` to `cMax`. A worse draw can then lower the risk,
 * so it lacks the monotonicity that MERGE's worst-case scores rely on.
 */
interface AgrapaBet {
  name: 'agrapa';
  lambda: number;
  c0: number;
  cMax: number;
  grow: number;
}

export type BettingRule = FixedBet | AgrapaBet;

export const cappedBet = (lambda: number, cap: number, nullMean: number): number =>
  clamp(lambda, 0, nullMean > 0 ? cap / nullMean : Infinity);

function agrapa({ lambda, c0, cMax, grow }: AgrapaBet, past: Past): number {
  const cap = c0 + (cMax - c0) * (1 - 1 / (1 + grow * Math.sqrt(past.count)));
  if (past.count === 0) return cappedBet(lambda, cap, past.nullMean);
  // The lagged mean is SHANGRLA's choice, kept so that observers get the same figures from it.
  const lead = past.sum / past.count - past.previousNullMean;
  return cappedBet(lead === 0 ? 0 : lead / (past.deviation ** 2 + lead ** 2), cap, past.nullMean);
}

/** Each draw multiplies the wealth by 1 + λ·(x − m). The result's bets are λ. */
export function bettingTest(values: readonly number[], population: Population, rule: BettingRule): TestResult {
  return runTest(values, population, {
    bet: (past) => (rule.name === 'fixed' ? cappedBet(rule.lambda, rule.cap ?? 1, past.nullMean) : agrapa(rule, past)),
    stake: (lambda) => lambda,
  });
}
