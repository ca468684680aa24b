// The form's translations. One whose original has been reworded stays in the form until the clerk removes it.
import type { Translation } from '../../../election/definition';
import { finderOf, type BallotText } from '../../../election/texts';

type Entry = Translation['texts'][number];

export const copyOf = (translations: readonly Translation[] = []): Translation[] =>
  translations.map(({ language, texts }) => ({
    language,
    texts: texts.map(({ original, translated }) => ({ original, translated })),
  }));

/** The entries by the ballot's text that each translates, and those that translate none. */
export function sorted(
  texts: readonly BallotText[],
  { texts: entries }: Translation,
): { current: Map<string, Entry>; stale: Entry[] } {
  const find = finderOf(texts);
  const current = new Map<string, Entry>();
  const stale: Entry[] = [];
  for (const entry of entries) {
    const text = find(entry.original)?.text;
    if (text !== undefined && !current.has(text)) current.set(text, entry);
    else if (entry.translated.trim() !== '') stale.push(entry);
  }
  return { current, stale };
}

/** `newer` over `older`, text by text. */
export function merged(older: readonly Translation[], newer: readonly Translation[]): Translation[] {
  const languages = new Map<string, Map<string, string>>();
  for (const { language, texts } of [...older, ...newer]) {
    const known = languages.get(language) ?? new Map<string, string>();
    for (const { original, translated } of texts) known.set(original, translated);
    languages.set(language, known);
  }
  return [...languages].map(([language, known]) => ({
    language,
    texts: [...known].map(([original, translated]) => ({ original, translated })),
  }));
}
