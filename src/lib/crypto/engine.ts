import type { Group } from '../group/group';
import { runJob, type JobInput, type JobName, type JobOutput } from './jobs';

/** Where the heavy arithmetic runs. `group` is on the caller's own thread, for small work. */
export interface Engine {
  readonly group: Group;
  /** How many jobs can run at once. */
  readonly size: number;
  run<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>>;
}

/** Runs every job on the calling thread. */
export const inlineEngine = (group: Group): Engine => ({
  group,
  size: 1,
  run: (name, input) => runJob(group, name, input),
});

/**
 * Runs `task(0)` to `task(count - 1)` and gives the results in order. One more task is under way than the engine has
 * workers, so that the next job's input is being read while they compute, and no more, so that memory stays bounded.
 */
export async function inParallel<T>(engine: Engine, count: number, task: (i: number) => Promise<T>): Promise<T[]> {
  const results = new Array<T>(count);
  const failures = new Map<number, unknown>();
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < count && failures.size === 0) {
      const i = next++;
      try {
        results[i] = await task(i);
      } catch (error) {
        failures.set(i, error);
      }
    }
  };
  await Promise.all(Array.from({ length: engine.size + 1 }, lane));
  // The earliest, so that the same bad input always gives the same error.
  if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
  return results;
}

/** Cuts items into runs of nearly equal length: at most `most` in each, and enough runs to use every worker. */
export function shareOut<T>(engine: Engine, items: readonly T[], most: number): T[][] {
  const runs = Math.min(items.length, Math.ceil(items.length / most / engine.size) * engine.size);
  const edge = (i: number): number => Math.floor((i * items.length) / runs);
  return Array.from({ length: runs }, (_, i) => items.slice(edge(i), edge(i + 1)));
}
