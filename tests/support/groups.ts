import { readFile } from 'node:fs/promises';
import type { Group } from '../../src/lib/group/group';
import { createWasmGroup } from '../../src/lib/group/wasm';
import { buildKernel } from '../../wasm/build.js';

export { nobleGroup } from '../../src/lib/group/noble';

/** The compiled kernel, built first if its sources have changed. */
export const kernelBytes = async () => readFile(await buildKernel());

/** The back end that tests of the layers above run on. */
export const loadGroup = async (): Promise<Group> => createWasmGroup(await kernelBytes());
