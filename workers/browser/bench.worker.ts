import { inlineEngine } from '../../src/lib/crypto/engine';
import { benchmark, type BenchResult } from '../../src/lib/rehearsal/bench';
import type { Progress } from '../../src/lib/ui/task.svelte';
import type { Crew } from './crew';
import { serve, startKernel } from './worker-side';

const api = {
  async run(crew: Crew, ballots: number, onProgress: (progress: Progress) => void): Promise<BenchResult> {
    return benchmark(inlineEngine(await startKernel(crew.kernel)), {
      ballots,
      // A worker's clock starts when it is made, so loading its script counts too.
      startedAt: 0,
      onProgress: (done, total, activity) => onProgress({ done, total, activity }),
    });
  },
};

export type BenchWorker = typeof api;
serve(api);
