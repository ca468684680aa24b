import { cryptorandomNumbers } from './sampler-cryptorandom';

export interface StyleSample {
  /** The cards to retrieve, by rising number. */
  selected: number[];
  /** Each contest's own cards, in order. A card retrieved only for another contest must not be scored for this one. */
  samples: number[][];
  /** The number of each contest's last card; null if it has none. */
  thresholds: (bigint | null)[];
}

/**
 * SHANGRLA's sampling by style. `cards` lists the contests on each card, phantoms included. Card i gets the seed's
 * number i, and contest c takes the `sizes[c]` cards with the smallest numbers among those that carry it.
 */
export function sampleByStyle(
  seed: string,
  cards: readonly (readonly number[])[],
  sizes: readonly number[],
): StyleSample {
  const generator = cryptorandomNumbers(seed);
  const numbers = cards.map(() => generator.next().value);
  const order = [...cards.keys()].sort((a, b) => (numbers[a] < numbers[b] ? -1 : 1));

  const selected: number[] = [];
  const samples = sizes.map((): number[] => []);
  for (const card of order) {
    const wanting = new Set(cards[card].filter((contest) => samples[contest]?.length < sizes[contest]));
    for (const contest of wanting) samples[contest].push(card);
    if (wanting.size > 0) selected.push(card);
  }
  for (const [contest, { length }] of samples.entries()) {
    if (length !== sizes[contest]) throw new RangeError(`Contest ${contest} cannot have a sample of ${sizes[contest]}`);
  }
  const thresholds = samples.map((sample) => (sample.length > 0 ? numbers[sample[sample.length - 1]] : null));
  return { selected, samples, thresholds };
}
