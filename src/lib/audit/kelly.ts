/** A value that a draw may have, and its probability. */
export interface Outcome {
  value: number;
  rate: number;
}

/** G(λ): what one draw is expected to add to the logarithm of the wealth. */
export function growth(outcomes: readonly Outcome[], nullMean: number, lambda: number): number {
  let sum = 0;
  for (const { value, rate } of outcomes) if (rate > 0) sum += rate * Math.log1p(lambda * (value - nullMean));
  return sum;
}

/** The λ from 0 to cap/m with the greatest growth. G is concave, so its slope changes sign at most once. */
export function kellyBet(outcomes: readonly Outcome[], nullMean: number, cap: number): number {
  const possible = outcomes.filter(({ rate }) => rate > 0);
  const slope = (lambda: number): number =>
    possible.reduce((sum, { value, rate }) => sum + (rate * (value - nullMean)) / (1 + lambda * (value - nullMean)), 0);

  let low = 0;
  let high = cap / nullMean;
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (slope(middle) > 0) low = middle;
    else high = middle;
  }
  return low;
}
