/** Without case or accents, which a card's name lacks and a typist leaves out. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** The words between spaces, so that a word or its start can be looked for with `includes`. */
export const indexEntry = (text: string): string => ` ${wordsOf(text).join(' ')} `;

/** The items with a word that starts with each word of the query. An empty query needs no index. */
export function matching<T>(items: readonly T[], index: () => readonly string[], query: string): readonly T[] {
  const starts = wordsOf(query).map((word) => ` ${word}`);
  if (starts.length === 0) return items;
  const entries = index();
  return items.filter((_, i) => starts.every((start) => entries[i].includes(start)));
}

/** A search of these items by the words of their texts. */
export function searchOf<T>(items: readonly T[], textOf: (item: T) => string): (query: string) => T[] {
  let index: string[] | undefined;
  return (query) => [...matching(items, () => (index ??= items.map((item) => indexEntry(textOf(item)))), query)];
}
