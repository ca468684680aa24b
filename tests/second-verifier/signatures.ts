// "Signatures".
import { ed25519 } from '@noble/curves/ed25519.js';
import { p256, p384 } from '@noble/curves/nist.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { hashOf, integer, join, sha256, unhex } from './notation';

const { BASE, Fn, Fp } = ed25519.Point;
const littleEndian = (data: Uint8Array) => integer(join(data).reverse());

const answers = new Map<string, boolean>();
/** noble throws on what it cannot decode, which here means no. */
function remembered(question: string, answer: () => boolean) {
  try {
    if (!answers.has(question)) answers.set(question, answer());
  } catch {
    answers.set(question, false);
  }
  return answers.get(question) === true;
}

export const validKey = (key: string) =>
  remembered(key, () => {
    const A = ed25519.Point.fromHex(key);
    return !A.is0() && A.isTorsionFree();
  });

export function signedBy(key: string, message: Buffer, signature: Buffer) {
  if (signature.length !== 64 || !validKey(key)) return false;
  const [R, S] = [signature.subarray(0, 32), littleEndian(signature.subarray(32))];
  const y = littleEndian(R) % 2n ** 255n;
  if (S >= Fn.ORDER || y >= Fp.ORDER || y === 1n) return false;
  return remembered(hashOf(join(unhex(key), signature, message)) + ' signed', () => {
    const k = Fn.create(littleEndian(sha512(join(R, unhex(key), message))));
    return R.equals(BASE.multiplyUnsafe(S).subtract(ed25519.Point.fromHex(key).multiplyUnsafe(k)).toBytes());
  });
}

export interface Card {
  algorithm: 'p256' | 'p384' | 'rsa';
  key: Buffer;
}

export function wellFormed({ algorithm, key }: Card) {
  if (algorithm !== 'rsa') return key.length === (algorithm === 'p256' ? 65 : 97) && key[0] === 4;
  if (key.length !== 260 && key.length !== 388) return false;
  return key.readUInt32BE() >= 3 && key[3] % 2 === 1 && key[4] >= 128 && key[key.length - 1] % 2 === 1;
}

const power = (base: bigint, e: bigint, N: bigint): bigint =>
  e === 0n ? 1n : (power((base * base) % N, e / 2n, N) * (e % 2n ? base : 1n)) % N;

export function signedByCard({ algorithm, key }: Card, message: Buffer, signature: Buffer) {
  if (algorithm !== 'rsa') {
    const question = [key, message, signature].map(hashOf).join();
    return remembered(question, () => ({ p256, p384 })[algorithm].verify(signature, message, key, { lowS: true }));
  }
  const [e, N, s] = [key.subarray(0, 4), key.subarray(4), signature].map(integer);
  if (signature.length !== key.length - 4 || s >= N) return false;
  // RFC 8017, section 9.2.
  const info = join(unhex('3031300d060960864801650304020105000420'), sha256(message));
  const padding = Buffer.alloc(signature.length - info.length - 3, 255);
  return power(s, e, N) === integer(join(Buffer.of(0, 1), padding, Buffer.of(0), info));
}
