import { mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { configure, Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from '@zip.js/zip.js';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { concat, utf8 } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import { LogError } from '../../src/lib/board/store';
import { openZip, writeZip } from '../../src/lib/storage/zip';
import { damage, filesOf, logOf, pathsOf, read, sha256, storeOf, text, verifyLog } from '../board/support';

configure({ useWebWorkers: false });

const record = await filesOf((await logOf([300])).store);
const file = (path, content = path) => ({ path, bytes: utf8(content) });
const open = (bytes) => openZip(new Blob([bytes]), 'record.zip');

async function ourZip(files, onProgress) {
  const chunks = [];
  await writeZip(await storeOf(files), new WritableStream({ write: (chunk) => void chunks.push(chunk) }), onProgress);
  return concat(chunks);
}

async function theirZip(files, options, comment) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), options);
  for (const { path, bytes } of files) await writer.add(path, bytes && new Uint8ArrayReader(bytes));
  return writer.close(comment);
}

const MARKS = {
  local: 'PK\x03\x04',
  central: 'PK\x01\x02',
  end: 'PK\x05\x06',
  end64: 'PK\x06\x06',
  locator: 'PK\x06\x07',
};

/** Sets a field in the last record of a kind. */
function patch(zip, kind, offset, width, value) {
  const copy = Buffer.from(zip);
  copy.writeUIntLE(value, copy.lastIndexOf(MARKS[kind]) + offset, width);
  return copy;
}

const renamed = (zip, from, to) => Buffer.from(Buffer.from(zip).toString('latin1').replaceAll(from, to), 'latin1');

describe('writing', () => {
  it('gives sorted, stored members that zip.js reads, in the same bytes each time', async () => {
    const files = [...record, file('élection', '')];
    const progress = vi.fn();
    const zip = await ourZip(files.toReversed(), progress);
    expect(sha256(await ourZip(files))).toEqual(sha256(zip));
    expect(progress.mock.calls).toEqual(files.map((_, i) => [i + 1, files.length]));

    const entries = await new ZipReader(new Uint8ArrayReader(zip)).getEntries();
    expect(entries.map((entry) => entry.filename)).toEqual(files.map(({ path }) => path));
    for (const [i, entry] of entries.entries()) {
      expect([entry.compressionMethod, entry.lastModDate.getFullYear()]).toEqual([0, 1980]);
      expect(await entry.getData(new Uint8ArrayWriter(), { checkSignature: true })).toEqual(files[i].bytes);
    }
  });

  it('aborts the output when a file vanishes or the source cannot list', async () => {
    for (const list of [undefined, () => ['gone']]) {
      const sink = { close: vi.fn(), abort: vi.fn() };
      const source = { name: 'x', read: async () => undefined, list };
      await expect(writeZip(source, new WritableStream(sink))).rejects.toThrow(InputError);
      expect([sink.close.mock.calls.length, sink.abort.mock.calls.length]).toEqual([0, 1]);
    }
  });

  it('passes 65,535 members, which are then read from disk without loading the archive', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'merge-vote-zip-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const zip = await ourZip([...record, ...Array.from({ length: 66_000 }, (_, i) => file(`blob/${i}`))]);
    writeFileSync(join(folder, 'record.zip'), zip);
    const first = await new ZipReader(new Uint8ArrayReader(zip)).getEntriesGenerator().next();
    expect(first.value.filename).toBe('blob/0');

    const blob = await openAsBlob(join(folder, 'record.zip'));
    const slices = vi.spyOn(blob, 'slice');
    const source = await openZip(blob, 'record.zip');
    expect(await pathsOf(source, 'blob')).toHaveLength(66_000);
    expect(text(await read(source, 'blob/65999'))).toBe('blob/65999');
    expect(await verifyLog(source)).toHaveLength(300);
    expect(Math.max(...slices.mock.calls.map(([start, end]) => end - start))).toBeLessThanOrEqual(2 ** 20);

    rmSync(join(folder, 'record.zip'));
    await expect(read(source, 'checkpoint')).rejects.toThrow(InputError);
  });
});

