import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { LogReader } from '../../src/lib/board/reader';
import {
  collect,
  damage,
  entriesFrom,
  filesOf,
  logOf,
  origin,
  pathsOf,
  read,
  referenceRoot,
  signer,
  signerOf,
  text,
  verifyLog,
} from './support';

describe('writing and reading back', () => {
  it.each([
    [0, []],
    [1, ['0/000.p/1', 'entries/000.p/1']],
    [255, ['0/000.p/255', 'entries/000.p/255']],
    [256, ['0/000', '1/000.p/1', 'entries/000']],
    [257, ['0/000', '0/001.p/1', '1/000.p/1', 'entries/000', 'entries/001.p/1']],
  ])('a log of %i entries', async (size, tiles) => {
    const { log, store } = await logOf([size]);
    expect(await pathsOf(store)).toEqual(['checkpoint', ...tiles.map((tile) => `tile/${tile}`)]);
    expect(log.root).toEqual(referenceRoot(entriesFrom(0, size)));
    expect(await LogReader.open(store)).toMatchObject({ origin, size, root: log.root });
    expect(await verifyLog(store)).toEqual(entriesFrom(0, size));
  });

  it('a log that passes 65,536 entries, at no more cost for each append', async () => {
    const { log, store } = await logOf([65_535, 65_536]);
    expect((await pathsOf(store)).filter((path) => path.includes('.p/'))).toEqual(['tile/2/000.p/1']);
    const resumed = await Log.open(store, origin, signer);
    await resumed.append(entriesFrom(65_536, 65_800));

    const [reads, lists, writes] = ['read', 'list', 'write'].map((method) => vi.spyOn(store, method));
    await resumed.append(entriesFrom(65_800, 65_801));
    expect([...reads.mock.calls, ...lists.mock.calls]).toEqual([]);
    expect(writes.mock.calls.flat(2).map(({ path }) => path)).toEqual([
      'tile/entries/257.p/9',
      'tile/0/257.p/9',
      'checkpoint',
    ]);

    const entries = entriesFrom(0, 65_801);
    expect(resumed.root).toEqual(referenceRoot(entries));
    expect((await verifyLog(store)).map(text).join()).toBe(entries.map(text).join());
    expect(await resumed.rootAt(65_536)).toEqual(log.root);
    expect(await resumed.rootAt(700)).toEqual(referenceRoot(entries.slice(0, 700)));

    for (const path of ['tile/1/000', 'tile/1/001.p/1', 'tile/2/000.p/1']) {
      const bytes = await read(store, path);
      await store.write([{ path, bytes: bytes.with(7, bytes[7] ^ 1) }]);
      expect((await damage(verifyLog(store))).file).toBe(path);
      await store.write([{ path, bytes }]);
    }
  });

  it('any batches, with restarts between them, and the root at any earlier size', async () => {
    const steps = fc.array(fc.tuple(fc.nat(300), fc.boolean()), { maxLength: 5 });
    const property = fc.asyncProperty(steps, fc.nat(), async (batches, pick) => {
      const store = new MemoryStore();
      let log = await Log.open(store, origin, signer);
      for (const [count, restart] of batches) {
        await log.append(entriesFrom(log.size, log.size + count));
        if (restart) log = await Log.open(store, origin, signer);
      }
      const earlier = pick % (log.size + 1);
      const reader = await LogReader.open(store);
      await reader.checkLeftovers();
      expect(reader.root).toEqual(referenceRoot(entriesFrom(0, log.size)));
      expect(await log.rootAt(earlier)).toEqual(referenceRoot(entriesFrom(0, earlier)));
      expect(await reader.rootAt(earlier)).toEqual(await log.rootAt(earlier));
      expect((await collect(reader.entries(earlier))).flat().map(text)).toEqual(
        entriesFrom(earlier, log.size).map(text),
      );
    });
    await fc.assert(property, { numRuns: 20 });
  });

  it('entries of 0 and 65,535 bytes, but no more', async () => {
    const { log, store } = await logOf([]);
    await expect(log.append([utf8('fine'), new Uint8Array(65_536)])).rejects.toThrow(RangeError);
    await log.append([new Uint8Array(), new Uint8Array(65_535)]);
    expect((await verifyLog(store)).map((entry) => entry.length)).toEqual([0, 65_535]);
  });

  it('appends that overlap, in the order made and with the bytes as they were', async () => {
    const { log, store } = await logOf([]);
    const entries = entriesFrom(0, 5);
    const appends = entries.map((entry) => log.append([entry]));
    for (const entry of entries) entry.fill(0);
    await Promise.all(appends);
    expect(await verifyLog(store)).toEqual(entriesFrom(0, 5));
  });

  it('keeps partial files until their full file exists, across a restart', async () => {
    const { store } = await logOf([1, 2]);
    await logOf([3], store);
    expect(await pathsOf(store, 'tile/0')).toEqual(['tile/0/000.p/1', 'tile/0/000.p/2', 'tile/0/000.p/3']);
    await logOf([4, 257], store);
    expect(await filesOf(store)).toEqual(await filesOf((await logOf([257])).store));
  });

  it('has no root at a size it never had', async () => {
    const { log } = await logOf([3]);
    for (const size of [-1, 1.5, 4, NaN]) await expect(log.rootAt(size)).rejects.toThrow(RangeError);
  });
});

describe('resuming', () => {
  // Growing from 200 to 600 writes three bundles, four tiles and the checkpoint.
  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8])('after a crash with %i files written', async (written) => {
    const { log, store } = await logOf([200]);
    const write = store.write.bind(store);
    vi.spyOn(store, 'write').mockImplementationOnce(async (files) => {
      expect(files).toHaveLength(8);
      await write(files.slice(0, written));
      throw new Error('power cut');
    });
    await expect(log.append(entriesFrom(200, 600))).rejects.toThrow('power cut');
    await expect(log.append([utf8('a fork')])).rejects.toThrow('power cut');

    const size = written === 8 ? 600 : 200;
    expect(await verifyLog(store)).toHaveLength(size);
    expect((await Log.open(store, origin, signer)).size).toBe(size);
    expect(await filesOf(store)).toEqual(await filesOf((await logOf([size])).store));
  });

  it("refuses another signer's log and another origin's, and drops nothing", async () => {
    const { store } = await logOf([3]);
    await store.write([{ path: 'tile/0/005', bytes: utf8('beyond') }]);
    const before = await filesOf(store);
    expect((await damage(Log.open(store, origin, signerOf(9)))).file).toBe('checkpoint');
    expect((await damage(Log.open(store, 'other', signer))).file).toBe('checkpoint');
    expect(await filesOf(store)).toEqual(before);
  });

  it.each(['checkpoint', 'tile/0/001.p/44', 'tile/1/000.p/1', 'tile/entries/001.p/44'])(
    'refuses a store that has lost %s',
    async (path) => {
      const { store } = await logOf([300]);
      await store.remove([path]);
      expect((await damage(Log.open(store, origin, signer))).message).toBe(`The file ${path} is missing.`);
    },
  );

  it('refuses an old checkpoint beside tiles that show a later one was signed', async () => {
    const { store } = await logOf([3]);
    const old = await read(store, 'checkpoint');
    await logOf([300], store);
    await store.write([{ path: 'checkpoint', bytes: old }]);
    await expect(Log.open(store, origin, signer)).rejects.toThrow('would fork');
  });

  it.each(['', 'two words', 'a+b', 'a\nb'])('refuses the origin %j', async (name) => {
    await expect(Log.open(new MemoryStore(), name, signer)).rejects.toThrow(InputError);
  });
});
