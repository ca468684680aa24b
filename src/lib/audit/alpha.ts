import { clamp, runTest, type Past, type Population, type TestResult } from './martingale';

/** Bets that the population's mean is `eta`. With a `cap` below 1, a draw can cost no more than that share of the wealth. */
interface FixedMean {
  name: 'fixed';
  eta: number;
  cap?: number;
}

/**
 * Moves from `eta`, which weighs as much as `d` draws, to the sample's mean. `f` pulls towards h while the values vary
 * little, and `c` sets the distance kept from m and h. It must not exceed (h − 1/2)/2.
 */
interface ShrunkMean {
  name: 'shrink';
  eta: number;
  c: number;
  d: number;
  f: number;
  minsd: number;
}

/** For comparison audits in which a share `p2` of the values is expected to be 0. */
interface ComparisonMean {
  name: 'comparison';
  p2: number;
}

export type AlphaRule = FixedMean | ShrunkMean | ComparisonMean;

function shrunkMean({ eta, c, d, f, minsd }: ShrunkMean, past: Past, h: number): number {
  const distance = c / Math.sqrt(d + past.count);
  const pull = f === 0 ? 0 : f / (past.count < 2 ? 1 : Math.max(minsd, past.deviation));
  const estimate = ((d * eta + past.sum) / (d + past.count) + h * pull) / (1 + pull);
  return Math.min(h - distance, Math.max(estimate, past.nullMean + distance));
}

function alternativeMean(rule: AlphaRule, past: Past, { size, upper: h }: Population): number {
  switch (rule.name) {
    case 'fixed': {
      const eta = size === null ? rule.eta : (size * rule.eta - past.sum) / (size - past.count);
      return rule.cap === undefined ? eta : Math.min(eta, past.nullMean + rule.cap * (h - past.nullMean));
    }
    case 'shrink':
      return shrunkMean(rule, past, h);
    case 'comparison': {
      const q = 1 - rule.p2;
      return (1 - h * q) / (2 - 2 * h) + h * q - 1 / 2;
    }
  }
}

/** Stark's ALPHA: the betting test, with each bet stated as the mean η that it expects. The result's bets are η. */
export function alphaTest(values: readonly number[], population: Population, rule: AlphaRule): TestResult {
  const h = population.upper;
  return runTest(values, population, {
    bet: (past) => clamp(alternativeMean(rule, past, population), past.nullMean, h),
    stake: (eta, m) => (eta / m - 1) / (h - m),
  });
}
