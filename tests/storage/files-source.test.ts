import { expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { filesSource } from '../../src/lib/storage/files-source';
import { damage, filesOf, logOf, pathsOf, read, verifyLog } from '../board/support';

const picked = (...paths) =>
  filesSource(
    'picked',
    paths.map((path) => ({ path, file: new Blob([path]) })),
  );

it.each(['', './', 'record/', '/record 12:30/'])('reads a record picked as %j, past its clutter', async (top) => {
  const files = await filesOf((await logOf([3])).store);
  const clutter = ['.DS_Store', '__MACOSX/record/x', `${top}tile/._0`, `${top}Thumbs.db`, `${top}Icon\r`];
  const source = filesSource('picked', [
    ...clutter.map((path) => ({ path, file: new Blob() })),
    ...files.map(({ path, bytes }) => ({ path: top + path, file: new Blob([bytes]) })),
  ]);
  expect(await filesOf(source)).toEqual(files);
  expect(await verifyLog(source)).toHaveLength(3);
});

it("looks through one folder only, and never through two side by side or the record's own", async () => {
  expect(await pathsOf(picked('a/b/checkpoint'))).toEqual(['b/checkpoint']);
  expect(await pathsOf(picked('a/checkpoint', 'ab/checkpoint'))).toEqual(['a/checkpoint', 'ab/checkpoint']);
  expect(await pathsOf(picked('tile/0/000'))).toEqual(['tile/0/000']);
  expect(await pathsOf(picked())).toEqual([]);
});

it('refuses two files of one name, and a path that leaves the folder', () => {
  expect(() => picked('checkpoint', './checkpoint')).toThrow('two files named checkpoint');
  expect(() => picked('../checkpoint')).toThrow('not a path inside');
});

it('tells a missing file from an oversized one and an unreadable one', async () => {
  const file = { size: 5, arrayBuffer: () => Promise.reject(new Error('permission withdrawn')) };
  const source = filesSource('picked', [{ path: 'a', file }]);
  expect(await read(source, 'b')).toBeUndefined();
  expect((await damage(source.read('a', 4))).file).toBe('a');
  await expect(source.read('a', 5)).rejects.toThrow(InputError);
});
