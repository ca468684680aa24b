// A ballot's texts in each language that the election supplies.
import type { Definition } from './definition';

/** A text, with the BCP 47 tag that a screen reader or a voice needs to say it. */
export interface Words {
  text: string;
  language: string;
}

type Languages = Pick<Definition, 'language' | 'translations'>;

export const DEFAULT_LANGUAGE = 'en';

/** The definition's own language comes first. */
export const languagesOf = ({ language, translations = [] }: Languages): string[] => [
  language || DEFAULT_LANGUAGE,
  ...translations.map((translation) => translation.language),
];

/** Looks up the definition's texts in one language. A text with no translation stays in its own. */
export function wordsIn(definition: Languages, language: string): (original: string) => Words {
  const [own] = languagesOf(definition);
  const texts = definition.translations?.find((translation) => translation.language === language)?.texts ?? [];
  const translations = new Map(texts.map(({ original, translated }) => [original, translated]));
  return (original) => {
    const text = original && translations.get(original);
    return text ? { text, language } : { text: original, language: own };
  };
}

/** A measure's wording, paragraph by paragraph. A single line break stays inside its paragraph. */
export const paragraphsOf = (text: string): string[] => text.split(/\n\s*\n/).filter((part) => part.trim() !== '');

/** The right-to-left scripts in living use. Not every browser has `Intl.Locale.getTextInfo`. */
const RIGHT_TO_LEFT = new Set(['Adlm', 'Arab', 'Aran', 'Hebr', 'Mand', 'Mend', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

export const isRightToLeft = (language: string): boolean =>
  RIGHT_TO_LEFT.has(new Intl.Locale(language).maximize().script ?? '');

/** "Español" for "es". A browser with no data in that language gives the English name, or else the tag. */
export function languageName(language: string, reader = language): string {
  const names = new Intl.DisplayNames([reader, DEFAULT_LANGUAGE], { type: 'language', fallback: 'none' });
  // Chromium has no name for Navajo, which the form offers.
  const name = names.of(language) ?? (language === 'nv' ? 'Navajo' : undefined);
  // Georgian has capitals in Unicode, but never begins a word with one.
  return name?.replace(/^\P{Script=Georgian}/u, (first) => first.toLocaleUpperCase(reader)) ?? language;
}
