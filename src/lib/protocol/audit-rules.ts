// What a county's audit and a state's require alike. Each `problem` is a clause, or null.
import type { Assertion } from '../audit/contest';
import type { Pair } from '../audit/pairs';
import type { ContestSummary } from './audit-summary';

type Outcome = ContestSummary['outcome'];

/** Logarithms differ in their last bits between platforms. */
const TOLERANCE = 1e-9;

export const isDiceRoll = (digits: string): boolean => /^\d{20,}$/.test(digits);

export const seedProblem = (dice: string): string | null => (isDiceRoll(dice) ? null : 'a seed is 20 digits or more');

/** `due` are the pairs that the reported totals call for. */
export function assertionsProblem(
  name: string,
  due: readonly Pair[],
  assertions: readonly Assertion[],
  mostBet: number,
): string | null {
  const isComplete =
    assertions.length === due.length &&
    due.every(({ winner, loser }, i) => assertions[i].winner === winner && assertions[i].loser === loser);
  if (!isComplete) return `it does not test each reported winner of "${name}" against each loser`;
  return assertions.every(({ bet }) => bet <= mostBet) ? null : `a bet in "${name}" is too large`;
}

/** Lists are by contest. An open contest's sample may grow up to all its cards, and no other may change. */
export function sizesProblem(
  sizes: readonly number[],
  before: readonly { size: number; cards: number; outcome: Outcome }[],
): string | null {
  const fits =
    sizes.length === before.length &&
    before.every(({ size, cards, outcome }, i) => sizes[i] >= size && sizes[i] <= (outcome === 'open' ? cards : size));
  return fits ? null : 'its sample sizes do not extend those of the contests that are still open';
}

export function outcomesProblem(outcomes: readonly Outcome[], before: readonly Outcome[]): string | null {
  const fits = outcomes.length === before.length && before.every((was, i) => was === 'open' || was === outcomes[i]);
  return fits ? null : 'it does not give each contest an outcome, or changes one that was settled';
}

export const isSameRisk = (claimed: number, risk: number): boolean =>
  Math.abs(claimed - risk) <= TOLERANCE * risk + Number.MIN_VALUE;

export const meetsLimit = (risk: number, riskLimit: number): boolean => risk <= riskLimit * (1 + TOLERANCE);
