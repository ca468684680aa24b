import { proxy } from 'comlink';
import type { RunState } from '../../src/lib/ui/state/session';
import { runJob } from './crew';
import { fetchKernel } from './kernel-file';
import KernelWorker from './kernel.worker?worker';
import type { StateWorker } from './state.worker';
import Coordinator from './state.worker?worker';

export const runState: RunState = (work, { signal, tell, verifies }) =>
  runJob<StateWorker, Awaited<ReturnType<typeof work>>>(
    { KernelWorker: verifies ? KernelWorker : undefined, kernel: fetchKernel },
    {
      Coordinator,
      async start(jobs, crew): Promise<Awaited<ReturnType<typeof work>>> {
        await jobs.start(crew, proxy(tell));
        return await work(jobs);
      },
    },
    signal,
  );
