// The directory's key under a passphrase, with the last entry that it had signed.
import type { Bytes } from '../base/bytes';
import { decode, DecodeError, encode, fixed, struct, text, type Value } from '../base/codec';
import { InputError } from '../base/errors';
import { lockFile, unlockFile } from '../exchange/locked-file';
import { hash, index, label } from '../protocol/fields';
import { requireKnown } from '../storage/versions';

const ROLE = 'directory';
const VERSION = 1;

const KEY = struct({
  fingerprint: label,
  seed: fixed(32),
  address: text(2000),
  head: struct({ size: index, root: hash }),
});
export type DirectoryKey = Value<typeof KEY>;

export const lockKey = (key: DirectoryKey, passphrase: string): Promise<Bytes> =>
  lockFile(Uint8Array.of(VERSION, ...encode(KEY, key)), passphrase, { role: ROLE, name: key.fingerprint });

export async function unlockKey(name: string, bytes: Bytes, passphrase: string): Promise<DirectoryKey> {
  const contents = await unlockFile(name, bytes, passphrase, ROLE);
  requireKnown(name, contents[0], VERSION);
  try {
    return decode(KEY, contents.subarray(1));
  } catch (error) {
    throw error instanceof DecodeError ? new InputError(`${name} is damaged. Use another copy.`) : error;
  }
}
