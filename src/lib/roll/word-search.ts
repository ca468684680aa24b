/** Without case or accents, which a card's name lacks and a typist leaves out. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** A search of these items, for those with a word that starts with each word of a query. */
export function searchOf<T>(items: readonly T[], textOf: (item: T) => string): (query: string) => T[] {
  let index: string[] | undefined;
  return (query) => {
    const starts = wordsOf(query).map((word) => ` ${word}`);
    if (starts.length === 0) return [...items];
    const texts = (index ??= items.map((item) => ` ${wordsOf(textOf(item)).join(' ')}`));
    return items.filter((_, i) => starts.every((start) => texts[i].includes(start)));
  };
}
