// Finding a place among hundreds by a few typed letters.
import { sum } from '../../base/lists';

/** Without accents, case or the marks inside a word. */
const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .replace(/[\p{M}'’.]/gu, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** Those with the most typed letters at the starts of their words, so that a word too many does no harm. */
export function bestMatches<Item>(items: readonly Item[], typed: string, nameOf: (item: Item) => string): Item[] {
  const sought = wordsOf(typed);
  const scores = items.map((item) => {
    const words = wordsOf(nameOf(item));
    return sum(sought.filter((start) => words.some((word) => word.startsWith(start))).map(({ length }) => length));
  });
  const best = Math.max(1, ...scores);
  return items.filter((_, i) => scores[i] === best);
}
