import { DEFAULT_METHOD, drawsWithReplacement, type Method } from './method';
import { consistentPicks, firstTickets, type ManifestBatch } from './sampler-consistent';
import { cryptorandomOrder, cryptorandomPicks } from './sampler-cryptorandom';
import { sha256Picks } from './sampler-sha256';

/** Consecutive cards of the population that carry the same contests. */
export interface Stratum {
  cards: number;
  contests: readonly number[];
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

/** The first stratum that ends after `card`. */
export function stratumOf(ends: readonly number[], card: number): number {
  let low = 0;
  let high = ends.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ends[middle] > card) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** For Arlo's sampler each stratum is a batch, numbered from 1. */
export const arloManifest = (strata: readonly Stratum[]): ManifestBatch[] =>
  strata.map(({ cards }, i) => ({ batch: ['merge-vote', null, String(i + 1)], size: cards }));

/** The whole population's cards, from 0, in the order that the method draws them. */
function* picksOf(seed: string, strata: readonly Stratum[], { risk, sampler }: Method): Generator<number, void> {
  const replace = drawsWithReplacement(risk);
  let cards = 0;
  const starts = strata.map((stratum) => (cards += stratum.cards) - stratum.cards);
  if (sampler === 'rivest') {
    for (const pick of sha256Picks(seed, cards, { replace })) yield pick - 1;
  } else if (!replace) {
    yield* sampler === 'arlo' ? firstTickets(seed, arloManifest(strata)).order : cryptorandomOrder(seed, cards);
  } else if (sampler === 'arlo') {
    for (const { batch, position } of consistentPicks(seed, arloManifest(strata), { replace })) {
      yield starts[batch] + position - 1;
    }
  } else {
    for (const pick of cryptorandomPicks(seed, cards, { replace })) yield pick - 1;
  }
}

/** Each contest's sample for these sizes, as 0-based cards in the order drawn. */
export type Sampler = (sizes: readonly number[]) => number[][];

/**
 * One sequence runs over the whole population, and contest c takes the first `sizes[c]` cards of it that carry c. So
 * contests share cards, and a later round extends an earlier. The sequence is worked out once, as far as it is needed.
 */
export function samplerOf(seed: string, strata: readonly Stratum[], method: Method): Sampler {
  const source = picksOf(seed, strata, method);
  const picks: number[] = [];
  const pickAt = (index: number): number => (picks[index] ??= source.next().value as number);
  return (sizes) => fill(strata, sizes, pickAt);
}

export const drawSample = (
  seed: string,
  strata: readonly Stratum[],
  sizes: readonly number[],
  method = DEFAULT_METHOD,
): number[][] => samplerOf(seed, strata, method)(sizes);

function fill(strata: readonly Stratum[], sizes: readonly number[], pickAt: (index: number) => number): number[][] {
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
  for (let index = 0; unfilled > 0; index++) {
    const pick = pickAt(index);
    const contests = wanting[stratumOf(ends, pick)];
    // Filled contests are dropped as they are met, so the long wait for a rare one costs only its hashes.
    let kept = 0;
    for (const contest of contests) {
      if (samples[contest].length === sizes[contest]) continue;
      if (samples[contest].push(pick) === sizes[contest]) unfilled--;
      else contests[kept++] = contest;
    }
    if (kept < contests.length) contests.length = kept;
  }
  return samples;
}
