import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concat } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { alphasOf, betasOf, CIPHERTEXT, reencrypt } from '../../src/lib/crypto/elgamal';
import { noncesFrom, openWithSeed } from '../../src/lib/crypto/opening';
import { mostPacked, packRows, segmentsOf, unpack } from '../../src/lib/crypto/packing';
import { G } from '../../src/lib/group/constants';
import { POINT } from '../../src/lib/group/group';
import { interleave, scalarsOf } from '../../src/lib/group/vectors';
import { loadGroup } from '../support/groups';

const group = await loadGroup();
const SECRET = scalarsOf([123_456_789]);
const K = group.mulBase(G, SECRET);
const SEED = new Uint8Array(32).fill(7);

function encrypt(values: number[], seed = SEED) {
  const plain = interleave(new Uint8Array(values.length * POINT), group.mulBase(K, scalarsOf(values)), POINT);
  return reencrypt(group, K, noncesFrom(group, seed, values.length), plain);
}

const decrypt = (ciphertexts) => group.sub(betasOf(ciphertexts), group.scale(alphasOf(ciphertexts), SECRET));

describe('COMP', () => {
  it('keeps the serial number, and gives segments from which every option comes back', () => {
    const shapes = fc.record({ options: fc.integer({ min: 1, max: 70 }), bits: fc.constantFrom(1, 1, 3, 9, 17) });
    const cases = shapes.chain((packing) => {
      const row = fc.array(fc.nat(2 ** packing.bits - 1), { minLength: packing.options, maxLength: packing.options });
      return fc.tuple(fc.constant(packing), fc.array(row, { minLength: 1, maxLength: 3 }));
    });
    const holds = ([packing, rows]) => {
      const segments = segmentsOf(packing);
      const values = rows.map((row) =>
        range(segments).map((own) =>
          row.filter((_, i) => i % segments === own).reduceRight((high, digit) => high * 2 ** packing.bits + digit, 0),
        ),
      );
      const packed = packRows(group, { ...packing, rows: encrypt(rows.flatMap((row, i) => [1000 + i, ...row])) });
      expect(decrypt(packed)).toEqual(group.mulBase(K, scalarsOf(values.flatMap((row, i) => [1000 + i, ...row]))));
      expect(values.map((row) => unpack(packing, row))).toEqual(rows);
      expect(Math.max(...values.flat())).toBeLessThanOrEqual(mostPacked(packing));
    };
    fc.assert(fc.property(cases, holds), { seed: 8, numRuns: 30 });
  });

  it("makes two ciphertexts of the paper's 28 options", () => expect(segmentsOf({ options: 28, bits: 1 })).toBe(2));
});

describe('an opening', () => {
  const open = (ciphertexts, seed = SEED) => openWithSeed(group, { K, ciphertexts, seed });

  it('gives the marks', () => expect(open(encrypt([0, 1, 1, 0]))).toEqual(Uint8Array.of(0, 1, 1, 0)));
  it('fails with another seed', () => expect(open(encrypt([0, 1]), new Uint8Array(32))).toBeNull());
  it('fails for what is no mark', () => expect(open(encrypt([0, 2]))).toBeNull());

  it('fails where β fits the seed and α does not, which the guardians would decrypt to something else', () => {
    expect(open(concat([G, encrypt([1]).subarray(POINT, CIPHERTEXT)]))).toBeNull();
  });
});
