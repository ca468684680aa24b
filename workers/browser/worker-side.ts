import { expose } from 'comlink';
import type { Bytes } from '../../src/lib/base/bytes';
import { messageOf } from '../../src/lib/base/errors';
import type { Group } from '../../src/lib/group/group';
import { createWasmGroup } from '../../src/lib/group/wasm';

/** Exposes a worker's methods to its page, which is told of a stray rejection too: it would otherwise wait for ever. */
export function serve(api: object): void {
  addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
  expose(api);
}

export async function startKernel(kernel: Bytes): Promise<Group> {
  try {
    return await createWasmGroup(kernel);
  } catch (cause) {
    throw new Error(`This browser could not start the app’s WebAssembly, and may be too old. ${messageOf(cause)}`, {
      cause,
    });
  }
}
