// A mirror's folder, with one writer at a time.
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../lib/base/errors';
import { evidenceName } from '../lib/protocol/evidence-file';
import type { MirrorRefusal } from '../lib/protocol/mirror-source';
import { lockFolder, type FolderLock } from '../lib/storage/folder-lock';
import { FolderStore, TEMPORARY_PREFIX } from '../lib/storage/folder-store';
import { saveEvidence } from './evidence';
import { onPath } from './files';

const STAGING = '.incoming';
const OWN_NAMES = ['tile', 'blob', 'index', 'evidence', 'lost+found'];

export interface Copy extends FolderLock {
  folder: string;
  stores: { published: FolderStore; staging: FolderStore };
  removeStaging(): Promise<void>;
}

async function removeHalfWritten(folder: string): Promise<void> {
  for (const path of await readdir(folder, { recursive: true })) {
    if (basename(path).startsWith(TEMPORARY_PREFIX)) await rm(join(folder, path));
  }
}

/** A mirror's folder is published whole, so it must not be one that holds something else. */
async function refuseOtherFolder(folder: string): Promise<void> {
  const names = existsSync(folder) ? await onPath(folder, () => readdir(folder)) : [];
  const other = names.find((name) => !name.startsWith('.') && !OWN_NAMES.includes(name));
  if (other !== undefined && !names.includes('checkpoint')) {
    throw new InputError(`${folder} is no mirror, and holds other files, such as "${other}". Choose an empty folder.`);
  }
}

export async function claimCopy(folder: string): Promise<Copy> {
  await refuseOtherFolder(folder);
  const lock = await lockFolder(folder);
  const staging = join(folder, STAGING);
  // It is there only if the last run was cut short.
  if (existsSync(staging)) await onPath(folder, () => removeHalfWritten(folder));
  return {
    folder,
    stores: { published: new FolderStore(folder), staging: new FolderStore(staging, { durable: false }) },
    removeStaging: () => rm(staging, { recursive: true, force: true }),
    release: () => lock.release(),
  };
}

export const evidenceOf = async ({ evidence }: MirrorRefusal, folder: string): Promise<string | null> =>
  evidence ? saveEvidence(join(folder, 'evidence'), evidenceName(evidence), evidence) : null;
