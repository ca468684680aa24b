// Builds the app into build/, with the verifier and the guardian's page as one HTML file each,
// and the kiosk as a web bundle.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { hashList, LIST } from './hash-list.js';
import { kioskApp } from './kiosk-app.js';
import { takeNotices } from './licences.js';
import { offlineParts } from './offline-parts.js';
import { policyText } from './policy-text.js';
import { singleFile } from './single-file.js';
import { versionName } from './source-hash.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

if (!existsSync('wasm/build/kernel.wasm')) {
  console.error('wasm/build/kernel.wasm is missing. Run "npm run build:wasm" first.');
  process.exit(1);
}

const version = versionName();
const policy = JSON.parse(readFileSync('src/csp.json', 'utf8'));

// Kit would tell the user to run a script that we do not have.
console.log = () => {};
await build({ logLevel: 'warn' });

const serviceWorker = 'build/service-worker.js';
writeFileSync(serviceWorker, `self.PARTS=${JSON.stringify(offlineParts('build'))};${readFileSync(serviceWorker)}`);
// Kit builds the service worker apart.
writeFileSync('build/licenses.txt', takeNotices('workbox-core', 'workbox-precaching'));

for (const [name, title, limits] of [
  ['verify', 'Verify an election record', {}],
  ['guardian', 'Guardian', { 'connect-src': ['none'] }],
]) {
  const { output } = await build({
    configFile: 'vite.standalone.config.ts',
    logLevel: 'warn',
    define: { __VERSION__: JSON.stringify(version) },
    build: { rolldownOptions: { input: `src/standalone/${name}.ts` } },
  });
  writeFileSync(
    `build/merge-vote-${name}.html`,
    singleFile({
      title: `${title} · merge-vote`,
      icon: readFileSync('static/icon.svg', 'utf8'),
      script: output.find(({ type }) => type === 'chunk').code,
      style: output.find(({ fileName }) => fileName.endsWith('.css')).source,
      policy: { ...policy, ...limits },
      notices: takeNotices(),
    }),
  );
}

writeFileSync('build/merge-vote-kiosk.wbn', await kioskApp(version, policy));

// For hosts that read this file: a page's own meta tag can neither forbid framing nor bind a worker.
writeFileSync(
  'build/_headers',
  `/*
  X-Content-Type-Options: nosniff
  X-Frame-Options: DENY
/_app/immutable/workers/*
  Content-Security-Policy: ${policyText(policy)}
`,
);

writeFileSync(`build/${LIST}`, hashList('build'));

console.error(`Built version ${version} of the app in build/`);
