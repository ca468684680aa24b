import { addCertificates, addRequests, checkCards, removeTrustItem, type Checking } from '../../src/lib/roll/intake';
import type { OnProgress } from '../../src/lib/base/progress';
import type { InputFile } from '../../src/lib/formats/read';
import type { RollDraft } from '../../src/lib/roll/draft';
import type { RegistrationKey } from '../../src/lib/roll/registration';
import { fetchRequests, type Fetched } from '../../src/lib/roll/request-box';
import { readRollFile, type Choice, type RollReading } from '../../src/lib/roll/roll-file';
import { HttpSource } from '../../src/lib/storage/http-source';
import type { Progress } from '../../src/lib/ui/task.svelte';
import { serve } from './worker-side';

export type Change =
  | { kind: 'authorities' | 'cards'; files: File[] }
  | { kind: 'requests'; files: File[]; key: RegistrationKey }
  | { kind: 'remove'; thumbprint: string }
  | { kind: 'check' };

type Tell = (progress: Progress) => void;

const inputOf = (file: File): InputFile => ({ name: file.name, blob: file });

/** Tells the page once for each hundredth, however many files there are. */
function reporting(activity: string, tell: Tell): OnProgress {
  let told = -1;
  return (done, total) => {
    const step = Math.floor((100 * done) / total);
    if (step > told) tell({ done, total, activity });
    told = step;
  };
}

const api = {
  read: (file: File, choice: Choice, cards: { cardId: string | null }[], tell: Tell): Promise<RollReading> =>
    readRollFile(inputOf(file), choice, cards, reporting('Reading the roll', tell)),

  fetch: (draft: RollDraft, board: string, key: RegistrationKey, tell: Tell): Promise<Fetched> =>
    fetchRequests(draft, new HttpSource(board), key, {
      now: Date.now(),
      onReading: reporting('Fetching the requests', tell),
      onChecking: reporting('Checking the certificates', tell),
    }),

  change(draft: RollDraft, change: Change, tell: Tell): Promise<RollDraft> {
    const checking: Checking = {
      now: Date.now(),
      onReading: reporting('Reading the files', tell),
      onChecking: reporting('Checking the certificates', tell),
    };
    if (change.kind === 'check') return checkCards(draft, checking);
    if (change.kind === 'remove') return removeTrustItem(draft, change.thumbprint, checking);
    const files = change.files.map(inputOf);
    return change.kind === 'requests'
      ? addRequests(draft, files, change.key, checking)
      : addCertificates(draft, files, change.kind, checking);
  },
};

export type RollWorker = typeof api;
serve(api);
