import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { decode, encode } from '../../src/lib/base/codec';
import { range } from '../../src/lib/base/lists';
import { checkDefinition, LIMITS, type Definition } from '../../src/lib/election/definition';
import { DEFINITION as CODEC } from '../../src/lib/election/definition-codec';
import { DEFINITION } from '../support/election';

const options = (count: number) => range(count).map((i) => ({ id: `${i}`, name: `${i}`, writeIn: false }));
const contests = (count: number, each: number) =>
  range(count).map((i) => ({ id: `${i}`, name: `${i}`, party: '', voteFor: 1, options: options(each) }));

const translated = (language: string, ...pairs: string[][]) => ({
  language,
  texts: pairs.map(([original, translated]) => ({ original, translated })),
});
const spanish =
  (...pairs: string[][]) =>
  (d: Definition) =>
    (d.translations = [translated('es', ...pairs)]);
const measure = (changes: object) => (d: Definition) =>
  Object.assign(d.contests[0], { options: options(2), threshold: { numerator: 2, denominator: 3 } }, changes);
const share = (numerator: number, denominator: number) => measure({ threshold: { numerator, denominator } });
const [first, second] = DEFINITION.contests[0].options.map(({ name }) => name);

const FAULTS: [string, (definition: Definition) => unknown][] = [
  ['the number of contests must be from 1 to 2000, not 0', (d) => (d.contests = [])],
  ['the number of contests must be from 1 to 2000, not 2001', (d) => (d.contests = contests(2001, 1))],
  ['the number of ballot styles', (d) => (d.styles = [])],
  ['the number of options in all contests', (d) => (d.contests = contests(41, 500))],
  ['one of the contests has an empty ID', (d) => (d.contests[1].id = '')],
  ['two contests have the ID "mayor"', (d) => (d.contests[1].id = 'mayor')],
  ['two ballot styles have the ID "town"', (d) => (d.styles[1].id = 'town')],
  ['"Mayor" has more than 500 options', (d) => (d.contests[0].options = options(501))],
  ['the number to vote for in "Mayor"', (d) => (d.contests[0].voteFor = 0)],
  ['the number to vote for in "Council"', (d) => (d.contests[1].voteFor = 1.5)],
  ['two options of "Mayor" have the ID "ada"', (d) => (d.contests[0].options[1].id = 'ada')],
  ['ballot style "town" must list known contests', (d) => (d.styles[0].contests = [0, 3])],
  ['ballot style "town" must list known contests, each once', (d) => (d.styles[0].contests = [0, 0])],
  ["each once and in the election's order", (d) => (d.styles[0].contests = [1, 0])],
  ['options on ballot style "farm" must be from 1 to 2000, not 0', (d) => (d.styles[1].contests = [])],
  [
    'options on ballot style "all" must be from 1 to 2000, not 2500',
    (d) => Object.assign(d, { contests: contests(5, 500), styles: [{ id: 'all', contests: range(5) }] }),
  ],
  ['the return address may have 6 lines', (d) => (d.returnAddress = range(7).map(String))],
  ['a line of the return address may have 80 characters', (d) => (d.returnAddress = ['x'.repeat(81)])],
  ['is longer than 2000 bytes', (d) => (d.contests[0].options[0].name = 'é'.repeat(LIMITS.textBytes / 2 + 1))],
  ['the minimum group', (d) => (d.minimumGroup = 0)],
  ['the risk limit in thousandths must be from 1 to 500, not 0', (d) => (d.riskLimit = 0)],
  ['the risk limit in thousandths must be from 1 to 500, not 501', (d) => (d.riskLimit = 501)],
  ['the supermajority of "Mayor" must be a fraction above 1/2', share(1, 2)],
  ['above 1/2 and below 1', share(3, 3)],
  ['must be a fraction', share(1.5, 2)],
  ['must be a fraction above', share(10_000, 10_001)],
  ['"Mayor" needs a supermajority, so it must be vote for 1', measure({ voteFor: 2 })],
  ['of two options', measure({ options: options(3) })],
  ['with no write-in', measure({ options: [...options(1), { id: 'w', name: 'W', writeIn: true }] })],
  ['the closing time', (d) => (d.closes = 0)],
  ['the closing time must be a whole second', (d) => (d.closes = 1.5)],
  ['from 1970 to 2105', (d) => (d.closes = Date.UTC(2028, 10, 7))],
  ['the wording of "Mayor" is longer than 20000 bytes', measure({ text: 'é'.repeat(10_001) })],
  ['the wording of "Mayor" holds a hidden control character', measure({ text: 'a\u202eb' })],
  [`the party of "${first}" is longer than 2000`, (d) => (d.contests[0].options[0].party = 'x'.repeat(2001))],
  [`the party of "${first}" holds a hidden`, (d) => (d.contests[0].options[0].party = '\x1b[2J')],
  ['"EN" is not a language tag', (d) => (d.language = 'EN')],
  ['"zh-hant" is not a language tag', (d) => (d.translations = [translated('zh-hant')])],
  ['"spanish" is not a language tag', (d) => (d.translations = [translated('spanish')])],
  ['the language "en" is given twice', (d) => (d.translations = [translated('en')])],
  ['the language "es" is given twice', (d) => (d.translations = [translated('es'), translated('es')])],
  ['at most 24 translations', (d) => (d.translations = range(25).map((i) => translated(`es-${100 + i}`)))],
  ['more than 50000 translations', (d) => (d.translations = [{ language: 'es', texts: Array(50_001) }])],
  ['translation of "Major" is of a text that is on no ballot', spanish(['Major', 'Alcalde'])],
  ['translation of "Mayor" is given twice', spanish(['Mayor', 'Alcalde'], ['Mayor', 'Alcaldesa'])],
  ['translation of "Mayor" is longer than 2000 bytes', spanish(['Mayor', 'x'.repeat(2001)])],
  ['translation of "Mayor" is blank', spanish(['Mayor', ' \u200b'])],
  ['translation of "Mayor" runs over several lines', spanish(['Mayor', 'a\nb'])],
  ...['\0', '\u202e', '\u2067', '\u2028', '\ud800'].map((hidden): (typeof FAULTS)[number] => [
    'translation of "Mayor" holds a hidden control character',
    spanish(['Mayor', `a${hidden}b`]),
  ]),
  ['of "Mayor" read the same in the language "es"', spanish([first, 'Sí'], [second, 'ｓ\u200bí'])],
  [`"${first}" and "${second}" of "Mayor" read the same`, spanish([second, first])],
  ['read the same in the language "en"', (d) => (d.contests[0].options[1].name = first.toUpperCase())],
  [
    'take 15.3 MB, and the record has room for 15 MB',
    (d) => (d.contests = contests(800, 1).map((contest) => ({ ...contest, text: 'x'.repeat(20_000) }))),
  ],
];

describe('a definition', () => {
  it('may have a text of the greatest length', () => {
    expect(() => checkDefinition({ ...DEFINITION, title: 'x'.repeat(LIMITS.textBytes) })).not.toThrow();
  });

  it('may have every optional part, with the joiners and marks that some scripts need', () => {
    const definition = { ...structuredClone(DEFINITION), language: 'en-GB', closes: 1_857_261_600, ballotBox: true };
    measure({
      text: 'One\n\nTwo',
      options: ['Red', 'Blue'].map((id) => ({ id, name: 'A', party: id, writeIn: false })),
    })(definition);
    definition.translations = [translated('fa', ['One\n\nTwo', 'می\u200cشود\u200f\n\nدو'])];
    expect(() => checkDefinition(definition)).not.toThrow();
    expect(decode(CODEC, encode(CODEC, definition))).toEqual(definition);
  });

  it.each(FAULTS)('is refused: %s', (message, change) => {
    const definition = structuredClone(DEFINITION);
    change(definition);
    expect(() => checkDefinition(definition)).toThrow(InputError);
    expect(() => checkDefinition(definition)).toThrow(message);
  });
});
