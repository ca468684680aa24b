import { listOf, quote } from './messages';

/** A name on one line with single spaces. Files that agree on this name the same thing. */
export const plainName = (name: string): string => name.normalize('NFC').replace(/\s+/g, ' ').trim();

/** Without case or leading zeros: what typing and spreadsheets change in an ID. */
export const looseName = (name: string): string =>
  plainName(name)
    .toLowerCase()
    .replace(/^(\d+)\.0$/, '$1')
    .replace(/(?<![\d.])0+(?=\d)/g, '');

/** With numbers by value, so that 9 comes before 10. It takes 08 and 8 for one name. */
export const compareNames = new Intl.Collator('en', { numeric: true }).compare;

export const isWriteIn = (name: string): boolean => /^write[\s-]?ins?(\s*\(?\d+\)?)?$/i.test(name);

/** A measure's option, which says nothing of which measure it is. */
export const isAnswer = (name: string): boolean => /^(yes|no|for|against)\b/i.test(name);

function letterPairs(name: string): Set<string> {
  const letters = `^${looseName(name.slice(0, 200))
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')}$`;
  return new Set(Array.from({ length: letters.length - 1 }, (_, i) => letters.slice(i, i + 2)));
}

/** The known name most like `name` by Dice's coefficient, if any is close. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const pairs = letterPairs(name);
  let nearest: string | undefined;
  let best = 0.5;
  for (const candidate of known) {
    const others = letterPairs(candidate);
    const likeness = (2 * [...pairs].filter((pair) => others.has(pair)).length) / (pairs.size + others.size);
    if (likeness > best) [nearest, best] = [candidate, likeness];
  }
  return nearest;
}

/** A sentence that offers the nearest known name, or else lists them. */
export function offer(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? `It has ${listOf(known)}.` : `Did you mean ${quote(nearest)}?`;
}

/** The one spelling of a batch, from whichever of county, tabulator and batch a file gives. */
export const batchName = (...parts: string[]): string => parts.filter((part) => part !== '').join(' / ');
