/** Values from 0 to `upper`. The null hypothesis is that their mean is at most 1/2. */
export interface Population {
  /** N, or null when drawing with replacement. */
  size: number | null;
  /** h */
  upper: number;
}

/** All that a bet may depend on: the draws before it. */
export interface Past {
  count: number;
  sum: number;
  /** The standard deviation of the values so far, with divisor `count`. */
  deviation: number;
  /** m: the mean of the next draw if the assertion is only just false. */
  nullMean: number;
  previousNullMean: number;
}

export interface Strategy {
  /** The next bet, in the strategy's own terms. */
  bet(past: Past): number;
  /** The same bet as a stake λ. */
  stake(bet: number, nullMean: number): number;
}

export interface TestResult {
  bets: number[];
  /** P_j after each draw. It can rise again. */
  history: number[];
  /** The smallest P_j. */
  risk: number;
  /** ln T after the last draw. */
  logWealth: number;
}

/** Without this, rounding could carry the sum of an exact tie past N/2, and so confirm it. */
const SLACK = 1e-9;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** m after `count` draws that add up to `sum`. It is negative once they prove the assertion. */
export function nullMeanAfter(size: number | null, count: number, sum: number): number {
  if (size === null) return 1 / 2;
  const left = size / 2 - sum;
  return Math.abs(left) <= SLACK * size ? 0 : left / (size - count);
}

/** Runs a test supermartingale over `values`, which must be in the order drawn. */
export function runTest(values: readonly number[], { size, upper }: Population, strategy: Strategy): TestResult {
  if (size !== null && values.length > size) throw new RangeError(`${values.length} draws from only ${size} cards`);
  const result: TestResult = { bets: [], history: [], risk: 1, logWealth: 0 };
  let sum = 0;
  let squaredDeviations = 0;
  let previousNullMean = 1 / 2;

  for (const [count, x] of values.entries()) {
    if (!(x >= 0 && x <= upper)) throw new RangeError(`Draw ${count + 1} has value ${x}, outside 0 to ${upper}`);
    const m = nullMeanAfter(size, count, sum);
    const deviation = count === 0 ? 0 : Math.sqrt(squaredDeviations / count);
    const bet = strategy.bet({ count, sum, deviation, nullMean: m, previousNullMean });

    if (m >= upper) result.logWealth = -Infinity;
    else if (m > 0) {
      // Whatever the strategy says: below 0 errors would help, and above 1/m the wealth could turn negative.
      const lambda = clamp(strategy.stake(bet, m) || 0, 0, 1 / m);
      result.logWealth += Math.log1p(Math.max(-1, lambda * (x - m)));
    }

    if (count > 0) squaredDeviations += ((x - sum / count) ** 2 * count) / (count + 1);
    sum += x;
    previousNullMean = m;
    if (nullMeanAfter(size, count + 1, sum) < 0) result.logWealth = Infinity;

    const risk = Math.min(1, Math.exp(-result.logWealth));
    result.bets.push(bet);
    result.history.push(risk);
    result.risk = Math.min(result.risk, risk);
  }
  return result;
}
