import { proxy, type Remote } from 'comlink';
import type { OfficeDesk } from '../../src/lib/state-office/desk';
import type { AtDesk } from '../../src/lib/ui/directory/publisher.svelte';
import { NO_KERNEL, runJob } from './crew';
import Coordinator from './directory.worker?worker';

/** A worker that is ended lets go of the directory's lock. */
export const atDesk: AtDesk = (signal, onProgress, work) =>
  runJob(
    NO_KERNEL,
    { Coordinator, start: (desk: Remote<OfficeDesk>) => work(desk as OfficeDesk, proxy(onProgress)) },
    signal,
  );
