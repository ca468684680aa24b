/** Runs the compiled kernel on different secrets, and compares its branches, its addresses and what it leaves behind. */
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { concat, type Bytes } from '../../src/lib/base/bytes';
import { G, IDENTITY } from '../../src/lib/group/constants';
import { EncodingError } from '../../src/lib/group/group';
import { kernelBytes } from '../support/groups';
import { assemble, instrument, traceOf } from './instrument';
import {
  doublingInMulBase,
  doublingInScale,
  edgePoints,
  edgeScalars,
  integers,
  openGroup,
  q,
  repeat,
  scalars,
  seededIntegers,
  times,
} from './support';

const { group, exports } = await openGroup(instrument(await kernelBytes()));
const field = group.scalars;

const secrets = [...edgeScalars, ...seededIntegers('secrets', 8)].map((k) => scalars([k]));
/** Three scalars each, so that every secret is seen in every place and beside several others. */
const triples = secrets.map((k, i) =>
  concat([k, secrets[(i + 1) % secrets.length], secrets[(7 * i) % secrets.length]]),
);

/** How many different traces the inputs give. A first call builds any table and grows the memory. */
function countTraces<T>(inputs: T[], call: (input: T) => unknown): number {
  call(inputs[0]);
  return new Set(inputs.map((input) => traceOf(exports, () => call(input)))).size;
}

const operations: [string, (ks: Bytes) => unknown][] = [
  ['scalars.firstInvalid', (ks) => field.firstInvalid(ks)],
  ...[4, 16, 32, 48, 64].map((width): [string, (ks: Bytes) => unknown] => [
    `scalars.reduce of width ${width}`,
    (ks) => field.reduce(concat([ks, ks.map((byte) => ~byte)]), width),
  ]),
  ['scalars.add', (ks) => field.add(ks, ks.subarray(64))],
  ['scalars.sub', (ks) => field.sub(ks, ks.subarray(64))],
  ['scalars.mul', (ks) => field.mul(ks, ks.subarray(64))],
  ['scalars.outer', (ks) => field.outer(ks, ks)],
  ['scalars.negate', (ks) => field.negate(ks)],
  ['scalars.invert', (ks) => field.invert(ks)],
  ['scalars.sum', (ks) => field.sum(ks)],
  ['scalars.sumRuns', (ks) => field.sumRuns(ks, Uint32Array.of(2, 0, 1))],
  ['scalars.dotColumns', (ks) => field.dotColumns(repeat(ks, 2), ks, 2)],
  ['scalars.runningProducts', (ks) => field.runningProducts(ks)],
  ['mulBase', (ks) => group.mulBase(G, ks)],
  ['mulBase of a long vector', (ks) => group.mulBase(G, repeat(ks, 7))],
  ['scale of a few points', (ks) => group.scale(concat([G, IDENTITY]), ks.subarray(0, 32))],
  ['sha256', (ks) => group.sha256([ks])],
  ['expand', (ks) => group.expand(ks.subarray(0, 32), 0, 2)],
];

test('the secrets include some that make the last addition a doubling', () => {
  expect(doublingInScale).not.toEqual([]);
  expect(doublingInMulBase).not.toEqual([]);
});

describe('one trace for all secrets', () => {
  test.each(operations)('%s', (_, call) => {
    expect(countTraces(triples, call)).toBe(1);
  });

  test('scale of enough points to stay affine', () => {
    const ks = [0n, 1n, q - 1n, ...doublingInScale, ...seededIntegers('affine', 3)].map((k) => scalars([k]));
    expect(countTraces(ks, (k) => group.scale(repeat(concat(edgePoints), 8), k))).toBe(1);
  });

  test('mulBase with addends that are equal, opposite, the identity or unrelated', () => {
    const inputs = secrets.flatMap((k) =>
      [group.mulBase(G, k), group.mulBase(G, field.negate(k)), IDENTITY, edgePoints[2]].map((addend) => [k, addend]),
    );
    expect(countTraces(inputs, ([k, addend]) => group.mulBase(G, k, addend))).toBe(1);
  });

  test.each(['add', 'sub'] as const)('%s', (name) => {
    const pairs = edgePoints.flatMap((a) => edgePoints.map((b) => [a, b]));
    expect(countTraces(pairs, ([a, b]) => group[name](a, b))).toBe(1);
  });
});

describe('the trace does show a leak', () => {
  test('in msmUnsafe, for scalars of one length', () => {
    const ks = seededIntegers('leak', 8, 200).map((k) => scalars([k | (1n << 199n)]));
    expect(countTraces(ks, (k) => group.msmUnsafe(G, k))).toBe(ks.length);
  });

  test('in scaleUnsafe, for scalars of one length and weight', () => {
    expect(countTraces([9n, 10n, 12n], (k) => group.scaleUnsafe(G, scalars([k])))).toBe(3);
  });

  test.each([
    '(drop (i32.load8_u (local.get 0)))',
    '(drop (v128.load offset=16 (local.get 0)))',
    '(i32.store (local.get 0) (i32.const 0))',
    '(drop (select (i32.const 1) (i32.const 2) (local.get 0)))',
    '(if (local.get 0) (then (nop)))',
    '(block $out (br_if $out (local.get 0)))',
    '(block $a (block $b (br_table $a $b (local.get 0))))',
    '(memory.fill (i32.const 0) (i32.const 0) (local.get 0))',
    '(drop (i64.div_u (i64.extend_i32_u (local.get 0)) (i64.const 3)))',
  ])('in %s', async (leak) => {
    const code = assemble(`(module (memory 1) (func (export "run") (param i32) ${leak}))`);
    const probe = (await WebAssembly.instantiate(instrument(code))).instance.exports;
    expect(new Set(times(2, (secret) => traceOf(probe, () => probe.run(secret)))).size).toBe(2);
  });
});

describe('memory is as it was before the call', () => {
  const snapshot = () => createHash('sha1').update(new Uint8Array(exports.memory.buffer)).digest('hex');
  const [first, second] = ['first', 'second'].map((seed) => scalars(seededIntegers(seed, 3)));

  test.each(operations)('%s', (_, call) => {
    call(first);
    const before = snapshot();
    call(second);
    expect(snapshot()).toBe(before);
  });

  test('a call that throws', () => {
    group.mulBase(G, first);
    const before = snapshot();
    expect(() => group.mulBase(G, concat([second, integers(q)]))).toThrow(EncodingError);
    expect(snapshot()).toBe(before);
  });
});
