import { proxy } from 'comlink';
import type { OnProgress } from '../../src/lib/base/progress';
import type { Training } from '../../src/lib/rehearsal/training';
import type { StartDevice } from '../../src/lib/ui/centre/jobs';
import { startLasting, type Crew } from './crew';
import { fetchKernel } from './kernel-file';

export type DeviceWorker<Jobs> = Jobs & {
  start(crew: Crew, training: Training | undefined, onWait: () => void, onProgress: OnProgress): Promise<void>;
};

/** Functions cannot be sent to a worker, only stood in for. */
function withCallbacks<Jobs extends object>(remote: Jobs): Jobs {
  const sendable = (argument: unknown): unknown => (typeof argument === 'function' ? proxy(argument) : argument);
  const calls = remote as Record<string, (...all: unknown[]) => unknown>;
  return new Proxy({} as Jobs, {
    get: (_, name: string) => (name === 'then' ? undefined : (...all: unknown[]) => calls[name](...all.map(sendable))),
  });
}

/** One worker that lasts as long as the page, so that the boards are replayed once. */
export const deviceOn =
  <Jobs extends object>(Coordinator: new () => Worker): StartDevice<Jobs> =>
  (training, signal, { onWait, onProgress }) =>
    startLasting(
      { kernel: fetchKernel },
      {
        Coordinator,
        async start(remote: object, crew, ended) {
          const jobs = withCallbacks(remote as DeviceWorker<Jobs>);
          await jobs.start(crew, training, onWait, onProgress);
          return { jobs, ended };
        },
      },
      signal,
    );
