// Identifiers of NIST SP 800-73 and SP 800-78.
import { fromHex } from '../../base/bytes';

/** Without its version, so that it selects any. */
export const PIV_AID = fromHex('a00000030800001000');
export const SIGNATURE_CERTIFICATE = fromHex('5fc10a');
export const [SIGNATURE_KEY, APPLICATION_PIN, LOG_OUT] = [0x9c, 0x80, 0xff];
export const [PIN_BYTES, PIN_PADDING] = [8, 0xff];

export const PIV_TAG = {
  object: 0x53,
  objectName: 0x5c,
  certificate: 0x70,
  certificateInfo: 0x71,
  authentication: 0x7c,
  challenge: 0x81,
  response: 0x82,
} as const;

/** By the width in bytes of what the card signs: a hash, or a whole RSA block. */
export const ALGORITHM_BY_WIDTH: Record<number, number> = { 32: 0x11, 48: 0x14, 256: 0x07, 384: 0x05 };

export const isWellFormedPin = (pin: string): boolean => /^[0-9]{6,8}$/.test(pin);

export const pinBlock = (pin: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from({ length: PIN_BYTES }, (_, i) => (i < pin.length ? pin.charCodeAt(i) : PIN_PADDING));
