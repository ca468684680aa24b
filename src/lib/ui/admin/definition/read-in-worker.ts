import { proxy, wrap } from 'comlink';
import type { Progress } from '../../task.svelte';
import type { Reader } from './reader.worker';
import ReaderWorker from './reader.worker?worker';

export type Imported = Awaited<ReturnType<Reader['read']>>;

export function readInWorker(
  file: File,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Imported> {
  const worker = new ReaderWorker();
  const tell = proxy((done: number, total: number) => onProgress({ done, total, activity: `Reading ${file.name}` }));
  return new Promise<Imported>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'The file reader could not be loaded. The connection may be down.'));
    });
    wrap<Reader>(worker).read(file, tell).then(resolve, reject);
  }).finally(() => worker.terminate());
}
