export const sum = (numbers: Iterable<number>): number => {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
};

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const sameNumbers = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.from(a).every((number, i) => number === b[i]);

/** Consecutive runs of `size` items; the last may be shorter. */
export const runsOf = <T>(items: readonly T[], size: number): T[][] =>
  range(Math.ceil(items.length / size)).map((i) => items.slice(i * size, (i + 1) * size));

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Whole shares of `total`, in proportion to the weights, that add up to it. All zero if the weights are. */
export function apportion(total: number, weights: readonly number[]): number[] {
  const all = sum(weights) || 1;
  let [before, given] = [0, 0];
  return weights.map((weight) => {
    const share = Math.round((total * (before += weight)) / all) - given;
    given += share;
    return share;
  });
}
