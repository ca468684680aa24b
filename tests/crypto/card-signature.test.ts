import { constants, generateKeyPairSync, sign, verify } from 'node:crypto';
import { p256, p384 } from '@noble/curves/nist.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';
import { describe, expect, it } from 'vitest';
import { concat, u32, utf8 } from '../../src/lib/base/bytes';
import { isWellFormedCardKey, normalizeCardSignature, verifyCardSignature } from '../../src/lib/crypto/card-signature';

const message = utf8('a ballot');
const field = (publicKey, name) => Buffer.from(publicKey.export({ format: 'jwk' })[name], 'base64url');
const flip = (bytes, i, mask = 1) => Uint8Array.from(bytes).with(i, bytes.at(i) ^ mask);

describe.each([
  ['p256', 'P-256', 'sha256', 32, p256.Point.Fn.ORDER],
  ['p384', 'P-384', 'sha384', 48, p384.Point.Fn.ORDER],
])('ECDSA on %s', (algorithm, namedCurve, hash, width, n) => {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve });
  const key = { algorithm, key: concat([Uint8Array.of(4), field(publicKey, 'x'), field(publicKey, 'y')]) };
  const signWith = (digest) => new Uint8Array(sign(digest, message, { key: privateKey, dsaEncoding: 'ieee-p1363' }));
  const withS = (signature, s) => concat([signature.subarray(0, width), numberToBytesBE(s, width)]);
  const good = normalizeCardSignature(key, signWith(hash));

  it('accepts the low s of the two that OpenSSL accepts, and normalizes both to it', async () => {
    for (let i = 0; i < 8; i++) {
      const signature = signWith(hash);
      const s = bytesToNumberBE(signature.subarray(width));
      const [low, high] = (s < n - s ? [s, n - s] : [n - s, s]).map((value) => withS(signature, value));
      expect(verify(hash, message, { key: publicKey, dsaEncoding: 'ieee-p1363' }, high)).toBe(true);
      expect(await verifyCardSignature(key, message, low)).toBe(true);
      expect(await verifyCardSignature(key, message, high)).toBe(false);
      expect(normalizeCardSignature(key, high)).toEqual(low);
      expect(normalizeCardSignature(key, low)).toEqual(low);
    }
  });

  it('draws the line at half the order, and leaves alone what is no signature', () => {
    expect(normalizeCardSignature(key, withS(good, (n + 1n) / 2n))).toEqual(withS(good, (n - 1n) / 2n));
    for (const bytes of [withS(good, (n - 1n) / 2n), withS(good, n), withS(good, n + 1n), good.subarray(1)]) {
      expect(normalizeCardSignature(key, bytes)).toEqual(bytes);
    }
  });

  it('refuses another message, hash or encoding, and zeros', async () => {
    expect(await verifyCardSignature(key, utf8('another'), good)).toBe(false);
    for (const bad of [
      normalizeCardSignature(key, signWith('sha512')),
      new Uint8Array(sign(hash, message, privateKey)),
      flip(good, 3),
      concat([good.subarray(0, width), Uint8Array.of(0), good.subarray(width)]),
      new Uint8Array(2 * width),
      new Uint8Array(),
    ]) {
      expect(await verifyCardSignature(key, message, bad)).toBe(false);
    }
  });

  it('refuses a key that is compressed, hybrid, short or off the curve', async () => {
    expect(isWellFormedCardKey(key)).toBe(true);
    const parity = key.key.at(-1) & 1;
    for (const bytes of [
      key.key.slice(0, 1 + width).with(0, 2 + parity),
      key.key.with(0, 6 + parity),
      key.key.slice(0, -1),
    ]) {
      expect(isWellFormedCardKey({ algorithm, key: bytes })).toBe(false);
      expect(await verifyCardSignature({ algorithm, key: bytes }, message, good)).toBe(false);
    }
    expect(await verifyCardSignature({ algorithm, key: flip(key.key, -1) }, message, good)).toBe(false);
  });
});

function rsaPair(modulusLength) {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength });
  return { privateKey, key: { algorithm: 'rsa', key: concat([u32(65537), field(publicKey, 'n')]) } };
}

describe.each([2048, 3072])('RSA with %i bits', (bits) => {
  const { key, privateKey } = rsaPair(bits);
  const good = new Uint8Array(sign('sha256', message, privateKey));

  it("accepts OpenSSL's signature, which needs no normalizing", async () => {
    expect(await verifyCardSignature(key, message, good)).toBe(true);
    expect(normalizeCardSignature(key, good)).toEqual(good);
  });

  it('refuses another message, hash, padding or length', async () => {
    expect(await verifyCardSignature(key, utf8('another'), good)).toBe(false);
    for (const bad of [
      sign('sha384', message, privateKey),
      sign('sha256', message, { key: privateKey, padding: constants.RSA_PKCS1_PSS_PADDING }),
      flip(good, 100),
      concat([Uint8Array.of(0), good]),
      new Uint8Array(bits / 8).fill(0xff),
    ]) {
      expect(await verifyCardSignature(key, message, new Uint8Array(bad))).toBe(false);
    }
  });

  it('refuses an exponent that is even or below 3, and a modulus that is even or short', () => {
    const withExponent = (e) => concat([u32(e), key.key.subarray(4)]);
    expect(isWellFormedCardKey({ algorithm: 'rsa', key: withExponent(3) })).toBe(true);
    for (const bytes of [...[0, 1, 65536].map(withExponent), flip(key.key, -1), flip(key.key, 4, 0x80), u32(3)]) {
      expect(isWellFormedCardKey({ algorithm: 'rsa', key: bytes })).toBe(false);
    }
  });
});

it('refuses a true signature under a 1024-bit RSA key', async () => {
  const { key, privateKey } = rsaPair(1024);
  expect(await verifyCardSignature(key, message, new Uint8Array(sign('sha256', message, privateKey)))).toBe(false);
});
