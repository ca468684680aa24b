import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { encode } from '../../src/lib/base/codec';
import { RECEIPT } from '../../src/lib/protocol/receipt';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { filesOf } from '../board/support';
import { BIN, run, runJson, scratch } from '../support/cli';
import { flipped } from '../support/election';
import { early, fingerprint, forks, lastBlob, lastReceipt, later, logOf, sizeOf } from '../support/histories';

const at = scratch();
const pinned = ['--fingerprint', fingerprint, '--workers', '1'];

/** Serves whichever record `host.read` reads. */
const host = { read: undefined };
const server = createServer(async (request, response) => {
  const bytes = await host.read(request.url.slice(1), Infinity).catch(() => null);
  response.writeHead(bytes ? 200 : bytes === null ? 503 : 404).end(bytes ?? undefined);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void server.close().closeAllConnections());
const url = `http://127.0.0.1:${server.address().port}/`;
const show = ({ store }) => (host.read = (path, most) => store.read(path, most));

function spawned(...args) {
  const child = spawn(process.execPath, [BIN, ...args, ...pinned, '--json']);
  onTestFinished(() => void child.kill('SIGKILL'));
  const [out, err] = [child.stdout, child.stderr].map((input) => createInterface({ input })[Symbol.asyncIterator]());
  return { child, exit: once(child, 'exit'), json: async () => JSON.parse((await out.next()).value), err };
}

describe('merge-vote mirror', () => {
  test('follows a board through an outage, and stops at a fork with evidence that verify confirms', async () => {
    show(early);
    const { json, err, exit } = spawned('mirror', url, at('copy'), '--every', '1');
    expect(await json()).toEqual({
      ok: true,
      record: at('copy'),
      fingerprint,
      entries: sizeOf(early),
      added: sizeOf(early),
    });
    host.read = () => Promise.reject(new Error('down'));
    expect(await runJson('mirror', url, at('copy'))).toMatchObject({
      code: 2,
      error: expect.stringContaining('in use'),
    });
    expect((await err.next()).value).toContain('Trying again in 1 second');
    show(later);
    expect(await json()).toMatchObject({ entries: sizeOf(later), added: 2 });

    const before = await filesOf(new FolderStore(at('copy')));
    show(forks.longer);
    const { refused, evidence } = await json();
    expect([refused, (await exit)[0]]).toEqual(['fork', 1]);
    expect((await filesOf(new FolderStore(at('copy')))).filter(({ path }) => !path.startsWith('evidence/'))).toEqual(
      before,
    );
    const { code, stdout } = await run('verify', evidence, ...pinned);
    expect(code).toBe(1);
    expect(stdout).toMatch(/At fault: the board\.\n.*What to do: .*\n\nCONFIRMED/);
  });

  test('goes on after it is killed, without fetching again what it has', async () => {
    const asked = [];
    const { child, exit } = spawned('mirror', url, at('killed'));
    // Only the replay asks a second time, so by then the other ballots are staged.
    host.read = async (path, most) => {
      if (path !== lastBlob) return later.store.read(path, most);
      if (asked.push(path) === 2) child.kill('SIGKILL');
    };
    await exit;
    expect(existsSync(at('killed/checkpoint'))).toBe(false);

    asked.length = 0;
    writeFileSync(at('killed/.writing-1'), 'half a checkpoint');
    host.read = (path, most) => (asked.push(path), later.store.read(path, most));
    expect(await runJson('mirror', url, at('killed'), ...pinned)).toMatchObject({ code: 0, entries: sizeOf(later) });
    expect(asked.filter((path) => path.startsWith('blob/'))).toEqual([lastBlob]);
    expect(readdirSync(at('killed')).sort()).toEqual(['blob', 'checkpoint', 'index', 'tile']);
    expect(await runJson('verify', at('killed'), ...pinned)).toMatchObject({ code: 0, entries: sizeOf(later) });
  });
});

describe('merge-vote verify', () => {
  test('remembers a checkpoint, and saves evidence of a fork and of a broken receipt', async () => {
    const remember = ['--remember', at('seen/checkpoint'), ...pinned];
    show(early);
    expect((await runJson('verify', url, ...remember)).code).toBe(0);
    writeFileSync(at('receipt'), encode(RECEIPT, await lastReceipt(early)));
    show(forks.longer);
    const { code, evidence } = await runJson('verify', url, ...remember, '--receipt', at('receipt'));
    expect(code).toBe(1);
    expect(evidence).toMatchObject([
      { check: 'history', file: at('seen', evidence[0].name) },
      { check: 'receipt', file: at(evidence[1].name) },
    ]);
    expect(new Uint8Array(readFileSync(at('seen/checkpoint')))).toEqual((await logOf(early)).note);

    expect(await runJson('verify', evidence[1].file, ...pinned)).toMatchObject({ code: 1, accusation: 'confirmed' });
    writeFileSync(at('forged'), flipped(new Uint8Array(readFileSync(evidence[0].file))));
    expect(await run('verify', at('forged'))).toMatchObject({ code: 1, stdout: expect.stringContaining('REJECTED') });
    expect((await runJson('verify', at('forged'), ...remember)).error).toContain('--remember is for a record');
  });

  test.each(['--remember', '--receipt'])('refuses another kind of file for %s, and leaves it alone', async (flag) => {
    writeFileSync(at('notes'), 'my notes\n');
    expect(await runJson('verify', url, flag, at('notes'))).toEqual({
      code: 2,
      error: expect.stringContaining('notes is not a'),
    });
    expect(readFileSync(at('notes'), 'utf8')).toBe('my notes\n');
  });
});
