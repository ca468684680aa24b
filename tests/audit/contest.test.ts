import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_BET, measureContest, nextSampleSize, pairsOf, planContest } from '../../src/lib/audit/contest';
import {
  drawsOf,
  election,
  honestElection,
  matching,
  misread,
  phantoms,
  RISK_LIMIT,
  sealed,
  unmatched,
} from './simulate';

const planOf = (cards, votes, bet = MAX_BET, voteFor = 1) => ({
  voteFor,
  cards,
  votes,
  assertions: pairsOf(votes, voteFor).map((pair) => ({ ...pair, bet })),
});
const next = ({ plan, losses }, ...piles) => nextSampleSize(plan, losses, drawsOf(...piles), RISK_LIMIT);
const betOf = ({ plan }) => plan.assertions[0].bet;

describe('pairsOf', () => {
  const pairs = (votes, voteFor) => pairsOf(votes, voteFor).map(({ winner, loser }) => `${winner}>${loser}`);

  it('lists pairs by the winner’s index, then the loser’s', () => {
    expect(pairs([1, 8, 3, 9], 2)).toEqual(['1>0', '1>2', '3>0', '3>2']);
  });

  it('gives a tied seat to the lowest index', () => {
    expect(pairs([2, 5, 5], 1)).toEqual(['1>0', '1>2']);
  });

  it('is empty for an unopposed contest', () => {
    expect([pairs([4], 1), pairs([4, 0], 3), pairs([], 1)]).toEqual([[], [], []]);
  });
});

describe('planContest', () => {
  it('bets less as the known losses grow, and nothing once they pass the lead', () => {
    const elections = [[0], [0.05, unmatched], [0.05, sealed], [0.2, sealed]].map((loss) =>
      honestElection(500, 0.2, ...loss),
    );
    const bets = elections.map(betOf);
    expect(bets).toEqual([...new Set(bets)].sort((a, b) => b - a));
    expect([bets[0], bets[3]]).toEqual([MAX_BET, 0]);
  });

  it('still bets on a margin smaller than the usual allowance for scanner error', () => {
    const losses = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: [0, 0] };
    const plan = planContest({ voteFor: 1, cards: 1_000_000, votes: [500_250, 499_750] }, losses);
    expect(next({ plan, losses })).toBeLessThan(50_000);
  });
});

