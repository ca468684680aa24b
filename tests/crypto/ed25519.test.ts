import { createHash, createPrivateKey, createPublicKey, randomBytes, sign } from 'node:crypto';
import { ed25519, ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { concat, fromHex, utf8 } from '../../src/lib/base/bytes';

const { Point } = ed25519;
const L = Point.Fn.ORDER;
const P = Point.Fp.ORDER;
const torsion = ED25519_TORSION_SUBGROUP.map((hex) => Point.fromHex(hex));
const order8 = torsion.find((point) => !point.double().double().is0());

const message = utf8('a ballot');
const a = 0x1234567890abcdefn;
const A = Point.BASE.multiply(a);

const challenge = (R, key, text) =>
  bytesToNumberLE(createHash('sha512').update(R).update(key).update(text).digest()) % L;

/** A signature made by the key's owner with any bytes for R, and the nonce r. */
const signWith = (R, r, key = A.toBytes(), text = message) =>
  concat([R, numberToBytesLE((r + challenge(R, key, text) * a) % L, 32)]);

describe.each(['WebCrypto', 'noble'])('Ed25519 on %s', (platform) => {
  let createSigner, isValidPublicKey, publicKeyOf, verifySignature, importKey, verify;

  beforeAll(async () => {
    importKey = vi.spyOn(crypto.subtle, 'importKey');
    verify = vi.spyOn(crypto.subtle, 'verify');
    if (platform === 'noble') importKey.mockRejectedValue(new DOMException('Unrecognized name', 'NotSupportedError'));
    vi.resetModules();
    ({ createSigner, isValidPublicKey, publicKeyOf, verifySignature } = await import('../../src/lib/crypto/ed25519'));
  });
  afterAll(() => vi.restoreAllMocks());

  it('makes the keys and signatures that OpenSSL makes, and accepts them', async () => {
    const seeds = fc.uint8Array({ minLength: 32, maxLength: 32 });
    const property = fc.asyncProperty(seeds, fc.uint8Array(), async (seed, text) => {
      const der = Buffer.concat([fromHex('302e020100300506032b657004220420'), seed]);
      const theirs = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
      const signer = createSigner(seed);
      expect(Buffer.from(publicKeyOf(seed)).toString('base64url')).toBe(
        createPublicKey(theirs).export({ format: 'jwk' }).x,
      );
      const signature = await signer.sign(text);
      expect(signature).toEqual(new Uint8Array(sign(null, text, theirs)));
      expect(await verifySignature(signer.publicKey, text, signature)).toBe(true);
    });
    await fc.assert(property, { numRuns: 15 });
  });

  it('imports a key once, and verifies on this platform', async () => {
    const signer = createSigner(randomBytes(32));
    const signature = await signer.sign(message);
    importKey.mockClear();
    verify.mockClear();
    const verdicts = await Promise.all([1, 2, 3].map(() => verifySignature(signer.publicKey, message, signature)));
    expect(verdicts).toEqual([true, true, true]);
    expect(importKey).toHaveBeenCalledTimes(1);
    expect(verify).toHaveBeenCalledTimes(platform === 'noble' ? 0 : 3);
  });

  it('refuses another message, another key, any changed byte and any other length', async () => {
    const key = A.toBytes();
    const signature = signWith(Point.BASE.multiply(5n).toBytes(), 5n);
    expect(await verifySignature(key, message, signature)).toBe(true);
    expect(await verifySignature(key, utf8('another'), signature)).toBe(false);
    expect(await verifySignature(A.double().toBytes(), message, signature)).toBe(false);
    for (let i = 0; i < 64; i++) {
      expect(await verifySignature(key, message, signature.with(i, signature[i] ^ 1))).toBe(false);
    }
    for (const bytes of [new Uint8Array(), signature.subarray(0, 63), concat([signature, Uint8Array.of(0)])]) {
      expect(await verifySignature(key, message, bytes)).toBe(false);
      expect(await verifySignature(bytes, message, signature)).toBe(false);
    }
    expect(await verifySignature(key, message, undefined)).toBe(false);
  });

  it('refuses S + L', async () => {
    const signature = signWith(Point.BASE.multiply(5n).toBytes(), 5n);
    signature.set(numberToBytesLE(bytesToNumberLE(signature.subarray(32)) + L, 32), 32);
    expect(await verifySignature(A.toBytes(), message, signature)).toBe(false);
  });

  it('refuses an R of small order, in any encoding', async () => {
    const otherIdentities = [P + 1n, 2n ** 255n + 1n, 2n ** 255n + P + 1n].map((y) => numberToBytesLE(y, 32));
    for (const R of [...torsion.map((point) => point.toBytes()), ...otherIdentities]) {
      const signature = signWith(R, 0n);
      expect(ed25519.verify(signature, message, A.toBytes(), { zip215: true })).toBe(true);
      expect(await verifySignature(A.toBytes(), message, signature)).toBe(false);
    }
  });

  it('refuses a signature that only the cofactored equation accepts', async () => {
    const signature = signWith(Point.BASE.multiply(5n).add(order8).toBytes(), 5n);
    expect(ed25519.verify(signature, message, A.toBytes(), { zip215: false })).toBe(true);
    expect(await verifySignature(A.toBytes(), message, signature)).toBe(false);
  });

  it('refuses a key of mixed order, even where the cofactorless equation holds', async () => {
    const key = A.add(order8).toBytes();
    const R = Point.BASE.multiply(5n).toBytes();
    let text = message;
    for (let i = 0; challenge(R, key, text) % 8n !== 0n; i++) text = utf8(`ballot ${i}`);
    expect(await verifySignature(key, text, signWith(R, 5n, key, text))).toBe(false);
  });

  it('refuses the identity as a key, under which one signature fits every message', async () => {
    const signature = concat([Point.BASE.toBytes(), numberToBytesLE(1n, 32)]);
    expect(await verifySignature(Point.ZERO.toBytes(), message, signature)).toBe(false);
  });

  it('takes only canonical points of prime order as keys', () => {
    expect(isValidPublicKey(A.toBytes())).toBe(true);
    const bad = [
      ...torsion.map((point) => point.toBytes()),
      ...torsion.filter((point) => !point.is0()).map((point) => point.add(A).toBytes()),
      ...Array.from({ length: 19 }, (_, y) => numberToBytesLE(P + BigInt(y), 32)),
      numberToBytesLE(2n, 32),
      A.toBytes().subarray(1),
    ];
    expect(bad.filter(isValidPublicKey)).toEqual([]);
  });
});

it('remembers its verdict on 65,536 keys, and no more', async () => {
  let decoded = 0;
  const fromBytes = () => ++decoded && Point.ZERO;
  vi.doMock('@noble/curves/ed25519.js', () => ({ ed25519: { Point: { Fp: Point.Fp, Fn: Point.Fn, fromBytes } } }));
  vi.resetModules();
  const { isValidPublicKey } = await import('../../src/lib/crypto/ed25519');
  const tryKeys = (...keys) => keys.forEach((i) => isValidPublicKey(numberToBytesLE(i, 32)));
  for (let i = 0; i < 65_535; i++) tryKeys(i);
  tryKeys(0, 1);
  expect(decoded).toBe(65_535);
  tryKeys(65_535, 65_536, 0);
  expect(decoded).toBe(65_538);
});
