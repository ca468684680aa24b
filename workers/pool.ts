import { wrap, type Endpoint, type Remote } from 'comlink';
import type { Engine } from '../src/lib/crypto/engine';
import type { JobInput, JobName, JobOutput } from '../src/lib/crypto/jobs';
import type { Group } from '../src/lib/group/group';
import type { KernelApi } from './kernel-api';
import { forSending } from './transfer';

/** An engine that hands each job to the next free worker. Each endpoint exposes a `KernelApi`. */
export function createPool(group: Group, endpoints: readonly Endpoint[]): Engine {
  const idle = endpoints.map((endpoint) => wrap<KernelApi>(endpoint));
  const waiting: ((free: { worker: Remote<KernelApi> }) => void)[] = [];
  return {
    group,
    size: endpoints.length,
    async run<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
      const worker =
        idle.pop() ?? (await new Promise<{ worker: Remote<KernelApi> }>((take) => waiting.push(take))).worker;
      try {
        return (await worker.run(forSending({ name, input }, true))).output as JobOutput<Name>;
      } finally {
        const next = waiting.shift();
        if (next) next({ worker });
        else idle.push(worker);
      }
    },
  };
}
