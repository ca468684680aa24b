// Language tags, as the record holds them and as people write them.
import { languageName } from './wording';

/**
 * BCP 47 in its canonical case: a language, then optionally a script, a region and a variant. `Intl` is not asked,
 * because its aliases change with the browser, and every verifier must judge a record alike.
 */
export const isLanguageTag = (tag: string): boolean =>
  /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-([A-Z]{2}|\d{3}))?(-([a-z\d]{5,8}|\d[a-z\d]{3}))?$/.test(tag);

/** Offered by name. Any other is given by its tag. */
export const USUAL_LANGUAGES =
  'am ar bn de en es fa fil fr gu he hi hmn ht hy ilo it ja km ko lo my ne nv pa pl pt ru sm so sw te th uk ur vi yi zh-Hans zh-Hant'.split(
    ' ',
  );

/** "Spanish (es)". */
export const languageLabel = (tag: string): string => `${languageName(tag, 'en')} (${tag})`;

/** "es-US" for "ES_us", and "he" for the retired "iw". */
export function canonicalTag(written: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(written.trim().replaceAll('_', '-')).find(isLanguageTag);
  } catch {
    return undefined;
  }
}

/** The tag in "es", "Spanish", "Español" or "Spanish (es)". A bare tag must be of a known language, as most short words are tags. */
export function languageCalled(written: string): string | undefined {
  const name = written.normalize('NFKC').trim().toLowerCase();
  const named = USUAL_LANGUAGES.find((tag) =>
    [tag, 'en'].some((reader) => languageName(tag, reader).toLowerCase() === name),
  );
  const bracketed = /\(([\w-]+)\)$/.exec(name)?.[1];
  const tag = named ?? canonicalTag(bracketed ?? name);
  return tag && (bracketed || languageName(tag, 'en') !== tag) ? tag : undefined;
}
