// Packs the kiosk as an Isolated Web App. The bundle's addresses are relative, so that any key can sign it as it is.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { build } from 'vite';
import { BundleBuilder } from 'wbn';
import { takeNotices } from './licences.js';
import { policyText } from './policy-text.js';

const NAME = 'merge-vote kiosk';
const ICON = '/icon-512.png';

/** Such an app may use only the features that it names. `usb-unrestricted` is what lets it claim a card reader. */
const FEATURES = [
  'autoplay',
  'camera',
  'cross-origin-isolated',
  'fullscreen',
  'screen-wake-lock',
  'smart-card',
  'usb',
  'usb-unrestricted',
];

const TYPES = {
  '': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const manifest = () => ({
  ...readJson('static/manifest.webmanifest'),
  name: NAME,
  short_name: NAME,
  version: readJson('package.json').version,
  id: '/',
  start_url: '/',
  scope: '/',
  icons: [{ src: ICON, sizes: '512x512', type: 'image/png' }],
  permissions_policy: Object.fromEntries(FEATURES.map((feature) => [feature, ['self']])),
});

const page = (script, style) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="referrer" content="no-referrer" />
    <title>${NAME}</title>
    <link rel="icon" href="${ICON}" />
    <link rel="stylesheet" href="/${style}" />
    <script type="module" src="/${script}"></script>
  </head>
  <body></body>
</html>
`;

/** The unsigned web bundle. `policy` binds its page and workers, on top of the one that Chromium imposes. */
export async function kioskApp(version, policy) {
  const { output } = await build({
    configFile: 'vite.kiosk.config.ts',
    logLevel: 'warn',
    define: { __VERSION__: JSON.stringify(version) },
  });
  const script = output.find(({ isEntry }) => isEntry).fileName;
  const style = output.find(({ fileName }) => fileName.endsWith('.css')).fileName;
  const files = {
    '/': page(script, style),
    '/.well-known/manifest.webmanifest': JSON.stringify(manifest()),
    '/licenses.txt': takeNotices(),
    [ICON]: readFileSync(`static${ICON}`),
    ...Object.fromEntries(output.map(({ fileName, code, source }) => [`/${fileName}`, code ?? source])),
  };
  const bundle = new BundleBuilder('b2');
  for (const path of Object.keys(files).sort()) {
    const type = TYPES[extname(path)];
    if (!type) throw new Error(`scripts/kiosk-app.js knows no content type for ${path}.`);
    bundle.addExchange(path, 200, { 'content-type': type, 'content-security-policy': policyText(policy) }, files[path]);
  }
  return bundle.createBundle();
}
