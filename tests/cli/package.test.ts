// The built package, as a program outside the checkout uses it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, openAsBlob, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runJson, scratch } from '../support/cli';

const root = fileURLToPath(new URL('../..', import.meta.url));
const at = scratch();
const { verify, openBoard } = await import(/* @vite-ignore */ pathToFileURL(join(root, 'dist/index.js')).href);
const made = await runJson('rehearse', '--out', at('demo'), '--voters', '8', '--seed', 'library', '--workers', '1');

describe('the library', () => {
  it('gives the same report as the command, on its own threads', async () => {
    const { code, ...printed } = await runJson('verify', made.record, '--packet', made.packet, '--workers', '1');
    const report = await verify(pathToFileURL(made.record), { packet: await openAsBlob(made.packet), workers: 2 });
    expect([code, report]).toEqual([0, printed]);
  });

  it("reads a caller's own files, and reports a failure without throwing", async () => {
    const read = (path) => readFile(join(made.record, path)).catch(() => undefined);
    expect(await verify({ name: 'mine', read }, { workers: 1 })).toMatchObject({
      ok: true,
      ballots: 8,
      tally: made.tally,
    });
    const swollen = async (path) => (path === 'checkpoint' ? new Uint8Array(2 ** 21) : read(path));
    expect(await verify({ name: 'mine', read: swollen }, { workers: 1 })).toMatchObject({ ok: false });
  });

  it('rejects what is no record, and a bad option', async () => {
    await expect(verify(at('nothing'))).rejects.toMatchObject({ name: 'InputError' });
    await expect(verify(made.record, { workers: 0 })).rejects.toThrow('workers must be');
  });

  it('opens a board to read, if it has the fingerprint', async () => {
    const board = await openBoard(made.record, { fingerprint: made.fingerprint });
    const ballots = [];
    for await (const entry of board.entries(2)) if (entry.type === 'ballot') ballots.push(entry);
    expect(ballots.map(({ body }) => body.voter)).toHaveLength(8);
    expect((await board.blob(ballots[0].body.blob)).length).toBeGreaterThan(10_000);
    await expect(openBoard(made.record, { fingerprint: '0'.repeat(32) })).rejects.toThrow('not the election');
  });

  it('has types that need nothing else, and that the example in its page satisfies', () => {
    mkdirSync(at('user/node_modules/merge-vote'), { recursive: true });
    for (const file of ['package.json', 'dist'])
      cpSync(join(root, file), at('user/node_modules/merge-vote', file), { recursive: true });
    symlinkSync(at('demo'), at('user/demo'));
    const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs/library.md'), 'utf8'));
    writeFileSync(at('user/example.mjs'), example);
    const node = (...args) => execFileSync(process.execPath, args, { cwd: at('user'), encoding: 'utf8' });
    const flags = ['--strict', '--checkJs', '--noEmit', '--module', 'nodenext', '--skipDefaultLibCheck'];
    expect(node(join(root, 'node_modules/typescript/bin/tsc'), ...flags, 'example.mjs')).toBe('');
    expect(node('example.mjs')).toContain('8 ballots');
  });
});

describe('check-site', () => {
  async function hosted(change: (path: string) => string | number | undefined = () => undefined) {
    const files = sirv(join(root, 'build'), { dev: true });
    const server = createServer((request, response) => {
      const changed = change(request.url);
      if (typeof changed === 'number') response.writeHead(changed).end();
      else if (changed) response.end(changed);
      else files(request, response);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }

  it('names a changed file and a missing one, and no other', async () => {
    const site = await hosted((path) => ({ '/verify/': '<html></html>', '/service-worker.js': 404 })[path]);
    expect(await runJson('check-site', site)).toMatchObject({
      code: 1,
      problems: [
        { path: 'service-worker.js', problem: 'is missing' },
        { path: 'verify/index.html', problem: 'differs' },
      ],
    });
  });

  it('takes another list, however it was saved, and gives no verdict on a host that is down', async () => {
    const line = readFileSync(join(root, 'build/SHA256SUMS'), 'utf8')
      .split('\n')
      .find((own) => own.endsWith('  index.html'));
    writeFileSync(at('list'), Buffer.from(`\ufeff${line.toUpperCase().slice(0, 64)} *./index.html\r\n`, 'utf16le'));
    expect(await runJson('check-site', await hosted(), '--list', at('list'))).toEqual({
      code: 0,
      ok: true,
      files: 1,
      problems: [],
    });
    expect(await runJson('check-site', await hosted(() => 503), '--list', at('list'))).toMatchObject({
      code: 2,
      error: expect.stringContaining('503'),
    });
  });

  it.each([
    ['', 'lists no file'],
    [`${'0'.repeat(64)}  a/../../b`, 'line 1'],
    [`${'0'.repeat(64)}  //elsewhere.invalid/b`, 'line 1'],
  ])('refuses the list %j', async (text, problem) => {
    writeFileSync(at('bad'), text);
    expect(await runJson('check-site', await hosted(), '--list', at('bad'))).toEqual({
      code: 2,
      error: expect.stringContaining(problem),
    });
  });
});
