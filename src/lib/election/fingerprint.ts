import { base32crockford } from '@scure/base';
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { asTyped, inGroups } from './serial';

/** The first 160 bits of the election's hash: what the county's notice and the poster show. */
export const fingerprintOf = (election: Bytes): string => inGroups(base32crockford.encode(election.subarray(0, 20)), 4);

/** 120 bits of a signing key as six groups of four, to be read over the phone. */
export const keyMark = (key: Bytes): string => inGroups(base32crockford.encode(key.subarray(0, 15)), 4);

export const isFingerprint = (text: string): boolean => /^([0-9A-HJKMNP-TV-Z]{4}(-(?!$)|$)){8}$/.test(text);

/** A typed fingerprint in its printed form. */
export function parseFingerprint(text: string): string {
  const digits = asTyped(text);
  if (!/^[0-9A-TV-Z]{32}$/.test(digits)) {
    throw new InputError('The fingerprint is not 8 groups of 4 letters and digits. Copy it again from the notice.');
  }
  return inGroups(digits, 4);
}

/** The same for one that may be left blank. */
export const expectedFingerprint = (text: string | undefined): string | null =>
  text?.trim() ? parseFingerprint(text) : null;
