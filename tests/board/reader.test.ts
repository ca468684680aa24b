import { describe, expect, it, vi } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { LogReader } from '../../src/lib/board/reader';
import { parseTilePath } from '../../src/lib/board/tiles';
import {
  collect,
  cosign,
  damage,
  entriesFrom,
  filesOf,
  logOf,
  policy,
  read,
  signerOf,
  storeOf,
  text,
  verifyLog,
} from './support';

const withoutList = (store) => ({ name: store.name, read: (path, maxBytes) => store.read(path, maxBytes) });

/** The entry that each byte of a bundle belongs to, its length included. */
function ownersOf(path) {
  const tile = parseTilePath(path);
  if (tile?.level !== 'entries') return [];
  const first = tile.index * 256;
  return entriesFrom(first, first + tile.width).flatMap((entry, i) => Array(2 + entry.length).fill(first + i));
}

async function expectBlame(store, path, changes, rules = policy) {
  const bytes = await read(store, path);
  const owners = ownersOf(path);
  for (const [at, value] of changes) {
    await store.write([{ path, bytes: bytes.with(at, value) }]);
    const { file, entry, message } = await damage(verifyLog(store, rules));
    expect({ file, entry }, `byte ${at} set to ${value}`).toEqual({ file: path, entry: owners[at] });
    if (entry !== undefined) expect(message).toContain(`Entry ${entry} `);
  }
  await store.write([{ path, bytes }]);
}

const flips = (bytes, masks) => [...bytes].flatMap((byte, at) => masks.map((mask) => [at, byte ^ mask]));

describe('one changed byte names its file and entry', () => {
  it.each([[[]], [[1, 2, 5]]])('for every byte of a log with checkpoints at %j', async (sizes) => {
    const { store } = await logOf(sizes);
    for (const { path, bytes } of await filesOf(store)) await expectBlame(store, path, flips(bytes, [1, 0x20, 0x80]));
    expect(await verifyLog(store)).toHaveLength(sizes.at(-1) ?? 0);
  });

  it('for every value of the length bytes in a bundle', async () => {
    const { store } = await logOf([2]);
    const path = 'tile/entries/000.p/2';
    const masks = Array.from({ length: 255 }, (_, i) => i + 1);
    const lengths = flips(await read(store, path), masks).filter(([at]) => at % 9 < 2);
    await expectBlame(store, path, lengths);
  });

  it('for every byte of a cosigned checkpoint, though the quorum needs only one witness', async () => {
    const { store } = await logOf([1]);
    const signed = await read(store, 'checkpoint');
    const lines = await Promise.all([2, 3].map((n) => cosign(signed, `witness${n}`, signerOf(n))));
    const bytes = concat([signed, ...lines.map(utf8)]);
    const witnesses = [2, 3].map((n) => ({ name: `witness${n}`, key: signerOf(n).publicKey }));
    const rules = { ...policy, witnesses, quorum: 1 };
    await store.write([{ path: 'checkpoint', bytes }]);
    expect(await verifyLog(store, rules)).toHaveLength(1);
    await expectBlame(store, 'checkpoint', flips(bytes, [1, 0x20]), rules);
  });

  it('for a sample of the bytes of a log with level-1 tiles', async () => {
    const { store } = await logOf([300, 520, 600]);
    const files = await filesOf(store);
    expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(['tile/1/000.p/1', 'tile/1/000.p/2']));
    for (const { path, bytes } of files) {
      const step = Math.ceil(bytes.length / 12);
      const sample = flips(bytes, [1]).filter(([at]) => at % step === 0 || at === bytes.length - 1);
      await expectBlame(store, path, sample);
    }
  });

  it.each([[[300, 500, 600]], [[712]], [[568]], [[512]]])('for every digit of the size in %j', async (sizes) => {
    const { store } = await logOf(sizes);
    const start = policy.origin.length + 1;
    const digits = [...utf8(String(sizes.at(-1)))].flatMap((digit, i) =>
      [...utf8('0123456789')].filter((other) => other !== digit).map((other) => [start + i, other]),
    );
    await expectBlame(store, 'checkpoint', digits);
  });
});

