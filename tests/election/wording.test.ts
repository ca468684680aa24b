import { expect, test } from 'vitest';
import { isRightToLeft, languageName, languagesOf, paragraphsOf, wordsIn } from '../../src/lib/election/wording';

const translations = [
  { language: 'es', texts: [{ original: 'Mayor', translated: 'Alcalde' }] },
  { language: 'ar', texts: [] },
];

test('the definition’s own language comes first, and is English unless it says otherwise', () => {
  expect(languagesOf({})).toEqual(['en']);
  expect(languagesOf({ language: 'fr', translations })).toEqual(['fr', 'es', 'ar']);
});

test('a text with no translation keeps its own language tag', () => {
  const spanish = wordsIn({ translations }, 'es');
  expect(spanish('Mayor')).toEqual({ text: 'Alcalde', language: 'es' });
  expect(spanish('Sheriff')).toEqual({ text: 'Sheriff', language: 'en' });
  expect(spanish('').text).toBe('');
  expect(wordsIn({ language: 'fr', translations }, 'ko')('Mayor')).toEqual({ text: 'Mayor', language: 'fr' });
});

test('blank lines part paragraphs', () => {
  expect(paragraphsOf('One\nand two\n \n\nThree\n\n')).toEqual(['One\nand two', 'Three']);
});

test('the script decides the direction', () => {
  const tags = ['ar', 'en', 'fa', 'he', 'pa', 'pa-Arab', 'ur', 'yi', 'zh-Hant', 'ar-Latn', 'qaa'];
  expect(tags.filter(isRightToLeft)).toEqual(['ar', 'fa', 'he', 'pa-Arab', 'ur', 'yi']);
});

test('a language is named as its readers name it', () => {
  const tags = ['en', 'es', 'ko', 'ru', 'ka', 'qaa'];
  expect(tags.map((tag) => languageName(tag))).toEqual(['English', 'Español', '한국어', 'Русский', 'ქართული', 'qaa']);
  expect(languageName('es', 'en')).toBe('Spanish');
});
