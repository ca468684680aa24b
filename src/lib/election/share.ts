// The share of the votes that a measure needs, as people write it.
import type { Contest, Share } from './definition';
import { LIMITS } from './limits';

export const isSupermajority = ({ numerator, denominator }: Share): boolean =>
  [numerator, denominator].every(Number.isInteger) &&
  denominator <= LIMITS.denominator &&
  2 * numerator > denominator &&
  numerator < denominator;

/** Only such a contest can ask for a supermajority. */
export const isTwoWay = ({ voteFor, options }: Pick<Contest, 'voteFor' | 'options'>): boolean =>
  voteFor === 1 && options.length === 2 && !options.some(({ writeIn }) => writeIn);

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

const SPELLED: [RegExp, string][] = [
  [/^(two[ -]thirds?|66 2\/3 ?%|66 ?⅔ ?%|⅔)$/i, '2/3'],
  [/^(three[ -]fifths|⅗)$/i, '3/5'],
  [/^(three[ -](quarters|fourths)|¾)$/i, '3/4'],
];

function fractionIn(text: string): [number, number] | undefined {
  const [, above, below] = /^(\d{1,5}) ?\/ ?([1-9]\d{0,4})$/.exec(text) ?? [];
  if (below) return [Number(above), Number(below)];
  const [, whole, decimals = ''] = /^(\d{1,3})(?:\.(\d{1,2}))? ?(?:%|percent)$/i.exec(text) ?? [];
  return whole ? [Number(whole + decimals), 100 * 10 ** decimals.length] : undefined;
}

/** "2/3", "60%" or "two-thirds" in lowest terms, or else what to tell the writer. */
export function parseShare(written: string): Share | string {
  const text = written.trim().replace(/\s+/g, ' ');
  // 200 votes of 300 are two thirds, and fall short of 66.67%.
  if (/^66\.(6*7|6+) ?(%|percent)$/i.test(text))
    return 'Write two thirds as 2/3, because no percentage is exactly that.';
  const fraction = fractionIn(SPELLED.find(([spelling]) => spelling.test(text))?.[1] ?? text);
  if (!fraction) return 'Write a fraction such as 2/3, or a percentage such as 60%.';
  const [numerator, denominator] = fraction.map((part) => part / gcd(...fraction));
  return isSupermajority({ numerator, denominator })
    ? { numerator, denominator }
    : 'Give a share above a half and below the whole, or none for a simple majority.';
}

/** A percentage where that is exact, and otherwise the fraction. */
export const shareText = ({ numerator, denominator }: Share): string =>
  (10_000 * numerator) % denominator === 0
    ? `${(10_000 * numerator) / denominator / 100}%`
    : `${numerator}/${denominator}`;
