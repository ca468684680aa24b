// How a single HTML file starts its jobs: it carries its kernel and its workers inside it.
import { base64 } from '@scure/base';
import kernelUrl from '../../wasm/build/kernel.wasm?url&inline';
import type { Launcher } from './crew';
import KernelWorker from './kernel.worker?worker&inline';

export const inlineLauncher: Launcher = {
  KernelWorker,
  // Decoded here, because the CSP does not let the page fetch a data: URL.
  kernel: async () => new Uint8Array(base64.decode(kernelUrl.slice(kernelUrl.indexOf(',') + 1))),
};
