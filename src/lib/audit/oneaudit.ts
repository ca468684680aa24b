import { meanOf, NEUTRAL, type Assorter } from './assorter';
import { paperScore, type Frame, type Paper } from './comparison';

/** Each pool's mean score. `pools[i]` names the pool of the card with `scores[i]`; null if it has its own record. */
export function poolMeans<Pool>(scores: readonly number[], pools: readonly (Pool | null)[]): Map<Pool, number> {
  const members = new Map<Pool, number[]>();
  for (const [card, pool] of pools.entries()) {
    if (pool === null) continue;
    const list = members.get(pool) ?? [];
    list.push(scores[card]);
    members.set(pool, list);
  }
  return new Map([...members].map(([pool, list]) => [pool, meanOf(list)]));
}

/** The same mean from a pool's tally, so that none of its records needs decrypting. */
export const pluralityPoolMean = (votes: readonly number[], winner: number, loser: number, cards: number): number =>
  NEUTRAL + (votes[winner] - votes[loser]) / (2 * cards);

/** ω for a pooled card: the pool's mean stands in for its record. The margin, x and h are as for any other card. */
export const pooledOverstatement = (assorter: Assorter, mean: number, papers: readonly Paper[], frame: Frame): number =>
  mean - paperScore(assorter, papers, frame);
