import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { witnessCommand } from '../../src/cli/witness';
import { witnessServer } from '../../src/server/witness-server';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { formatVerifierKey } from '../../src/lib/board/note';
import { headPath, Witness } from '../../src/lib/board/witness';
import { cosign, httpWitness, witnessedSize } from '../../src/lib/board/witness-client';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { writeKeyFile } from '../../src/lib/storage/key-file';
import { signerOf } from '../board/support';
import { runJson, scratch, start } from '../support/cli';
import { expectInputError, filesOf } from '../support/election';
import { early, fingerprint, forks, later, logOf } from '../support/histories';

const at = scratch();
const name = 'witness.test/one';
const signer = signerOf(2);
const witnesses = [{ name, key: signer.publicKey }];
const { board } = early.view.state.charter;
const keyOf = (key) => formatVerifierKey({ type: 'log', name: board.origin, key });
const [earlyLog, laterLog, forkLog] = await Promise.all([early, later, forks.longer].map(logOf));

for (const role of ['witness', 'board']) await writeKeyFile(at(role), { role, name, seed: new Uint8Array(32).fill(2) });
await new FolderStore(at('record'), { durable: false }).write(await filesOf(early.store));

describe('merge-vote witness', () => {
  async function started(...follow) {
    const witness = await start('witness', at('state'), '--key', at('witness'), '--port', '0', ...follow);
    onTestFinished(() => void witness.child.kill('SIGKILL'));
    return { ...witness, link: httpWitness(witness.url) };
  }

  test('cosigns, keeps its folder to itself, and refuses a fork after it is killed', async () => {
    const first = await started('--record', at('record'), '--fingerprint', fingerprint);
    expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const line = await cosign(first.link, witnesses, earlyLog.note, earlyLog);
    expect(await (await fetch(first.url + headPath(board.origin))).text()).toBe(Buffer.from(earlyLog.note) + line);
    const rival = await runJson(
      'witness',
      at('state'),
      '--key',
      at('witness'),
      '--port',
      '0',
      '--log',
      keyOf(board.key),
    );
    expect(rival).toEqual({ code: 2, error: expect.stringContaining('in use') });
    first.child.kill('SIGKILL');
    await once(first.child, 'exit');
    await expect(witnessedSize(first.link, earlyLog.note)).rejects.toThrow('Cannot reach the witness');

    const { link, logs } = await started('--log', keyOf(board.key));
    expect(logs).toEqual([{ origin: board.origin, size: earlyLog.size }]);
    await expect(cosign(link, witnesses, forkLog.note, forkLog)).rejects.toMatchObject({ conflict: true });
    await cosign(link, witnesses, laterLog.note, laterLog);
    expect(await witnessedSize(link, earlyLog.note)).toBe(laterLog.size);
  });

  test.each([
    ['Name a log', {}],
    ["is a board's key", { key: at('board') }],
    ["not a log's verifier key", { log: ['example+00000000+AAAA'] }],
    ['two keys', { log: [keyOf(board.key), keyOf(signer.publicKey)] }],
    ['its --fingerprint', { record: [at('record')] }],
    ['has the fingerprint', { record: [at('record')], fingerprint: ['0'.repeat(32)] }],
  ])('does not start, and says: %s', async (message, flags) => {
    await expectInputError(
      witnessCommand(at('unused'), { key: at('witness'), host: '127.0.0.1', port: 0, ...flags }),
      message,
    );
  });
});

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return { port, url: `http://127.0.0.1:${port}/` };
}

describe("a witness's server", () => {
  const serving = (store, warn = () => undefined, requestMs) =>
    listening(witnessServer(new Witness({ name, signer, logs: [board], store }), warn, requestMs));
  const POST = 'POST /add-checkpoint HTTP/1.1\r\nHost: witness\r\n';

  test.each([
    ['a declared length that is too long', 413, `${POST}Content-Length: 999999999\r\n\r\n`],
    ['a body that is too long', 413, `${POST}Transfer-Encoding: chunked\r\n\r\n20001\r\n${'x'.repeat(0x20001)}\r\n`],
    ['a body that never ends', 408, `${POST}Content-Length: 100\r\n\r\nold 0\n`],
    ['headers that never end', 408, POST],
    ['a malformed body', 400, `${POST}Connection: close\r\nContent-Length: 2\r\n\r\nhi`],
    ['a path outside its folder', 404, 'GET /../witness HTTP/1.1\r\nHost: witness\r\nConnection: close\r\n\r\n'],
  ])('refuses %s, hangs up and stores nothing', async (_, status, request) => {
    const store = new MemoryStore();
    const socket = connect((await serving(store, undefined, status === 408 ? 100 : undefined)).port, '127.0.0.1');
    socket.write(request);
    expect(await text(socket)).toMatch(new RegExp(`^HTTP/1.1 ${status} `));
    expect(await filesOf(store)).toEqual([]);
  });

  test("gives a conflict the standard's type, and no signature when its disk is full", async () => {
    const [store, warnings] = [new MemoryStore(), []];
    const { url } = await serving(store, (line) => warnings.push(line));
    const conflict = await fetch(`${url}add-checkpoint`, {
      method: 'POST',
      body: `old 1\n\n${Buffer.from(earlyLog.note)}`,
    });
    expect([conflict.status, conflict.headers.get('content-type'), await conflict.text()]).toEqual([
      409,
      'text/x.tlog.size',
      '0\n',
    ]);
    store.write = () => Promise.reject(new Error('the disk is full'));
    await expect(cosign(httpWitness(url), witnesses, earlyLog.note, earlyLog)).rejects.toThrow('status 500');
    expect(warnings).toEqual(['the disk is full']);
  });
});

test.each([
  ['no full answer came', (_, response) => response.write('— '), { timeoutMs: 50 }],
  ['too long', (_, response) => response.end('x'.repeat(2 ** 18)), {}],
])('a log gives up on a witness, and says: %s', async (message, answer, options) => {
  const { url } = await listening(createServer(answer));
  await expect(witnessedSize(httpWitness(url, options), earlyLog.note)).rejects.toThrow(message);
});

test('a witness needs a web address', () =>
  expectInputError(() => httpWitness('witness.test'), 'must start with https://'));
