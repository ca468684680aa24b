import type { Bytes } from '../../src/lib/base/bytes';
import kernelUrl from '../../wasm/build/kernel.wasm?url';

export async function fetchKernel(signal: AbortSignal): Promise<Bytes> {
  const response = await fetch(kernelUrl, { signal }).catch(() => undefined);
  if (!response?.ok) throw new Error('The app’s WebAssembly could not be loaded. The connection may be down.');
  return new Uint8Array(await response.arrayBuffer());
}
