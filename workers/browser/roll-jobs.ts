import { proxy, type Remote } from 'comlink';
import type { RollDraft } from '../../src/lib/roll/draft';
import type { RegistrationKey } from '../../src/lib/roll/registration';
import type { Fetched } from '../../src/lib/roll/request-box';
import type { Choice, RollReading } from '../../src/lib/roll/roll-file';
import type { Progress } from '../../src/lib/ui/task.svelte';
import { NO_KERNEL, runJob } from './crew';
import type { Change, RollWorker } from './roll.worker';
import Coordinator from './roll.worker?worker';

export type { Change };

type Tell = (progress: Progress) => void;

const run = <T>(signal: AbortSignal, start: (worker: Remote<RollWorker>) => Promise<T>): Promise<T> =>
  runJob<RollWorker, T>(NO_KERNEL, { Coordinator, start }, signal);

export function readRoll(
  file: File,
  choice: Choice,
  draft: RollDraft,
  signal: AbortSignal,
  tell: Tell,
): Promise<RollReading> {
  const cards = draft.certificates.map(({ cardId }) => ({ cardId }));
  return run(signal, (worker) => worker.read(file, choice, cards, proxy(tell)));
}

export const fetchInto = (
  draft: RollDraft,
  board: string,
  key: RegistrationKey,
  signal: AbortSignal,
  tell: Tell,
): Promise<Fetched> => run(signal, (worker) => worker.fetch(draft, board, key, proxy(tell)));

export const changeDraft = (draft: RollDraft, change: Change, signal: AbortSignal, tell: Tell): Promise<RollDraft> =>
  run(signal, (worker) => worker.change(draft, change, proxy(tell)));
