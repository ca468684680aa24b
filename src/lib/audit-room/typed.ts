// Figures as people type them.

export const DICE = 20;

/** Spaces, hyphens and commas may part the digits. */
export const digitsOf = (typed: string): string => typed.normalize('NFKC').replace(/[\s,-]/g, '');

/** What is wrong with a dice roll, or nothing. */
export function diceProblem(typed: string): string {
  const digits = digitsOf(typed);
  const stray = /\D/u.exec(digits)?.[0];
  if (stray) return `“${stray}” is not a digit. Type each die as 0 to 9.`;
  if (digits.length !== DICE) return `Type ${DICE} digits. This has ${digits.length}.`;
  // Dice give so few different digits less than once in a hundred million rolls.
  return new Set(digits).size < 4 ? 'These digits do not look rolled. Roll the dice, and type what they show.' : '';
}

/** What is wrong with the second typing of a roll, or nothing. */
export function repeatProblem(first: string, second: string): string {
  const [a, b] = [digitsOf(first), digitsOf(second)];
  if (a === b) return '';
  const at = [...a].findIndex((digit, i) => digit !== b[i]);
  return `The two differ at digit ${(at < 0 ? a.length : at) + 1}. Read the dice again.`;
}

/** Null unless it is a whole number, with or without commas between the thousands. */
export function wholeNumber(typed: string): number | null {
  const text = typed.normalize('NFKC').trim();
  return /^(\d{1,9}|\d{1,3}(,\d{3}){1,2})$/.test(text) ? Number(text.replaceAll(',', '')) : null;
}
