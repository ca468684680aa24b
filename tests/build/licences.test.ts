import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const built = (path) => readFileSync(new URL(`../../build/${path}`, import.meta.url), 'latin1');
const namedIn = (path) => [...built(path).matchAll(/^## (\S+) - \d/gm)].map(([, name]) => name);

it("gives the licences of what pages, workers and the service worker bundle, and not the tools'", () => {
  expect(namedIn('licenses.txt')).toEqual(expect.arrayContaining(['svelte', 'zxing-wasm', 'workbox-precaching']));
  expect(namedIn('licenses.txt')).not.toContain('commander');
  expect(built('licenses.txt')).toContain('Paul Miller');
});

it.each(['merge-vote-verify.html', 'merge-vote-guardian.html', 'merge-vote-kiosk.wbn'])(
  '%s carries its own',
  (file) => {
    expect(namedIn(file)).toEqual(expect.arrayContaining(['svelte', '@noble/curves']));
    expect(namedIn(file)).not.toContain('@sveltejs/kit');
  },
);
