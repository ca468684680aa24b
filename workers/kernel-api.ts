import { runJob, type JobInput, type JobName } from '../src/lib/crypto/jobs';
import type { Group } from '../src/lib/group/group';
import { forSending } from './transfer';

/** What one worker of the pool exposes through Comlink. */
export interface KernelApi {
  run(job: { name: JobName; input: unknown }): Promise<{ output: unknown }>;
}

/** Takes a promise, so that the worker can be exposed at once and miss no message while its kernel compiles. */
export const kernelApi = (group: Promise<Group>): KernelApi => ({
  async run({ name, input }) {
    return forSending({ output: await runJob(await group, name, input as JobInput<JobName>) }, false);
  },
});
