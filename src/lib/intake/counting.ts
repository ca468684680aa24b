import { InputError } from '../base/errors';
import { ownWords } from './codes';
import { MOST_LINES } from './lines';

/** A clerk's count by hand, and why it differs from the scanner's if it does. */
export interface HandCount<T = number> {
  byHand: T;
  reason: string;
}

/** The reason to record. Throws if the counts differ and there is none. */
export function reconcile(what: string, scanned: readonly number[], { byHand, reason }: HandCount<number[]>): string {
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 0 && count <= MOST_LINES;
  if (byHand.length !== scanned.length || !byHand.every(isCount)) {
    throw new InputError(`Give the hand count of ${what} in whole numbers.`);
  }
  if (byHand.every((count, i) => count === scanned[i])) return '';
  return ownWords(reason, `the reason why the hand count of ${what} differs from what was scanned`);
}
