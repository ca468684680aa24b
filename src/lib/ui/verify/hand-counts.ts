import type { Report } from '../../verify/report';
import { handCountFlags } from '../results/audit-words';

export type HandCount = NonNullable<Report['handCounts']>[number];

/**
 * Each choice with its electronic total and its hand count. The count is a list in the ballot's order, so without its
 * `options` there are no rows where the totals have lost that order, as when an object has sorted a numeric name.
 */
export function sideBySide({ totals }: Report, { name, count, options }: HandCount): [string, number, number][] {
  const electronic = totals?.[name] ?? {};
  const choices = options ?? Object.keys(electronic);
  const isSure = (choice: string): boolean => (options ? Object.hasOwn(electronic, choice) : !/^\d+$/.test(choice));
  if (count?.votes.length !== choices.length || !choices.every(isSure)) return [];
  return choices.map((choice, i) => [choice, electronic[choice], count.votes[i]]);
}

/** A warning for each contest whose electronic totals the audit has not confirmed. */
export const flagsOf = ({ audit, unaudited = [], handCounts = [] }: Report): Map<string, string> =>
  new Map([
    ...handCountFlags(audit),
    ...unaudited.map((name): [string, string] => [name, 'Not audited']),
    ...handCounts.map(({ name }): [string, string] => [name, 'See the hand count']),
  ]);
