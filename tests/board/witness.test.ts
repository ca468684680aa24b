import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { authenticateCheckpoint, parseCheckpoint, signCheckpoint } from '../../src/lib/board/checkpoint';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { formatVerifierKey, parseVerifierKey } from '../../src/lib/board/note';
import { LogReader } from '../../src/lib/board/reader';
import { headPath, Witness } from '../../src/lib/board/witness';
import { cosign, witnessedSize } from '../../src/lib/board/witness-client';
import { formatRequest } from '../../src/lib/board/witness-request';
import { hasSharedData, sharedData } from '../support/shared';
import { cosign as referenceLine, entriesFrom, origin, policy, signer, signerOf, text } from './support';

const name = 'witness.test/one';
const cosigner = signerOf(2);
const witnesses = [{ name, key: cosigner.publicKey }];

const witnessOf = (store = new MemoryStore(), logs = [{ origin, key: signer.publicKey }]) =>
  new Witness({ name, signer: cosigner, logs, store, now: () => 1_700_000_000_999 });
const linkTo = (witness) => (body) => witness.addCheckpoint(body);

async function logWith(entries) {
  const store = new MemoryStore();
  await (await Log.open(store, origin, signer)).append(entries);
  return LogReader.open(store);
}

const [three, five, nine] = await Promise.all([3, 5, 9].map((size) => logWith(entriesFrom(0, size))));
const forkAt = (kept, size) => logWith([...entriesFrom(0, kept), ...entriesFrom(100, 100 + size - kept)]);
const request = async (old, log) =>
  formatRequest({ old, proof: await log.consistencyProof(old), checkpoint: log.note });

async function witnessAt(log, store = new MemoryStore()) {
  const witness = witnessOf(store);
  expect((await witness.addCheckpoint(await request(0, log))).status).toBe(200);
  return witness;
}

