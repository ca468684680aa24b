// What to expect of cards that are scored against their pool's average. An honest pool's errors are large and cancel,
// so unlike other understatements its own must be relied on.
import { groupBy, sum } from '../base/lists';
import { isAverage, type Draw } from './comparison';
import type { Race } from './error-rates';

export interface PoolLosses {
  cards: number;
  zombies: number;
  votes: readonly number[];
}

/** An overstatement, from −2 to 2, and the share of the cards that have it. */
export interface Spread {
  votes: number;
  rate: number;
}

/** Overstatements are sorted into steps of this size, so that a forecast costs the same for any number of pools. */
const STEP = 1 / 8;

export const isPooled = ({ record }: Draw): boolean => isAverage(record) && record.pool !== undefined;

/** Numbers of cards, by their overstatement, if every record is right. */
function outcomesOf({ claim, blank }: Race, { cards, zombies, votes }: PoolLosses): Spread[] {
  const average = (2 * claim.leadIn(votes)) / (claim.high - claim.low) / cards;
  const [forWinner, forLoser] = claim.sidesIn(votes).map((count) => Math.min(1, count / cards));
  // In a vote-for-n contest the shares can add up to more than 1. The excess marks both, which favours neither.
  const both = Math.max(0, forWinner + forLoser - 1);
  const papers = cards - zombies;
  return [
    { votes: average - (2 - blank), rate: papers * (forWinner - both) },
    { votes: average, rate: papers * Math.abs(1 - forWinner - forLoser) },
    { votes: average + blank, rate: papers * (forLoser - both) + zombies },
  ];
}

/** Shares of the pooled cards. Each outcome is split between the steps on either side of it, which keeps its mean. */
export function pooledSpread(race: Race, pools: readonly PoolLosses[]): Spread[] {
  const cards = sum(pools.map((pool) => pool.cards));
  const stepped = pools
    .flatMap((pool) => outcomesOf(race, pool))
    .flatMap(({ votes, rate }) => {
      const below = Math.floor(votes / STEP);
      const along = votes / STEP - below;
      return [
        { step: below, rate: rate * (1 - along) },
        { step: below + 1, rate: rate * along },
      ];
    });
  return [...groupBy(stepped, ({ step }) => step)].map(([step, all]) => ({
    votes: step * STEP,
    rate: sum(all.map(({ rate }) => rate)) / cards,
  }));
}

/** How far the pooled papers drawn so far overstate on average, less so many standard deviations. An honest pool's is 0. */
export function driftOf(draws: readonly Draw[], overstatements: readonly number[], doubt: number): number {
  const seen = overstatements.filter((_, i) => isPooled(draws[i]) && draws[i].papers.length > 0);
  // No score's standard deviation is over one vote.
  return seen.length === 0 ? 0 : Math.max(0, sum(seen) / seen.length - doubt / Math.sqrt(seen.length));
}

export const shifted = (spread: readonly Spread[], by: number, share = 1): Spread[] =>
  spread.map(({ votes, rate }) => ({ votes: Math.min(2, votes + by), rate: rate * share }));
