import { proxy } from 'comlink';
import type { RelayResult, RunRelay } from '../../src/lib/ui/relay/jobs';
import { NO_KERNEL, runJob } from './crew';
import type { RelayWorker } from './relay.worker';
import Coordinator from './relay.worker?worker';

export const runRelay: RunRelay = (order, signal, onProgress) =>
  runJob<RelayWorker, RelayResult>(
    NO_KERNEL,
    { Coordinator, start: (worker) => worker.run(order, proxy(onProgress)) },
    signal,
  );
