/** Every operation of the kernel against the reference, on small vectors that are rich in edge cases. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, toHex, type Bytes } from '../../src/lib/base/bytes';
import { G, IDENTITY } from '../../src/lib/group/constants';
import type { Group } from '../../src/lib/group/group';
import { loadGroup, nobleGroup } from '../support/groups';
import {
  anyPoints,
  anyScalars,
  check,
  edgePoints,
  edgeScalars,
  integers,
  q,
  repeat,
  scalars,
  unaligned,
  ZERO_X,
} from './support';

const kernel = await loadGroup();

const expectSame = (operation: (group: Group) => Bytes) =>
  expect(toHex(operation(kernel))).toBe(toHex(operation(nobleGroup)));

/** Draws two sizes up to `most`, then arguments of those sizes. The kernel must leave the arguments alone. */
function agree<T extends unknown[]>(
  runs: number,
  most: number,
  draw: (n: number, m: number) => { [K in keyof T]: fc.Arbitrary<T[K]> },
  operation: (group: Group, ...values: T) => Bytes,
) {
  const inputs = fc.tuple(fc.nat(most), fc.nat(most)).chain(([n, m]) => fc.tuple<T>(...draw(n, m)));
  check(
    runs,
    fc.property(inputs, (values) => {
      const before = JSON.stringify(values);
      expectSame((group) => operation(group, ...values));
      expect(JSON.stringify(values)).toBe(before);
    }),
  );
}

const bytes = (minLength: number, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' }).map(unaligned);

describe('scalars', () => {
  test.each(['add', 'sub', 'mul'] as const)('%s', (name) => {
    agree(
      100,
      5,
      (n, m) => [anyScalars(n * m), anyScalars(m)],
      (group, a, b) => group.scalars[name](a, b),
    );
    const all = scalars(edgeScalars);
    for (const k of edgeScalars) expectSame((group) => group.scalars[name](all, scalars([k])));
  });

  test.each(['negate', 'invert', 'sum', 'runningProducts'] as const)('%s', (name) => {
    agree(
      100,
      12,
      (n) => [anyScalars(n)],
      (group, a) => group.scalars[name](a),
    );
    expectSame((group) => group.scalars[name](scalars(edgeScalars.slice(2))));
    expectSame((group) => group.scalars[name](repeat(integers(q - 1n), 300)));
  });

  test('outer', () => {
    agree(
      100,
      5,
      (n, m) => [anyScalars(n), anyScalars(m)],
      (group, a, b) => group.scalars.outer(a, b),
    );
  });

  test('sumRuns', () => {
    agree(
      100,
      6,
      (n, m) => [anyScalars(n + m + 1), fc.constant(Uint32Array.of(9, n, 0, m, 1).subarray(1))],
      (group, a, lengths) => group.scalars.sumRuns(a, lengths),
    );
  });

  test('dotColumns', () => {
    agree(
      100,
      5,
      (n, m) => [anyScalars(n * m), anyScalars(n), fc.constant(m)],
      (group, matrix, weights, width) => group.scalars.dotColumns(matrix, weights, width),
    );
  });

  test('reduce', () => {
    for (let width = 1; width <= 64; width++) {
      agree(
        5,
        4,
        (n) => [bytes(n * width)],
        (group, values) => group.scalars.reduce(values, width),
      );
      expectSame((group) => group.scalars.reduce(new Uint8Array(2 * width).fill(255, 0, width), width));
    }
    for (const width of [32, 64]) expectSame((group) => group.scalars.reduce(integers(q, q, q - 1n, q + 1n), width));
  });
});

describe('points', () => {
  test.each(['add', 'sub'] as const)('%s, of every pair of edge points in one batch', (name) => {
    const a = concat(edgePoints.map((point) => repeat(point, edgePoints.length)));
    expectSame((group) => group[name](a, repeat(concat(edgePoints), edgePoints.length)));
    agree(
      30,
      4,
      (n) => [anyPoints(n), anyPoints(n)],
      (group, a, b) => group[name](a, b),
    );
  });

  test('sumColumns', () => {
    agree(
      100,
      7,
      (n, m) => [anyPoints(n * m), fc.constant(m)],
      (group, matrix, m) => group.sumColumns(matrix, m),
    );
  });

  test('mulBase', () => {
    const base = fc.constantFrom(G, ZERO_X, IDENTITY);
    agree(
      20,
      4,
      (n) => [base, anyScalars(n)],
      (group, base, ks) => group.mulBase(base, ks),
    );
    agree(
      20,
      4,
      (n) => [base, anyScalars(n), anyPoints(n)],
      (group, ...values) => group.mulBase(...values),
    );
  });

  test('mulBase with addends that equal or cancel the products', () => {
    const ks = scalars(edgeScalars);
    const products = nobleGroup.mulBase(G, ks);
    expect(kernel.mulBase(G, ks)).toEqual(products);
    expect(kernel.mulBase(G, ks, products)).toEqual(nobleGroup.add(products, products));
    expect(kernel.mulBase(G, kernel.scalars.negate(ks), products)).toEqual(repeat(IDENTITY, edgeScalars.length));
  });

  test('mulBase with more bases than it keeps tables for, in one reused buffer', () => {
    const base = new Uint8Array(64);
    for (const point of [...edgePoints, ...[...edgePoints].reverse()]) {
      base.set(point);
      expect(kernel.mulBase(base, scalars([2n]))).toEqual(nobleGroup.add(point, point));
    }
  });

  test.each(['scale', 'scaleUnsafe'] as const)('%s', (name) => {
    agree(
      20,
      3,
      (n) => [anyPoints(n), anyScalars(1)],
      (group, points, k) => group[name](points, k),
    );
  });

  test('msmUnsafe', () => {
    agree(
      30,
      12,
      (n) => [anyPoints(n), anyScalars(n)],
      (group, points, ks) => group.msmUnsafe(points, ks),
    );
  });

  test('msmColumnsUnsafe', () => {
    agree(
      20,
      4,
      (n, m) => [anyPoints(n * m), anyScalars(n), fc.constant(m)],
      (group, matrix, ks, width) => group.msmColumnsUnsafe(matrix, ks, width),
    );
  });
});

describe('hashes', () => {
  const first = fc.constantFrom(0, 255, 2 ** 31 - 1, 2 ** 32 - 3);

  test('hashToCurve', () => {
    agree(
      40,
      3,
      (n) => [bytes(1, 255), bytes(0, 200), first, fc.constant(n)],
      (group, ...values) => group.hashToCurve(...values),
    );
  });

  test('sha256', () => {
    agree(
      100,
      6,
      (n) => [fc.array(bytes(0, 150), { maxLength: n })],
      (group, parts) => group.sha256(parts),
    );
  });

  test('expand', () => {
    agree(
      30,
      3,
      (n) => [bytes(32), first, fc.constant(n)],
      (group, ...values) => group.expand(...values),
    );
  });
});
