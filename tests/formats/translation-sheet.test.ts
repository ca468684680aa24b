import { describe, expect, test } from 'vitest';
import { ballotTexts } from '../../src/lib/election/texts';
import { readTranslationSheet } from '../../src/lib/formats/definitions/read-translations';
import { translationSheet } from '../../src/lib/formats/definitions/write-translations';
import { WORDED_FILE } from '../support/worded-election';
import { electionOf, file, lines, refusal, withLimits, workbook, zip } from './support';

const definition = await electionOf(WORDED_FILE);
const texts = ballotTexts(definition);
const [spanish] = definition.translations;
const read = (content, known = texts) => readTranslationSheet(file(content).files[0], known, 'en');
const one = (language, original, translated) => ({ language, texts: [{ original, translated }] });

describe('a translator’s sheet', () => {
  test('lists each text with its place, and reads back as it was written', async () => {
    const sheet = translationSheet(texts, spanish);
    expect(sheet).toContain('Place,Original,Spanish (es),Note\r\nElection title,General Election,Elección general,');
    expect(sheet).toContain('Candidate for Mayor,Candidate A,,A name.');
    expect(await read(sheet)).toEqual({ translations: [spanish], unknown: [] });
  });

  test('keeps as text what a spreadsheet would run or convert', async () => {
    const risky = ['=1+1', '@x', '-5', '007', "'007", '1/2', 'May 5', '1E5', 'TRUE', '60%', '="7"'];
    const known = ballotTexts(await electionOf({ contests: risky.map((name) => ({ name, options: ['A'] })) }));
    const translation = { language: 'es', texts: risky.map((original) => ({ original, translated: original })) };
    const sheet = translationSheet(known, translation);
    expect(sheet.match(/^Contest name,"?'.*,"?'.*,/gm)).toHaveLength(risky.length);
    expect((await read(sheet, known)).translations).toEqual([translation]);
  });

  test('may be a workbook with several languages, and tells of rows that fit no text', async () => {
    const book = await workbook({
      Notes: [['Read me']],
      First: [
        ['Draft 2'],
        ['ID', 'Original', 'English', 'Korean', 'vi'],
        [1, 'Yes', 'Yes', '예', 'Có'],
        [2, 'Major', '', '시장'],
      ],
    });
    expect(await read(book)).toEqual({
      translations: [one('ko', 'Yes', '예'), one('vi', 'Yes', 'Có')],
      unknown: [{ place: 'f, sheet First, row 4', original: 'Major' }],
    });
  });

  test('loses any override of direction, and finds an original whose spaces changed', async () => {
    const { translations } = await read(lines('Original;es', 'General  Election;\u202eElección'));
    expect(translations).toEqual([one('es', 'General Election', 'Elección')]);
  });

  test.each([
    [['Text,es', 'Yes,Sí'], /^f: no column is headed "Original"/],
    [['Original,Translation', 'Yes,Sí'], /^f, row 1: no column is headed with another language/],
    [['Original,ko', 'Mayor,??'], /^f, row 2, column B: letters have been lost.*UTF-8/],
    [['Original,vi', 'Mayor,Th? tru?ng'], /letters have been lost/],
    [['Original,es', 'Mayor,#NAME?'], /spreadsheet’s error/],
    [['Original,es', `Mayor,${'é'.repeat(1001)}`], /row 2, column B: the translation is longer than 2000 bytes/],
    [['Original,es', 'Yes,Sí', 'Yes,No'], /row 3, column B: "Yes" already has another translation/],
    [['Original,es', 'Yes,Sí, claro'], /row 2: the row has more cells than headings/],
  ])('refuses case %#: $1', async (rows, message) => {
    expect(await refusal(read(lines(...rows)))).toMatch(message);
  });

  test('is not any other ZIP, nor past the limit on size', async () => {
    expect(await refusal(read(await zip({ 'a.txt': 'a' })))).toMatch(/not an xlsx workbook/);
    expect(await withLimits({ jsonBytes: 5 }, () => refusal(read('Original,es')))).toMatch(/larger than/);
  });
});
