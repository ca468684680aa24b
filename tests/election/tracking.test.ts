import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { checkTrackingList, trackingLabel, trackingRange } from '../../src/lib/election/tracking';

// Valid numbers from the test data of github.com/jkeen/tracking_number_data.
const IMPB = [
  '9400111201080805483016',
  '9505511069605048600624',
  '9101123456789000000013',
  '92748931507708513018050063',
  '420221539101026837331000039521',
  '4201002334249200190132607600833457',
];

describe('a range of tracking numbers', () => {
  it('counts on, keeping zeros and letters', () => {
    expect(trackingRange('hc-0098-x', ' HC-0101-X')).toEqual({
      numbers: ['HC-0098-X', 'HC-0099-X', 'HC-0100-X', 'HC-0101-X'],
      scheme: 'plain',
    });
    expect(trackingRange('9', '11').numbers).toEqual(['9', '10', '11']);
    expect(trackingRange('00001', '10000').numbers).toHaveLength(10_000);
  });

  it('works out S10 check digits, with 0 for ten and 5 for eleven', () => {
    // The last digit weighs 7: its sums 0, 7, … 56 leave 0, 7, 3, 10, 6, 2, 9, 5 and 1 by 11.
    expect(trackingRange('EA 000 000 005 US', 'ea000000080us')).toEqual({
      numbers: ['05', '14', '28', '31', '45', '59', '62', '76', '80'].map((end) => `EA0000000${end}US`),
      scheme: 's10',
    });
  });

  it('works out IMpb check digits across a carry, leaving out the ZIP Code', () => {
    const ends = ['3085', '3092', '3108', '3115'];
    for (const zip of ['', '42098000', '420980001200']) {
      const numbers = ends.map((end) => `${zip}940011120108080548${end}`);
      expect(trackingRange(numbers[0], numbers[3])).toEqual({ numbers, scheme: 'impb' });
    }
  });

  it.each([
    ['', '5', /^The first number: nothing is filled in/],
    ['RB123456785GB', 'RB123456795GB', /^The last number: "RB123456795GB" does not match its check digit/],
    ['A100', 'B200', /not of one series/],
    ['001', '0020', /not of one series/],
    ['EA000000005US', 'EB000000080US', /not of one series/],
    ['RB123456785GB', IMPB[0], /not of one series/],
    ['200', '100', /comes before the first/],
    ['00001', '10001', /more than 10,000/],
    [IMPB[0], IMPB[1], /more than 10,000/],
    ['1Z5R89390357567127', '1Z5R89390357567190', /cannot be worked out here. Load a list/],
    ['03071790000523483741', '03071790000523483758', /cannot be worked out here/],
  ])('refuses %s to %s', (first, last, message) => {
    expect(() => trackingRange(first, last)).toThrow(message);
    expect(() => trackingRange(first, last)).toThrow(InputError);
  });
});

describe('a list', () => {
  const checked = (text: string) =>
    checkTrackingList(
      'The list',
      text.split('\n').flatMap((own, i) => (own ? [{ text: own, place: `Line ${i + 1}`, line: `line ${i + 1}` }] : [])),
    );

  it('takes published numbers, and no longer once the check digit changes', () => {
    expect(checked([...IMPB, 'RB123456785GB'].join('\n'))).toEqual([...IMPB, 'RB123456785GB']);
    for (const number of IMPB) {
      const wrong = number.slice(0, -1) + ((Number(number.at(-1)) + 1) % 10);
      expect(() => checked(wrong)).toThrow(/check digit/);
    }
  });

  it('may have spaces and hyphens', () => {
    expect(checked('9400 1112 0108 0805 4830 16\nrb-123456785-gb')).toEqual([IMPB[0], 'RB123456785GB']);
  });

  it.each([
    ['', /no tracking numbers/],
    ['A1\nA2\n\na 1', /^Line 4: "a 1" is already on line 1/],
    [`${IMPB[0]}\n42098000${IMPB[0]}`, /^Line 2: .* already on line 1/],
    ['9.4E+21', /^Line 1: "9.4E\+21" has been rounded by a spreadsheet.* Format the column as Text/],
    ['9,40011E+21', /"9,40011E\+21" has been rounded/],
    ['9400111201080800000000', /has been rounded/],
    ['940011120108080548301', /too many or too few: a USPS number/],
    ['RB12345678GB', /too many or too few: there should be 9/],
    [`${IMPB[0]}\n12345`, /^Line 2: "12345" is not a postal tracking number/],
    ['A1\nTotal', /^Line 2: "Total" is not a tracking number/],
    ['A1\n<b>\x1b2</b>', /^Line 2: "<b> 2<\/b>" is not a tracking number/],
    ['1'.repeat(35), /too long for the sticker/],
    [`A${'1'.repeat(22)}`, /too long for the sticker/],
  ])('refuses %j', (text, message) => expect(() => checked(text)).toThrow(message));

  it('holds at most 10,000', () => {
    const numbers = Array.from({ length: 10_001 }, (_, i) => `A${i}`);
    expect(() => checked(numbers.join('\n'))).toThrow(/more than 10,000/);
  });
});

it('a number is printed in groups, and an IMpb without its ZIP Code', () => {
  expect(trackingLabel(IMPB[4])).toEqual({
    text: '9101 0268 3733 1000 0395 21',
    fields: ['42022153', '9101026837331000039521'],
    gs1: true,
  });
  expect(trackingLabel('RB123456785GB')).toEqual({ text: 'RB 123 456 785 GB', fields: ['RB123456785GB'], gs1: false });
  expect(trackingLabel('TEST 0001')).toEqual({ text: 'TEST 0001', fields: ['TEST0001'], gs1: false });
});
