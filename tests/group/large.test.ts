/**
 * Vectors long enough for slices, shared inversions and full queues. Every point has a known logarithm, so bigint
 * arithmetic gives the logarithm of the answer and OpenSSL gives the point.
 */
import { createECDH, createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { concat, toHex, u32, utf8, type Bytes } from '../../src/lib/base/bytes';
import { G, IDENTITY } from '../../src/lib/group/constants';
import type { Group } from '../../src/lib/group/group';
import { kernelBytes, loadGroup, nobleGroup } from '../support/groups';
import {
  edgeScalars,
  hexItems,
  mod,
  openGroup,
  q,
  repeat,
  scalars,
  seededBytes,
  seededIntegers,
  times,
} from './support';

const group = await loadGroup();
const ecdh = createECDH('prime256v1');

function opensslPoint(k: bigint): string {
  if (mod(k, q) === 0n) return toHex(IDENTITY);
  ecdh.setPrivateKey(scalars([k]));
  return ecdh.getPublicKey('hex').slice(2);
}

const pointsOf = (logs: bigint[]) => group.mulBase(G, scalars(logs));
const expectLogs = (points: Bytes, logs: bigint[]) => expect(hexItems(points, 64)).toEqual(logs.map(opensslPoint));
const dot = (logs: bigint[], ks: bigint[], width = 1) =>
  times(width, (column) => ks.reduce((sum, k, row) => sum + k * logs[row * width + column], 0n));
/** Logarithms from −2 to 2: identities, equal points and opposite points everywhere. */
const colliding = (count: number) => seededIntegers('colliding', count, 16).map((k) => (k % 5n) - 2n);

test.each([1, 15, 16, 17, 129, 1000])('mulBase of %i scalars', (count) => {
  const [ks, logs] = [seededIntegers('k', count), colliding(count)];
  expectLogs(pointsOf(ks), ks);
  expectLogs(
    group.mulBase(pointsOf([7n]), scalars(ks), pointsOf(logs)),
    ks.map((k, i) => 7n * k + logs[i]),
  );
});

test('mulBase reaches every entry of every window, with both signs', () => {
  const ks = times(256, (byte) => BigInt(2 * byte - 255) * ((2n ** 256n - 1n) / 255n));
  expectLogs(pointsOf(ks), ks);
});

describe.each(['scale', 'scaleUnsafe'] as const)('%s', (name) => {
  test.each([1, 20])('by every edge scalar, %i times over', (copies) => {
    const logs = [1n, 0n, -1n, 5n, 5n];
    const points = repeat(pointsOf(logs), copies);
    for (const k of edgeScalars) {
      const expected = logs.map((log) => opensslPoint(k * log)).join('');
      expect(toHex(group[name](points, scalars([k])))).toBe(expected.repeat(copies));
    }
  });

  test('over several slices', () => {
    const [k, ...logs] = seededIntegers(name, 1100);
    expectLogs(
      group[name](pointsOf(logs), scalars([k])),
      logs.map((log) => k * log),
    );
  });

  test('agrees with ECDH on points of unknown logarithm', () => {
    const points = group.hashToCurve(utf8('test'), utf8(name), 0, 20);
    const k = scalars(seededIntegers('ecdh', 1));
    ecdh.setPrivateKey(k);
    const secrets = hexItems(points, 64).map((point) => ecdh.computeSecret(`04${point}`, 'hex', 'hex'));
    expect(hexItems(group[name](points, k), 64).map((point) => point.slice(0, 64))).toEqual(secrets);
  });
});

describe.each([
  ['random', seededIntegers('logs', 6000)],
  ['colliding', colliding(6000)],
  ['equal', times(6000, () => 3n)],
])('on %s points', (_, logs) => {
  const points = pointsOf(logs);
  const [k] = seededIntegers('same', 1);

  test.each([
    ['full', seededIntegers('full', 3000)],
    ['mixed', seededIntegers('mixed', 3000).map((k, i) => (i % 3 ? BigInt.asUintN(128, k) : k))],
    ['edge', times(3000, (i) => edgeScalars[i % edgeScalars.length])],
    ['equal', times(3000, () => k)],
    ['opposite', times(3000, (i) => (i % 2 ? k : -k))],
    ['tiny', colliding(3000)],
    ['zero', times(3000, () => 0n)],
  ])('msmUnsafe with %s scalars', (_, ks) => {
    for (const count of [1, 2, 7, 40, 200, 3000]) {
      const some = ks.slice(0, count);
      expectLogs(group.msmUnsafe(points.subarray(0, 64 * count), scalars(some)), dot(logs, some));
    }
  });

  test('msmColumnsUnsafe', () => {
    const ks = seededIntegers('columns', 200);
    expectLogs(group.msmColumnsUnsafe(points.subarray(0, 64 * 200 * 7), scalars(ks), 7), dot(logs, ks, 7));
  });

  test.each([1, 3, 400])('sumColumns of width %i', (width) => {
    const twos = times(logs.length / width, () => 2n);
    expectLogs(group.sumColumns(repeat(points, 2), width), dot(logs, twos, width));
  });

  test('add and sub', () => {
    const others = colliding(logs.length);
    expect(toHex(group.sub(group.add(points, pointsOf(others)), points))).toBe(toHex(pointsOf(others)));
  });
});

test('100,000 points fit in 64 MB, and more are cut into slices', async () => {
  const { group: fresh, exports } = await openGroup(await kernelBytes());
  const [logs, ks] = [seededIntegers('many', 1000), seededIntegers('weights', 1000)];
  const [points, weights, [sum]] = [pointsOf(logs), scalars(ks), dot(logs, ks)];
  expectLogs(fresh.msmUnsafe(repeat(points, 100), repeat(weights, 100)), [100n * sum]);
  const bytes = seededIntegers('bytes', 1000, 8);
  expectLogs(fresh.msmUnsafe(repeat(points, 140), repeat(scalars(bytes), 140)), [140n * dot(logs, bytes)[0]]);
  expectLogs(
    fresh.msmColumnsUnsafe(repeat(points, 270), repeat(scalars(bytes.slice(0, 20)), 270), 50),
    dot(logs, bytes.slice(0, 20), 50).map((log) => 270n * log),
  );
  expect(exports.memory.buffer.byteLength).toBeLessThan(64e6);
});

test('scalar operations over several slices', () => {
  const [a, b] = [scalars(seededIntegers('a', 9000)), scalars(seededIntegers('b', 9000))];
  const first = (count: number) => b.subarray(0, 32 * count);
  const operations: ((field: Group['scalars']) => Bytes)[] = [
    (field) => field.add(a, b),
    (field) => field.sub(a, first(4500)),
    (field) => field.mul(a, first(9)),
    (field) => field.outer(first(100), first(90)),
    (field) => field.dotColumns(a, first(1000), 9),
    (field) => field.reduce(a, 48),
    (field) => field.negate(a),
    (field) => field.sum(a),
  ];
  for (const operation of operations)
    expect(toHex(operation(group.scalars))).toBe(toHex(operation(nobleGroup.scalars)));
  expect(toHex(group.scalars.mul(a, group.scalars.invert(a)))).toBe(toHex(repeat(scalars([1n]), 9000)));
});

describe('hashes', () => {
  const openssl = (bytes: Bytes) => createHash('sha256').update(bytes).digest('hex');

  test('sha256 at every length around the padding, and across its buffer', () => {
    const data = seededBytes('message', 200_000);
    for (const length of [...times(200, (i) => i), 65_535, 65_536, 65_537, 131_072, 200_000]) {
      const [message, cut] = [data.subarray(0, length), Math.floor(length / 7)];
      expect(toHex(group.sha256([message.subarray(0, cut), message.subarray(cut)]))).toBe(openssl(message));
    }
  });

  test('expand over several slices', () => {
    const seed = seededBytes('seed', 32);
    expect(hexItems(group.expand(seed, 5, 5000), 32)).toEqual(times(5000, (i) => openssl(concat([seed, u32(5 + i)]))));
  });

  test('hashToCurve keeps counting across slices', () => {
    const [domain, prefix] = [utf8('domain'), utf8('prefix')];
    expect(group.hashToCurve(domain, prefix, 9, 2100).slice(-64)).toEqual(
      nobleGroup.hashToCurve(domain, prefix, 2108, 1),
    );
  });
});
