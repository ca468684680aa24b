import type { Report } from '../../verify/report';

export type HandCount = NonNullable<Report['handCounts']>[number];

/**
 * Each choice with its electronic total and its hand count. The count is a list in the ballot's order, so there are no
 * rows where the totals have lost that order: write-in lines were added up, or an object has sorted a numeric name.
 */
export function sideBySide({ totals }: Report, { name, count }: HandCount): [string, number, number][] {
  const electronic = Object.entries(totals?.[name] ?? {});
  if (count?.votes.length !== electronic.length || electronic.some(([choice]) => /^\d+$/.test(choice))) return [];
  return electronic.map(([choice, votes], i) => [choice, votes, count.votes[i]]);
}

/** A warning for each contest whose electronic totals the audit has not confirmed. */
export const flagsOf = ({ unaudited = [], handCounts = [] }: Report): [string, string][] => [
  ...unaudited.map((name): [string, string] => [name, 'Not audited']),
  ...handCounts.map(({ name }): [string, string] => [name, 'See the hand count']),
];
