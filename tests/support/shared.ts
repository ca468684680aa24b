import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { join } from 'node:path';

const root = process.env.MERGE_VOTE_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));

/** Other people's data, read in place. Tests that need it use `describe.skipIf(!hasSharedData)`. */
export const hasSharedData = existsSync(root);
export const sharedData = (...path) => join(root, ...path);
