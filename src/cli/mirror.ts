import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../lib/base/errors';
import { counted, figure } from '../lib/base/words';
import { parseFingerprint } from '../lib/election/fingerprint';
import { Mirror, type MirrorUpdate } from '../lib/protocol/mirror';
import { MirrorRefusal } from '../lib/protocol/mirror-source';
import { withEngine } from './engine';
import { sourceAt } from './files';
import { concernsDirectory, directoryPass, type Pass, type WhichBoards } from './mirror-directory';
import { claimCopy, evidenceOf } from './mirror-folder';
import { note, type Common, type Output, type Print } from './output';
import { ProgressBar } from './progress';

export interface MirrorFlags extends Common {
  fingerprint?: string;
  every?: number;
  boards?: WhichBoards;
}

const ADVICE: Record<MirrorRefusal['kind'], string> = {
  damaged: 'Try another source, and tell whoever runs this one.',
  'other-election': "Check the address, and the fingerprint on the county's notice.",
  rollback: 'Try again later, or try another source. If the board itself is behind, tell the county.',
  fork: 'Give the evidence to the county and to other observers. "merge-vote verify" confirms it.',
};

const DIRECTORY_ADVICE: typeof ADVICE = {
  ...ADVICE,
  'other-election': "Check the address, and the fingerprint on the office's notice.",
  rollback: 'Try again later, or try another source. If the office itself is behind, tell it.',
  fork: 'Mirror the source to a new folder. Give both copies to the office and to other observers.',
};

function updated({ fingerprint, size, added }: MirrorUpdate, folder: string, pinned: boolean): Output {
  return {
    json: { ok: true, record: resolve(folder), fingerprint, entries: size, added },
    lines: [
      `${folder} holds ${counted(size, 'entry', 'entries')} of ${fingerprint}, ${figure(added)} of them new.`,
      ...(pinned || added < size ? [] : ["Nothing shows that this is your county's election: pass its --fingerprint."]),
    ],
  };
}

async function refused(refusal: MirrorRefusal, folder: string, advice: typeof ADVICE): Promise<Output> {
  const { kind, message } = refusal;
  const evidence = await evidenceOf(refusal, folder);
  return {
    json: { ok: false, record: resolve(folder), refused: kind, detail: message, evidence },
    lines: [
      `REFUSED: ${message}`,
      `The copy in ${folder} is as it was.`,
      ...(evidence ? [`Evidence: ${evidence}`] : []),
      advice[kind],
    ],
    failed: true,
  };
}

/** With `every` it reports the first update and each that adds entries, and ends only at a refusal. */
export async function mirrorCommand(place: string, folder: string, flags: MirrorFlags, print: Print): Promise<void> {
  const { every } = flags;
  const fingerprint = flags.fingerprint === undefined ? undefined : parseFingerprint(flags.fingerprint);
  const source = await sourceAt(place);
  const copy = await claimCopy(folder);
  const { stores, removeStaging } = copy;
  const bar = new ProgressBar();
  let current = '';
  const onProgress = (activity: string, done: number, total: number): void => {
    if (activity !== current) bar.finish(every || process.stderr.isTTY ? undefined : activity);
    bar.update((current = activity), done, total);
  };

  await withEngine(flags, async (engine) => {
    const options = { engine, fingerprint, onProgress };
    const isDirectory = await concernsDirectory(source, stores.published);
    const mirror = new Mirror(source, stores, options);
    const pass = async (): Promise<Pass> => {
      if (isDirectory) return directoryPass(source, copy, flags.boards ?? 'beside', options);
      const update = await mirror.update();
      return { output: updated(update, folder, fingerprint !== undefined), added: update.added };
    };
    for (let hasUpdated = false, lastFaults = ''; ; await sleep(1000 * (every ?? 0))) {
      try {
        const { output, added, problems = [] } = await pass().finally(() => bar.finish());
        await removeStaging();
        const faults = problems.join();
        if (!hasUpdated || added > 0 || faults !== lastFaults) print(output);
        [hasUpdated, lastFaults] = [true, faults];
        if (!every) return;
      } catch (error) {
        if (error instanceof MirrorRefusal) {
          await removeStaging();
          return print(await refused(error, folder, isDirectory ? DIRECTORY_ADVICE : ADVICE));
        }
        // A failure before the first update is more likely a mistyped address than an outage.
        if (!hasUpdated || !(error instanceof InputError)) throw error;
        note(`${error.message} Trying again in ${counted(every ?? 0, 'second')}.`);
      }
    }
  }).finally(() => copy.release());
}
