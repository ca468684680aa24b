import { afterEach, describe, expect, test, vi } from 'vitest';
import { closingIso, closingTyped, closingWords, parseClosing } from '../../src/lib/election/closing';
import { languageCalled } from '../../src/lib/election/languages';
import { parseShare, shareText } from '../../src/lib/election/share';

describe('a share', () => {
  test.each([
    ['2/3', 2, 3, '2/3'],
    [' 4 / 6 ', 2, 3, '2/3'],
    ['Two-thirds', 2, 3, '2/3'],
    ['66 2/3%', 2, 3, '2/3'],
    ['60%', 3, 5, '60%'],
    ['55.5 percent', 111, 200, '55.5%'],
    ['57.01%', 5701, 10_000, '57.01%'],
  ])('%s is read and written', (written, numerator, denominator, text) => {
    expect(parseShare(written)).toEqual({ numerator, denominator });
    expect(shareText({ numerator, denominator })).toBe(text);
  });

  test.each([
    [['66.67%', '66.7%', '66.66%'], /as 2\/3/],
    [['60', '0.6', '2/0', 'most', ''], /Write a fraction/],
    [['50%', '1/3', '0/3', '100%', '3/2', '20000/30001'], /above a half/],
  ])('%o are refused', (forms, advice) => {
    for (const written of forms) expect(parseShare(written)).toMatch(advice);
  });
});

describe('a closing time', () => {
  const seconds = (iso) => Date.parse(iso) / 1000;
  const local = (written) => parseClosing(written, { local: true });
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    '2028-11-07T19:00-07:00',
    '2028-11-08T02:00:00.000Z',
    '2028-11-08 07:30 +0530',
    '2028-11-07 7:00 p.m. UTC-07',
  ])('%s is one instant', (written) => expect(parseClosing(written)).toBe(seconds('2028-11-08T02:00Z')));

  test.each([
    ['2028-11-07T19:00', /Add the offset/],
    ['2028-11-07', /real date and time/],
    ['2028-02-30T19:00Z', /real date and time/],
    ['2028-11-07T24:00Z', /real date and time/],
    ['2028-11-07 13:00 AM Z', /real date and time/],
    ['2028-11-07 7:00Z', /AM or PM/],
    ['2106-01-01T00:00Z', /1970 to 2105/],
  ])('%s is refused', (written, advice) => expect(parseClosing(written)).toMatch(advice));

  test('is typed in the device’s zone, with an offset where the clocks change', () => {
    vi.stubEnv('TZ', 'America/Denver');
    const closes = seconds('2028-11-08T02:00Z');
    expect(local('2028-11-07 19:00')).toBe(closes);
    expect(closingIso(closes)).toBe('2028-11-07T19:00:00-07:00');
    expect(closingWords(closes)).toMatch(
      /^Tuesday, November 7, 2028.*7:00.PM, Mountain Standard Time \(2028-11-08 02:00 UTC\)$/,
    );
    for (const doubtful of ['2028-11-05 01:30', '2028-03-12 02:30']) expect(local(doubtful)).toMatch(/clocks change/);
    expect(closingTyped(seconds('2028-11-05T08:30:05Z'))).toBe('2028-11-05 01:30:05 -07:00');
    expect(closingTyped(closes)).toBe('2028-11-07 19:00');
  });
});

test('a language is found by its name or its tag, and other words are not', () => {
  const written = ['spanish', 'Español', 'ZH_hant', 'iw', 'Central Yupik （esu）', 'Note', 'xyz', ''];
  expect(written.map(languageCalled)).toEqual(['es', 'es', 'zh-Hant', 'he', 'esu', undefined, undefined, undefined]);
});
