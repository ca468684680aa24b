import { expect, test as base } from '@playwright/test';
import { BlobReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fact, rehearse, save, tallyShown } from './actions';
import { findBrowser, NO_BROWSER } from './find-browser';
import { startSite } from './site';

/** With another ZIP reader than the app's own. */
export async function unzip(file, folder) {
  const reader = new ZipReader(new BlobReader(new Blob([readFileSync(file)])), { useWebWorkers: false });
  for (const entry of await reader.getEntries()) {
    const path = join(folder, entry.filename);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await entry.getData(new Uint8ArrayWriter()));
  }
  return folder;
}

/** Collects what no test may cause: a CSP message, a page error, a request to another origin. */
function watch(context, origin) {
  const faults = [];
  context.on('weberror', (error) => faults.push(`Page error: ${error.error().stack}`));
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  context.on('request', (request) => {
    const url = new URL(request.url());
    if (/^(http|ws)/.test(url.protocol) && url.origin !== origin) faults.push(`Request to ${url}`);
  });
  return faults;
}

export const test = base.extend({
  base: ['/', { option: true }],

  // Only the tests of offline use pay for filling the cache.
  serviceWorkers: 'block',

  site: async ({ base }, use) => {
    const site = await startSite(base);
    await use(site);
    site.stop();
  },

  context: async ({ context, site }, use) => {
    const faults = watch(context, site.origin);
    await use(context);
    expect(faults).toEqual([]);
  },

  /** One small rehearsal, downloaded from the page as a visitor would, for every test that needs a record. */
  made: [
    async ({ browser }, use) => {
      const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
      const site = await startSite('/');
      const context = await browser.newContext({ serviceWorkers: 'block' });
      const faults = watch(context, site.origin);
      const page = await context.newPage();
      await page.goto(site.url);
      await rehearse(page, { voters: 40, local: 200, lost: 0, seed: 'record' });
      const zip = await save(page, /Download the record/, scratch);
      const made = {
        zip,
        folder: await unzip(zip, join(scratch, 'record')),
        packet: await save(page, /observer’s packet/, scratch),
        fingerprint: await fact(page, 'Fingerprint').innerText(),
        tally: await tallyShown(page),
      };
      await context.close();
      site.stop();
      expect(faults).toEqual([]);
      await use(made);
      rmSync(scratch, { recursive: true });
    },
    { scope: 'worker' },
  ],
});

/** Call at the top of each file. */
export const needsBrowser = () => test.skip(!findBrowser(), NO_BROWSER);

export { expect };
