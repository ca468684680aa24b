import { proxy } from 'comlink';
import type { Verify } from '../../src/lib/ui/verify/request';
import type { Report } from '../../src/lib/verify/report';
import { runJob, type Launcher } from './crew';
import type { VerifyWorker } from './verify.worker';

/** Verification, for the app and for the single file. */
export const verifyJob =
  (launcher: Launcher, Coordinator: new () => Worker): Verify =>
  (request, signal, onProgress) =>
    runJob<VerifyWorker, Report>(
      launcher,
      { Coordinator, start: (worker, crew) => worker.run(crew, request, proxy(onProgress)) },
      signal,
    );
