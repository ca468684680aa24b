import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToNumberLE } from '@noble/curves/utils.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { concat, equal, fromHex, toHex, type Bytes } from '../base/bytes';

const { Point } = ed25519;
const MAX_CACHED_KEYS = 4096;
const MOST_VERDICTS = 65_536;

/** WebCrypto takes a seed only inside PKCS #8, which is this header and then the seed (RFC 8410). */
const PKCS8_HEADER = fromHex('302e020100300506032b657004220420');

export interface Signer {
  publicKey: Bytes;
  sign(message: Bytes): Promise<Bytes>;
}

export const publicKeyOf = (seed: Bytes): Bytes => ed25519.getPublicKey(seed) as Bytes;

function hasPrimeOrder(key: Bytes): boolean {
  try {
    const point = Point.fromBytes(key, /* zip215 */ false);
    return !point.is0() && point.isTorsionFree();
  } catch {
    return false;
  }
}

/** A verdict takes a millisecond, and a centre's keys are on hundreds of boards. */
const verdicts = new Map<string, boolean>();

/** True for the canonical encoding of a point of prime order, which the identity is not. */
export function isValidPublicKey(key: Bytes): boolean {
  const id = toHex(key);
  const verdict = verdicts.get(id) ?? hasPrimeOrder(key);
  if (verdicts.size >= MOST_VERDICTS) verdicts.clear();
  verdicts.set(id, verdict);
  return verdict;
}

/** Undefined where the platform has no Ed25519. */
async function importKey(format: 'raw' | 'pkcs8', key: Bytes, usage: KeyUsage): Promise<CryptoKey | undefined> {
  try {
    return await crypto.subtle.importKey(format, key, 'Ed25519', false, [usage]);
  } catch {
    return undefined;
  }
}

export function createSigner(seed: Bytes): Signer {
  const secret = new Uint8Array(seed);
  let imported: Promise<CryptoKey | undefined> | undefined;
  return {
    publicKey: publicKeyOf(secret),
    async sign(message) {
      const key = await (imported ??= importKey('pkcs8', concat([PKCS8_HEADER, secret]), 'sign'));
      if (!key) return ed25519.sign(message, secret) as Bytes;
      return new Uint8Array(await crypto.subtle.sign('Ed25519', key, message));
    },
  };
}

/** Whether R is the encoding of [S]B − [k]A, under one key A. */
type Equation = (message: Bytes, signature: Bytes) => Promise<boolean> | boolean;

async function equationFor(publicKey: Bytes): Promise<Equation> {
  if (!isValidPublicKey(publicKey)) return () => false;
  const key = await importKey('raw', publicKey, 'verify');
  if (key) return (message, signature) => crypto.subtle.verify('Ed25519', key, signature, message);

  // noble's own `verify` multiplies by the cofactor, and so accepts signatures that WebCrypto refuses.
  const A = Point.fromBytes(publicKey);
  return (message, signature) => {
    const R = signature.subarray(0, 32);
    const S = bytesToNumberLE(signature.subarray(32));
    const k = Point.Fn.create(bytesToNumberLE(sha512(concat([R, publicKey, message]))));
    return equal(Point.BASE.multiplyUnsafe(S).subtract(A.multiplyUnsafe(k)).toBytes(), R);
  };
}

/** Checking a key's order costs far more than a signature, and a log has few keys. */
const equations = new Map<string, Promise<Equation>>();

function cachedEquationFor(publicKey: Bytes): Promise<Equation> {
  const id = toHex(publicKey);
  let equation = equations.get(id);
  if (!equation) {
    if (equations.size === MAX_CACHED_KEYS) {
      const [oldest] = equations.keys();
      equations.delete(oldest);
    }
    equation = equationFor(new Uint8Array(publicKey));
    equations.set(id, equation);
  }
  return equation;
}

/**
 * The checks on which platforms differ. A has prime order, so the equation puts R in the prime-order subgroup, where
 * the only point of small order is the identity, y = 1.
 */
function isStrictEncoding(signature: Bytes): boolean {
  if (signature.length !== 64) return false;
  const y = BigInt.asUintN(255, bytesToNumberLE(signature.subarray(0, 32)));
  return y < Point.Fp.ORDER && y !== 1n && bytesToNumberLE(signature.subarray(32)) < Point.Fn.ORDER;
}

/** Strict Ed25519: a valid key, canonical R and S, R not of small order, and the cofactorless equation. Never throws. */
export async function verifySignature(publicKey: Bytes, message: Bytes, signature: Bytes): Promise<boolean> {
  try {
    if (publicKey.length !== 32 || !isStrictEncoding(signature)) return false;
    const holds = await cachedEquationFor(publicKey);
    return await holds(message, signature);
  } catch {
    return false;
  }
}
