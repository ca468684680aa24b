import { expose } from 'comlink';
import type { Bytes } from '../../src/lib/base/bytes';
import { kernelApi } from '../kernel-api';
import { serve, startKernel } from './worker-side';

const api = {
  /** Works for the coordinator at the other end of `port`. */
  async serve(kernel: Bytes, port: MessagePort): Promise<void> {
    const group = startKernel(kernel);
    expose(kernelApi(group), port);
    await group;
  },
};

export type KernelWorker = typeof api;
serve(api);
