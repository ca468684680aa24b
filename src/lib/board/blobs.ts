import { equal, toHex, type Bytes } from '../base/bytes';
import { LogError, type Source, type Store } from './store';

export const MAX_BLOB_BYTES = 16 * 2 ** 20;

export const blobPath = (hash: Bytes): string => `blob/${toHex(hash)}`;

const digest = async (bytes: Bytes): Promise<Bytes> => new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));

/** Stores the bytes under their SHA-256, and returns it. */
export async function putBlob(store: Store, bytes: Bytes): Promise<Bytes> {
  if (bytes.length > MAX_BLOB_BYTES) {
    throw new RangeError(`A blob may have ${MAX_BLOB_BYTES} bytes, and this one has ${bytes.length}.`);
  }
  const hash = await digest(bytes);
  await store.write([{ path: blobPath(hash), bytes }]);
  return hash;
}

export async function getBlob(source: Source, hash: Bytes): Promise<Bytes> {
  const path = blobPath(hash);
  const bytes = await source.read(path, MAX_BLOB_BYTES);
  if (!bytes) throw new LogError(path, 'is missing');
  if (!equal(await digest(bytes), hash)) throw new LogError(path, 'has been changed: its SHA-256 is not its name');
  return bytes;
}
