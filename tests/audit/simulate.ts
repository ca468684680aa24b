import { measureContest, nextSampleSize, planContest, type Draw } from '../../src/lib/audit/contest';
import { drawSample } from '../../src/lib/audit/sample';

export const RISK_LIMIT = 0.05;

/** `count` cards alike. `hidden` is what a sealed record adds to the tally. */
export interface Pile extends Draw {
  count: number;
  hidden?: number[];
}

export const matching = (count, marks): Pile => ({ count, record: marks, papers: [marks] });
export const misread = (count, record, paper): Pile => ({ count, record, papers: [paper] });
export const unmatched = (count, record): Pile => ({ count, record, papers: [] });
export const sealed = (count, hidden): Pile => ({ count, record: 'sealed', hidden, papers: [] });
export const phantoms = (count): Pile => ({ count, record: 'phantom', papers: [] });

export const drawsOf = (...piles: Pile[]): Draw[] => piles.flatMap((pile) => Array(pile.count).fill(pile));

/** An election whose every card was cast remotely, planned from what is public before the seed. */
export function election(piles: Pile[], { options = 2, voteFor = 1 } = {}) {
  const cards = drawsOf(...piles);
  const votes = Array(options).fill(0);
  for (const { count, record, hidden } of piles) {
    for (const option of hidden ?? (typeof record === 'string' ? [] : record)) votes[option] += count;
  }
  const countOf = (matches) => cards.filter(matches).length;
  const losses = {
    phantoms: countOf(({ record }) => record === 'phantom'),
    sealed: countOf(({ record }) => record === 'sealed'),
    unmatched: countOf(({ record, papers }) => Array.isArray(record) && papers.length === 0),
    remoteCards: countOf(({ record }) => record !== 'phantom'),
    remoteVotes: votes,
  };
  return { cards, losses, plan: planContest({ voteFor, cards: cards.length, votes }, losses) };
}

/** Two options with the given margin, and a share of each one's envelopes lost. */
export function honestElection(cards, margin, lostShare = 0, lose = unmatched) {
  const forWinner = Math.round((cards * (1 + margin)) / 2);
  const lost = Math.round(cards * lostShare);
  const lostWinner = Math.round((lost * forWinner) / cards);
  return election([
    matching(forWinner - lostWinner, [0]),
    matching(cards - forWinner - (lost - lostWinner), [1]),
    lose(lostWinner, [0]),
    lose(lost - lostWinner, [1]),
  ]);
}

export function sampleOf(cards: Draw[], seed, size): Draw[] {
  return drawSample(seed, [{ cards: cards.length, contests: [0] }], [size])[0].map((card) => cards[card]);
}

/** Runs rounds until the contest is confirmed or goes to a hand count. */
export function audit({ cards, losses, plan }, seed) {
  let draws: Draw[] = [];
  for (let rounds = 0; ; rounds++) {
    if (measureContest(plan, draws).risk <= RISK_LIMIT) return { confirmed: true, rounds, size: draws.length };
    const size = nextSampleSize(plan, losses, draws, RISK_LIMIT);
    if (size === 'hand-count') return { confirmed: false, rounds, size: draws.length };
    if (!(size > draws.length && size < plan.cards)) throw new Error(`Size ${size} after ${draws.length} draws`);
    draws = sampleOf(cards, seed, size);
  }
}

export const audits = (contest, runs) => Array.from({ length: runs }, (_, run) => audit(contest, `run ${run}`));
