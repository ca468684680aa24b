import { describe, expect, it } from 'vitest';
import { alphaTest } from '../../src/lib/audit/alpha';
import { bettingTest } from '../../src/lib/audit/betting';
import { comparisonUpper } from '../../src/lib/audit/comparison';
import { growth, kellyBet } from '../../src/lib/audit/kelly';
import { runTest } from '../../src/lib/audit/martingale';

const times = (count, value) => Array(count).fill(value);
const fixed = (lambda, cap?) => ({ name: 'fixed', lambda, cap }) as const;
const endless = { size: null, upper: 1 };

describe('the betting test', () => {
  it('reports the lowest risk so far', () => {
    const { history, risk } = bettingTest([1, 1, 0], endless, fixed(1));
    expect(history).toEqual([1 / 1.5, 1 / 2.25, 1 / 1.125].map((p) => expect.closeTo(p, 12)));
    expect(risk).toBe(history[1]);
  });

  it.each([-1, 5, Infinity, NaN])('gains nothing from zeros when a strategy stakes %d', (stake) => {
    expect(runTest(times(6, 0), endless, { bet: () => stake, stake: (bet) => bet }).history).toEqual(times(6, 1));
  });

  it('lowers the bet as the null mean rises, so that zeros never take everything', () => {
    const { bets, logWealth } = bettingTest([0, 0, 0], { size: 10, upper: 1 }, fixed(1.8, 0.9));
    expect(bets).toEqual([1.8, 1.62, 1.44].map((bet) => expect.closeTo(bet, 12)));
    expect(logWealth).toBeCloseTo(3 * Math.log(0.1), 12);
  });

  it('is certain at the very draw that takes the sum past N/2', () => {
    expect(bettingTest([1, 1, 1, 0], { size: 5, upper: 1 }, fixed(0)).history).toEqual([1, 1, 0, 0]);
  });

  it('stands still once the sum is exactly N/2', () => {
    const { history } = bettingTest([1, 1, 0, 0], { size: 4, upper: 1 }, fixed(1));
    expect(history.slice(2)).toEqual([history[1], history[1]]);
  });

  it('cannot confirm once the null mean reaches the upper bound', () => {
    expect(bettingTest([0, 0, 0, 1, 1], { size: 5, upper: 1 }, fixed(1)).risk).toBe(1);
  });

  it('recovers from a wealth too small for a double', () => {
    expect(bettingTest([...times(400, 0), ...times(2000, 1)], endless, fixed(1.9)).risk).toBeLessThan(1e-6);
  });

  it('refuses values out of range, and more draws than cards', () => {
    for (const x of [-0.1, 1.1, NaN]) expect(() => bettingTest([x], endless, fixed(1))).toThrow(RangeError);
    expect(() => bettingTest([1, 1], { size: 1, upper: 1 }, fixed(1))).toThrow(RangeError);
  });

  it('can reward a worse draw under an adaptive bet, which is why plans fix theirs', () => {
    const h = comparisonUpper(0.1, 1);
    const risk = (first, rule) => bettingTest([first, 0, ...times(148, h / 2)], { size: null, upper: h }, rule).risk;
    const agrapa = { name: 'agrapa', lambda: 0.5, c0: 0.99, cMax: 0.99, grow: 0 };
    expect(risk(h / 2, agrapa)).toBeCloseTo(0.23, 2);
    expect(risk(h / 4, agrapa)).toBeCloseTo(0.005, 3);
    expect(risk(h / 4, fixed(1.5))).toBeGreaterThan(risk(h / 2, fixed(1.5)));
  });
});

describe('ALPHA', () => {
  it('is not helped by errors when it expects more of them than the margin allows', () => {
    const population = { size: null, upper: comparisonUpper(0.02, 1) };
    const { bets, risk } = alphaTest(times(5, 0), population, { name: 'comparison', p2: 0.02 });
    expect(bets).toEqual(times(5, 0.5));
    expect(risk).toBe(1);
  });

  it('never expects a mean above the upper bound', () => {
    expect(alphaTest([1, 0, 1], endless, { name: 'fixed', eta: 3 })).toMatchObject({ bets: [1, 1, 1], risk: 0.5 });
  });
});

describe('the Kelly bet', () => {
  const coin = (heads) => [
    { value: 1, rate: heads },
    { value: 0, rate: 1 - heads },
  ];

  it('stakes the edge on a biased coin', () => {
    expect(kellyBet(coin(0.6), 0.5, 1)).toBeCloseTo(0.4, 12);
    expect(growth(coin(0.6), 0.5, 0.4)).toBeCloseTo(0.6 * Math.log(1.2) + 0.4 * Math.log(0.8), 12);
  });

  it('stakes nothing without an edge, and no more than the cap with a sure thing', () => {
    expect(kellyBet(coin(0.5), 0.5, 1)).toBeCloseTo(0, 12);
    expect(kellyBet(coin(0.4), 0.5, 1)).toBe(0);
    expect(kellyBet(coin(1), 0.5, 0.9)).toBeCloseTo(1.8, 12);
  });
});
