// The three tests that an audit can be frozen with. In each, a worse draw never lowers the risk, so nobody gains by
// losing a paper after seeing the sample.
import { alphaTest } from './alpha';
import { bettingTest, cappedBet } from './betting';
import { comparisonUpper } from './comparison';
import { GAMMA } from './kaplan-markov';
import type { TestResult } from './martingale';
import type { RiskFunction } from './method';

/** The most of the wealth that one draw can cost. */
export const BET_CAP = 1 / GAMMA;

export interface Test {
  /** N, or null when drawing with replacement. */
  size: number | null;
  run(values: readonly number[]): TestResult;
  /** λ after `count` draws that leave this null mean, for forecasts. */
  stake(count: number, nullMean: number): number;
}

/** `margin` is v/u. `lambda` is the bet on the first draw; Kaplan-Markov has its own. */
export function testOf(risk: RiskFunction, cards: number, margin: number, lambda: number): Test {
  const upper = comparisonUpper(margin, 1);
  switch (risk) {
    case 'betting':
      return {
        size: cards,
        run: (values) => bettingTest(values, { size: cards, upper }, { name: 'fixed', lambda, cap: BET_CAP }),
        stake: (_, m) => cappedBet(lambda, BET_CAP, m),
      };
    case 'alpha': {
      const eta = (1 + lambda * (upper - 1 / 2)) / 2;
      return {
        size: cards,
        run: (values) => alphaTest(values, { size: cards, upper }, { name: 'fixed', eta, cap: BET_CAP }),
        stake: (count, m) =>
          m >= upper ? 0 : cappedBet((cards * (eta - 1 / 2)) / (cards - count) / (m * (upper - m)), BET_CAP, m),
      };
    }
    case 'kaplan-markov': {
      // With this stake, 1 + λ·(x − 1/2) is exactly Kaplan-Markov's (1 − e/2γ)/(1 − v/2γ).
      const stake = (2 - margin) / (GAMMA - margin / 2);
      return {
        size: null,
        run: (values) => bettingTest(values, { size: null, upper }, { name: 'fixed', lambda: stake }),
        stake: () => stake,
      };
    }
  }
}
