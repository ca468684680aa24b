import { parentPort, workerData } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createWasmGroup } from '../../src/lib/group/wasm';
import { kernelApi } from '../kernel-api';

if (parentPort) expose(kernelApi(createWasmGroup(workerData as WebAssembly.Module)), nodeEndpoint(parentPort));
