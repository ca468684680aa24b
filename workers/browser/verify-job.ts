import { proxy, type Remote } from 'comlink';
import type { Verify } from '../../src/lib/ui/verify/request';
import { startLasting, type Launcher } from './crew';
import type { VerifyWorker } from './verify.worker';

/** Verification, for the app and for the single file. Its workers last until the signal, and keep the replay. */
export const verifyJob =
  (launcher: Launcher, Coordinator: new () => Worker): Verify =>
  (request, signal, onProgress) =>
    startLasting(
      launcher,
      {
        Coordinator,
        workers: 'reports' in request ? 0 : undefined,
        async start(worker: Remote<VerifyWorker>, crew, ended) {
          const findings = await ('reports' in request
            ? worker.merge(request.reports)
            : worker.run(crew, request, proxy(onProgress)));
          const unlessEnded = <T>(work: Promise<T>): Promise<T> => Promise.race([work, ended]);
          return {
            findings,
            again: (changes, onProgress) => unlessEnded(worker.again(changes, proxy(onProgress))),
            page: (query) => unlessEnded(worker.page(query)),
            readings: () => unlessEnded(worker.readings()),
            follow: (tell, onProgress) => unlessEnded(worker.follow(proxy(tell), proxy(onProgress))),
            stopFollowing: () => unlessEnded(worker.stopFollowing()),
          };
        },
      },
      signal,
    );
