import { describe, expect, it } from 'vitest';
import { marginOf, plurality, pluralityMargin, supermajority, supermajorityMargin } from '../../src/lib/audit/assorter';
import { comparisonUpper, comparisonValue, overstatement, recordScores } from '../../src/lib/audit/comparison';
import { pluralityPoolMean, pooledOverstatement, poolMeans } from '../../src/lib/audit/oneaudit';

const times = (count, card) => Array(count).fill(card);

describe('assorters', () => {
  it('score winner, loser, bystander, blank and overvote', () => {
    expect([[0], [1], [2], [], [0, 2]].map(plurality(0, 1, 1).score)).toEqual([1, 0, 0.5, 0.5, 0.5]);
    expect([[0], [1], [2], [], [0, 2]].map(supermajority(0, 0.625).score)).toEqual([0.8, 0, 0, 0.5, 0.5]);
  });

  it('allow as many marks as the contest does', () => {
    const { score } = plurality(0, 1, 2);
    expect([score([0, 2]), score([0, 1]), score([1, 2]), score([0, 2, 3])]).toEqual([1, 0.5, 0, 0.5]);
  });

  it('give the same margin from totals as from records, blanks and phantoms included', () => {
    const records = [...times(56, [0]), ...times(24, [1]), ...times(15, []), ...times(5, 'phantom')];
    const fromRecords = (assorter) => marginOf(recordScores(assorter, records, 'by-style'));
    expect(pluralityMargin([56, 24], 0, 1, 100)).toBeCloseTo(fromRecords(plurality(0, 1, 1)), 12);
    expect(supermajorityMargin([56, 24], 0, 0.6, 100)).toBeCloseTo(fromRecords(supermajority(0, 0.6)), 12);
    expect(supermajorityMargin([56, 24], 0, 0.6, 100)).toBeCloseTo(0.133, 3);
  });

  it.each([0, 1, NaN])('refuse a required share of %d', (share) => {
    expect(() => supermajority(0, share)).toThrow(RangeError);
  });
});

describe('overstatement', () => {
  const assorter = plurality(0, 1, 1);

  it.each([
    ['a match', [0], [[0]], 0],
    ['a flipped vote', [0], [[1]], 2],
    ['an understatement', [1], [[0]], -2],
    ['no paper for the winner’s record', [0], [], 2],
    ['no paper for the loser’s record', [1], [null], 0],
    ['no paper for a blank record', [], [], 1],
    ['a phantom', 'phantom', [], 1],
    ['a sealed record without paper', 'sealed', [], 2],
    ['a sealed record with the winner’s paper', 'sealed', [[0]], 0],
    ['a paper without the contest', [0], ['absent'], 2],
    ['duplicates', [0], [[1], null, [0]], 0],
  ])('of %s', (_, record, papers, votes) => {
    expect(2 * overstatement(assorter, { record, papers }, 'by-style')).toBe(votes);
  });

  it('treats a paper without the contest as blank when styles are not used', () => {
    expect(overstatement(assorter, { record: [0], papers: ['absent'] }, 'all-cards')).toBe(0.5);
  });

  it('gives a sealed record the top score of a supermajority', () => {
    expect(overstatement(supermajority(0, 0.4), { record: 'sealed', papers: [] }, 'by-style')).toBe(1.25);
  });

  it('maps to values from 0 to h', () => {
    const h = comparisonUpper(0.2, 1);
    expect(h).toBe(2 / 1.8);
    expect([1, 0.5, 0, -1].map((omega) => comparisonValue(omega, 0.2, 1))).toEqual([0, h / 4, h / 2, h]);
  });
});

describe('ONEAudit', () => {
  const assorter = plurality(0, 1, 1);
  const records = [[0], [0], [0], [1], []];

  it('finds a pool’s mean from its tally alone', () => {
    const means = poolMeans(recordScores(assorter, [...records, [1]], 'by-style'), [...times(5, 'mail'), null]);
    expect([...means]).toEqual([['mail', pluralityPoolMean([3, 1], 0, 1, 5)]]);
  });

  it('nets to no overstatement over an honest pool, and charges the whole mean for a missing paper', () => {
    const net = records.reduce((sum, paper) => sum + pooledOverstatement(assorter, 0.7, [paper], 'by-style'), 0);
    expect(net).toBeCloseTo(0, 12);
    expect(pooledOverstatement(assorter, 0.7, [], 'by-style')).toBe(0.7);
  });
});
