// What a reported outcome asserts. Each assertion is that a weighted sum of the votes is positive.
import { sum } from '../base/lists';
import { NEUTRAL, pluralityOver, type Assorter } from './assorter';
import { pairsAgainstRest, type Pair } from './pairs';

/** How a contest is won. */
export interface Rules {
  voteFor: number;
  /** The first option passes with at least this share of the votes. */
  threshold?: { numerator: number; denominator: number };
  /** Left out, no option is a write-in line. */
  options?: readonly { writeIn: boolean }[];
}

/** Under a threshold the two sides are the first option, and all the others together. */
const PASSES: Pair = { winner: 0, loser: 1 };
const FAILS: Pair = { winner: 1, loser: 0 };

export interface Claim {
  assorter: Assorter;
  /** The weighted sum, a whole number. */
  leadIn(votes: readonly number[]): number;
  /** The votes for the winning side, and for the losing one. */
  sidesIn(votes: readonly number[]): [number, number];
  /** The least and the most that one card can add to the sum. */
  low: number;
  high: number;
}

/**
 * Every (winner, loser) pair; none if the contest is unopposed. Options rank by votes, then by lowest index, and the
 * first `voteFor` win. Pairs are in order of the winner's index, then the loser's.
 */
export function pairsOf(votes: readonly number[], voteFor: number): Pair[] {
  const ranked = [...votes.keys()].sort((a, b) => votes[b] - votes[a] || a - b);
  const winners = ranked.slice(0, voteFor).sort((a, b) => a - b);
  return pairsAgainstRest(winners, votes.length);
}

export const isOpposed = ({ voteFor, threshold }: Rules, options: number): boolean =>
  options > (threshold ? 1 : voteFor);

/** In whole numbers, so that exactly the threshold passes. Nothing passes without a vote. */
export const passes = (
  { numerator, denominator }: NonNullable<Rules['threshold']>,
  votes: readonly number[],
): boolean => votes[0] > 0 && votes[0] * denominator >= sum(votes) * numerator;

/** The assertions that together say that these totals give the right outcome. */
export function assertionsOf(rules: Rules, votes: readonly number[]): Pair[] {
  if (!isOpposed(rules, votes.length)) return [];
  if (!rules.threshold) return pairsOf(votes, rules.voteFor);
  return [passes(rules.threshold, votes) ? PASSES : FAILS];
}

/** An option that is tied with a loser has won nothing, and nor has any option of a measure that fails. */
export function winnersOf({ voteFor, threshold }: Rules, votes: readonly number[]): number[] {
  if (threshold) return passes(threshold, votes) ? [0] : [];
  const bestLoser = votes.toSorted((a, b) => b - a).at(voteFor) ?? -1;
  return [...votes.keys()].filter((option) => votes[option] > bestLoser);
}

/**
 * The options that count for the loser. One name can be written on any line, so a listed winner must beat all the lines
 * together. With too few listed options to fill the seats, the names decide in any case, and each line stands alone.
 */
function rivalsOf({ voteFor, options = [] }: Rules, { winner, loser }: Pair): number[] {
  if (!options.at(loser)?.writeIn || options[winner].writeIn) return [loser];
  const lines = [...options.keys()].filter((option) => options[option].writeIn);
  return options.length - lines.length >= voteFor ? lines : [loser];
}

export function claimOf(rules: Rules, pair: Pair): Claim {
  const { voteFor, threshold } = rules;
  const { winner } = pair;
  if (!threshold) {
    const rivals = rivalsOf(rules, pair);
    // A card that uses two lines scores as one vote and is two in the totals, which only understates the lead.
    const against = (votes: readonly number[]): number => sum(rivals.map((rival) => votes[rival]));
    return {
      ...{ assorter: pluralityOver(winner, rivals, voteFor), low: -1, high: 1 },
      leadIn: (votes) => votes[winner] - against(votes),
      sidesIn: (votes) => [votes[winner], against(votes)],
    };
  }
  const sign = winner === PASSES.winner ? 1 : -1;
  const first = sign * (threshold.denominator - threshold.numerator);
  const other = -sign * threshold.numerator;
  // A looser floor is as valid, and a threshold of all the votes would otherwise have none below zero.
  const [low, high] = [Math.min(first, other * voteFor, -1), Math.max(first, other * voteFor)];
  const scaled = (weight: number): number => (weight - low) / (-2 * low);
  const rest = (votes: readonly number[]): number => sum(votes) - votes[0];
  return {
    ...{ low, high },
    assorter: {
      upper: scaled(high),
      score: (marks) =>
        marks.length > voteFor ? NEUTRAL : scaled(sum(marks.map((option) => (option === 0 ? first : other)))),
    },
    leadIn: (votes) => first * votes[0] + other * rest(votes),
    sidesIn: (votes) => (sign > 0 ? [votes[0], rest(votes)] : [rest(votes), votes[0]]),
  };
}
