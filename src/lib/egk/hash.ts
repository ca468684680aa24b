// The prototype's hashes. Their inputs have no lengths, so the readers' checks of shape keep them unambiguous.
import { expand_message_xmd } from '@noble/curves/abstract/hash-to-curve.js';
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { concat, u32, utf8, type Bytes } from '../base/bytes';
import { range } from '../base/lists';
import { COMPRESSED, FIELD_PRIME, fromInteger, toInteger } from '../crypto/public-points';
import { POINT, SCALAR, type Group, type Points, type Scalars } from '../group/group';

export const ORDER = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
const DOMAIN = utf8('QUUX-V01-CS02-with-P256_XMD:SHA-256_SSWU_RO_');

/** Points as the prototype writes and hashes them. Its identity is 33 bytes of FF. */
export function compress(...vectors: Points[]): Bytes {
  const points = vectors.length === 1 ? vectors[0] : concat(vectors);
  const bytes = new Uint8Array((points.length / POINT) * COMPRESSED).fill(0xff);
  for (let from = 0, to = 0; from < points.length; from += POINT, to += COMPRESSED) {
    if (points.subarray(from, from + POINT).every((byte) => byte === 0)) continue;
    bytes[to] = 2 + (points[from + POINT - 1] & 1);
    bytes.set(points.subarray(from, from + SCALAR), to + 1);
  }
  return bytes;
}

/** A number is a tag of one byte. */
export const H = (key: Bytes, ...parts: (Bytes | number)[]): Bytes =>
  hmac(sha256, key, concat(parts.map((part) => (typeof part === 'number' ? Uint8Array.of(part) : part)))) as Bytes;

export const X = (message: Bytes): bigint => toInteger(expand_message_xmd(message, DOMAIN, 48, sha256) as Bytes);

export type ToScalar = (hash: Bytes) => Scalars;

/** How a hash becomes a scalar. It changed twice in May 2024, and no field of a record says which way it took. */
export const VARIANTS: Record<string, ToScalar> = {
  current: (hash) => fromInteger(X(hash) % ORDER),
  'mod-p': (hash) => fromInteger((X(hash) % FIELD_PRIME) % ORDER),
  direct: (hash) => fromInteger(toInteger(hash) % ORDER),
};

export function nonces(Q: ToScalar, seed: Scalars, name: string, count: number): Scalars {
  const key = H(seed, utf8(name));
  return concat(range(count).map((i) => Q(H(key, u32(i)))));
}

/** The mixnet's hash of several vectors. */
export const D = (group: Group, key: Bytes, tag: number, vectors: Points[]): Bytes =>
  group.sha256([key, Uint8Array.of(tag), ...vectors.map((vector, i) => group.sha256([u32(i), compress(vector)]))]);
