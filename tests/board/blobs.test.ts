import { expect, it } from 'vitest';
import { utf8 } from '../../src/lib/base/bytes';
import { blobPath, getBlob, MAX_BLOB_BYTES, putBlob } from '../../src/lib/board/blobs';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { damage, pathsOf, sha256 } from './support';

const path = 'blob/ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';

it('stores a blob under its SHA-256', async () => {
  const store = new MemoryStore();
  const hash = await putBlob(store, utf8('abc'));
  expect(blobPath(hash)).toBe(path);
  expect(await pathsOf(store)).toEqual([path]);
  expect(await getBlob(store, hash)).toEqual(utf8('abc'));
});

it.each([
  ['is missing', undefined],
  ['has been changed', utf8('abd')],
  ['is larger', new Uint8Array(MAX_BLOB_BYTES + 1)],
])('names a blob that %s', async (problem, bytes) => {
  const store = new MemoryStore();
  if (bytes) await store.write([{ path, bytes }]);
  expect((await damage(getBlob(store, sha256(utf8('abc'))))).message).toContain(`${path} ${problem}`);
});

it('stores the largest blob that can be read back, and none larger', async () => {
  const store = new MemoryStore();
  await expect(putBlob(store, new Uint8Array(MAX_BLOB_BYTES + 1))).rejects.toThrow(RangeError);
  expect(await pathsOf(store)).toEqual([]);
  expect((await getBlob(store, await putBlob(store, new Uint8Array(MAX_BLOB_BYTES)))).length).toBe(MAX_BLOB_BYTES);
});
