import { sha256 } from '@noble/hashes/sha2.js';
import { base32crockford } from '@scure/base';
import type { Bytes } from '../base/bytes';
import { frame } from '../crypto/transcript';

/** 80 random bits. */
export const SERIAL = 10;

const DIGITS = 16;
const CHECK_DIGITS = 4;

/** Crockford base 32 in groups, for people to read out and compare. */
export const inGroups = (digits: string, size: number): string =>
  digits.replace(new RegExp(`.{${size}}(?=.)`, 'g'), '$&-');

/** Undoes what typing does to Crockford base 32: case, spaces, hyphens, and O, I and L for 0 and 1. */
export const asTyped = (text: string): string =>
  text.toUpperCase().replace(/[\s-]/g, '').replaceAll('O', '0').replace(/[IL]/g, '1');

const checkDigits = (serial: Bytes): string =>
  base32crockford.encode(sha256(frame('serial-check', serial))).slice(0, CHECK_DIGITS);

export const formatSerial = (serial: Bytes): string =>
  inGroups(base32crockford.encode(serial) + checkDigits(serial), 5);

/** Null if the text is no serial number, or its check characters show a slip. */
export function parseSerial(text: string): Bytes | null {
  const digits = asTyped(text);
  if (digits.length !== DIGITS + CHECK_DIGITS || /[^0-9A-TV-Z]/.test(digits)) return null;
  const serial = base32crockford.decode(digits.slice(0, DIGITS)) as Bytes;
  return checkDigits(serial) === digits.slice(DIGITS) ? serial : null;
}
