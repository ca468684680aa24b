import { describe, expect, test } from 'vitest';
import { concat, toHex, u32 } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { alphasOf, betasOf, reencrypt } from '../../src/lib/crypto/elgamal';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { randomScalars } from '../../src/lib/crypto/random';
import { shuffle } from '../../src/lib/crypto/shuffle-prover';
import { verifyShuffle } from '../../src/lib/crypto/shuffle-verifier';
import { spansOf } from '../../src/lib/crypto/table';
import { G, ONE } from '../../src/lib/group/constants';
import { interleave, item, items, scalarsOf } from '../../src/lib/group/vectors';
import { blobsIn, blobsTo } from '../../src/lib/protocol/blobs';
import { keyFor, randomNamed, withByteChanged } from '../support/crypto';
import { loadGroup, nobleGroup } from '../support/groups';

const group = await loadGroup();
const { setting, secret } = keyFor(group);
const store = new MemoryStore();
const [blobs, outbox] = [blobsIn(store), blobsTo(store)];
const tools = { engine: inlineEngine(group), blobs, outbox };

/** Ciphertext i of the table holds i. */
async function statementFor(rows, width) {
  const zeros = reencrypt(group, setting.K, randomScalars(group, randomNamed('rows'), rows * width));
  const all = interleave(alphasOf(zeros), group.mulBase(setting.K, scalarsOf(range(rows * width)), betasOf(zeros)), 64);
  const chunks = spansOf({ rows, width }).map(({ first, count }) =>
    outbox.put(items(all, 128 * width, first, count).slice()),
  );
  return { setting, context: u32(1), input: { rows, width, chunks: await Promise.all(chunks) } };
}

async function decryptedRows(chunks, width) {
  const all = concat(await Promise.all(chunks.map(blobs.get)));
  const opened = group.sub(betasOf(all), group.scale(alphasOf(all), secret));
  return range(opened.length / 64 / width).map((row) => toHex(item(opened, 64 * width, row)));
}

const prove = (statement, more = {}) => shuffle(statement, { ...tools, random: randomNamed('mixer'), ...more });

describe('a shuffle', async () => {
  const statement = await statementFor(6, 2);
  const proof = await prove(statement);

  test('keeps each row whole, moves the rows, and shares no ciphertext with its input', async () => {
    const [before, after] = await Promise.all([
      decryptedRows(statement.input.chunks, 2),
      decryptedRows(proof.output, 2),
    ]);
    expect(after).not.toEqual(before);
    expect(after.toSorted()).toEqual(before.toSorted());
    const [input, output] = await Promise.all([statement.input.chunks[0], proof.output[0]].map(blobs.get));
    expect(range(24).filter((i) => toHex(output).includes(toHex(item(input, 64, i))))).toEqual([]);
  });

  test('verifies on both back ends, and both prove the same bytes', async () => {
    const engine = inlineEngine(nobleGroup);
    expect(await verifyShuffle(statement, proof, tools)).toBe(true);
    expect(await verifyShuffle(statement, proof, { engine, blobs })).toBe(true);
    expect(await prove(statement, { engine })).toEqual(proof);
  });

  test('of one row verifies', async () => {
    const single = await statementFor(1, 3);
    expect(await verifyShuffle(single, await prove(single), tools)).toBe(true);
  });

  test('fails if any one of its points or scalars is another valid one', async () => {
    const bump = (bytes, size, i) => {
      const changed = bytes.slice();
      const old = item(bytes, size, i);
      changed.set(size === 64 ? group.add(old, G) : group.scalars.add(old, ONE), i * size);
      return changed;
    };
    const verdicts = [];
    for (const [part, size] of Object.entries({
      output: 64,
      commitments: 64,
      chain: 64,
      responses: 32,
      t: 64,
      s: 32,
    })) {
      const inBlob = Array.isArray(proof[part]);
      const bytes = inBlob ? await blobs.get(proof[part][0]) : proof[part];
      for (const i of range(bytes.length / size)) {
        const changed = inBlob ? [await outbox.put(bump(bytes, size, i))] : bump(bytes, size, i);
        verdicts.push(await verifyShuffle(statement, { ...proof, [part]: changed }, tools));
      }
    }
    expect(verdicts).toEqual(range(24 + 6 + 12 + 12 + 7 + 5).fill(false));
  });

  // The prover runs honestly on rows that are not the input's, so every hash fits and only the equations can object.
  test.each([
    ['a row copied over another', (rows) => rows.copyWithin(0, 256, 512)],
    [
      'two rows trading one ciphertext',
      (rows) => concat([item(rows, 128, 2), item(rows, 128, 1), item(rows, 128, 0), items(rows, 128, 3)]),
    ],
    ['a vote moved between columns', (rows) => concat([item(rows, 128, 1), item(rows, 128, 0), items(rows, 128, 2)])],
    [
      'one more vote',
      (rows) => concat([item(rows, 64, 0), group.add(item(rows, 64, 1), setting.K), items(rows, 64, 2)]),
    ],
  ])('fails for %s', async (_, cheat) => {
    const swapped = { get: async (hash) => cheat((await blobs.get(hash)).slice()) };
    expect(await verifyShuffle(statement, await prove(statement, { blobs: swapped }), tools)).toBe(false);
  });

  test('is bound to its mixer and its election', async () => {
    const { election } = keyFor(group, 'other').setting;
    expect(await verifyShuffle({ ...statement, context: u32(2) }, proof, tools)).toBe(false);
    expect(await verifyShuffle({ ...statement, setting: { ...setting, election } }, proof, tools)).toBe(false);
  });

  test('is refused when its parts have the wrong size, or hold no point', async () => {
    for (const change of [{ output: [] }, { t: proof.t.subarray(64) }, { s: proof.s.subarray(32) }]) {
      expect(await verifyShuffle(statement, { ...proof, ...change }, tools)).toBe(false);
    }
    const output = await blobs.get(proof.output[0]);
    const withOutput = async (bytes) =>
      verifyShuffle(statement, { ...proof, output: [await outbox.put(bytes)] }, tools);
    await expect(withOutput(output.slice(256))).rejects.toThrow('a chunk has 1280 bytes, not 1536');
    await expect(withOutput(withByteChanged(output, 5))).rejects.toThrow('not on the curve');
  });
});

describe('a shuffle over several chunks', () => {
  test('gives the same proof however few chunks it holds at once, and a change in the last chunk fails', async () => {
    const statement = await statementFor(17, 2000);
    expect(spansOf(statement.input).map(({ count }) => count)).toEqual([5, 6, 6]);
    const proof = await prove(statement, { band: 2 });
    expect(await prove(statement)).toEqual(proof);
    expect(await verifyShuffle(statement, proof, tools)).toBe(true);
    const responses = await blobs.get(proof.responses[2]);
    const changed = proof.responses.with(2, await outbox.put(withByteChanged(responses, 31)));
    expect(await verifyShuffle(statement, { ...proof, responses: changed }, tools)).toBe(false);
  });
});
