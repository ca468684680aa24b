import 'fake-indexeddb/auto';
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { IdbStore } from '../../src/lib/storage/idb-store';
import { damage, filesOf, logOf, pathsOf, read, verifyLog } from '../board/support';

const scratch = fs.mkdtempSync(join(tmpdir(), 'merge-vote-stores-'));
const newFolder = () => fs.mkdtempSync(join(scratch, 'case-'));
const file = (path, content = path) => ({ path, bytes: utf8(content) });

afterAll(() => fs.rmSync(scratch, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

describe.each([
  ['MemoryStore', () => new MemoryStore()],
  ['FolderStore', () => new FolderStore(join(newFolder(), 'not', 'there'))],
  ['FolderStore, not durable', () => new FolderStore(join(newFolder(), 'not', 'there'), { durable: false })],
  ['IdbStore', () => IdbStore.open(randomUUID())],
])('%s', (_, open) => {
  it('writes, replaces, lists and removes', async () => {
    const store = await open();
    expect(await pathsOf(store)).toEqual([]);
    await store.write([file('a'), file('tile/0/1'), file('tile0'), file('tiles/b'), file('empty', '')]);
    await store.write([file('a', 'new')]);
    expect(await pathsOf(store, 'tile')).toEqual(['tile/0/1']);
    for (const path of ['b', 'tile', 'a/b', 'a/b/c']) expect(await read(store, path)).toBeUndefined();
    await store.remove(['tile/0/1', 'tile0', 'never/there']);
    expect(await filesOf(store)).toEqual([file('a', 'new'), file('empty', ''), file('tiles/b')]);
    await store.write([file('tile/0/1')]);
    expect(await read(store, 'tile/0/1')).toEqual(utf8('tile/0/1'));
  });

  it('refuses a file over the limit', async () => {
    const store = await open();
    await store.write([file('a', '12345')]);
    expect(await store.read('a', 5)).toHaveLength(5);
    expect((await damage(store.read('a', 4))).file).toBe('a');
  });

  it('shares no buffer with its caller', async () => {
    const store = await open();
    const whole = utf8('abcdef');
    await store.write([{ path: 'a', bytes: whole.subarray(1, 3) }]);
    whole.fill(0);
    (await read(store, 'a')).fill(0);
    expect(new Uint8Array((await read(store, 'a')).buffer)).toEqual(utf8('bc'));
  });

  it('holds a log across a restart', async () => {
    const { store } = await logOf([1, 200], await open());
    await logOf([300], store);
    expect(await verifyLog(store)).toHaveLength(300);
    expect(await pathsOf(store)).toEqual(await pathsOf((await logOf([300])).store));
  });
});

describe('a folder', () => {
  it.each(['../x', 'a/../../x', '/x', 'a//b', './a', '', 'a\\b', 'c:x', 'a\0'])('refuses the path %j', async (path) => {
    const parent = newFolder();
    const store = new FolderStore(join(parent, 'record'));
    for (const action of [() => read(store, path), () => store.write([file(path)]), () => store.remove([path])]) {
      await expect(action()).rejects.toThrow('is not a path inside');
    }
    expect(fs.readdirSync(parent)).toEqual([]);
  });

  describe.skipIf(process.platform === 'win32').each([true, false])('with durable %s', (durable) => {
    it('follows no link out of itself', async () => {
      const [folder, outside] = [newFolder(), newFolder()];
      fs.writeFileSync(join(outside, 'private'), 'untouched');
      fs.symlinkSync(outside, join(folder, 'tile'));
      fs.symlinkSync(join(outside, 'private'), join(folder, 'checkpoint'));
      const store = new FolderStore(folder, { durable });
      for (const action of [
        () => read(store, 'checkpoint'),
        () => read(store, 'tile/private'),
        () => pathsOf(store, 'tile'),
        () => store.write([file('tile/0/000')]),
        () => store.remove(['tile/private']),
      ]) {
        await expect(action()).rejects.toThrow('links are not followed');
      }
      await store.write([file('checkpoint')]);
      expect(await pathsOf(store)).toEqual(['checkpoint', 'tile']);
      expect(await filesOf(new FolderStore(outside))).toEqual([file('private', 'untouched')]);
    });

    it('does not wait on a FIFO', async () => {
      const store = new FolderStore(newFolder(), { durable });
      execFileSync('mkfifo', [join(store.name, 'checkpoint')]);
      await expect(read(store, 'checkpoint')).rejects.toThrow('not an ordinary file');
      await store.write([file('checkpoint')]);
      expect(await filesOf(store)).toEqual([file('checkpoint')]);
    });

    it('stops at a failed write, and leaves no temporary file', async () => {
      const store = new FolderStore(newFolder(), { durable });
      await store.write([file('taken/a')]);
      await expect(store.write([file('first'), file('taken'), file('last')])).rejects.toThrow(InputError);
      expect(fs.readdirSync(store.name).sort()).toEqual(['first', 'taken']);
    });
  });

  it.skipIf(process.platform === 'win32')('flushes each file and its folder before the next', async () => {
    const store = new FolderStore(newFolder());
    const steps = [];
    const note = (step, path) => steps.push(`${step} /${relative(store.name, path).replace(/\.writing-.*/, 'temp')}`);
    const { open, rename } = fs.promises;
    vi.spyOn(fs.promises, 'rename').mockImplementation((from, to) => (note('rename', to), rename(from, to)));
    vi.spyOn(fs.promises, 'open').mockImplementation(async (path, flags) =>
      Object.assign(await open(path, flags), { sync: async () => note('sync', path) }),
    );
    await store.write([file('tile/a'), file('checkpoint')]);
    expect(steps).toEqual([
      'sync /',
      ...['sync /tile/temp', 'rename /tile/a', 'sync /tile'],
      ...['sync /temp', 'rename /checkpoint', 'sync /'],
    ]);
  });

  it("does not list a crash's temporary file, and keeps no empty folder of partial tiles", async () => {
    const { store } = await logOf([1, 256], new FolderStore(newFolder()));
    expect(fs.readdirSync(join(store.name, 'tile', '0'))).toEqual(['000']);
    fs.writeFileSync(join(store.name, 'tile', '0', '.writing-1234'), '');
    expect(await pathsOf(store, 'tile/0')).toEqual(['tile/0/000']);
  });
});

describe('IndexedDB', () => {
  it('keeps its files until it is cleared, and says so when it cannot be read', async () => {
    const first = await IdbStore.open('kept');
    await first.write([file('a')]);
    first.close();
    await expect(read(first, 'a')).rejects.toThrow(InputError);
    const second = await IdbStore.open('kept');
    expect(await filesOf(second)).toEqual([file('a')]);
    await second.clear();
    expect(await filesOf(second)).toEqual([]);
  });

  it('writes in one strict transaction, all or nothing', async () => {
    const store = await IdbStore.open(randomUUID());
    const transactions = vi.spyOn(IDBDatabase.prototype, 'transaction');
    const put = IDBObjectStore.prototype.put;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (bytes, path) {
      const request = put.call(this, bytes, path);
      if (path === 'b') request.addEventListener('success', () => this.transaction.abort());
      return request;
    });
    await expect(store.write([file('a'), file('b'), file('c')])).rejects.toThrow(InputError);
    expect(transactions.mock.calls).toEqual([['files', 'readwrite', { durability: 'strict' }]]);
    expect(await pathsOf(store)).toEqual([]);
  });
});
