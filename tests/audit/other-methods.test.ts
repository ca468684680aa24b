import { describe, expect, it } from 'vitest';
import { bravoSampleSize, measureBravo } from '../../src/lib/audit/bravo';
import { measureArlo } from '../../src/lib/audit/km-arlo';
import { measureColorado } from '../../src/lib/audit/km-colorado';
import { drawBatches, measureBatches, planBatches, type BatchPlan } from '../../src/lib/audit/macro';

const clean = (times) => ({ record: [0], paper: [0], times });

describe('Kaplan-Markov', () => {
  it('does not take N draws with repeats for a full count', () => {
    const measure = measureArlo({ votes: [51, 49], winners: [0], cards: 100 }, [clean(100)], 0.05);
    expect(measure.confirmed).toBe(false);
    expect(measure.risk).toBeCloseTo(0.38, 2);
  });

  it('never lets a worse paper lower the risk', () => {
    const reported = { votes: [5000, 4500, 100], winners: [0], cards: 10_000 };
    const risk = (paper) => measureArlo(reported, [clean(140), { record: [0], paper, times: 1 }], 0.05).risk;
    expect(risk([])).toBeCloseTo(0.062, 3);
    expect(risk([2])).toBe(risk([]));
    expect(risk(null)).toBe(risk([1]));
  });

  it('stops in Colorado when the draws reach the size', () => {
    const confirmed = (draws) =>
      measureColorado({ winners: [0], losers: [1], lead: 100, cards: 1000 }, [clean(draws)], 0.05).confirmed;
    expect([confirmed(62), confirmed(63)]).toEqual([false, true]);
  });

  it('never confirms a tie', () => {
    const arlo = measureArlo({ votes: [500, 500], winners: [0], cards: 1000 }, [clean(400)], 0.05);
    expect(arlo).toMatchObject({ risk: 1, confirmed: false, moreDraws: 600 });
    const understated = [{ record: [1], paper: [0], times: 20 }];
    const colorado = measureColorado({ winners: [0], losers: [1], lead: 0, cards: 1000 }, understated, 0.05);
    expect(colorado).toMatchObject({ risk: 1, confirmed: false });
  });
});

describe('BRAVO', () => {
  it('never confirms a reported winner who is behind', () => {
    const reported = { votes: [40, 60], winners: [0], cards: 100 };
    expect(measureBravo(reported, [0, 50], 0.05).confirmed).toBe(false);
    expect(bravoSampleSize(reported, 0.05)).toBe(Infinity);
  });

  it('copes with a loser who has no reported votes', () => {
    const reported = { votes: [100, 0], winners: [0], cards: 100 };
    expect(bravoSampleSize(reported, 0.05)).toBe(5);
    expect(measureBravo(reported, [5, 0], 0.05).confirmed).toBe(true);
    expect(measureBravo(reported, [50, 1], 0.05).confirmed).toBe(false);
  });
});

describe('MACRO', () => {
  const batches = Array(200).fill({ cards: 100, votes: [53, 47] });
  const plan = planBatches(batches, [0], 0) as BatchPlan;
  const measure = (count, draws) => measureBatches(plan, Array(draws).fill({ batch: 0, count }), 0.05);

  it('is not fooled when lost papers hide a wrong winner', () => {
    // Each batch is truly 49 to 51, and 8 of the second option's papers are lost.
    expect(measure({ votes: [49, 43], missing: 0 }, 53).confirmed).toBe(true);
    expect(measure({ votes: [49, 43], missing: 8 }, 53)).toMatchObject({ risk: 1, confirmed: false });
  });

  it('goes to a full count when a batch holds more papers than it declared', () => {
    expect(measure({ votes: [0, 150], missing: 0 }, 1)).toMatchObject({ risk: 1, confirmed: false, countAll: true });
  });

  it('goes to a hand count when pending ballots could erase the lead', () => {
    expect(planBatches(batches, [0], 1200)).toBe('hand-count');
  });

  it('never draws a batch that cannot hide an error', () => {
    const empty = { cards: 0, votes: [0, 0] };
    const padded = planBatches([empty, ...batches.slice(0, 10), empty], [0], 0) as BatchPlan;
    expect(drawBatches(padded, [0, 1 - 2 ** -53])).toEqual([1, 10]);
  });
});
