import { concat, equal } from '../base/bytes';
import { IDENTITY } from '../group/constants';
import type { Group, Points, Scalars } from '../group/group';

/** The claim that Σ scalars[i]·points[i] is the identity. */
export interface Equation {
  points: Points;
  scalars: Scalars;
}

/** Equations given as (scalars, points) terms, added up. */
export const equationOf = (terms: readonly (readonly [Scalars, Points])[]): Equation => ({
  scalars: concat(terms.map(([scalars]) => scalars)),
  points: concat(terms.map(([, points]) => points)),
});

export const evaluate = (group: Group, { points, scalars }: Equation): Points => group.msmUnsafe(points, scalars);

/**
 * The indices of the equations that do not hold: one multi-scalar multiplication when all do, and bisection otherwise.
 * Each equation must already carry its own random weights, or two false ones could cancel.
 */
export function falseEquations(group: Group, equations: readonly Equation[]): number[] {
  const total = (from: number, to: number): Points =>
    evaluate(group, equationOf(equations.slice(from, to).map(({ scalars, points }) => [scalars, points])));
  const search = (from: number, to: number, sum: Points): number[] => {
    if (equal(sum, IDENTITY)) return [];
    if (to - from === 1) return [from];
    const middle = (from + to) >>> 1;
    const left = total(from, middle);
    return [...search(from, middle, left), ...search(middle, to, group.sub(sum, left))];
  };
  return search(0, equations.length, total(0, equations.length));
}
