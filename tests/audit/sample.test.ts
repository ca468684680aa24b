import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { drawSample } from '../../src/lib/audit/sample';
import { arloCardId, consistentPicks } from '../../src/lib/audit/sampler-consistent';
import { cryptorandomPicks } from '../../src/lib/audit/sampler-cryptorandom';
import { sha256Picks } from '../../src/lib/audit/sampler-sha256';
import { sampleByStyle } from '../../src/lib/audit/style-sampling';
import { take } from './take';

const SEED = '01234567890123456789';

function slowPicks(seed, cards, count) {
  return Array.from({ length: count }, (_, i) => {
    const hash = createHash('sha256').update(`${seed},${i + 1}`);
    return 1 + Number(BigInt(`0x${hash.digest('hex')}`) % BigInt(cards));
  });
}

describe('samplers', () => {
  it.each([1, 7, 65_536, 3_739_249, 2 ** 32 - 1, 2 ** 32])('Rivest’s agrees with OpenSSL for %d cards', (cards) => {
    for (const seed of [SEED, 'dés 🎲'.repeat(9)]) {
      expect(take(sha256Picks(seed, cards, { replace: true }), 1100)).toEqual(slowPicks(seed, cards, 1100));
    }
  });

  it.each([sha256Picks, cryptorandomPicks])('%o gives every card once without replacement, then ends', (picks) => {
    expect([...picks(SEED, 9, { replace: false })].sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect([...picks(SEED, 0, { replace: false })]).toEqual([]);
    expect(() => picks(SEED, 1.5, { replace: false }).next()).toThrow(RangeError);
  });

  it('names cards as Python prints them', () => {
    expect(arloCardId(['Clay', null, 'Box 1'], 7)).toBe(`(('Clay', None, 'Box 1'), 7)`);
    expect(arloCardId([`O'Brien`, `a'b"c`, 'é\\\t\u00a0\u200b'], 1)).toBe(
      String.raw`(("O'Brien", 'a\'b"c', 'é\\\t\xa0\u200b'), 1)`,
    );
  });

  it('by style, keeps a card retrieved for one contest out of another’s sample', () => {
    const { selected, samples } = sampleByStyle(SEED, Array(20).fill([0, 1]), [2, 5]);
    expect(samples).toEqual([selected.slice(0, 2), selected]);
    expect(() => sampleByStyle(SEED, [[0], [1]], [2, 0])).toThrow(RangeError);
  });
});

describe('drawSample', () => {
  const strata = [
    { cards: 30, contests: [0, 1] },
    { cards: 0, contests: [2] },
    { cards: 50, contests: [0, 3, 0] },
    { cards: 15, contests: [] },
    { cards: 5, contests: [2, 1] },
  ];

  it('gives each contest the first cards of one sequence that carry it', () => {
    const carried = strata.flatMap(({ cards, contests }) => Array(cards).fill(contests));
    const sequence = [...new Set(slowPicks(SEED, 100, 2000))].map((pick) => pick - 1);
    for (const sizes of [
      [10, 4, 2, 0],
      [80, 35, 5, 50],
      [0, 0, 0, 0],
    ]) {
      const expected = sizes.map((size, c) => sequence.filter((card) => carried[card].includes(c)).slice(0, size));
      expect(drawSample(SEED, strata, sizes)).toEqual(expected);
    }
  });

  it('extends an earlier round', () => {
    const [first, later] = [drawSample(SEED, strata, [5, 9]), drawSample(SEED, strata, [20, 9, 3])];
    expect([later[0].slice(0, 5), later[1]]).toEqual(first);
  });

  it.each([[[81]], [[0, 0, 6]], [[0, 0, 0, 0, 1]], [[-1]], [[1.5]], [[NaN]]])('refuses the sizes %j', (sizes) => {
    expect(() => drawSample(SEED, strata, sizes)).toThrow(RangeError);
  });

  it('draws 2,000 contests from a million cards', () => {
    const county = Array.from({ length: 1999 }, (_, style) => ({ cards: 501, contests: [0, style + 1] }));
    const samples = drawSample(SEED, county, Array(2000).fill(30));
    expect(samples.map((sample) => new Set(sample).size)).toEqual(Array(2000).fill(30));
    expect(samples.slice(1).every((sample, style) => sample.every((c) => Math.floor(c / 501) === style))).toBe(true);
  });
});

describe('a frozen method', () => {
  const strata = [
    { cards: 40, contests: [0] },
    { cards: 0, contests: [0] },
    { cards: 25, contests: [0, 1] },
  ];
  const cards = strata.flatMap(({ cards, contests }) => Array(cards).fill(contests));
  const sizes = [30, 20];
  const manifest = strata.map(({ cards }, i) => ({ batch: ['merge-vote', null, `${i + 1}`], size: cards }));
  /** As Arlo does it: each contest by itself, from the batches that carry it. */
  const arlo = (replace) =>
    [manifest, manifest.slice(2)].map((batches, contest) =>
      take(consistentPicks(SEED, batches, { replace }), sizes[contest]).map(
        ({ batch, position }) => position - 1 + (batches[batch] === manifest[2] ? 40 : 0),
      ),
    );
  const carrying = (picks) =>
    sizes.map((size, contest) =>
      picks
        .map((pick) => pick - 1)
        .filter((card) => cards[card].includes(contest))
        .slice(0, size),
    );

  // These generators are the ones that the peers' test vectors check.
  it.each([
    ['rivest', 'alpha', () => carrying([...new Set(slowPicks(SEED, 65, 900))])],
    ['rivest', 'kaplan-markov', () => carrying(slowPicks(SEED, 65, 200))],
    ['arlo', 'betting', () => arlo(false)],
    ['arlo', 'kaplan-markov', () => arlo(true)],
    ['shangrla', 'betting', () => sampleByStyle(SEED, cards, sizes).samples],
    ['shangrla', 'kaplan-markov', () => carrying(take(cryptorandomPicks(SEED, 65, { replace: true }), 200))],
  ] as const)('draws what an observer’s %s sampler does, under %s', (sampler, risk, observed) => {
    const samples = drawSample(SEED, strata, sizes, { sampler, risk });
    expect(samples).toEqual(observed());
    expect(new Set(samples[0]).size < sizes[0]).toBe(risk === 'kaplan-markov');
  });
});
