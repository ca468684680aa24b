// Exits with 0 if the build is that of this source. `npx` runs `prepare`, which must not rebuild under a running server.
import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { LIST } from './hash-list.js';
import { versionName } from './source-hash.js';

/** A build empties `dist/` first, and stamps it last. */
const STAMP = 'dist/version.json';
const APP = 'build/_app/version.json';

const isCurrent = (path) => existsSync(path) && readFileSync(path, 'utf8').includes(versionName());

if (process.argv.includes('--stamp')) copyFileSync(APP, STAMP);
else process.exitCode = existsSync(`build/${LIST}`) && [STAMP, APP].every(isCurrent) ? 0 : 1;
