// The envelopes' tracking numbers. Two postal schemes end in a check digit that we can work out:
// the Universal Postal Union's S10, and the USPS Intelligent Mail package barcode (IMpb).
import { InputError } from '../base/errors';
import { refuse } from '../base/messages';
import { counted } from '../base/words';

export type TrackingScheme = 'plain' | 's10' | 'impb';

export const MOST_TRACKING_NUMBERS = 10_000;

/** Any longer, and the bars on a 4-inch label are too thin for a 200 dpi printer. */
const MOST_DIGITS = 34;
const MOST_CHARACTERS = 22;

/** A number is `before`, `serial`, its scheme's check digit if any, and `after`. */
interface Parts {
  scheme: TrackingScheme;
  before: string;
  serial: string;
  after: string;
}

const weighted = (digits: string, weight: (place: number) => number): number =>
  [...digits].reduce((sum, digit, place) => sum + Number(digit) * weight(place), 0);

const S10_WEIGHTS = [8, 6, 4, 2, 3, 5, 9, 7];

function checkDigit({ scheme, serial }: Parts): string {
  if (scheme === 'plain') return '';
  if (scheme === 'impb') return String((10 - (weighted(serial, (i) => ((serial.length - i) % 2 ? 3 : 1)) % 10)) % 10);
  const digit = 11 - (weighted(serial, (i) => S10_WEIGHTS[i]) % 11);
  return String(digit === 11 ? 5 : digit % 10);
}

const written = (parts: Parts): string => parts.before + parts.serial + checkDigit(parts) + parts.after;

/** An IMpb may follow 420 and a ZIP Code of 5 or 9 digits, which its check digit leaves out. */
const POSTAL: [TrackingScheme, RegExp][] = [
  ['s10', /^([A-Z]{2})(\d{8})\d([A-Z]{2})$/],
  ['impb', /^(420\d{9})(9[1-5]\d{19})\d()$/],
  ['impb', /^(420\d{5}|)(9[1-5](?:\d{19}|\d{23}))\d()$/],
];

/** Each way to read the number as a postal one, whatever its check digit. */
const postalReadings = (number: string): Parts[] =>
  POSTAL.flatMap(([scheme, pattern]) => {
    const [found, before, serial, after] = pattern.exec(number) ?? [];
    return found ? [{ scheme, before, serial, after }] : [];
  });

const postalParts = (number: string): Parts | undefined =>
  postalReadings(number).find((parts) => written(parts) === number);

const compact = (text: string): string => text.normalize('NFKC').replace(/\s/g, '').toUpperCase();
const withoutHyphens = (text: string): string => compact(text).replace(/\p{Pd}/gu, '');

/** Unlike a title or a heading, such as "Labels for 2030". */
export const looksLikeNumber = (text: string): boolean => /\p{Nd}/u.test(text) && !/\p{Ll}{3}:?\s+\S/u.test(text);

export const looksPostal = (text: string): boolean => postalReadings(withoutHyphens(text)).length > 0;

const quote = (text: string): string => `"${text.slice(0, 60).replace(/\p{C}/gu, ' ')}${text.length > 60 ? '…' : ''}"`;

const SPREADSHEET_CURE = 'Format the column as Text, then paste the numbers in again from where they came.';

function partsOf(text: string, place: string): Parts {
  const fail = (problem: string): never => refuse(place, `${quote(text.trim())} ${problem}`);
  const [number, bare] = [compact(text), withoutHyphens(text)];
  if (number === '') refuse(place, 'nothing is filled in.');
  const postal = postalParts(bare);
  if (postal) return postal;
  if (/^(\d([.,]\d+)?E\+\d+|\d[.,]\d+E\d+|[1-9]\d{14}0{5,})$/.test(number))
    fail(`has been rounded by a spreadsheet, and its last digits are lost. ${SPREADSHEET_CURE}`);
  if (looksPostal(text)) fail('does not match its check digit, so a digit is wrong. Compare it with the original.');
  if (/^(420\d{5}(\d{4})?)?9[1-5]\d{18,25}$/.test(bare))
    fail('has a digit too many or too few: a USPS number has 22 or 26. Compare it with the original.');
  if (/^[A-Z]{2}(\d{8}|\d{10})[A-Z]{2}$/.test(bare))
    fail('has a digit too many or too few: there should be 9 between the letters. Compare it with the original.');
  const [, before, serial, after] = (number.length <= MOST_DIGITS && /^(.*?)(\d+)(\D*)$/.exec(number)) || [];
  if (/[^A-Z\d-]/.test(number) || !looksLikeNumber(text))
    fail('is not a tracking number. One has digits, and may have letters and hyphens.');
  if (!serial || (/\D/.test(number) && number.length > MOST_CHARACTERS))
    fail(`is too long for the sticker's barcode, which holds ${MOST_DIGITS} digits or ${MOST_CHARACTERS} characters.`);
  return { scheme: 'plain', before, serial, after };
}

