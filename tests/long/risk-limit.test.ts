// Each risk function, kind of contest and adversary at least once. scripts/simulate.js runs every combination.
import { describe, expect, it } from 'vitest';
import { simulateState } from '../audit/simulation/state';
import { MOST_CONFIRMED, simulate } from '../audit/simulation/tables';
import { simulateVariant } from '../audit/simulation/variant-tables';

describe('a wrong outcome, in 2,000 audits at a 5% risk limit', () => {
  it.each([
    ['plurality, tied', 'flip votes', 'kaplan-markov'],
    ['plurality, tied', 'flip, and duplicate serial numbers', 'alpha'],
    ['vote for two, tied for second', 'flip, and lose a few: sealed rows', 'betting'],
    ['two thirds, a vote short', 'spoil ballots, and flip', 'betting'],
    ['two thirds, a vote short', 'flip votes', 'alpha'],
    ['two thirds, met exactly', 'drop ballots, and flip', 'alpha'],
    ['two thirds, met exactly', 'flip votes', 'kaplan-markov'],
  ])('is seldom confirmed: %s; %s; %s', (kind, adversary, risk) => {
    const { planned, stubborn } = simulate(kind, adversary, risk);
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    // An audit that gave up before drawing would pass without testing the risk.
    expect(planned).toBeGreaterThan(0);
  });

  it.each([
    ['ballot-box', 'plurality, tied', 'drop ballots, and flip'],
    ['oneaudit', 'two thirds, a vote short', 'flip, and lose those envelopes'],
    ['vault', 'vote for two, tied for second', 'flip, and duplicate serial numbers'],
    ['sub', 'plurality, tied', 'flip, and lose a few: sealed rows'],
    ['mixed', 'two thirds, met exactly', 'flip votes'],
    ['pack', 'vote for two, tied for second', 'flip votes'],
  ])('is seldom confirmed under %s: %s; %s', (variant, kind, adversary) => {
    const { stubborn } = simulateVariant(variant, kind, adversary);
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    expect(stubborn).toBeGreaterThan(0);
  });

  it.each([
    ['plurality, tied', 'flip votes', 'betting'],
    ['two thirds, a vote short', 'false records without MERGE', 'alpha'],
  ])('is seldom confirmed by a state of three counties: %s; %s; %s', (kind, adversary, risk) => {
    const { planned, stubborn } = simulateState(kind, adversary, risk);
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    expect(planned).toBeGreaterThan(0);
  });
});
