import { proxy, wrap, type Remote } from 'comlink';
import type { BallotText } from '../../../election/texts';
import type { Sheet } from '../../../formats/definitions/read-translations';
import type { Progress } from '../../task.svelte';
import type { Reader } from './reader.worker';
import ReaderWorker from './reader.worker?worker';

export type Imported = Awaited<ReturnType<Reader['read']>>;

function inWorker<T>(signal: AbortSignal, job: (reader: Remote<Reader>) => Promise<T>): Promise<T> {
  const worker = new ReaderWorker();
  return new Promise<T>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'The file reader could not be loaded. The connection may be down.'));
    });
    job(wrap<Reader>(worker)).then(resolve, reject);
  }).finally(() => worker.terminate());
}

export function readInWorker(
  file: File,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Imported> {
  const tell = proxy((done: number, total: number) => onProgress({ done, total, activity: `Reading ${file.name}` }));
  return inWorker(signal, (reader) => reader.read(file, tell));
}

export const readSheetInWorker = (file: File, texts: BallotText[], own: string, signal: AbortSignal): Promise<Sheet> =>
  inWorker(signal, (reader) => reader.readSheet(file, texts, own));
