import { proxy } from 'comlink';
import type { RelayResult, RunRelay } from '../../src/lib/ui/relay/jobs';
import { runJob } from './crew';
import type { RelayWorker } from './relay.worker';
import Coordinator from './relay.worker?worker';

/** The relay does no group arithmetic, so it fetches no kernel. */
export const runRelay: RunRelay = (order, signal, onProgress) =>
  runJob<RelayWorker, RelayResult>(
    { kernel: async () => new Uint8Array() },
    { Coordinator, start: (worker) => worker.run(order, proxy(onProgress)) },
    signal,
  );
