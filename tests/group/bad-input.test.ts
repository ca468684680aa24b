import { describe, expect, test } from 'vitest';
import { concat, type Bytes } from '../../src/lib/base/bytes';
import { G, IDENTITY, ONE } from '../../src/lib/group/constants';
import { EncodingError } from '../../src/lib/group/group';
import { loadGroup, nobleGroup } from '../support/groups';
import { hexItems, integers, p, q, repeat, ZERO_X } from './support';

const kernel = await loadGroup();
const coordinates = (point: Bytes) => hexItems(point, 32).map((hex) => BigInt(`0x${hex}`));
const [x, y] = coordinates(G);
const EMPTY = new Uint8Array();

const badPoints: [string, Bytes][] = [
  ['off the curve', integers(x, y + 1n)],
  ['with x = p for x = 0', integers(p, coordinates(ZERO_X)[1])],
  ['with y = 1 + p for y = 1', integers(0x09e78d4ef60d05f750f6636209092bc43cbdd6b47e11a9de20a9feb2a50bb96cn, 1n + p)],
  ['with y = 0', integers(x, 0n)],
  ['with x = 0', integers(0n, 1n)],
  ['with y = p for the identity', integers(0n, p)],
  ['with both p for the identity', integers(p, p)],
  ['of all ones', new Uint8Array(64).fill(255)],
];
const badScalars = [q, q + 1n, p, 2n ** 256n - 1n].map((k) => [k.toString(16), integers(k)] as const);

function expectRefusal(kind: string, index: number, call: () => unknown) {
  expect(call).toThrow(EncodingError);
  expect(call).toThrow(expect.objectContaining({ kind, index }));
}

describe.each([kernel, nobleGroup])('$backend', (group) => {
  const field = group.scalars;
  const [points, ones] = [repeat(G, 4), repeat(ONE, 4)];

  test('accepts the valid neighbours of the bad values', () => {
    const unitY = concat([badPoints[2][1].subarray(0, 32), ONE]);
    expect(group.firstInvalid(concat([G, ZERO_X, unitY, IDENTITY]))).toBe(-1);
    expect(field.firstInvalid(integers(0n, q - 1n))).toBe(-1);
    expect([group.firstInvalid(EMPTY), field.firstInvalid(EMPTY)]).toEqual([-1, -1]);
  });

  test.each(badPoints)('names a point %s', (_, point) => {
    const bad = concat([G, IDENTITY, G, point]);
    expect(group.firstInvalid(concat([bad, point]))).toBe(3);
    for (const call of [
      () => group.add(bad, points),
      () => group.sub(points, bad),
      () => group.sumColumns(bad, 2),
      () => group.mulBase(IDENTITY, ones, bad),
      () => group.scale(bad, ONE),
      () => group.scaleUnsafe(bad, integers(0n)),
      () => group.scaleUnsafe(bad, ONE),
      () => group.msmUnsafe(bad, integers(1n, 1n, 1n, 0n)),
      () => group.msmColumnsUnsafe(bad, repeat(ONE, 2), 2),
    ]) {
      expectRefusal('point', 3, call);
    }
    expectRefusal('point', 0, () => group.mulBase(point, EMPTY));
    expect(group.mulBase(G, ONE)).toEqual(G);
  });

  test.each(badScalars)('names the scalar %s', (_, scalar) => {
    const bad = concat([ONE, ONE, ONE, scalar]);
    expect(field.firstInvalid(concat([bad, scalar]))).toBe(3);
    for (const call of [
      ...[field.add, field.sub, field.mul, field.outer].flatMap((f) => [
        () => f(bad, ONE),
        () => f(ones, bad),
        () => f(EMPTY, bad),
      ]),
      ...[field.negate, field.invert, field.sum, field.runningProducts].map((f) => () => f(bad)),
      () => field.outer(bad, EMPTY),
      () => field.sumRuns(bad, Uint32Array.of(1, 3)),
      () => field.dotColumns(bad, ONE, 4),
      () => field.dotColumns(ones, bad, 1),
      () => group.mulBase(G, bad),
      () => group.mulBase(IDENTITY, bad),
      () => group.msmUnsafe(points, bad),
      () => group.msmColumnsUnsafe(EMPTY, bad, 0),
    ]) {
      expectRefusal('scalar', 3, call);
    }
    expectRefusal('scalar', 0, () => group.scale(EMPTY, scalar));
    expectRefusal('scalar', 0, () => group.scaleUnsafe(G, scalar));
  });

  test.each([
    () => field.firstInvalid(ONE.subarray(1)),
    () => field.reduce(ONE, 0),
    () => field.reduce(new Uint8Array(65), 65),
    () => field.reduce(ONE, 5),
    () => field.add(ones, repeat(ONE, 3)),
    () => field.sub(ones, ONE.subarray(16)),
    () => field.mul(ones, EMPTY),
    () => field.outer(ONE, ONE.subarray(1)),
    () => field.runningProducts(ONE.subarray(1)),
    () => field.sumRuns(ones, Uint32Array.of(1, 2)),
    () => field.sumRuns(ones, Uint32Array.of(2 ** 32 - 1, 5)),
    () => field.dotColumns(ones, ONE, 3),
    () => field.dotColumns(EMPTY, EMPTY, -1),
    () => group.firstInvalid(ONE),
    () => group.add(points, G),
    () => group.sumColumns(points, 3),
    () => group.sumColumns(points, 0),
    () => group.sumColumns(points, 0.5),
    () => group.mulBase(points, ONE),
    () => group.mulBase(G, ones, G),
    () => group.scale(points, ones),
    () => group.scaleUnsafe(ONE, ONE),
    () => group.msmUnsafe(points, ONE),
    () => group.msmColumnsUnsafe(points, ones, 2),
    () => group.hashToCurve(EMPTY, ONE, 0, 1),
    () => group.hashToCurve(new Uint8Array(256), ONE, 0, 1),
    () => group.hashToCurve(ONE, ONE, -1, 1),
    () => group.expand(G, 0, 1),
    () => group.expand(ONE, 2 ** 32 - 1, 2),
  ])('refuses lengths that do not fit, case %#', (call) => {
    expect(call).toThrow(RangeError);
  });
});

test('an index counts from the start of the argument, not of the slice', () => {
  const points = concat([repeat(G, 8999), badPoints[0][1]]);
  const scalars = concat([repeat(ONE, 8999), integers(q)]);
  expect([kernel.firstInvalid(points), kernel.scalars.firstInvalid(scalars)]).toEqual([8999, 8999]);
  expectRefusal('point', 8999, () => kernel.add(repeat(G, 9000), points));
  expectRefusal('point', 8999, () => kernel.sumColumns(points, 9));
  expectRefusal('point', 8999, () => kernel.scaleUnsafe(points, ONE));
  expectRefusal('scalar', 8999, () => kernel.scalars.mul(scalars, repeat(ONE, 9)));
  expectRefusal('scalar', 8999, () => kernel.scalars.dotColumns(scalars, repeat(ONE, 1000), 9));
  expectRefusal('scalar', 299, () => kernel.mulBase(G, scalars.subarray(-32 * 300)));
});

test('the kernel refuses a size that would wrap around its 32-bit addresses', () => {
  expect(() => kernel.scalars.dotColumns(EMPTY, EMPTY, 2 ** 27)).toThrow(RangeError);
  expect(kernel.mulBase(G, ONE)).toEqual(G);
});
