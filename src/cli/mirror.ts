import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../lib/base/errors';
import { counted } from '../lib/base/words';
import { parseFingerprint } from '../lib/election/fingerprint';
import { evidenceName } from '../lib/protocol/evidence-file';
import { Mirror, type MirrorUpdate } from '../lib/protocol/mirror';
import { MirrorRefusal } from '../lib/protocol/mirror-source';
import { lockFolder } from '../lib/storage/folder-lock';
import { FolderStore, TEMPORARY_PREFIX } from '../lib/storage/folder-store';
import { withEngine } from './engine';
import { saveEvidence } from './evidence';
import { onPath, sourceAt } from './files';
import { note, type Common, type Output } from './output';
import { ProgressBar } from './progress';

export interface MirrorFlags extends Common {
  fingerprint?: string;
  every?: number;
}

const STAGING = '.incoming';
const OWN_NAMES = ['tile', 'blob', 'index', 'evidence', 'lost+found'];

const ADVICE: Record<MirrorRefusal['kind'], string> = {
  damaged: 'Try another source, and tell whoever runs this one.',
  'other-election': "Check the address, and the fingerprint on the county's notice.",
  rollback: 'Try again later, or try another source. If the board itself is behind, tell the county.',
  fork: 'Give the evidence to the county and to other observers. "merge-vote verify" confirms it.',
};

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

function updated({ fingerprint, size, added }: MirrorUpdate, folder: string, pinned: boolean): Output {
  return {
    json: { ok: true, record: resolve(folder), fingerprint, entries: size, added },
    lines: [
      `${folder} holds ${counted(size, 'entry', 'entries')} of ${fingerprint}, ${added.toLocaleString('en-US')} of them new.`,
      ...(pinned || added < size ? [] : ["Nothing shows that this is your county's election: pass its --fingerprint."]),
    ],
  };
}

async function refused({ kind, message, evidence: bytes }: MirrorRefusal, folder: string): Promise<Output> {
  const evidence = bytes ? await saveEvidence(join(folder, 'evidence'), evidenceName(bytes), bytes) : null;
  return {
    json: { ok: false, record: resolve(folder), refused: kind, detail: message, evidence },
    lines: [
      `REFUSED: ${message}`,
      `The copy in ${folder} is as it was.`,
      ...(evidence ? [`Evidence: ${evidence}`] : []),
      ADVICE[kind],
    ],
    failed: true,
  };
}

/** With `every` it reports the first update and each that adds entries, and ends only at a refusal. */
export async function mirrorCommand(
  place: string,
  folder: string,
  flags: MirrorFlags,
  print: (output: Output) => void,
): Promise<void> {
  const { every } = flags;
  const fingerprint = flags.fingerprint === undefined ? undefined : parseFingerprint(flags.fingerprint);
  const source = await sourceAt(place);
  await refuseOtherFolder(folder);
  const lock = await lockFolder(folder);
  const stagingFolder = join(folder, STAGING);
  // It is there only if the last run was cut short.
  if (existsSync(stagingFolder)) await onPath(folder, () => removeHalfWritten(folder));
  const removeStaging = (): Promise<void> => rm(stagingFolder, { recursive: true, force: true });
  const stores = { published: new FolderStore(folder), staging: new FolderStore(stagingFolder, { durable: false }) };
  const bar = new ProgressBar();
  let current = '';
  const onProgress = (activity: string, done: number, total: number): void => {
    if (activity !== current) bar.finish(every || process.stderr.isTTY ? undefined : activity);
    bar.update((current = activity), done, total);
  };

  await withEngine(flags, async (engine) => {
    const mirror = new Mirror(source, stores, { engine, fingerprint, onProgress });
    for (let hasUpdated = false; ; await sleep(1000 * (every ?? 0))) {
      try {
        const update = await mirror.update().finally(() => bar.finish());
        await removeStaging();
        if (!hasUpdated || update.added > 0) print(updated(update, folder, fingerprint !== undefined));
        hasUpdated = true;
        if (!every) return;
      } catch (error) {
        if (error instanceof MirrorRefusal) return print(await removeStaging().then(() => refused(error, folder)));
        // A failure before the first update is more likely a mistyped address than an outage.
        if (!hasUpdated || !(error instanceof InputError)) throw error;
        note(`${error.message} Trying again in ${counted(every ?? 0, 'second')}.`);
      }
    }
  }).finally(() => lock.release());
}
