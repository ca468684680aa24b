// The whole jobs that the app's pages run.
import { proxy } from 'comlink';
import type { BenchResult } from '../../src/lib/rehearsal/bench';
import type { StopPoint } from '../../src/lib/rehearsal/steps';
import type { Training } from '../../src/lib/rehearsal/training';
import type { Settings } from '../../src/lib/ui/rehearsal/settings';
import type { Rehearsal, Story } from '../../src/lib/ui/rehearsal/story';
import type { Progress } from '../../src/lib/ui/task.svelte';
import type { BenchWorker } from './bench.worker';
import BenchCoordinator from './bench.worker?worker';
import { runJob, type Launcher } from './crew';
import { fetchKernel } from './kernel-file';
import KernelWorker from './kernel.worker?worker';
import type { RehearseWorker } from './rehearse.worker';
import RehearseCoordinator from './rehearse.worker?worker';
import { trusteeJobs } from './trustee-jobs';
import TrusteeCoordinator from './trustee.worker?worker';
import { verifyJob } from './verify-job';
import VerifyCoordinator from './verify.worker?worker';

const launcher: Launcher = { KernelWorker, kernel: fetchKernel };

export const verify = verifyJob(launcher, VerifyCoordinator);

export const trustee = trusteeJobs(launcher, TrusteeCoordinator);

export const rehearse = (
  settings: Settings,
  signal: AbortSignal,
  onStory: (story: Story) => void,
): Promise<Rehearsal> =>
  runJob<RehearseWorker, Rehearsal>(
    launcher,
    { Coordinator: RehearseCoordinator, start: (worker, crew) => worker.run(crew, settings, proxy(onStory)) },
    signal,
  );

export const train = (
  settings: Settings,
  stop: StopPoint,
  signal: AbortSignal,
  onStory: (story: Story) => void,
): Promise<Training> =>
  runJob<RehearseWorker, Training>(
    launcher,
    { Coordinator: RehearseCoordinator, start: (worker, crew) => worker.train(crew, settings, stop, proxy(onStory)) },
    signal,
  );

/** One fresh worker and no pool, so that the figures are those of one thread from a cold start. */
export const bench = (
  ballots: number,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<BenchResult> =>
  runJob<BenchWorker, BenchResult>(
    launcher,
    {
      Coordinator: BenchCoordinator,
      workers: 0,
      start: (worker, crew) => worker.run(crew, ballots, proxy(onProgress)),
    },
    signal,
  );
