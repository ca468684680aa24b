import { base32crockford } from '@scure/base';
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { asTyped, inGroups } from './serial';

/** The first 160 bits of the election's hash: what the county's notice and the poster show. */
export const fingerprintOf = (election: Bytes): string => inGroups(base32crockford.encode(election.subarray(0, 20)), 4);

/** A typed fingerprint in its printed form. */
export function parseFingerprint(text: string): string {
  const digits = asTyped(text);
  if (!/^[0-9A-TV-Z]{32}$/.test(digits)) {
    throw new InputError('The fingerprint is not 8 groups of 4 letters and digits. Copy it again from the notice.');
  }
  return inGroups(digits, 4);
}