describe('other damage', async () => {
  const files = await filesOf((await logOf([600])).store);

  it.each(files)('names $path when it is missing, empty, shorter or longer', async ({ path, bytes }) => {
    const others = files.filter((file) => file.path !== path);
    const missing = await damage(verifyLog(await storeOf(others)));
    expect(missing.message).toBe(`The file ${path} is missing.`);
    for (const changed of [new Uint8Array(), bytes.slice(0, -1), concat([bytes, Uint8Array.of(0, 0)])]) {
      expect((await damage(verifyLog(await storeOf([...others, { path, bytes: changed }])))).file).toBe(path);
    }
  });

  it('yields no entry of a bad bundle', async () => {
    const store = await storeOf(files);
    const path = 'tile/entries/001';
    await store.write([{ path, bytes: (await read(store, path)).with(-1, 0) }]);
    const bundles = (await LogReader.open(store)).entries()[Symbol.asyncIterator]();
    expect((await bundles.next()).value).toHaveLength(256);
    expect(await damage(bundles.next())).toMatchObject({ file: path, entry: 511 });
  });

  it('refuses a bundle that was replaced together with its tile', async () => {
    const other = await logOf([]);
    await other.log.append(entriesFrom(1, 601));
    for (const [name, blamed] of [
      ['001', 'tile/0/001'],
      ['002.p/88', 'checkpoint'],
    ]) {
      const forged = (await filesOf(other.store)).filter(({ path }) => path.endsWith(name));
      expect((await damage(verifyLog(await storeOf([...files, ...forged])))).file).toBe(blamed);
    }
  });

  it('gives no earlier root from a bad tile', async () => {
    const store = await storeOf([...files, { path: 'tile/0/000', bytes: new Uint8Array(8192) }]);
    expect((await damage((await LogReader.open(store)).rootAt(10))).file).toBe('tile/0/000');
  });

  it('answers at once to a checkpoint that claims the largest size', async () => {
    const bytes = utf8(text(files[0].bytes).replace('\n600\n', `\n${Number.MAX_SAFE_INTEGER}\n`));
    const store = await storeOf([...files, { path: 'checkpoint', bytes }]);
    const reads = vi.spyOn(store, 'read');
    expect((await damage(LogReader.open(store))).file).toBe('checkpoint');
    expect(reads.mock.calls.length).toBeLessThan(40);
  });
});

describe('reading', () => {
  it('tells no record from one that has lost its checkpoint, whether or not it can list', async () => {
    const stranger = await storeOf([{ path: 'tile/bathroom.jpg', bytes: utf8('hello') }]);
    for (const wrap of [(store) => store, withoutList]) {
      await expect(LogReader.open(wrap(stranger))).rejects.toThrow(InputError);
      await expect(LogReader.open(wrap(stranger))).rejects.toThrow('is not an election record');
      for (const size of [1, 100, 256]) {
        const { store } = await logOf([size]);
        await store.remove(['checkpoint']);
        expect((await damage(LogReader.open(wrap(store)))).file).toBe('checkpoint');
      }
    }
  });

  it('uses the full files where a log has grown since its checkpoint was fetched', async () => {
    const { log, store } = await logOf([10]);
    const old = await read(store, 'checkpoint');
    await log.append(entriesFrom(10, 300));
    await store.write([{ path: 'checkpoint', bytes: old }]);
    expect(await verifyLog(store)).toEqual(entriesFrom(0, 10));
    expect(await verifyLog(withoutList(store))).toEqual(entriesFrom(0, 10));
  });

  it('reads each file once, and no bundle before the one asked for', async () => {
    const { store } = await logOf([600]);
    const reads = vi.spyOn(store, 'read');
    const reader = await LogReader.open(store);
    expect((await collect(reader.entries(500))).map((bundle) => bundle.length)).toEqual([12, 88]);
    expect(await collect(reader.entries(600))).toEqual([]);
    await expect(collect(reader.entries(601))).rejects.toThrow(RangeError);
    expect(reads.mock.calls.map(([path]) => path)).toEqual([
      'checkpoint',
      'tile/0/002.p/88',
      'tile/1/000.p/2',
      'tile/0/001',
      'tile/entries/001',
      'tile/entries/002.p/88',
    ]);
  });
});
