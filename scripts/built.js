// Exits with 0 if the build is that of this source. `npx` runs `prepare`, which must not rebuild under a running server.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { LIST } from './hash-list.js';
import { versionName } from './source-hash.js';

/** A build empties `dist/` first, and stamps it last. */
const STAMP = 'dist/version.txt';

if (process.argv.includes('--stamp')) writeFileSync(STAMP, versionName());
const isCurrent = (path) => existsSync(path) && readFileSync(path, 'utf8').includes(versionName());
process.exitCode = existsSync(`build/${LIST}`) && [STAMP, 'build/_app/version.json'].every(isCurrent) ? 0 : 1;
