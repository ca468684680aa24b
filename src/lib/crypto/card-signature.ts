import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { base64urlnopad } from '@scure/base';
import { concat, type Bytes } from '../base/bytes';

export type CardAlgorithm = 'p256' | 'p384' | 'rsa';

export interface CardKey {
  algorithm: CardAlgorithm;
  /** EC: SEC 1 uncompressed, with its 04. RSA: a 4-byte big-endian exponent, then a modulus of 2048 or 3072 bits. */
  key: Bytes;
}

const CURVES = {
  p256: {
    namedCurve: 'P-256',
    hash: 'SHA-256',
    width: 32,
    order: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  },
  p384: {
    namedCurve: 'P-384',
    hash: 'SHA-384',
    width: 48,
    order: 0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973n,
  },
};
type Curve = (typeof CURVES)[keyof typeof CURVES];

const RSA = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };
const RSA_MODULUS_BYTES = [256, 384];

const splitRsaKey = (key: Bytes): { exponent: Bytes; modulus: Bytes } => ({
  exponent: key.subarray(0, 4),
  modulus: key.subarray(4),
});

/** Checks the shape only. A point off its curve passes here, and then verifies no signature. */
export function isWellFormedCardKey({ algorithm, key }: CardKey): boolean {
  if (algorithm !== 'rsa') return key.length === 1 + 2 * CURVES[algorithm].width && key[0] === 0x04;
  const { exponent, modulus } = splitRsaKey(key);
  if (!RSA_MODULUS_BYTES.includes(modulus.length)) return false;
  const e = bytesToNumberBE(exponent);
  return e >= 3n && e % 2n === 1n && modulus[0] >= 0x80 && modulus[modulus.length - 1] % 2 === 1;
}

async function verifyEcdsa(curve: Curve, key: Bytes, message: Bytes, signature: Bytes): Promise<boolean> {
  const { namedCurve, hash, width, order } = curve;
  if (signature.length !== 2 * width || bytesToNumberBE(signature.subarray(width)) > order / 2n) return false;
  const imported = await crypto.subtle.importKey('raw', key, { name: 'ECDSA', namedCurve }, false, ['verify']);
  return crypto.subtle.verify({ name: 'ECDSA', hash }, imported, signature, message);
}

async function verifyRsa(key: Bytes, message: Bytes, signature: Bytes): Promise<boolean> {
  const { exponent, modulus } = splitRsaKey(key);
  if (signature.length !== modulus.length) return false;
  // JWK forbids leading zeros.
  const e = base64urlnopad.encode(exponent.subarray(exponent.findIndex((byte) => byte !== 0)));
  const jwk = { kty: 'RSA', n: base64urlnopad.encode(modulus), e };
  const imported = await crypto.subtle.importKey('jwk', jwk, RSA, false, ['verify']);
  return crypto.subtle.verify(RSA, imported, signature, message);
}

/**
 * RSA PKCS #1 v1.5, or ECDSA as fixed-width r‖s. Only the lower of s and n − s is accepted: otherwise anyone could turn
 * a signed ballot into a second one with other bytes. Never throws.
 */
export async function verifyCardSignature(key: CardKey, message: Bytes, signature: Bytes): Promise<boolean> {
  try {
    if (!isWellFormedCardKey(key)) return false;
    if (key.algorithm === 'rsa') return await verifyRsa(key.key, message, signature);
    return await verifyEcdsa(CURVES[key.algorithm], key.key, message, signature);
  } catch {
    return false;
  }
}

/** A card returns either s; this gives the form that verifies. Anything but a high-s signature is returned as it is. */
export function normalizeCardSignature({ algorithm }: CardKey, signature: Bytes): Bytes {
  if (algorithm === 'rsa') return signature;
  const { width, order } = CURVES[algorithm];
  if (signature.length !== 2 * width) return signature;
  const s = bytesToNumberBE(signature.subarray(width));
  if (s <= order / 2n || s >= order) return signature;
  return concat([signature.subarray(0, width), numberToBytesBE(order - s, width)]);
}
