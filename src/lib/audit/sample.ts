import { sha256Picks } from './sampler-sha256';

/** Consecutive cards of the population that carry the same contests. */
export interface Stratum {
  cards: number;
  contests: readonly number[];
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

/** The first stratum that ends after `card`. */
function stratumOf(ends: readonly number[], card: number): number {
  let low = 0;
  let high = ends.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ends[middle] > card) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Each contest's sample, as 0-based cards in the order drawn. One sequence runs over the whole population, and contest
 * c takes the first `sizes[c]` cards of it that carry c. So contests share cards, and a later round extends an earlier.
 */
export function drawSample(seed: string, strata: readonly Stratum[], sizes: readonly number[]): number[][] {
  const wanting = strata.map(({ contests }) => [...new Set(contests)].filter((contest) => sizes[contest] > 0));
  const available = sizes.map(() => 0);
  const ends: number[] = [];
  let population = 0;
  for (const [stratum, { cards }] of strata.entries()) {
    if (!isCount(cards)) throw new RangeError(`Stratum ${stratum} cannot have ${cards} cards`);
    for (const contest of wanting[stratum]) available[contest] += cards;
    ends.push((population += cards));
  }
  for (const [contest, size] of sizes.entries()) {
    if (!isCount(size)) throw new RangeError(`Contest ${contest} cannot have a sample of ${size}`);
    if (size > available[contest]) {
      throw new RangeError(`Contest ${contest} is on ${available[contest]} cards, too few for a sample of ${size}`);
    }
  }

  const samples = sizes.map((): number[] => []);
  let unfilled = sizes.filter((size) => size > 0).length;
  for (const pick of sha256Picks(seed, population, { replace: false })) {
    if (unfilled === 0) break;
    const contests = wanting[stratumOf(ends, pick - 1)];
    // Filled contests are dropped as they are met, so the long wait for a rare one costs only its hashes.
    let kept = 0;
    for (const contest of contests) {
      if (samples[contest].length === sizes[contest]) continue;
      if (samples[contest].push(pick - 1) === sizes[contest]) unfilled--;
      else contests[kept++] = contest;
    }
    if (kept < contests.length) contests.length = kept;
  }
  return samples;
}
