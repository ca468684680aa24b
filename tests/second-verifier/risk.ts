// "Assertions" and "The risk".
import { count, range, sum } from './lists';

export interface Rulebook {
  voteFor: number;
  options: { writeIn: boolean }[];
  threshold?: { numerator: number; denominator: number };
}

export interface Assertion {
  winner: number;
  loser: number;
  low: number;
  high: number;
  /** The weighted sum of totals. */
  weigh(votes: number[]): number;
  /** What one card with these options marked adds to it. */
  score(marked: number[]): number;
}

export const passes = ({ threshold }: Rulebook, votes: number[]) =>
  threshold !== undefined && votes[0] > 0 && threshold.denominator * votes[0] >= threshold.numerator * sum(votes);

export const ranked = (votes: number[]) => range(votes.length).sort((a, b) => votes[b] - votes[a] || a - b);

export function assertionsOf(contest: Rulebook, votes: number[]): Assertion[] {
  const { voteFor: k, options, threshold } = contest;
  const assertion = (winner: number, loser: number, weights: number[], low: number, high: number): Assertion => ({
    winner,
    loser,
    low,
    high,
    weigh: (totals) => sum(totals, (total, o) => total * weights[o]),
    score(marked) {
      const weighed = marked.map((o) => weights[o]);
      if (marked.length > k) return 0;
      // A card's write-in lines score −1 together.
      return threshold ? sum(weighed) : Number(weighed.includes(1)) - Number(weighed.includes(-1));
    },
  });
  if (threshold) {
    const sign = passes(contest, votes) ? 1 : -1;
    const [f, o] = [sign * (threshold.denominator - threshold.numerator), -sign * threshold.numerator];
    const weights = options.map((_, i) => (i === 0 ? f : o));
    return [assertion(sign > 0 ? 0 : 1, sign > 0 ? 1 : 0, weights, Math.min(f, k * o, -1), Math.max(f, k * o))];
  }
  const [winners, losers] = [ranked(votes).slice(0, k), ranked(votes).slice(k)].map((side) =>
    side.sort((a, b) => a - b),
  );
  return winners.flatMap((w) =>
    losers.map((l) => {
      const together = options[l].writeIn && !options[w].writeIn && count(options, (o) => !o.writeIn) >= k;
      const weights = options.map(({ writeIn }, o) => (o === w ? 1 : o === l || (together && writeIn) ? -1 : 0));
      return assertion(w, l, weights, -1, 1);
    }),
  );
}

export const MAX_BET = 1_924_835;
const GAMMA = 1.03905;

export interface Test {
  method: 'betting' | 'alpha' | 'kaplan-markov';
  N: number;
  V: number;
  low: number;
  high: number;
  bet: number;
}

/** An assertion's risk, given each draw's `r − p`. */
export function riskOf({ method, N, V, low, high, bet }: Test, differences: number[]) {
  if (V <= 0 || V > N * high) return 1;
  const W = high - low;
  const v = (2 * V) / (W * N);
  const h = 2 / (2 - v);
  let [lnT, best, S] = [0, 0, 0];
  for (const [drawn, difference] of differences.entries()) {
    const e = (2 * difference) / W;
    const x = (1 - e / 2) / (2 - v);
    const m = (N / 2 - S) / (N - drawn);
    if (method === 'kaplan-markov') lnT += Math.log((1 - e / (2 * GAMMA)) / (1 - v / (2 * GAMMA)));
    else if (S + x > N / 2 + 1e-9 * N) return 0;
    else if (m >= h) lnT = -Infinity;
    else if (Math.abs(S - N / 2) > 1e-9 * N) {
      const eta = (1 + ((h - 1 / 2) * bet) / 1e6) / 2;
      const etaJ = Math.min((N * eta - S) / (N - drawn), m + (h - m) / GAMMA);
      const lambda = method === 'betting' ? Math.min(bet / 1e6, 1 / (GAMMA * m)) : (etaJ / m - 1) / (h - m);
      lnT += Math.log(1 + lambda * (x - m));
    }
    S += x;
    best = Math.max(best, lnT);
  }
  return Math.exp(-best);
}

/** A card's record and papers in one contest. `figures` are the marked options, or a group's votes over its `cards`. */
export interface Draw {
  kind: 'marks' | 'phantom' | 'sealed' | 'average' | 'pooled';
  figures: number[];
  cards: number;
  papers: (number[] | undefined)[];
}

export function difference({ kind, figures, cards, papers }: Draw, { low, high, score, weigh }: Assertion) {
  const p = Math.max(low, ...papers.map((marked) => (marked ? score(marked) : low)));
  if (kind === 'phantom' || kind === 'sealed') return (kind === 'sealed' ? high : 0) - p;
  return (kind === 'marks' ? score(figures) : Math.max(low, weigh(figures) / cards)) - p;
}

export function contestRisk(
  method: Test['method'],
  contest: Rulebook,
  votes: number[],
  N: number,
  bets: { bet: number }[],
  draws: Draw[],
) {
  if (bets.length === 0) return 1;
  const risks = assertionsOf(contest, votes).map((assertion, i) => {
    const test = { ...assertion, method, N, V: assertion.weigh(votes), bet: bets[i].bet };
    return riskOf(
      test,
      draws.map((draw) => difference(draw, assertion)),
    );
  });
  return Math.max(...risks);
}

export const agrees = (claimed: number, risk: number) => Math.abs(claimed - risk) <= 1e-9 * risk;
export const withinLimit = (risk: number, thousandths: number) => risk <= (thousandths / 1000) * (1 + 1e-9);
