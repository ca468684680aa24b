// Gathers another system's translations, which it keeps place by place, by the text that they translate.
import type { Translation } from '../../election/definition';
import { canonicalTag } from '../../election/languages';
import { ballotTexts, translationOf, type Worded } from '../../election/texts';
import { languageName } from '../../election/wording';
import type { Tree } from '../decode/tree';
import { listOf, quote } from '../messages';

/** One text, and its translations by language. */
export interface Versions {
  original: string;
  others: Map<string, string>;
}

export const tagAt = (written: string, place: Tree): string =>
  canonicalTag(written) ?? place.fail(`${quote(written)} is not a language tag, such as "es" or "zh-Hant".`);

/** A ticket's names, or a candidate's parties, as one text. A part with no translation stands as it is. */
export function joined(parts: readonly Versions[], between: string): Versions {
  const languages = parts.flatMap(({ others }) => [...others.keys()]);
  const version = (language: string): string =>
    parts.map(({ original, others }) => others.get(language) || original).join(between);
  return {
    original: parts.map(({ original }) => original).join(between),
    others: new Map(languages.map((language) => [language, version(language)])),
  };
}

export class Glossary {
  private readonly languages = new Map<string, Map<string, string>>();
  private readonly disputed = new Map<string, Set<string>>();

  /** Notes the translations, and gives the original. */
  keep({ original, others }: Versions): string {
    for (const [language, translated] of others) {
      if (!original || !translated) continue;
      const known = this.languages.get(language) ?? new Map<string, string>();
      this.languages.set(language, known);
      if (!known.has(original)) known.set(original, translated);
      else if (known.get(original) !== translated)
        this.disputed.set(language, (this.disputed.get(language) ?? new Set<string>()).add(original));
    }
    return original;
  }

  translations(ballots: Worded, warn: (warning: string) => void): Translation[] {
    for (const [language, texts] of this.disputed) {
      warn(
        `the file has several ${languageName(language, 'en')} translations of ${listOf([...texts])}. The first is used everywhere, so check that it fits.`,
      );
    }
    const texts = ballotTexts(ballots);
    return [...this.languages].map(([language, known]) => {
      // A name that is merely repeated should still be spoken in its own language.
      const changed = texts.filter(({ text, isName }) => !isName || known.get(text) !== text);
      return translationOf(changed, language, known);
    });
  }
}
