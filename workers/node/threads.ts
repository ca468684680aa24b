import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { range } from '../../src/lib/base/lists';
import { inlineEngine, type Engine } from '../../src/lib/crypto/engine';
import { createWasmGroup } from '../../src/lib/group/wasm';
import kernelUrl from '../../wasm/build/kernel.wasm?url&inline';
import { createPool } from '../pool';

/** Runs `work` on an engine of that many threads, and ends them afterwards. One thread is the caller's own. */
export async function withThreads<T>(threads: number, work: (engine: Engine) => Promise<T>): Promise<T> {
  // On a large machine V8 lets the heap reach four times what is live, and a large election's state is mostly live.
  setFlagsFromString('--heap-growing-percent=20');
  const kernel = await WebAssembly.compile(Buffer.from(kernelUrl.slice(kernelUrl.indexOf(',') + 1), 'base64'));
  const group = await createWasmGroup(kernel);
  if (threads === 1) return work(inlineEngine(group));
  // The build puts the worker beside this module.
  const script = new URL(/* @vite-ignore */ './worker.js', import.meta.url);
  // A job's buffers are freed when the young generation is swept, so a small one keeps them from piling up.
  const options = { workerData: kernel, resourceLimits: { maxYoungGenerationSizeMb: 6 } };
  const workers = range(threads).map(() => new Worker(script, options));
  try {
    return await work(createPool(group, workers.map(nodeEndpoint)));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
