import { base32crockford } from '@scure/base';
import { concat, type Bytes } from '../base/bytes';
import { HASH } from '../crypto/transcript';
import { split } from '../group/vectors';

export const ENVELOPE_SECRET = 16;

/** What a sticker's QR code holds. */
export interface Sticker {
  election: Bytes;
  /** Never reaches the board, so nobody can print a working sticker from an uploaded one. */
  secret: Bytes;
  /** The kiosk's signed `sticker` entry, which can be uploaded as it is. */
  entry: Bytes;
}

// Capitals, digits and the colon fit QR's compact alphanumeric mode, and any hand scanner's keyboard layout.
export const STICKER_PREFIX = 'MV1S:';
const MOST_CHARACTERS = 1000;

export const formatSticker = ({ election, secret, entry }: Sticker): string =>
  STICKER_PREFIX + base32crockford.encode(concat([election, secret, entry]));

/** Null if the text is no sticker's. The signature is not checked here. */
export function parseSticker(text: string): Sticker | null {
  const code = text.trim().toUpperCase();
  if (!code.startsWith(STICKER_PREFIX) || code.length > MOST_CHARACTERS) return null;
  let bytes: Bytes;
  try {
    bytes = base32crockford.decode(code.slice(STICKER_PREFIX.length)) as Bytes;
  } catch {
    return null;
  }
  const [election, secret, entry] = split(bytes, [HASH, ENVELOPE_SECRET, Infinity]);
  return entry.length > 0 ? { election, secret, entry } : null;
}
