import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { sampleBatches } from '../../src/lib/audit/batch-sample';
import { claimOf } from '../../src/lib/audit/claims';
import { confirmsInFull, drawBatches, planClaims, taintOf, type BatchPlan } from '../../src/lib/audit/macro';
import { range, sum } from '../../src/lib/base/lists';
import { auditBatches, beginBatches, freezeCounty } from './simulation/batch-county';
import { honestBatches } from './simulation/batch-tables';

const planOf = (bounds: number[]) => ({ bounds, totalBound: sum(bounds) });

describe('the draw of batches', () => {
  it("is plain PPEB for one contest, from the seed's hashes", () => {
    const plan = planOf([1, 0, 2, 5]);
    const uniforms = range(100).map(
      (i) =>
        createHash('sha256')
          .update(`007,${i + 1}`)
          .digest()
          .readUIntBE(0, 6) /
        2 ** 48,
    );
    expect(sampleBatches('007', [plan], [100])).toEqual([drawBatches(plan, uniforms)]);
  });

  it('gives each of several contests its own chances, whatever the others draw', () => {
    const plans = [planOf([1, 0, 2, 5]), null, planOf([60, 30, 10, 0])];
    const samples = sampleBatches('seed', plans, [8000, 5, 8000]);
    expect(samples[1]).toEqual([]);
    for (const contest of [0, 2]) {
      const { bounds, totalBound } = plans[contest];
      bounds.forEach((bound, batch) => {
        const share = samples[contest].filter((own) => own === batch).length / 8000;
        expect(Math.abs(share - bound / totalBound)).toBeLessThanOrEqual(bound > 0 ? 0.02 : 0);
      });
    }
    expect(sampleBatches('seed', plans, [70, 0, 0])[0]).toEqual(samples[0].slice(0, 70));
  });

  it('shares batches between contests with like bounds', () => {
    const plans = [3, 7].map((step) => planOf(range(1000).map((batch) => 100 + ((batch * step) % 10))));
    expect(new Set(sampleBatches('seed', plans, [50, 50]).flat()).size).toBeLessThan(60);
  });
});

describe('MACRO under a threshold of two thirds', () => {
  const claim = claimOf({ voteFor: 1, threshold: { numerator: 2, denominator: 3 } }, { winner: 0, loser: 1 });
  const batches = range(2).map(() => ({ cards: 10, votes: [9, 1] }));

  it('weighs a zombie and a phantom as a vote against', () => {
    const plan = planClaims(batches, [claim], 2) as BatchPlan;
    expect(plan.bounds).toEqual([2.7, 2.7]);
    expect(taintOf(plan, 0, { votes: [8, 1], missing: 1 })).toBeCloseTo(3 / 27);
    const short = (missing: number) => [0, missing].map((lost) => ({ votes: [9 - lost, 1], missing: lost }));
    expect([3, 4].map((missing) => confirmsInFull(plan, short(missing)))).toEqual([true, false]);
    expect(planClaims(batches, [claim], 7)).toBe('hand-count');
  });
});

describe('an honest county', () => {
  const frozen = freezeCounty(honestBatches(2000, 200, 0.2, 0.1, 20));

  it('is confirmed from a sample, nearly always in two rounds', () => {
    const audits = range(50).map((dice) => auditBatches(frozen, `${dice}`));
    expect(audits.every(({ confirmed, ledger }) => confirmed && ledger.sampled < 1000)).toBe(true);
    expect(audits.filter(({ ledger }) => ledger.rounds <= 2).length).toBeGreaterThanOrEqual(47);
  });

  it('extends its sample in a further round, and counts no batch twice', () => {
    const { ledger, round } = beginBatches(frozen, 'dice');
    expect(round([5])).toBe('open');
    const [first, counts] = [ledger.drawsOf(0), new Map(ledger.counted[0])];
    expect(round([40])).toBe('confirmed');
    expect(ledger.drawsOf(0).slice(0, 5)).toEqual(first);
    for (const [batch, count] of counts) expect(ledger.counted[0].get(batch)).toBe(count);
  });
});
