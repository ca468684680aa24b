// One case for a county, a state and batches. tests/long has more, and scripts/simulate.js runs every combination.
import { describe, expect, it } from 'vitest';
import { simulateBatches } from '../audit/simulation/batch-tables';
import { simulateState } from '../audit/simulation/state';
import { MOST_CONFIRMED, simulate } from '../audit/simulation/tables';

const CASE = ['plurality, tied', 'flip, and lose those envelopes'] as const;

describe('a tie that lost mail hides, in 2,000 audits at a 5% risk limit', () => {
  it.each([
    ['a county', () => simulate(...CASE, 'betting')],
    ['a state of three counties', () => simulateState(...CASE, 'betting')],
  ])('is seldom confirmed by %s, unless it skips missing papers', (_, simulate) => {
    const { planned, stubborn, skipping } = simulate();
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    expect(planned).toBeGreaterThan(0);
    expect(skipping).toBeGreaterThan(MOST_CONFIRMED);
  });

  it('is seldom confirmed by a batch audit, unless it has no zombies', () => {
    const { stubborn, withoutZombies } = simulateBatches(...CASE);
    expect(stubborn).toBeLessThanOrEqual(MOST_CONFIRMED);
    expect(withoutZombies).toBeGreaterThan(MOST_CONFIRMED);
  });
});
