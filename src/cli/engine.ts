import { availableParallelism } from 'node:os';
import { withThreads } from '../../workers/node/threads';
import type { Engine } from '../lib/crypto/engine';
import type { Common } from './output';

/** Each thread holds a kernel's memory, and past this many the main thread cannot keep them fed. */
const MOST_BY_DEFAULT = 8;

export const withEngine = <T>({ workers }: Common, work: (engine: Engine) => Promise<T>): Promise<T> =>
  withThreads(workers ?? Math.min(availableParallelism(), MOST_BY_DEFAULT), work);