describe('measureContest', () => {
  it('follows the formula', () => {
    // N = 10 and v = 0.2, so a match has x = 5/9 and a one-vote overstatement 5/18.
    const draws = drawsOf(matching(2, [0]), misread(1, [0], []));
    const first = 1 + (5 / 9 - 1 / 2);
    const second = first * (1 + (5 / 9 - (5 - 5 / 9) / 9));
    expect(measureContest(planOf(10, [6, 4], 1_000_000), draws)).toEqual({
      risk: expect.closeTo(1 / second, 12),
      history: [1 / first, 1 / second, 1 / second].map((risk) => expect.closeTo(risk, 12)),
      overstatements: [0, 0, 1],
    });
  });

  it('starts at risk 1, or 0 if unopposed', () => {
    expect(measureContest(planOf(10, [6, 4]), []).risk).toBe(1);
    expect(measureContest(planOf(10, [6]), []).risk).toBe(0);
  });

  it('reports the worst assertion, with the best duplicate for each', () => {
    const draws = [{ record: [0], papers: [[1], [2]] }, ...drawsOf(misread(1, [1], [0]), misread(1, [1], [2]))];
    expect(measureContest(planOf(100, [60, 30, 10]), draws).overstatements).toEqual([1, -1, 1]);
    const clean = drawsOf(matching(15, [0]));
    expect(measureContest(planOf(100, [50, 5, 45]), clean)).toEqual(measureContest(planOf(100, [50, 45]), clean));
  });

  it('never confirms a reported tie, a winner who is behind or an impossible lead', () => {
    const understated = drawsOf(misread(40, [1], [0]));
    for (const votes of [
      [50, 50],
      [40, 60],
      [250, 0],
    ]) {
      expect(measureContest({ ...planOf(100, [60, 40]), votes }, understated).risk).toBe(1);
    }
  });

  it('is not carried past a true tie by rounding, and is certain one vote beyond it', () => {
    for (let cards = 10; cards <= 400; cards += 2) {
      const plan = planOf(cards, [cards / 2 + 3, cards / 2 - 3], 0);
      expect(measureContest(plan, drawsOf(matching(cards - 3, [0]), misread(3, [0], [1]))).risk).toBe(1);
      expect(measureContest(plan, drawsOf(matching(cards - 3, [0]), misread(1, [0], []))).risk).toBe(0);
    }
  });

  it('survives a two-vote overstatement at the largest bet', () => {
    const draws = drawsOf(unmatched(2, [0]), matching(100, [0]));
    expect(measureContest(planOf(1000, [600, 400]), draws).risk).toBeLessThan(RISK_LIMIT);
  });

  it('never lowers the risk for a lost paper or a sealed record', () => {
    const marks = fc.subarray([0, 1, 2]);
    const draw = fc.oneof(
      { weight: 9, arbitrary: marks.map((record) => ({ record, papers: [record] })) },
      { weight: 1, arbitrary: fc.record({ record: marks, papers: fc.array(marks, { maxLength: 2 }) }) },
    );
    const sample = fc.array(draw, { minLength: 1, maxLength: 40, size: 'max' });
    const change = fc.constantFrom({ papers: [] }, { record: 'sealed' });
    const property = fc.property(sample, fc.nat(), change, fc.nat(MAX_BET), (draws, place, worse, bet) => {
      const risk = (list) => measureContest(planOf(40, [22, 12, 6], bet), list).risk;
      const i = place % draws.length;
      expect(risk(draws.with(i, { ...draws[i], ...worse }))).toBeGreaterThanOrEqual(risk(draws) - 1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it.each([500_000, 1_400_000, MAX_BET])('keeps the risk limit over every order of a true tie, betting %d', (bet) => {
    // Two flipped votes among 40 cards erase a lead of 4.
    const risks = [];
    for (let first = 0; first < 40; first++) {
      for (let second = 0; second < first; second++) {
        const flip = misread(1, [0], [1]);
        risks.push(
          measureContest(
            planOf(40, [22, 18], bet),
            drawsOf(matching(40, [0]))
              .with(first, flip)
              .with(second, flip),
          ).risk,
        );
      }
    }
    for (const limit of [0.01, 0.05, 0.2, 0.5]) {
      expect(risks.filter((risk) => risk <= limit).length / risks.length).toBeLessThanOrEqual(limit);
    }
  });

  it('refuses more draws than cards', () => {
    expect(() => measureContest(planOf(2, [2, 0]), drawsOf(matching(3, [0])))).toThrow(RangeError);
  });
});

describe('nextSampleSize', () => {
  it('asks for fewer cards from a small population', () => {
    expect([20, 200, 20_000].map((cards) => next(honestElection(cards, 0.3)))).toEqual([13, 19, 20]);
  });

  it('gives up at once on a tie, and on losses that reach the lead', () => {
    expect(next(honestElection(200, 0))).toBe('hand-count');
    expect(next(honestElection(200, 0.2, 0.1, sealed))).toBe('hand-count');
    expect(next(honestElection(200, 0.2, 0.2, unmatched))).toBe('hand-count');
    expect(next(election([matching(100, [0]), matching(70, [1]), phantoms(30)]))).toBe('hand-count');
  });

  it('gives up when the sample would be nearly every card', () => {
    expect(next(election([matching(101, [0]), matching(100, [1])]))).toBe('hand-count');
    expect(next(election([matching(1, [0])]))).toBe('hand-count');
  });

  it('gives up on many flipped votes', () => {
    expect(next(honestElection(500, 0.2), matching(20, [0]), misread(9, [0], [1]))).toBe('hand-count');
  });

  it('goes on after an unlucky small round', () => {
    expect(next(honestElection(500, 0.15), matching(8, [0]), misread(2, [0], [1]))).toBeLessThan(100);
    expect(next(honestElection(500, 0.2, 0.05, sealed), matching(6, [0]), sealed(4, [0]))).toBeLessThan(400);
  });

  it('always asks for more cards but not all, with bets in range', () => {
    const counts = fc.array(fc.nat(40), { minLength: 8, maxLength: 8 });
    const property = fc.property(counts, fc.integer({ min: 1, max: 2 }), fc.nat(), (n, voteFor, cut) => {
      const piles = [
        misread(n[0] >> 3, [0], [1]),
        unmatched(n[1] >> 3, [0]),
        sealed(n[2] >> 3, [1]),
        phantoms(n[3] >> 3),
        matching(4 * n[4] + 1, [0]),
        matching(n[5], [1]),
        matching(n[6], [2]),
        matching(n[7], [0, 1]),
      ];
      const { plan, losses, cards } = election(voteFor === 1 ? piles.slice(0, -1) : piles, { options: 3, voteFor });
      for (const { bet } of plan.assertions) expect(Number.isInteger(bet) && bet >= 0 && bet <= MAX_BET).toBe(true);
      const draws = cards.slice(0, cut % (cards.length + 1));
      const size = nextSampleSize(plan, losses, draws, RISK_LIMIT);
      expect(size === 'hand-count' || (Number.isInteger(size) && size > draws.length && size < plan.cards)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
