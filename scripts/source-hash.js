import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';

const SOURCES = [
  'LICENSE',
  'package.json',
  'package-lock.json',
  'scripts',
  'src',
  'static',
  'svelte.config.js',
  'tsconfig.json',
  'vite.cli.config.ts',
  'vite.config.ts',
  'vite.kiosk.config.ts',
  'vite.standalone.config.ts',
  'wasm',
  'workers',
];

/** @type {(path: string) => string[]} */
function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => !name.startsWith('.') && `${path}/${name}` !== 'wasm/build');
  return names.sort().flatMap((name) => filesUnder(`${path}/${name}`));
}

function sourceHash() {
  const hash = createHash('sha256');
  for (const path of SOURCES.flatMap(filesUnder)) {
    const bytes = readFileSync(path);
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex').slice(0, 12);
}

/**
 * The app's version name: equal sources build equal bytes, and any change renews the offline cache. A build loads its
 * configuration on several threads, which must agree even if a file is saved meanwhile.
 */
export const versionName = () => (process.env.MERGE_VOTE_VERSION ??= sourceHash());
