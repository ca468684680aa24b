import { createHash } from 'node:crypto';
import { MessageChannel } from 'node:worker_threads';
import { p256 } from '@noble/curves/nist.js';
import { expose } from 'comlink';
import { describe, expect, onTestFinished, test } from 'vitest';
import { concat, fromHex, toHex, u32 } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { inlineEngine, inParallel, shareOut } from '../../src/lib/crypto/engine';
import { randomPermutation, systemRandom, uniformIntegers } from '../../src/lib/crypto/random';
import { repeatedPrints } from '../../src/lib/crypto/repeats';
import { frame, hashToScalar, hashToWeights } from '../../src/lib/crypto/transcript';
import { G } from '../../src/lib/group/constants';
import { scalarsOf } from '../../src/lib/group/vectors';
import { kernelApi } from '../../workers/kernel-api';
import { createPool } from '../../workers/pool';
import { randomNamed } from '../support/crypto';
import { loadGroup } from '../support/groups';

const group = await loadGroup();
const sha256 = (...parts) => createHash('sha256').update(concat(parts)).digest();

describe('transcripts', () => {
  test('put a length before the label and each field', () => {
    const label = Buffer.from('merge-vote/1/x').toString('hex');
    expect(toHex(frame('x', 'é', 258, fromHex('ff')))).toBe(`0000000e${label}00000002c3a9000000040000010200000001ff`);
  });

  test("give the scalars that OpenSSL's SHA-256 and plain integers give", () => {
    const seed = sha256(frame('x', 'y'));
    const wide = BigInt(`0x${toHex(concat([sha256(seed, u32(0)), sha256(seed, u32(1))]))}`);
    expect(BigInt(`0x${toHex(hashToScalar(group, 'x', 'y'))}`)).toBe(wide % p256.Point.Fn.ORDER);
    const weights = [5, 6].map((i) => concat([new Uint8Array(16), sha256(seed, u32(i)).subarray(0, 16)]));
    expect(hashToWeights(group, seed, 5, 2)).toEqual(concat(weights));
  });
});

describe('randomness', () => {
  test('fills more than the system gives in one call', () => {
    expect(new Set(systemRandom.bytes(70_000).subarray(66_000)).size).toBeGreaterThan(200);
  });

  test('passes over the values that would bias a draw', () => {
    const words = new Uint32Array(1024).fill(7).fill(0xffff_ffff, 0, 1);
    expect(uniformIntegers({ bytes: () => new Uint8Array(words.buffer) })(3)).toBe(7 % 3);
  });

  test('makes every permutation about equally often', () => {
    const random = randomNamed('permutations');
    const seen = new Map();
    for (let i = 0; i < 2400; i++) {
      const key = randomPermutation(random, 4).join('');
      seen.set(key, (seen.get(key) ?? 0) + 1);
    }
    expect(seen.size).toBe(24);
    // Chi-squared with 23 degrees of freedom passes 49.7 once in a thousand.
    expect([...seen.values()].reduce((total, count) => total + (count - 100) ** 2 / 100, 0)).toBeLessThan(49.7);
  });
});

test('repeated prints are found within and across lists, and near misses are not', () => {
  const print = (head, tail) => concat([u32(head), u32(0), u32(0), u32(tail)]);
  const lists = [
    concat([print(1, 1), print(2, 1), print(2, 1)]),
    new Uint8Array(0),
    concat([print(1, 2), print(3, 1), print(1, 1)]),
  ];
  expect(repeatedPrints(lists).map(({ list, index }) => [list, index])).toEqual([
    [0, 0],
    [0, 1],
    [0, 2],
    [2, 2],
  ]);
  expect(repeatedPrints([concat([print(1, 1), print(1, 2)])])).toEqual([]);
});

describe('the engine', () => {
  test('shares work out evenly, to every worker', () => {
    const sizes = (count, most, size) => shareOut({ size }, range(count), most).map(({ length }) => length);
    expect([sizes(10, 4, 2), sizes(10, 100, 3), sizes(1, 4, 8), sizes(0, 4, 2)]).toEqual([
      [2, 3, 2, 3],
      [3, 3, 4],
      [1],
      [],
    ]);
  });

  test('reports the earliest failure, and starts nothing after one', async () => {
    const started = [];
    const task = async (i) => {
      started.push(i);
      if (i === 0) await new Promise((resolve) => setImmediate(resolve));
      throw new Error(`task ${i}`);
    };
    await expect(inParallel(inlineEngine(group), 9, task)).rejects.toThrow('task 0');
    expect(started).toEqual([0, 1]);
  });

  test("runs jobs through Comlink with the same results, leaves the caller's bytes alone, and outlives an error", async () => {
    const channels = range(2).map(() => new MessageChannel());
    onTestFinished(() => channels.forEach(({ port1 }) => port1.close()));
    for (const { port2 } of channels) expose(kernelApi(loadGroup()), port2);
    const pool = createPool(
      group,
      channels.map(({ port1 }) => port1),
    );
    const scalars = scalarsOf(range(6));
    await expect(pool.run('mulBase', { base: G.map(() => 1), scalars })).rejects.toMatchObject({
      name: 'EncodingError',
    });
    const points = await Promise.all(
      range(6).map((i) => pool.run('mulBase', { base: G, scalars: scalars.subarray(32 * i, 32 * i + 32) })),
    );
    expect(concat(points)).toEqual(group.mulBase(G, scalars));
  });
});
