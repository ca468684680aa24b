import { describe, expect, it } from 'vitest';
import { audits, election, honestElection, matching, misread, phantoms, sealed, unmatched } from './simulate';

const RUNS = 400;
/** At a true rate of 5%, more confirmations than this in 400 audits happen less than once in 1,000 trials. */
const MOST_CONFIRMED = 35;

const confirmations = (contest) => audits(contest, RUNS).filter(({ confirmed }) => confirmed).length;

// Option 0 is the reported winner. Counting every voter's true paper, it ties or loses.
const LOST_ENVELOPES = [matching(100, [0]), unmatched(20, [0]), matching(80, [1])];
const WRONG_OUTCOMES = {
  'flipped votes': election([matching(95, [0]), misread(25, [0], [1]), matching(80, [1])]),
  'a true tie from flipped votes': election([matching(100, [0]), misread(20, [0], [1]), matching(80, [1])]),
  'a true tie from votes on blank papers': election([matching(90, [0]), misread(20, [0], []), matching(90, [1])]),
  'flipped votes whose envelopes are then lost': election(LOST_ENVELOPES),
  'flips, and phantoms for the loser’s dropped ballots': election([
    matching(100, [0]),
    misread(15, [0], [1]),
    matching(75, [1]),
    phantoms(10),
  ]),
  'flips, some hidden in sealed rows': election([
    matching(100, [0]),
    misread(14, [0], [1]),
    sealed(6, [0]),
    matching(80, [1]),
  ]),
  'a tie for the second of two seats': election(
    [matching(100, [0, 1]), misread(20, [0, 1], [0, 2]), matching(80, [0, 2])],
    { options: 3, voteFor: 2 },
  ),
};

describe('a wrong outcome', () => {
  it.each(Object.entries(WRONG_OUTCOMES))('is confirmed within the risk limit: %s', (_, contest) => {
    const results = audits(contest, RUNS);
    // An audit that gave up before drawing would pass without testing the risk.
    expect(Math.min(...results.map(({ rounds }) => rounds))).toBeGreaterThan(0);
    expect(results.filter(({ confirmed }) => confirmed).length).toBeLessThanOrEqual(MOST_CONFIRMED);
    expect(Math.max(...results.map(({ rounds }) => rounds))).toBeLessThanOrEqual(6);
  });

  it('is confirmed far too often by an audit that skips missing papers', () => {
    const contest = election(LOST_ENVELOPES);
    const skipping = { ...contest, cards: contest.cards.filter(({ papers }) => papers.length > 0) };
    expect(confirmations(skipping)).toBeGreaterThan(MOST_CONFIRMED);
  });
});

describe('an honest election', () => {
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