describe('reading', () => {
  it.each([{ level: 0 }, { level: 6 }, { zip64: true }, { dataDescriptor: false }])(
    'a wrapped and cluttered folder that zip.js packed with %j',
    async (options) => {
      const files = [
        { path: 'big', bytes: concat(Array.from({ length: 1500 }, (_, i) => sha256(utf8(`${i}`)))) },
        ...record,
      ];
      const wrapped = files.map(({ path, bytes }) => ({ path: `county/${path}`, bytes }));
      const clutter = [{ path: 'county/' }, file('__MACOSX/county/._checkpoint'), file('county/.DS_Store', '')];
      const source = await open(
        await theirZip([...clutter, ...wrapped], options, utf8(`${MARKS.end} in a long comment here`)),
      );
      expect(await filesOf(source)).toEqual(files);
      expect(await read(source, 'absent')).toBeUndefined();
      expect((await damage(source.read('big', 47_999))).message).toContain('larger');
    },
  );

  it('backslashes in names, and an empty archive', async () => {
    const zip = renamed(await ourZip([file('tile/0', '')]), 'tile/0', 'tile\\0');
    expect(await filesOf(await open(zip))).toEqual([file('tile/0', '')]);
    expect(await pathsOf(await open(await ourZip([])))).toEqual([]);
  });
});

describe('refusing', async () => {
  const files = [file('first'), file('other', 'x'.repeat(5000))];
  const stored = await ourZip(files);
  const deflated = await theirZip(files, { dataDescriptor: false });
  const zip64 = await theirZip(files, { zip64: true });

  it.each([
    ['an empty file', new Uint8Array(), 'not a ZIP file'],
    ['text', utf8('Dear clerk, '.repeat(10_000)), 'not a ZIP file'],
    ['a cut download', stored.subarray(0, -1), 'cut short'],
    ['a duplicate name', renamed(stored, 'other', 'first'), 'two files named first'],
    ['a name that leaves the folder', renamed(stored, 'other', '../up'), 'not a path inside'],
    ['a password', patch(stored, 'central', 8, 2, 1), 'password'],
    ['bzip2', patch(stored, 'central', 10, 2, 12), 'compression method (12)'],
    ['an absurd count', patch(zip64, 'end64', 32, 6, 2 ** 40), 'claims to hold'],
    ['more members than its size allows', patch(zip64, 'end64', 32, 6, 300_000), 'the limit for its size is 20000'],
    ['a path of 1,025 bytes', await ourZip([file('a'.repeat(1025))]), 'path is over the limit'],
    ['an absurd directory', patch(zip64, 'end64', 40, 6, 2 ** 40), 'over the limit'],
    ['too high a count', patch(stored, 'end', 10, 2, 3), 'damaged list'],
    ['a count that hides a member', patch(stored, 'end', 10, 2, 1), 'damaged list'],
    ['a directory of another length', patch(stored, 'end', 12, 4, 1), 'damaged list'],
    ['a Zip64 record beyond the end', patch(zip64, 'locator', 8, 6, 2 ** 40), 'damaged list'],
    ['a Zip64 record that is none', patch(zip64, 'end64', 0, 1, 0), 'damaged list'],
    ['a missing Zip64 field', patch(stored, 'central', 24, 4, 0xffffffff), 'damaged list'],
    ['members that share their data', patch(stored, 'central', 42, 4, 0), 'overlap'],
    ['a bomb', patch(deflated, 'central', 24, 4, 9 * 2 ** 20), 'looks like a ZIP bomb'],
  ])('%s', async (_, zip, message) => {
    await expect(open(zip)).rejects.toThrow(InputError);
    await expect(open(zip)).rejects.toThrow(message);
  });

  it.each([
    ['a changed byte', patch(stored, 'local', 100, 1, 0)],
    ['a bad local header', patch(stored, 'local', 0, 1, 0)],
    ['another name in its local header', patch(stored, 'local', 30, 1, 0x41)],
    ['corrupt deflate data', patch(stored, 'central', 10, 2, 8)],
    ['more data than it declares', patch(deflated, 'central', 24, 4, 10)],
    ['less data than it declares', patch(deflated, 'central', 24, 4, 5001)],
    ['far more packed than unpacked bytes', patch(stored, 'central', 24, 4, 10)],
  ])('a member with %s, and only that one', async (_, zip) => {
    const source = await open(zip);
    expect((await damage(read(source, 'other'))).file).toBe('other');
    expect(text(await read(source, 'first'))).toBe('first');
  });

  it('any changed byte in its own words, unless the content is unharmed', async () => {
    const small = [file('first'), file('other')];
    const zip = await theirZip(small, { zip64: true });
    for (let at = 0; at < zip.length; at++) {
      const outcome = await open(zip.with(at, zip[at] ^ 0x81))
        .then(filesOf)
        .catch((error) => error);
      if (outcome instanceof InputError || outcome instanceof LogError) continue;
      expect(outcome, `byte ${at}`).toEqual(small);
    }
  });
});
