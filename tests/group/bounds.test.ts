/** The generated arithmetic against bigint, at the edges of the bounds that wasm/generate/arithmetic.js states. */
import { invert, pow } from '@noble/curves/abstract/modular.js';
import { p256_hasher } from '@noble/curves/nist.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex } from '../../src/lib/base/bytes';
import { kernelBytes } from '../support/groups';
import { check, mod, openGroup, p, q, times } from './support';

const { exports: wasm } = await openGroup(await kernelBytes());
const R = 2n ** 261n;
const RUNS = 2000;

type Limbs = number[];

const [out, ...slots] = times(4, () => wasm.allocate(80));
const view = (address: number) => new Int32Array(wasm.memory.buffer, address, 9);
const valueOf = (limbs: Limbs) => limbs.reduceRight((sum, limb) => (sum << 29n) + BigInt(limb), 0n);
const limbsOf = (x: bigint) => times(9, (i) => Number(i < 8 ? BigInt.asUintN(29, x >> BigInt(29 * i)) : x >> 232n));
const abs = (x: bigint) => (x < 0n ? -x : x);

/** Puts limbs in memory and passes their address; other arguments go as they are. */
function addresses(values: (Limbs | bigint)[]) {
  const free = [...slots];
  return values.map((value) => {
    if (typeof value === 'bigint') return value;
    view(free[0]).set(value);
    return free.shift();
  });
}

/** Returns the result's value, having checked that limbs 0 to 7 are in [0, 2^29). */
function run(name: string, ...values: (Limbs | bigint)[]): bigint {
  wasm[name](out, ...addresses(values));
  const limbs = [...view(out)];
  expect(limbs).toEqual(limbsOf(valueOf(limbs)));
  return valueOf(limbs);
}

const edgy = (min: number, max: number) => fc.oneof(fc.constantFrom(min, max, 0), fc.integer({ min, max }));

/** Low limbs within ±bound, often all at one extreme, under a top limb that reaches ±top. */
function limbs(bound: number, top: number): fc.Arbitrary<Limbs> {
  const low = fc.oneof(
    fc.constantFrom(bound, -bound).map((limb) => times(8, () => limb)),
    fc.array(edgy(-bound, bound), { minLength: 8, maxLength: 8 }),
  );
  return fc.tuple(low, edgy(-top, top)).map(([rest, last]) => [...rest, last]);
}

describe.each([
  ['field', p],
  ['scalar', q],
])('%s', (prefix, m) => {
  // This top limb takes the value just past ±4m.
  const [narrow, loose] = [limbs(2 ** 29, 2 ** 26), limbs(2 ** 30, 2 ** 26)];
  const nearMultiple = fc
    .tuple(fc.bigInt(-8n, 8n), fc.constantFrom(0n, m / 2n, 2n ** 256n - m), fc.bigInt(-2n, 2n), fc.nat(7), edgy(-2, 2))
    .map(([j, offset, delta, i, moved]) => {
      const result = limbsOf(j * m + offset + delta);
      result[i] += moved * 2 ** 29;
      result[i + 1] -= moved;
      return result;
    });
  const anything = fc.oneof(limbs(2 ** 31 - 1, 2 ** 31 - 1), nearMultiple);
  const rInverse = invert(R, m);

  function expectReduced(actual: bigint, expected: bigint) {
    expect(mod(actual - expected, m)).toBe(0n);
    expect(-m < actual && actual < 2n * m).toBe(true);
  }

  function expectCentred(actual: bigint, expected: bigint) {
    expect(mod(actual - expected, m)).toBe(0n);
    expect(100n * abs(actual)).toBeLessThan(51n * m);
  }

  const holds = <T extends [unknown, ...unknown[]]>(
    inputs: { [K in keyof T]: fc.Arbitrary<T[K]> },
    assertion: (...values: T) => void,
  ) =>
    check(
      RUNS,
      fc.property(fc.tuple<T>(...inputs), (values) => void assertion(...values)),
    );

  test('mul', () => {
    holds([narrow, loose], (a, b) => {
      expectReduced(run(`${prefix}Mul`, a, b), valueOf(a) * valueOf(b) * rInverse);
      expectReduced(run(`${prefix}Mul`, b, a), valueOf(a) * valueOf(b) * rInverse);
    });
  });

  test('combine', () => {
    const factor = edgy(-16, 16).map(BigInt);
    holds([factor, anything, factor, anything], (j, a, k, b) => {
      expectCentred(run(`${prefix}Combine`, j, a, k, b), j * valueOf(a) + k * valueOf(b));
    });
  });

  test('canonical', () => {
    holds([anything], (a) => expect(run(`${prefix}Canonical`, a)).toBe(mod(valueOf(a), m)));
  });

  test('belowMask', () => {
    holds([anything], (a) => expect(wasm[`${prefix}BelowMask`](...addresses([a]))).toBe(valueOf(a) < m ? -1 : 0));
  });

  if (prefix === 'scalar') return;

  test('zeroMask', () => {
    holds([anything], (a) => expect(wasm.fieldZeroMask(...addresses([a]))).toBe(valueOf(a) % m ? 0 : -1));
  });

  test('square', () => {
    holds([narrow], (a) => expectReduced(run('fieldSquare', a), valueOf(a) ** 2n * rInverse));
  });

  test('mulSub', () => {
    holds([narrow, loose, loose], (a, b, c) => {
      expectCentred(run('fieldMulSub', a, b, c), valueOf(a) * valueOf(b) * rInverse - valueOf(c));
    });
  });

  test('squareSub', () => {
    holds([narrow, loose, loose], (a, b, c) => {
      expectCentred(run('fieldSquareSub', a, b, c), valueOf(a) ** 2n * rInverse - valueOf(b) - valueOf(c));
    });
  });

  test('threeHalves', () => {
    holds([loose], (a) => expectCentred(run('fieldThreeHalves', a), 3n * valueOf(a) * ((m + 1n) / 2n)));
  });

  test('invert', () => {
    const powerOfTwo = fc.bigInt(0n, 255n).map((bits) => limbsOf(1n << bits));
    holds([fc.oneof(anything, powerOfTwo)], (a) => {
      expectReduced(run('fieldInvert', a), valueOf(a) % m ? invert(valueOf(a), m) * R * R : 0n);
    });
  });
});

test('the map to the curve, where no hash leads: the three inputs that make Z²u⁴ + Zu² zero', () => {
  const root = pow(invert(10n, p), (p + 1n) / 4n, p);
  expect(mod(10n * root * root, p)).toBe(1n);
  for (const u of [0n, root, p - root, p, 1n, 2n ** 384n - 1n]) {
    new Uint8Array(wasm.memory.buffer).set(fromHex(u.toString(16).padStart(96, '0')), slots[0]);
    wasm.mapToCurve(out, slots[0]);
    const [x, y] = [out, out + 40].map((address) => mod(valueOf([...view(address)]) * invert(R, p), p));
    expect({ x, y }).toEqual(p256_hasher.mapToCurve(u % p).toAffine());
  }
});
