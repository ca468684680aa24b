import { concat, equal } from '../base/bytes';
import { IDENTITY } from '../group/constants';
import type { Group, Points, Scalars } from '../group/group';

/** The claim that these terms, each Σ scalars[i]·points[i], add up to the identity. */
export type Equation = readonly (readonly [Scalars, Points])[];

export const evaluate = (group: Group, terms: Equation): Points =>
  group.msmUnsafe(concat(terms.map(([, points]) => points)), concat(terms.map(([scalars]) => scalars)));

/**
 * The indices of the equations that do not hold: one multi-scalar multiplication when all do, and bisection otherwise.
 * Each equation must already carry its own random weights, or two false ones could cancel.
 */
export function falseEquations(group: Group, equations: readonly Equation[]): number[] {
  const total = (from: number, to: number): Points => evaluate(group, equations.slice(from, to).flat());
  const search = (from: number, to: number, sum: Points): number[] => {
    if (equal(sum, IDENTITY)) return [];
    if (to - from === 1) return [from];
    const middle = (from + to) >>> 1;
    const left = total(from, middle);
    return [...search(from, middle, left), ...search(middle, to, group.sub(sum, left))];
  };
  return search(0, equations.length, total(0, equations.length));
}
