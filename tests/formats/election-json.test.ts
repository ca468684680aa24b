import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { electionText } from '../../src/lib/formats/definitions/write-election';
import { readAs, readCountyFile } from '../../src/lib/formats/read';
import { WORDED_FILE } from '../support/worded-election';
import { file, refusal, withLimits } from './support';

const mayor = { name: 'Mayor', options: ['A', 'B'] };
const least = { format: 1, title: 'General', contests: [mayor] };
const read = (changes) => readAs('election', file({ ...least, ...changes }));

describe('an election definition', () => {
  test('has defaults for all but its title and contests', async () => {
    const options = [
      { id: '1', name: 'A', writeIn: false },
      { id: '2', name: 'B', writeIn: false },
    ];
    expect(await readCountyFile(file(least))).toEqual({
      kind: 'election',
      format: 'merge-vote',
      warnings: [],
      leftOut: [],
      definition: {
        title: 'General',
        jurisdiction: '',
        date: '',
        returnAddress: [],
        contests: [{ id: '1', name: 'Mayor', party: '', voteFor: 1, options }],
        styles: [{ id: '1', contests: [0] }],
        minimumGroup: 30,
        waiveMinimumGroup: false,
        riskLimit: 50,
      },
    });
  });

  test("reads the manual's example", async () => {
    const example = /```json\n([^]*?)```/.exec(
      readFileSync(new URL('../../docs/definition.md', import.meta.url), 'utf8'),
    )?.[1];
    expect(await readAs('election', file(example))).toMatchObject({
      warnings: [],
      leftOut: [],
      guardians: 3,
      quorum: 2,
      mixers: 2,
      definition: { date: '2026-11-03', riskLimit: 30, styles: [{ contests: [0, 1, 2] }, { contests: [2] }] },
    });
  });

  test('normalises text, and assigns IDs that are free', async () => {
    const { definition } = await read({
      title: ' Ge\u0301ne\u0301ral ',
      returnAddress: 'Clerk\nBox 1',
      contests: [
        { name: 'Cafe\u0301', options: ['Write-in'] },
        { ...mayor, id: 1 },
      ],
      styles: [{ id: 7, contests: ['1', 'Caf\xe9'] }],
    });
    expect(definition).toMatchObject({
      title: 'G\xe9n\xe9ral',
      returnAddress: ['Clerk', 'Box 1'],
      contests: [{ id: '2', options: [{ writeIn: true }] }, { id: '1' }],
      styles: [{ id: '7', contests: [0, 1] }],
    });
  });

  test('names contests of one name by party, and warns of one on no style', async () => {
    const contests = [
      { ...mayor, party: 'Red' },
      { ...mayor, party: 'Blue' },
    ];
    const { definition, warnings } = await read({ contests, styles: [{ id: 'B', contests: ['Mayor (Blue)'] }] });
    expect(definition.styles).toEqual([{ id: 'B', contests: [1] }]);
    expect(warnings).toEqual(['f, styles: no ballot style carries "Mayor".']);
  });

  test('holds wording, parties, a supermajority, a closing time and translations, and is saved with them', async () => {
    const { definition, warnings } = await read(WORDED_FILE);
    expect(definition).toMatchObject({
      closes: Date.UTC(2088, 10, 3, 2) / 1000,
      ballotBox: true,
      contests: [
        { options: [{ party: 'Green' }, {}, {}] },
        { text: WORDED_FILE.contests[1].text, threshold: { numerator: 2, denominator: 3 } },
      ],
      translations: [{ language: 'es' }, { language: 'ar' }],
    });
    expect(warnings).toEqual([
      expect.stringMatching(
        /^f: the Arabic ballot has no translation of "General Election", "Green", "Other", "Measure 1", "Shall[^"]*".$/,
      ),
    ]);
    expect((await read(JSON.parse(electionText(definition)))).definition).toEqual(definition);
  });

  test('tidies tags and paragraphs, and puts translations in ballot order', async () => {
    const { definition } = await read({
      language: 'FR_ca',
      contests: [{ name: '__proto__', text: ['One ', 'Two'], options: ['2', '1'] }],
      translations: { 'zh-hant': { 1: '一', 2: '二', General: '', ['__proto__']: '原' } },
    });
    expect(definition).toMatchObject({
      language: 'fr-CA',
      contests: [{ text: 'One\n\nTwo' }],
      translations: [{ language: 'zh-Hant', texts: ['__proto__', '2', '1'].map((original) => ({ original })) }],
    });
    expect((await read(JSON.parse(electionText(definition)))).definition).toEqual(definition);
  });

  const style = (...contests) => ({ id: 'S', contests });
  const wide = { name: 'Wide', options: Array.from({ length: 500 }, (_, i) => `Option ${i}`) };
  test.each([
    [{ format: 2, novelty: true }, /^f, format: .*format 2, which is newer/],
    [{ format: undefined }, /format: this is missing/],
    [{ risklimit: 0.05 }, /top level: there is no such key as "risklimit". Did you mean "riskLimit"/],
    [
      { contests: [{ ...mayor, options: [{ name: 'A', colour: 1 }] }] },
      /contests\[0\].options\[0\]: there is no such key as "colour"/,
    ],
    [{ title: ' ' }, /title: this is empty/],
    [{ title: 'é'.repeat(1001) }, /title: this is longer than 2000 bytes/],
    [{ title: 'A\u202eB' }, /control character/],
    [{ date: '2026-02-30' }, /date: this must be a date/],
    [{ returnAddress: Array(7).fill('x') }, /returnAddress: .*1 to 6/],
    [{ contests: [] }, /contests: this must be a list of 1 to/],
    [{ contests: [null] }, /contests\[0\]: this must be an object/],
    [{ contests: [{ ...mayor, voteFor: 1.5 }] }, /voteFor: this must be a whole number/],
    [{ contests: [{ ...mayor, options: ['A', 'A'] }] }, /options\[1\]: "A" is listed twice/],
    [
      {
        contests: [
          { ...mayor, id: 'm' },
          { ...mayor, id: 'm' },
        ],
      },
      /contests\[1\].id: the ID "m" is used twice/,
    ],
    [{ styles: [style('Mayor'), style('Mayor')] }, /styles\[1\].id: the ID "S" is used twice/],
    [{ styles: [style('Mayer')] }, /styles\[0\].contests\[0\]: .*Did you mean "Mayor"/],
    [{ styles: [style('Mayor', '1')] }, /contests\[1\]: "1" is on this style twice/],
    [{ contests: [mayor, mayor], styles: [style('Mayor')] }, /several contests are called "Mayor"/],
    [{ contests: Array(5).fill(wide) }, /^f: the number of options on ballot style "1"/],
    [{ contests: [{ ...mayor, threshold: 0.6 }] }, /contests\[0\].threshold: this must be a share in double quotes/],
    [{ contests: [{ ...mayor, threshold: '50%' }] }, /threshold: "50%" cannot be used. Give a share above a half/],
    [{ contests: [{ ...mayor, threshold: '2/3', voteFor: 2 }] }, /^f: "Mayor" needs a supermajority/],
    [{ contests: [{ ...mayor, text: 'x'.repeat(20_001) }] }, /text: this is longer than 20000/],
    [{ contests: [{ ...mayor, text: [1] }] }, /text: this must be text in double quotes, or a list/],
    [{ closes: '2028-11-07T19:00' }, /^f, closes: .*Add the offset from UTC/],
    [{ language: 'Spanish' }, /^f, language: this must be a language tag/],
    [{ translations: [] }, /^f, translations: this must be an object with a key for each language/],
    [{ translations: { Spanish: {} } }, /^f, translations.Spanish: this must be a language tag/],
    [{ translations: { es: 'Alcalde' } }, /^f, translations.es: this must be an object that gives/],
    [{ translations: { es: {}, ES: {} } }, /the language "es" is given twice/],
    [
      { translations: { es: { Mayer: 'Alcalde' } } },
      /^f, translations.es: no ballot has the text "Mayer". Did you mean "Mayor"/,
    ],
    [{ translations: { es: { Mayor: 'Alcalde', 'Mayor ': 'Otro' } } }, /"Mayor " is translated twice/],
    [{ translations: { es: { Mayor: 'a\u202eb' } } }, /^f, translations.es.Mayor: this holds a control character/],
    [{ riskLimit: 5 }, /riskLimit: .*0.05 for 5%/],
    [{ riskLimit: 0.0125 }, /whole thousandths/],
    [{ waiveMinimumGroup: 'no' }, /true or false/],
    [{ guardians: 4, quorum: 2 }, /quorum: .*from 3 to 4/],
    [{ guardians: 3, quorum: 4 }, /quorum: .*from 2 to 3/],
  ])('refuses case %#: $1', async (changes, message) => {
    expect(await refusal(read(changes))).toMatch(message);
  });

  test.each([
    ['{"format": 1,\n"title": "A", "title": "B"}', /line 2, column 22: the key "title" is given twice/],
    ['{"format": 1,\n}', /line 1, column 13: .*no comma after the last/],
    ['{"format": 1, "title": “A”}', /column 24: .*straight double quotes/],
    ['// mine\n{"format": 1}', /line 1, column 1: .*remove any comments/],
    ['{"format": 1\n"contests": []}', /line 2, column 1: this is not valid JSON/],
    ['{"format": 1, "title": "A', /not valid JSON/],
    [`{"format": 1, "contests": ${'['.repeat(50_000)}`, /nested more than 32/],
  ])('refuses bad JSON, case %#: $1', async (text, message) => {
    expect(await refusal(readCountyFile(file(text)))).toMatch(message);
  });

  test('is refused past the limit on size', async () => {
    expect(await withLimits({ jsonBytes: 10 }, () => refusal(read({})))).toMatch(/the JSON is larger/);
  });
});