/** UPS numbers and the older USPS ones have check digits of their own, and counting on would make false numbers. */
const hasOtherCheckDigit = (number: string): boolean => /^(1Z[A-Z\d]{16}|\d{20})$/.test(number);

/** Every number from the first to the last, both included. */
export function trackingRange(first: string, last: string): { numbers: string[]; scheme: TrackingScheme } {
  const [from, to] = [partsOf(first, 'The first number'), partsOf(last, 'The last number')];
  if (hasOtherCheckDigit(written(from)))
    throw new InputError('Numbers of this kind end in a check digit that cannot be worked out here. Load a list.');
  const at = (serial: bigint): string => written({ ...from, serial: String(serial).padStart(from.serial.length, '0') });
  const [start, end] = [BigInt(from.serial), BigInt(to.serial)];
  if (from.scheme !== to.scheme || at(end) !== written(to))
    throw new InputError('The first and last numbers are not of one series. Check both, or load a list.');
  if (end < start) throw new InputError('The last number comes before the first. Swap them.');
  if (end - start >= MOST_TRACKING_NUMBERS)
    throw new InputError(`That is more than ${counted(MOST_TRACKING_NUMBERS, 'number')}. Check both, or load fewer.`);
  const numbers = Array.from({ length: Number(end - start) + 1 }, (_, i) => at(start + BigInt(i)));
  return { numbers, scheme: from.scheme };
}

export interface ListedNumber {
  text: string;
  /** For messages: the file and the place in it, and the place alone. */
  place: string;
  line: string;
}

/** The numbers of the list called `name`, in capitals and without spaces. */
export function checkTrackingList(name: string, listed: readonly ListedNumber[]): string[] {
  if (listed.length === 0) refuse(name, 'there are no tracking numbers in it. Put one on each line.');
  if (listed.length > MOST_TRACKING_NUMBERS)
    refuse(name, `there are more than ${counted(MOST_TRACKING_NUMBERS, 'number')}. Load fewer.`);
  const postal = listed.some(({ text }) => looksPostal(text));
  const seen = new Map<string, string>();
  return listed.map(({ text, place, line }) => {
    const parts = partsOf(text, place);
    if (postal && parts.scheme === 'plain')
      refuse(place, `${quote(text)} is not a postal tracking number, as others in the list are. Correct or remove it.`);
    // The ZIP Code is no part of what the Postal Service tracks.
    const key = parts.scheme === 'impb' ? parts.serial : written(parts);
    if (seen.has(key)) refuse(place, `${quote(text)} is already on ${seen.get(key)}. Remove one of the two.`);
    seen.set(key, line);
    return written(parts);
  });
}

const inFours = (digits: string): string => digits.replace(/.{4}(?=.)/g, '$& ');

/** How a number is printed: its text for people, and the fields of its barcode, which is GS1-128 for an IMpb. */
export function trackingLabel(number: string): { text: string; fields: string[]; gs1: boolean } {
  const parts = postalParts(withoutHyphens(number));
  if (!parts) return { text: number, fields: [compact(number)], gs1: false };
  const { scheme, before, serial, after } = parts;
  const digits = serial + checkDigit(parts);
  return scheme === 'impb'
    ? { text: inFours(digits), fields: before ? [before, digits] : [digits], gs1: true }
    : { text: `${before} ${digits.replace(/.{3}/g, '$& ')}${after}`, fields: [written(parts)], gs1: false };
}
