import { proxy, type Remote } from 'comlink';
import type { TrusteeJobs } from '../../src/lib/ui/trustee/jobs';
import { runJob, type Crew, type Launcher } from './crew';
import type { TrusteeWorker } from './trustee.worker';

/** For the app and for the single file. Each job's workers end with it, and a shuffle's permutation with them. */
export function trusteeJobs(launcher: Launcher, Coordinator: new () => Worker): TrusteeJobs {
  const run = <T>(
    signal: AbortSignal,
    workers: number | undefined,
    start: (worker: Remote<TrusteeWorker>, crew: Crew) => Promise<T>,
  ): Promise<T> => runJob<TrusteeWorker, T>(launcher, { Coordinator, workers, start }, signal);
  return {
    create: (role, name, passphrase, signal) =>
      run(signal, 0, (worker, crew) => worker.create(crew, role, name, passphrase)),
    unlock: (role, file, passphrase, signal) =>
      run(signal, 0, (worker, crew) => worker.unlock(crew, role, file, passphrase)),
    describe: (key, signal) => run(signal, 0, (worker, crew) => worker.describe(crew, key)),
    sit: (sitting, ask, signal, onProgress) =>
      run(signal, undefined, (worker, crew) => worker.sit(crew, sitting, proxy(ask), proxy(onProgress))),
  };
}
