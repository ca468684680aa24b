import { describe, expect, it } from 'vitest';
import { RISK_FUNCTIONS } from '../../src/lib/audit/method';
import { audits, election, honestElection, matching, misread, sealed, unmatched } from './simulate';
import { audit } from './simulation/audits';
import { honest } from './simulation/cases';
import { freeze } from './simulation/county';

describe('an honest election', () => {
  it.each(RISK_FUNCTIONS)('with a two-thirds threshold is confirmed by %s, whether it passes or fails', (risk) => {
    for (const margin of [0.7, 0]) {
      const county = honest(1000, 100, margin, 0.04);
      const threshold = { numerator: 2, denominator: 3 };
      const frozen = freeze({ ...county, rules: { ...county.rules, threshold } }, risk);
      expect(frozen.state.audit.freeze.audited[0].assertions).toMatchObject([{ winner: margin > 0 ? 0 : 1 }]);
      for (const dice of '12345') expect(audit(frozen, dice)).toMatchObject({ confirmed: true });
    }
  });

  it.each([
    ['no lost mail', honestElection(200, 0.15), 40],
    ['5% unmatched', honestElection(500, 0.2, 0.05, unmatched), 130],
    ['5% sealed', honestElection(500, 0.3, 0.05, sealed), 100],
    ['1% misread', election([matching(118, [0]), misread(2, [0], [1]), matching(80, [1])]), 30],
  ])('is confirmed, nearly always in two rounds: %s', (_, contest, mostForMedian) => {
    const results = audits(contest, 100);
    expect(results.filter(({ confirmed }) => !confirmed)).toEqual([]);
    expect(results.filter(({ rounds }) => rounds <= 2).length).toBeGreaterThanOrEqual(95);
    expect(results.map(({ size }) => size).sort((a, b) => a - b)[50]).toBeLessThanOrEqual(mostForMedian);
  });
});
