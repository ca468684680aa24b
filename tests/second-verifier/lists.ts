import { isDeepStrictEqual } from 'node:util';

export const same = (a: unknown, b: unknown) => isDeepStrictEqual(a, b);
export const range = (length: number) => Array.from({ length }, (_, i) => i);
export const sum = <T>(items: T[], of: (item: T, i: number) => number = Number) =>
  items.reduce((total, item, i) => total + of(item, i), 0);
export const count = <T>(items: T[], test: (item: T) => unknown) => items.filter(test).length;
export const distinct = (items: unknown[]) => new Set(items).size === items.length;
export const sorted = (items: Iterable<number>) => [...new Set(items)].sort((a, b) => a - b);
export const last = <T>(items: T[]) => items[items.length - 1];

/** Whether the numbers rise strictly and stay below the limit. */
export const rising = (items: number[], limit = Infinity) =>
  items.every((item, i) => item < limit && (i === 0 || items[i - 1] < item));

/** Cuts a list into pieces of these lengths. */
export function cut<T>(items: T[], lengths: number[]): T[][] {
  let end = 0;
  return lengths.map((length) => items.slice(end, (end += length)));
}

export function repeated<T>(items: T[]): Set<T> {
  const seen = new Set<T>();
  return new Set(items.filter((item) => seen.has(item) || !seen.add(item)));
}
