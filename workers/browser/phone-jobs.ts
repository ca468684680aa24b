// Apart from the other pages' jobs, so that a phone fetches none of their workers.
import { proxy, type Remote } from 'comlink';
import type { PhoneJobs } from '../../src/lib/ui/check/jobs';
import { runJob, type Crew } from './crew';
import { fetchKernel } from './kernel-file';
import type { PhoneWorker } from './phone.worker';
import Coordinator from './phone.worker?worker';

const run = <T>(signal: AbortSignal, start: (worker: Remote<PhoneWorker>, crew: Crew) => Promise<T>): Promise<T> =>
  runJob<PhoneWorker, T>({ kernel: fetchKernel }, { Coordinator, start }, signal);

/** With a rehearsal's `record`, that stands in for the board. */
export const phoneJobs = (record?: File): PhoneJobs => ({
  meet: (pin, known, signal, onProgress) =>
    run(signal, (worker, crew) => worker.meet(crew, record ?? pin.url, pin, known, proxy(onProgress))),
  follow: (pin, known, signal, onProgress) =>
    run(signal, async (worker) => worker.follow(pin, known, proxy(onProgress))),
  scan: (pinned, code, signal) => run(signal, async (worker, crew) => worker.scan(crew, pinned, code)),
  check: (held, thorough, signal, onProgress) =>
    run(signal, (worker, crew) => worker.check(crew, record ?? held.election.url, held, thorough, proxy(onProgress))),
  upload: record
    ? undefined
    : (election, envelope, signal) => run(signal, async (worker) => worker.upload(election, envelope)),
});
