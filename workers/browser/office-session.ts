import { proxy, type Remote } from 'comlink';
import type { StartSession } from '../../src/lib/ui/office/session';
import { startLasting } from './crew';
import { fetchKernel } from './kernel-file';
import KernelWorker from './kernel.worker?worker';
import type { officeApi } from './office-api';

/** One job that lasts for many tasks, so that the board is replayed once. */
export const sessionOn =
  <Api extends typeof officeApi>(Coordinator: new () => Worker): StartSession<Remote<Api>> =>
  (place, signal, tell) =>
    startLasting(
      { KernelWorker, kernel: fetchKernel },
      {
        Coordinator,
        async start(jobs: Remote<Api>, crew, ended) {
          await (jobs as Remote<typeof officeApi>).start(crew, place, proxy(tell));
          return { jobs, ended };
        },
      },
      signal,
    );
