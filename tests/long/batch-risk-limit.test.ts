// Each kind of contest and adversary at least once. scripts/simulate.js runs every combination.
import { describe, expect, it } from 'vitest';
import { batchConfirmations, freezeCounty } from '../audit/simulation/batch-county';
import { lostMailCounty, simulateBatches } from '../audit/simulation/batch-tables';
import { MOST_CONFIRMED, RUNS } from '../audit/simulation/tables';

describe('a wrong outcome, in 2,000 batch audits at a 5% risk limit', () => {
  it.each([
    ['plurality, tied', 'misreport whole local batches'],
    ['vote for two, tied for second', 'flip whole boxes'],
    ['two thirds, a vote short', 'drop ballots, and flip'],
    ['two thirds, met exactly', 'misreport local batches, and take papers from them'],
  ])('is seldom confirmed: %s; %s', (kind, adversary) => {
    const { planned, stubborn } = simulateBatches(kind, adversary);
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    // An audit that gave up before drawing would pass without testing the risk.
    expect(planned).toBeGreaterThan(0);
  });

  it('is confirmed far too often without zombies, and only then: lost mail hides a loss of 49 to 51', () => {
    const { stubborn, withoutZombies } = batchConfirmations(freezeCounty(lostMailCounty()), 'lost', RUNS);
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    expect(withoutZombies).toBeGreaterThan(MOST_CONFIRMED);
  });
});
