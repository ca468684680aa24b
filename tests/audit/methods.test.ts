import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { alphaTest } from '../../src/lib/audit/alpha';
import { supermajority } from '../../src/lib/audit/assorter';
import { assertionsOf, claimOf, winnersOf } from '../../src/lib/audit/claims';
import { dilutedMargin, MAX_BET, measureContest, nextSampleSize, planContest } from '../../src/lib/audit/contest';
import { judgeHandCount } from '../../src/lib/audit/hand-count';
import { measureColorado } from '../../src/lib/audit/km-colorado';
import { RISK_FUNCTIONS } from '../../src/lib/audit/method';
import { drawsOf, matching, misread } from './simulate';

const TWO_THIRDS = { voteFor: 1, threshold: { numerator: 2, denominator: 3 } };
const NO_LOSSES = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: [0, 0] };

const planOf = (risk, rules, cards, votes, bet = 1_000_000) => ({
  ...{ risk, ...rules, cards, votes },
  assertions: assertionsOf(rules, votes).map((pair) => ({ ...pair, bet })),
});

describe('a threshold', () => {
  it('is met by exactly its share, and not without a vote', () => {
    const winners = [
      [200, 100],
      [199, 100],
      [4, 1, 1],
      [0, 0],
    ].map((votes) => winnersOf(TWO_THIRDS, votes));
    expect(winners).toEqual([[0], [], [0], []]);
  });

  it('scores as SHANGRLA’s supermajority assorter does, for either side', () => {
    for (const [winner, share] of [
      [0, 2 / 3],
      [1, 1 / 3],
    ]) {
      const { assorter } = claimOf(TWO_THIRDS, { winner, loser: 1 - winner });
      for (const marks of [[], [0], [1], [0, 1]]) {
        expect(assorter.score(marks)).toBeCloseTo(supermajority(winner, share).score(marks), 12);
      }
    }
  });

  it('goes to a hand count when it is met exactly, or must be met by every vote', () => {
    const unanimous = { voteFor: 1, threshold: { numerator: 1, denominator: 1 } };
    for (const [rules, votes] of [
      [TWO_THIRDS, [200, 100]],
      [unanimous, [300, 0]],
    ] as const) {
      const plan = planContest({ ...rules, cards: 300, votes }, NO_LOSSES);
      expect(nextSampleSize(plan, NO_LOSSES, [], 0.05)).toBe('hand-count');
      expect(measureContest(plan, drawsOf(matching(200, [0]))).risk).toBe(1);
    }
  });

  it('is not confirmed as missed, even by every card, when the papers meet it exactly', () => {
    const plan = planOf('betting', TWO_THIRDS, 30, [19, 11], 0);
    const papers = (last) => drawsOf(matching(19, [0]), matching(10, [1]), misread(1, [1], last));
    // The order that favours the claim most is no help: the sum never passes its bound.
    expect(measureContest(plan, papers([0])).risk).toBe(1);
    expect(measureContest(plan, papers([1])).risk).toBe(0);
  });
});

describe('several write-in lines', () => {
  const rules = { voteFor: 2, options: [false, false, true, true].map((writeIn) => ({ writeIn })) };
  const planned = (votes) => planContest({ ...rules, cards: 100, votes }, { ...NO_LOSSES, remoteVotes: [0, 0, 0, 0] });
  const riskOf = (votes, ...cards) => measureContest(planned(votes), drawsOf(...cards)).risk;

  it('do not hide a name that wins only on both together', () => {
    const written = [2, 3].flatMap((line) => [misread(20, [0], [0, line]), matching(10, [0, line])]);
    expect(riskOf([100, 40, 10, 10], ...written, matching(40, [0, 1]))).toBe(1);
  });

  it('count once on a card that uses both, and do not hold up a clear result', () => {
    expect(riskOf([70, 70, 30, 30], matching(30, [2, 3]), matching(70, [0, 1]))).toBe(0);
  });

  it('send the contest to a hand count when together they reach a winner', () => {
    const plan = planned([100, 40, 25, 25]);
    expect([nextSampleSize(plan, NO_LOSSES, [], 0.05), dilutedMargin(plan)]).toEqual(['hand-count', 0]);
  });

  it('stand alone where too few options are listed to fill the seats', () => {
    expect(dilutedMargin({ ...rules, voteFor: 3, cards: 100, votes: [60, 60, 50, 20] })).toBeCloseTo(0.3, 12);
  });

  it('count together against a winner when ballots are missing from a hand count, and make no tie', () => {
    const standing = (cards, votes) => judgeHandCount(rules, cards, { votes, papers: 100 }).standing;
    expect([standing(103, [100, 40, 18, 18]), standing(104, [100, 40, 18, 18])]).toEqual([
      'settled',
      'missing-could-change',
    ]);
    expect(standing(100, [100, 40, 20, 20])).toBe('settled');
  });
});

