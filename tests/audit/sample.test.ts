import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { drawSample } from '../../src/lib/audit/sample';
import { arloCardId } from '../../src/lib/audit/sampler-consistent';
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