describe('a witness', () => {
  test("gives the standard's cosignature, and remembers its head when it starts again", async () => {
    const store = new MemoryStore();
    await witnessAt(three, store);
    const again = witnessOf(store);
    expect(await again.addCheckpoint(await request(0, five))).toEqual({ status: 409, body: '3\n' });
    const line = await referenceLine(five.note, name, cosigner);
    expect(await again.addCheckpoint(await request(3, five))).toEqual({ status: 200, body: line });
    expect(text(await store.read(headPath(origin), Infinity))).toBe(text(five.note) + line);
  });

  const head = { origin, size: 9, root: nine.root };
  const around = async (checkpoint) => formatRequest({ old: 5, proof: await nine.consistencyProof(5), checkpoint });
  test.each([
    ['no empty line', 400, () => utf8('old 5\n')],
    ['a padded size', 400, () => concat([utf8('old 05\n\n'), five.note])],
    ['a short hash', 400, () => concat([utf8('old 5\nAAAA\n\n'), nine.note])],
    ['64 hashes', 400, () => formatRequest({ old: 5, proof: Array(64).fill(nine.root), checkpoint: nine.note })],
    ['no checkpoint', 400, () => utf8('old 5\n\nhello\n')],
    ['a rollback', 400, () => formatRequest({ old: 5, proof: [], checkpoint: three.note })],
    ['too many bytes', 413, () => new Uint8Array(2 ** 17 + 1)],
    ['an unknown log', 404, async () => around(await signCheckpoint({ ...head, origin: 'other' }, signer))],
    ['another key', 403, async () => around(await signCheckpoint(head, signerOf(9)))],
    ['a wrong old size', 409, () => request(3, nine)],
    ['no proof', 422, () => formatRequest({ old: 5, proof: [], checkpoint: nine.note })],
    ['a longer fork', 422, async () => request(5, await forkAt(4, 9))],
    ['a fork of the same size', 422, async () => request(5, await forkAt(4, 5))],
  ])('answers %s with %i, and keeps its head', async (_, status, body) => {
    const witness = await witnessAt(five);
    const answer = await witness.addCheckpoint(await body());
    expect(answer.status).toBe(status);
    expect(answer.body).not.toContain('—');
    expect(await witness.head(origin)).toMatchObject({ size: 5, root: five.root });
  });

  test('refuses a proof from size 0, and an empty log with a root', async () => {
    const checkpoint = await signCheckpoint({ origin, size: 0, root: five.root }, signer);
    for (const body of [
      { old: 0, proof: [five.root], checkpoint: five.note },
      { old: 0, proof: [], checkpoint },
    ]) {
      expect((await witnessOf().addCheckpoint(formatRequest(body))).status).toBe(422);
    }
  });

  test('signs only one of two histories that race', async () => {
    const store = new MemoryStore();
    const witness = await witnessAt(three, store);
    const write = store.write.bind(store);
    store.write = (files) => new Promise((resolve) => setTimeout(resolve, 20)).then(() => write(files));
    const bodies = [await request(3, five), await request(3, await forkAt(3, 5))];
    const answers = await Promise.all(bodies.map((body) => witness.addCheckpoint(body)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  test('gives no signature if it cannot store the head, and honours one that was stored after all', async () => {
    const store = new MemoryStore();
    const witness = await witnessAt(three, store);
    const write = store.write.bind(store);
    store.write = (files) => write(files).then(() => Promise.reject(new Error('the flush failed')));
    await expect(witness.addCheckpoint(await request(3, five))).rejects.toThrow('the flush failed');
    expect(await witness.addCheckpoint(await request(3, nine))).toEqual({ status: 409, body: '5\n' });
  });

  test('does not take a damaged head for none', async () => {
    const store = new MemoryStore();
    await store.write([{ path: headPath(origin), bytes: utf8('') }]);
    await expect(witnessOf(store).addCheckpoint(await request(0, five))).rejects.toThrow('is damaged');
  });
});

describe('a log that asks for a cosignature', () => {
  test('finds where the witness is, and gets lines that make a quorum', async () => {
    const link = linkTo(await witnessAt(three));
    for (const log of [nine, nine]) {
      const cosigned = parseCheckpoint(concat([log.note, utf8(await cosign(link, witnesses, log.note, log))]));
      await expect(authenticateCheckpoint(cosigned, { ...policy, witnesses, quorum: 1 })).resolves.toBeUndefined();
    }
    expect(await witnessedSize(link, three.note)).toBe(9);
    expect(await witnessedSize(linkTo(witnessOf()), three.note)).toBe(3);
  });

  test('learns that it is behind, or has forked', async () => {
    const link = linkTo(await witnessAt(five));
    for (const log of [three, await forkAt(4, 5), await forkAt(4, 9)]) {
      await expect(cosign(link, witnesses, log.note, log)).rejects.toMatchObject({ conflict: true });
    }
  });

  test.each([
    ['an error', 'status 500', () => ({ status: 500, body: '' })],
    ['a size that is no number', 'not a number', () => ({ status: 409, body: 'many\n' })],
    ['the same size for ever', 'does not extend', () => ({ status: 409, body: '9\n' })],
    ['another size each time', 'keeps changing', (calls) => ({ status: 409, body: `${1 + (calls % 2)}\n` })],
    ['nothing', 'no valid', () => ({ status: 200, body: '' })],
    ['a stranger', 'no valid', async () => ({ status: 200, body: await referenceLine(nine.note, name, signerOf(9)) })],
    ['an old line', 'no valid', async () => ({ status: 200, body: await referenceLine(five.note, name, cosigner) })],
  ])('gives up on a witness that answers with %s', async (_, message, answer) => {
    let calls = 0;
    await expect(cosign(async () => answer(calls++), witnesses, nine.note, nine)).rejects.toThrow(message);
    expect(calls).toBeLessThan(5);
  });

  test('keeps one line for each named witness, and no other', async () => {
    const line = await referenceLine(nine.note, name, cosigner);
    const body = (await referenceLine(nine.note, 'stranger', signerOf(9))) + line + line;
    expect(await cosign(async () => ({ status: 200, body }), witnesses, nine.note, nine)).toBe(line);
  });
});

test('a verifier key is read only as it is written', () => {
  const key = { type: 'log', name: origin, key: signer.publicKey };
  const written = formatVerifierKey(key);
  expect(parseVerifierKey(written, 'log')).toEqual(key);
  expect(parseVerifierKey(written, 'witness')).toBeUndefined();
  for (const bad of ['', origin, `x${written}`, written.slice(0, -4)]) {
    expect(parseVerifierKey(bad, 'log')).toBeUndefined();
  }
});

describe.skipIf(!hasSharedData)("another witness's test requests", () => {
  const { name: origin, key } = parseVerifierKey(
    'sigsum.org/v1/tree/4d6d8825a6bb689d459628312889dfbb0bcd41b5211d9e1ce768b0ff0309e562+5202289b+Af/cLU2Y5BJNP+r3iMDC+av9eWCD0fBJVDfzAux5zxAP',
    'log',
  );

  test('are accepted in order, and get 409 out of order', async () => {
    const witness = witnessOf(new MemoryStore(), [{ origin, key }]);
    const answers = [];
    for (const file of ['0-to-1', '3-to-5', '1-to-3', '3-to-5', '1-to-3']) {
      const { status, body } = await witness.addCheckpoint(
        readFileSync(sharedData(`tlog/witness-requests/${file}.txt`)),
      );
      answers.push(status === 200 ? 200 : [status, body]);
    }
    expect(answers).toEqual([200, [409, '1\n'], 200, 200, [409, '5\n']]);
  });
});