describe('the risk functions', () => {
  const draws = drawsOf(misread(1, [0], [1]), misread(2, [0], []), misread(1, [], [0]), matching(150, [0]));

  it('Kaplan-Markov gives Colorado’s figure', () => {
    const sample = draws.map(({ record, papers }) => ({ record, paper: papers[0], times: 1 }));
    const colorado = measureColorado({ winners: [0], losers: [1], lead: 100, cards: 1000 }, sample, 0.05);
    const { risk } = measureContest(planOf('kaplan-markov', { voteFor: 1 }, 1000, [550, 450]), draws);
    expect(risk).toBeLessThan(0.5);
    expect(risk).toBeCloseTo(colorado.risk, 12);
  });

  it('Kaplan-Markov does not take as many draws as there are cards for a full count', () => {
    const { risk } = measureContest(planOf('kaplan-markov', { voteFor: 1 }, 10, [5, 4]), drawsOf(matching(10, [0])));
    expect(risk).toBeCloseTo((1 - 0.1 / (2 * 1.03905)) ** 10, 12);
  });

  it('ALPHA is SHANGRLA’s with a fixed alternative, while its cap does not bind', () => {
    const upper = 2 / 1.9;
    const values = [0, 1, 1, 3, ...Array(150).fill(2)].map((quarters) => (quarters * upper) / 4);
    const { risk } = alphaTest(values, { size: 1000, upper }, { name: 'fixed', eta: upper / 2 + 1 / 4 });
    expect(risk).toBeLessThan(0.5);
    expect(measureContest(planOf('alpha', { voteFor: 1 }, 1000, [550, 450]), draws).risk).toBeCloseTo(risk, 12);
  });

  it.each(RISK_FUNCTIONS)('%s never rewards losing a paper after seeing the sample', (risk) => {
    const marks = fc.constantFrom([0], [0], [0], [1], []);
    const sample = fc.array(fc.tuple(marks, marks, fc.nat(4)), { minLength: 1, maxLength: 40 });
    const rules = fc.constantFrom({ voteFor: 1 }, TWO_THIRDS);
    const property = fc.property(sample, rules, fc.nat(), fc.nat(MAX_BET), (cards, rule, at, bet) => {
      const plan = planOf(risk, rule, 40, [32, 6], bet);
      const kept = cards.map(([record, other, slip]) => ({ record, papers: [slip === 0 ? other : record] }));
      const lost = kept.map((draw, i) => (i === at % kept.length ? { ...draw, papers: [] } : draw));
      expect(measureContest(plan, lost).risk).toBeGreaterThanOrEqual(measureContest(plan, kept).risk * (1 - 1e-9));
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});

describe('a hand count', () => {
  it.each([
    [{ voteFor: 1 }, 100, [52, 45], 97, [0], 'settled'],
    [{ voteFor: 1 }, 100, [50, 47], 97, [0], 'missing-could-change'],
    [{ voteFor: 1 }, 100, [50, 50], 100, [], 'tied'],
    [{ voteFor: 1 }, 100, [60, 41], 101, [0], 'too-many-papers'],
    [{ voteFor: 2 }, 100, [90, 40, 42], 98, [0, 2], 'missing-could-change'],
    [TWO_THIRDS, 90, [60, 28], 88, [0], 'settled'],
    [TWO_THIRDS, 91, [60, 28], 88, [0], 'missing-could-change'],
    [TWO_THIRDS, 90, [58, 30], 88, [], 'missing-could-change'],
    [TWO_THIRDS, 89, [58, 30], 88, [], 'settled'],
  ])('under %j of %d cards, with %j on %d papers, gives %j: %s', (rules, cards, votes, papers, winners, standing) => {
    expect(judgeHandCount(rules, cards, { votes, papers })).toMatchObject({ winners, standing });
  });
});
