import { transfer, wrap, type Remote } from 'comlink';
import type { Bytes } from '../../src/lib/base/bytes';
import type { KernelWorker } from './kernel.worker';

/** More workers than this cost more memory than they save time. */
const MOST_WORKERS = 8;

/** How a build starts its workers: from its files, or from inside the one HTML file. */
export interface Launcher {
  kernel(signal: AbortSignal): Promise<Bytes>;
  /** Without it there is no pool. */
  KernelWorker?: new () => Worker;
}

/** For a job that does no group arithmetic. */
export const NO_KERNEL: Launcher = { kernel: async () => new Uint8Array() };

/** What a coordinator makes its engine from: the kernel, and a port to each worker of the pool. */
export interface Crew {
  kernel: Bytes;
  ports: MessagePort[];
}

export interface Job<Api, Result> {
  Coordinator: new () => Worker;
  /** The size of the pool; by default one worker for each core. */
  workers?: number;
  start(coordinator: Remote<Api>, crew: Crew): Promise<Result>;
}

const reasonOf = (event: Event): string =>
  event instanceof ErrorEvent && event.message
    ? `A background worker stopped: ${event.message}`
    : 'A part of this app could not be loaded. The connection may be down.';

/**
 * Runs one job on fresh workers, and ends them however it ends. The page makes every worker itself, because a blob
 * worker on a file:// page cannot start others, and because only a worker's maker hears when it dies.
 */
export async function runJob<Api, Result>(
  launcher: Launcher,
  job: Job<Api, Result>,
  signal: AbortSignal,
): Promise<Result> {
  const kernel = await launcher.kernel(signal);
  signal.throwIfAborted();
  const started: Worker[] = [];
  try {
    return await new Promise<Result>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      const start = <T>(Kind: new () => Worker): Remote<T> => {
        const worker = new Kind();
        started.push(worker);
        worker.addEventListener('error', (event) => {
          event.preventDefault();
          reject(new Error(reasonOf(event)));
        });
        worker.addEventListener('messageerror', () => reject(new Error('A worker’s answer could not be read.')));
        return wrap<T>(worker);
      };
      const coordinator = start<Api>(job.Coordinator);
      const length = job.workers ?? Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS);
      const Pooled = launcher.KernelWorker;
      const ports = (Pooled ? Array.from({ length }, () => Pooled) : []).map((Kind) => {
        const { port1, port2 } = new MessageChannel();
        start<KernelWorker>(Kind)
          .serve(kernel, transfer(port1, [port1]))
          .catch(reject);
        return port2;
      });
      job.start(coordinator, transfer({ kernel, ports }, ports)).then(resolve, reject);
    });
  } finally {
    for (const worker of started) worker.terminate();
  }
}

/** A job whose workers stay until the signal, so that they keep what they have replayed. `ended` rejects when they go. */
export function startLasting<Api, Handle>(
  launcher: Launcher,
  {
    start,
    ...job
  }: Omit<Job<Api, never>, 'start'> & {
    start(coordinator: Remote<Api>, crew: Crew, ended: Promise<never>): Promise<Handle>;
  },
  signal: AbortSignal,
): Promise<Handle> {
  return new Promise((resolve, reject) => {
    const stay = async (coordinator: Remote<Api>, crew: Crew): Promise<never> => {
      resolve(await start(coordinator, crew, ended));
      return new Promise<never>(() => undefined);
    };
    const ended: Promise<never> = runJob(launcher, { ...job, start: stay }, signal);
    ended.catch(reject);
  });
}
