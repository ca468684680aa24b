// The county's keys and papers, in one file under a passphrase.
import { base64 } from '@scure/base';
import { utf8, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { lockFile, unlockFile } from '../exchange/locked-file';
import { requireKnown } from '../storage/versions';
import { PAPERS_VERSION, type Papers } from './papers';

const ROLE = 'county';

export interface Backup {
  fingerprint: string;
  /** Entries on the board when it was made. */
  size: number;
  papers: Papers;
}

const tagBytes = (_: string, value: unknown): unknown =>
  value instanceof Uint8Array ? { $bytes: base64.encode(value) } : value;

const untagBytes = (_: string, value: { $bytes?: unknown } | null): unknown =>
  typeof value?.$bytes === 'string' ? base64.decode(value.$bytes) : value;

export function writeBackup(backup: Backup, passphrase: string): Promise<Bytes> {
  const contents = utf8(JSON.stringify({ version: PAPERS_VERSION, ...backup }, tagBytes));
  return lockFile(contents, passphrase, { role: ROLE, name: backup.fingerprint });
}

export async function readBackup(name: string, bytes: Bytes, passphrase: string): Promise<Backup> {
  const contents = await unlockFile(name, bytes, passphrase, ROLE);
  let fields: Partial<Backup & { version: number }> = {};
  try {
    fields = { ...JSON.parse(new TextDecoder().decode(contents), untagBytes) };
  } catch {
    // The parser's own message would quote the keys.
  }
  const { version = 0, fingerprint, size, papers } = fields;
  requireKnown(name, version, PAPERS_VERSION);
  if (!fingerprint || !size || !papers?.keys) throw new InputError(`${name} is damaged. Use another copy.`);
  return { fingerprint, size, papers };
}
