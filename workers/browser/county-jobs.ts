import { proxy } from 'comlink';
import type { StartSession } from '../../src/lib/ui/admin/session';
import type { CountyWorker } from './county.worker';
import Coordinator from './county.worker?worker';
import { runJob } from './crew';
import { fetchKernel } from './kernel-file';
import KernelWorker from './kernel.worker?worker';

/** One job that lasts for many tasks, so that the board is replayed once. */
export const startSession: StartSession = (place, signal, tell) =>
  new Promise((resolve, reject) => {
    const ended: Promise<never> = runJob<CountyWorker, never>(
      { KernelWorker, kernel: fetchKernel },
      {
        Coordinator,
        async start(jobs, crew) {
          await jobs.start(crew, place, proxy(tell));
          resolve({ jobs, ended });
          return new Promise<never>(() => undefined);
        },
      },
      signal,
    );
    ended.catch(reject);
  });
