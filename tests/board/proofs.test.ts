import { describe, expect, test } from 'vitest';
import { leafHash } from '../../src/lib/board/merkle';
import { verifyConsistency, verifyInclusion } from '../../src/lib/board/proofs';
import { LogReader } from '../../src/lib/board/reader';
import { damage, entriesFrom, filesOf, logOf, read, referenceRoot, storeOf } from './support';

const split = (n) => 2 ** Math.ceil(Math.log2(n) - 1);

/** RFC 6962 section 2.1.1. */
function PATH(m, D) {
  if (D.length === 1) return [];
  const k = split(D.length);
  const [left, right] = [D.slice(0, k), D.slice(k)];
  return m < k ? [...PATH(m, left), referenceRoot(right)] : [...PATH(m - k, right), referenceRoot(left)];
}

/** RFC 6962 section 2.1.2. */
function SUBPROOF(m, D, b) {
  if (m === D.length) return b ? [] : [referenceRoot(D)];
  const k = split(D.length);
  const [left, right] = [D.slice(0, k), D.slice(k)];
  return m <= k
    ? [...SUBPROOF(m, left, b), referenceRoot(right)]
    : [...SUBPROOF(m - k, right, false), referenceRoot(left)];
}

const entries = entriesFrom(0, 600);
const { store } = await logOf([600]);
const log = await LogReader.open(store);
const headAt = async (size) => ({ size, root: await log.rootAt(size) });
const flipped = (hash) => hash.map((byte, i) => (i === 0 ? byte ^ 1 : byte));

const SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 255, 256, 257, 512, 513, 600];

/** Each hash changed, one dropped, one added. */
const spoilt = (proof) => [
  ...proof.map((_, i) => proof.with(i, flipped(proof[i]))),
  ...(proof.length > 0 ? [proof.slice(1), proof.slice(0, -1), []] : []),
  [...proof, log.root],
];

describe.each(SIZES)('in a tree of %i', (size) => {
  const earlier = SIZES.filter((m) => m <= size);

  test("inclusion proofs are the standard's, and hold for nothing else", async () => {
    const head = await headAt(size);
    for (const index of earlier.map((m) => m - 1)) {
      const proof = await log.inclusionProof(index, size);
      const leaf = leafHash(entries[index]);
      expect(proof).toEqual(PATH(index, entries.slice(0, size)));
      expect(verifyInclusion(leaf, index, head, proof)).toBe(true);
      expect(verifyInclusion(flipped(leaf), index, head, proof)).toBe(false);
      for (const other of [index - 1, index + 1, size]) expect(verifyInclusion(leaf, other, head, proof)).toBe(false);
      for (const bad of spoilt(proof)) expect(verifyInclusion(leaf, index, head, bad)).toBe(false);
    }
  });

  test("consistency proofs are the standard's, and hold for nothing else", async () => {
    const newer = await headAt(size);
    for (const from of [0, ...earlier]) {
      const [older, proof] = [await headAt(from), await log.consistencyProof(from, size)];
      expect(proof).toEqual(from === 0 ? [] : SUBPROOF(from, entries.slice(0, size), true));
      expect(verifyConsistency(older, newer, proof)).toBe(true);
      expect(verifyConsistency({ ...older, root: flipped(older.root) }, newer, proof)).toBe(false);
      expect(verifyConsistency(older, { ...newer, root: flipped(newer.root) }, proof)).toBe(from === 0);
      expect(verifyConsistency(newer, older, proof)).toBe(from === size);
      for (const bad of spoilt(proof)) expect(verifyConsistency(older, newer, bad)).toBe(false);
    }
  });
});

test('an empty tree has only one root', async () => {
  const empty = await headAt(0);
  expect(verifyConsistency(empty, empty, [])).toBe(true);
  expect(verifyConsistency(empty, { size: 0, root: log.root }, [])).toBe(false);
});

test('nothing is proved about places outside the log', async () => {
  const asks = [log.inclusionProof(600), log.inclusionProof(5, 5), log.inclusionProof(0, 601), log.entryAt(600)];
  asks.push(log.consistencyProof(7, 6), log.consistencyProof(1, 601), log.entryAt(-1), log.leafAt(0.5));
  for (const { reason } of await Promise.allSettled(asks)) expect(reason).toBeInstanceOf(RangeError);
});

test('one entry is read from one bundle and the tile above it', async () => {
  const paths = [];
  const spy = { name: 'spy', read: (path, most) => (paths.push(path), store.read(path, most)) };
  const reader = await LogReader.open(spy);
  paths.length = 0;
  expect(await reader.entryAt(300)).toEqual(entries[300]);
  expect(paths).toEqual(['tile/0/001', 'tile/entries/001']);
  expect(reader.note).toEqual(await read(store, 'checkpoint'));
});

test('a changed entry is not returned', async () => {
  const files = await filesOf(store);
  files.find(({ path }) => path === 'tile/entries/001').bytes[5] ^= 1;
  const reader = await LogReader.open(await storeOf(files));
  expect(await damage(reader.entryAt(256))).toMatchObject({ file: 'tile/entries/001', entry: 256 });
});
