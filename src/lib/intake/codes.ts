// Telling our codes from whatever else a scanner sends.
import { InputError } from '../base/errors';
import { formatSerial, parseSerial } from '../election/serial';
import { STICKER_PREFIX } from '../election/sticker';
import { openSticker } from '../protocol/stickers';

/** What the codes of stickers and papers both start with. */
export const CODE_PREFIX = 'MV1';
export const MOST_PAGES = 999;
const MOST_CHARACTERS = 500;

export interface PaperCode {
  /** As printed. */
  serial: string;
  /** 0 for a typed serial number, which stands for the whole ballot. */
  page: number;
}

/** Our code in a scanner's text, without the symbology's name or anything else that the scanner puts before it. */
export const codeIn = (text: string): string | null =>
  /MV1[SBT]:[\dA-Z:]+(?=\s*$)/.exec(text.toUpperCase())?.[0] ?? null;

export const isSticker = (text: string): boolean => text.toUpperCase().includes(STICKER_PREFIX);

/** A page's barcode, or a typed serial number. Null if it is neither, or its check characters show a slip. */
export function parsePaperCode(text: string): PaperCode | null {
  const [, digits = text, page = '0'] = /^MV1B:(\w+):([1-9]\d{0,2})$/.exec(text.trim().toUpperCase()) ?? [];
  const serial = parseSerial(digits);
  return serial && { serial: formatSerial(serial), page: Number(page) };
}

/** The style in the barcode of a page that has no serial number, counted from 0. Null for any other text. */
export function parseStyleCode(text: string): number | null {
  const [, number] = /^MV1T:([1-9]\d{0,3}):[1-9]\d{0,2}$/.exec(text.trim().toUpperCase()) ?? [];
  return number ? Number(number) - 1 : null;
}

/** Only a whole one: a person who pauses while typing a code has not scanned anything. */
export function wholeCodeIn(text: string): string | null {
  const code = codeIn(text);
  return code && (openSticker(code) ?? parsePaperCode(code) ?? parseStyleCode(code)) !== null ? code : null;
}

/** The clerk's own words, fit to store: a scanner that fires into a field must leave no secret or serial number there. */
export function ownWords(text: string, what: string): string {
  const words = text.trim().replace(/\s+/g, ' ').toWellFormed();
  if (words === '') throw new InputError(`Give ${what}.`);
  const hasCode = /MV1[SBT]:|\S{60}/i.test(words) || words.split(/[^\w-]/).some((word) => parseSerial(word));
  if (hasCode) throw new InputError(`Give ${what} in words, without a sticker’s code or a serial number.`);
  if (words.length > MOST_CHARACTERS) throw new InputError(`Give ${what} in at most ${MOST_CHARACTERS} characters.`);
  return words;
}
