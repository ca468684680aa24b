import { proxy, type Remote } from 'comlink';
import type { StartSession } from '../../src/lib/ui/office/session';
import { runJob } from './crew';
import { fetchKernel } from './kernel-file';
import KernelWorker from './kernel.worker?worker';
import type { officeApi } from './office-api';

/** One job that lasts for many tasks, so that the board is replayed once. */
export const sessionOn =
  <Api extends typeof officeApi>(Coordinator: new () => Worker): StartSession<Remote<Api>> =>
  (place, signal, tell) =>
    new Promise((resolve, reject) => {
      const ended: Promise<never> = runJob<Api, never>(
        { KernelWorker, kernel: fetchKernel },
        {
          Coordinator,
          async start(jobs, crew) {
            await (jobs as Remote<typeof officeApi>).start(crew, place, proxy(tell));
            resolve({ jobs, ended });
            return new Promise<never>(() => undefined);
          },
        },
        signal,
      );
      ended.catch(reject);
    });
