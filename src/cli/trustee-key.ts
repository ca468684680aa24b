// `guardian new`, `guardian check`, and the same for `mix`.
import { open, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { counted } from '../lib/base/words';
import { syncFolder } from '../lib/storage/folder-store';
import { factsOf, lockKey, newKey, unlockKey, type TrusteeKey, type TrusteeRole } from '../lib/trustee/key';
import { withEngine } from './engine';
import { fileAt, onPath, requireFree } from './files';
import type { Common, Output } from './output';
import { newPassphrase, passphraseFrom } from './passphrase';

export interface KeyFlags extends Common {
  passphraseFile?: string;
  enrolment?: string;
}

export const keyAt = async (file: string, passphrase: string, role: TrusteeRole): Promise<TrusteeKey> =>
  unlockKey(file, (await fileAt(file, 'a key file')).blob, passphrase, role);

/** On disk before it returns, for its owner's eyes only, and never over another file. */
async function writeKey(file: string, key: TrusteeKey, passphrase: string): Promise<void> {
  const bytes = await lockKey(key, passphrase);
  const handle = await open(file, 'wx', 0o600);
  try {
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** A crash leaves the old file or the new one, whole. */
export const replaceKey = (file: string, key: TrusteeKey, passphrase: string): Promise<void> =>
  onPath(file, async () => {
    const real = await realpath(file);
    const temporary = `${real}.${crypto.randomUUID()}`;
    try {
      await writeKey(temporary, key, passphrase);
      await rename(temporary, real);
    } finally {
      await rm(temporary, { force: true });
    }
    await syncFolder(dirname(real));
  });

async function describe(file: string, key: TrusteeKey, flags: KeyFlags): Promise<Output> {
  const { enrolment: bytes, ...facts } = await withEngine({ workers: 1 }, async ({ group }) => factsOf(group, key));
  const { enrolment } = flags;
  if (enrolment !== undefined) await onPath(enrolment, () => writeFile(enrolment, bytes, { flag: 'wx' }));
  return {
    json: { file, enrolment: enrolment ?? null, ...facts },
    lines: [
      `${file} opens with this passphrase. It is the key of ${facts.role} "${facts.name}". Keep a copy elsewhere.`,
      `  Short fingerprint  ${facts.shortFingerprint}`,
      `  Election           ${facts.election ?? 'none yet'}`,
      ...(facts.entries ? [`  Last record        ${counted(facts.entries, 'entry', 'entries')}`] : []),
      ...(enrolment ? [`Give ${enrolment} to the county, and read them the short fingerprint.`] : []),
    ],
  };
}

export async function newCommand(role: TrusteeRole, file: string, flags: KeyFlags & { name: string }): Promise<Output> {
  [file, flags.enrolment].forEach(requireFree);
  const key = await withEngine({ workers: 1 }, async ({ group }) => newKey(group, role, flags.name));
  const passphrase = await newPassphrase(flags.passphraseFile);
  await onPath(file, () => writeKey(file, key, passphrase));
  // The enrolment comes from the saved file, so nobody enrols a key that cannot be opened.
  return describe(file, await keyAt(file, passphrase, role), flags);
}

export async function checkCommand(role: TrusteeRole, file: string, flags: KeyFlags): Promise<Output> {
  requireFree(flags.enrolment);
  return describe(file, await keyAt(file, await passphraseFrom(flags.passphraseFile), role), flags);
}
