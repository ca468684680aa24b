// Installs the locked dependencies unless they are there already, so that `npm start` and `npm test` work in a fresh clone.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

function packagesIn(lockFile) {
  try {
    return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
  } catch {
    return {};
  }
}

const installed = packagesIn('node_modules/.package-lock.json');
// Optional packages are other platforms' binaries.
const isMissing = ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit', { stdio: 'inherit' });
}
