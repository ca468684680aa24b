import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { expect, it, onTestFinished, vi } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { LogReader } from '../../src/lib/board/reader';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { HttpSource, MAX_REQUESTS } from '../../src/lib/storage/http-source';
import { damage, logOf, read, text, verifyLog } from '../board/support';

async function serve(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

async function expectInputError(promise, message) {
  await expect(promise).rejects.toThrow(InputError);
  await expect(promise).rejects.toThrow(message);
}

it('reads a record from a static host, with or without the last slash, and names a lost file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'merge-vote-http-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { store } = await logOf([300], new FolderStore(join(folder, 'county'), { durable: false }));
  const url = await serve(sirv(folder, { dev: true }));
  expect(await verifyLog(new HttpSource(`${url}/county`))).toHaveLength(300);
  expect(await verifyLog(new HttpSource(`${url}/county/`))).toHaveLength(300);
  for (const path of ['tile/entries/000', 'checkpoint']) {
    await store.remove([path]);
    expect((await damage(verifyLog(new HttpSource(`${url}/county`)))).file).toBe(path);
  }
});

it.each([200, 404, 410])('finds no record on a host that answers every path with a page and %i', async (status) => {
  const url = await serve((_, response) => {
    response.writeHead(status, { 'content-type': 'text/html; charset=utf-8' }).end('<!doctype html><p>Welcome');
  });
  await expectInputError(LogReader.open(new HttpSource(url)), 'is not an election record');
});

it.each([206, 403, 503])('does not take status %i for a file, or for a missing one', async (status) => {
  const url = await serve((_, response) => response.writeHead(status).end('x'));
  await expectInputError(read(new HttpSource(url), 'checkpoint'), `status ${status}`);
});

it('reports a dropped connection as an unreachable host, not as damage', async () => {
  const url = await serve((request, response) => {
    if (request.url === '/early') request.socket.destroy();
    else response.writeHead(200, { 'content-length': 10 }).write('half', () => request.socket.destroy());
  });
  for (const path of ['early', 'late']) await expectInputError(read(new HttpSource(url), path), `${url}/${path}`);
});

it('gives up on a host that never answers or never finishes', async () => {
  const url = await serve((request, response) => request.url === '/body' && response.write('x'));
  const source = new HttpSource(url, { timeoutMs: 50 });
  for (const path of ['head', 'body']) await expectInputError(read(source, path), 'no full answer');
});

it('stops reading at the limit, which counts the bytes after gzip', async () => {
  const url = await serve((request, response) => {
    if (request.url === '/endless') response.write('x'.repeat(1001));
    else response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('x'.repeat(1000)));
  });
  const source = new HttpSource(url);
  expect((await damage(source.read('endless', 1000))).file).toBe('endless');
  expect((await damage(source.read('packed', 999))).file).toBe('packed');
  expect(await source.read('packed', 1000)).toHaveLength(1000);
});

it('keeps few requests open, frees the place of a failed one, and caches all but the checkpoint', async () => {
  const url = await serve((request, response) =>
    response.writeHead(request.url === '/bad' ? 500 : 200).end(request.url),
  );
  const fetches = vi.spyOn(globalThis, 'fetch');
  onTestFinished(() => fetches.mockRestore());
  const source = new HttpSource(url);
  const failures = Promise.allSettled(Array.from({ length: MAX_REQUESTS }, () => read(source, 'bad')));
  const others = Promise.all(['checkpoint', 'tile/0/000', 'a?b'].map((path) => read(source, path)));
  expect(fetches).toHaveBeenCalledTimes(MAX_REQUESTS);
  await failures;
  expect((await others).map(text)).toEqual(['/checkpoint', '/tile/0/000', '/a%3Fb']);
  expect(fetches.mock.calls.slice(-3).map(([, { cache }]) => cache)).toEqual(['no-store', 'default', 'default']);
});

it('refuses what is no web address, and a path that leaves the record', async () => {
  for (const url of ['county board', 'data:text/plain,hello']) expect(() => new HttpSource(url)).toThrow(InputError);
  const url = await serve((_, response) => response.end());
  await expectInputError(read(new HttpSource(`${url}/county`), '../other'), 'not a path inside');
});
