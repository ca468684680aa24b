import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { toHex } from '../../src/lib/base/bytes';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { parseVerifierKey } from '../../src/lib/board/note';
import { publicKeyOf } from '../../src/lib/crypto/ed25519';
import { readRecord } from '../../src/lib/protocol/record';
import { rehearseUntil } from '../../src/lib/rehearsal/rehearse';
import { submitEntry } from '../../src/lib/storage/board-client';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { readKeyFile } from '../../src/lib/storage/key-file';
import { runJson, scratch } from '../support/cli';
import { engine, entriesIn } from './support/election';
import { serveProcess } from './support/process';

const at = scratch();
const rehearse = (out: string, ...args: string[]) =>
  runJson('rehearse', '--out', at(out), '--voters', '2', '--workers', '1', ...args);

async function serve(...args: string[]) {
  const server = await serveProcess([...args, '--workers', '1']);
  onTestFinished(() => void server.kill());
  return server;
}

test('a board that has to take another port than the usual one says so', async () => {
  const holder = createServer().listen(4173, '127.0.0.1');
  // If it is in use already, that does as well.
  await once(holder, 'listening').catch(() => undefined);
  onTestFinished(() => void holder.close());
  const { record, keys } = await rehearse('moved', '--stop-after', 'roll');
  const server = await serveProcess([record, '--key', `${keys}/board.key`], [], []);
  onTestFinished(() => void server.kill());
  await expect.poll(() => server.told).toEqual([expect.stringMatching(/4173 is in use.*--port/)]);
});

test('keygen writes a private file once, and prints its public key', async () => {
  const args = ['keygen', at('w.key'), '--role', 'witness', '--name', 'witness.example'];
  const made = await runJson(...args);
  const { role, name, seed } = await readKeyFile(at('w.key'));
  expect(made).toMatchObject({ code: 0, role, name, publicKey: toHex(publicKeyOf(seed)) });
  expect(parseVerifierKey(made.verifierKey, 'witness')?.key).toEqual(publicKeyOf(seed));
  expect(statSync(at('w.key')).mode & 0o777).toBe(0o600);
  expect(await runJson(...args)).toEqual({ code: 2, error: expect.stringContaining('a key is never replaced') });
  expect((await runJson(...args.with(-1, 'two words'))).error).toContain('cannot name a key');
  expect((await serve(at(), '--key', at('w.key'))).error).toContain("is a witness's key");
});

const KEY = { format: 'merge-vote-key', version: 1, role: 'board', name: 'a', seed: 'ab'.repeat(32) };
test.each([
  [JSON.stringify(KEY).slice(0, -1), 'is not a key file'],
  ['null', 'is not a key file'],
  [JSON.stringify({ ...KEY, version: 2 }), 'Update merge-vote'],
  [JSON.stringify({ ...KEY, seed: KEY.seed.slice(2) }), 'is damaged'],
  [JSON.stringify({ ...KEY, role: 'kiosk' }), 'is damaged'],
])('a bad key file is refused without quoting it: case %#', async (text, problem) => {
  writeFileSync(at('bad.key'), text);
  const { message } = await readKeyFile(at('bad.key')).catch((error) => error);
  expect(message).toContain(problem);
  expect(message).not.toContain('abab');
});

test("a rehearsal stops with the polls open, and its key files are its board's and its witnesses'", async () => {
  const made = await rehearse('witnessed', '--stop-after', 'casting', '--witnesses', '2');
  expect(made).toMatchObject({ code: 0, stoppedAfter: 'casting', voters: 2, keys: at('witnessed/keys') });
  expect([made.tally, made.packet, existsSync(at('witnessed/packet.zip'))]).toEqual([undefined, undefined, false]);
  expect(readdirSync(made.record)).toEqual(['blob', 'checkpoint', 'tile']);
  const { state } = await readRecord(new FolderStore(made.record), { engine, depth: 'outline' });
  expect([state.phase, state.ballots.length, state.charter.witnessQuorum]).toEqual(['open', 2, 2]);
  const files = await Promise.all(readdirSync(made.keys).map((name) => readKeyFile(join(made.keys, name))));
  const { board, witnesses } = state.charter;
  expect(files.map(({ name, seed }) => ({ name, key: publicKeyOf(seed) }))).toEqual([
    { name: board.origin, key: board.key },
    ...witnesses,
  ]);
});

test('a rehearsal that stops later has the figures so far, and is repeatable with witnesses', async () => {
  const stores = [new MemoryStore(), new MemoryStore()];
  for (const store of stores) {
    const result = await rehearseUntil('tally', { voters: 2, seed: '1', witnesses: 2 }, { engine, store });
    expect(Object.keys(result)).toEqual(['seed', 'fingerprint', 'voters', 'counted', 'tally', 'totals']);
  }
  expect(await stores[0].read('checkpoint', Infinity)).toEqual(await stores[1].read('checkpoint', Infinity));
});

test('one process writes to a folder, and one that was killed keeps nobody out', async () => {
  const { record, keys } = await rehearse('plain', '--stop-after', 'roll');
  const args = [record, '--key', join(keys, 'board.key')];
  const checkpoint = readFileSync(join(record, 'checkpoint'));
  const first = await serve(...args);
  const second = await serve(...args);
  expect([second.error, (await second.exited)[0]]).toEqual([expect.stringContaining('is in use'), 2]);

  await first.kill('SIGKILL');
  const third = await serve(...args);
  expect(await submitEntry(third.url, (await entriesIn(new FolderStore(record)))[3])).toMatchObject({ index: 3 });
  await third.kill('SIGTERM');
  expect(readdirSync(record)).toEqual(['.uploads', 'blob', 'checkpoint', 'tile']);
  expect(readFileSync(join(record, 'checkpoint'))).toEqual(checkpoint);
});

test.each([
  [['--key', 'x'], "needs a record's folder"],
  [['--witness', 'http://127.0.0.1/'], 'needs --key'],
])('serve %j is refused', async (args, problem) => {
  expect((await serve(...args)).error).toContain(problem);
});
