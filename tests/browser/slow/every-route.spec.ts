// What must hold on each route. The routes are read from the build, so a new one is tested without being listed.
import { chromium } from '@playwright/test';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { posterLink } from '../../../src/lib/election/poster';
import { phoneElection } from '../../support/phone-election';
import { button, expectAccessible, rehearse, verdict, verify } from '../support/actions';
import { findBrowser } from '../support/find-browser';
import { expect, needsBrowser, test as base } from '../support/fixtures';
import { photo, pictureOf } from '../support/pictures';
import { BUILD, startSite } from '../support/site';

const pages = () => readdirSync(BUILD, { recursive: true }).filter((path) => path.endsWith('.html'));
const routes = () => pages().flatMap((path) => /^(.*)index\.html$/.exec(path.replaceAll('\\', '/'))?.[1] ?? []);
const singleFiles = () => pages().filter((path) => !path.endsWith('index.html'));

/** The browser itself asks this host about any page's forms. */
const CHROMIUMS_OWN = 'content-autofill.googleapis.com:443';

const test = base.extend({
  base: '/county/elections/',

  /** A second origin, with what it was asked for. */
  // eslint-disable-next-line no-empty-pattern
  elsewhere: async ({}, use) => {
    const [site, asked] = [await startSite('/unused/'), []];
    site.mount('/', ({ url }, response) => asked.push(url) && response.end());
    await use({ ...site, asked });
    site.stop();
  },
});

needsBrowser();

/** Waits until its scripts have run: Kit then adds its announcer, and a single file its whole page. */
async function open(page, url) {
  await page.goto(url);
  if (url.endsWith('/')) await expect(page.locator('#svelte-announcer')).toBeAttached();
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
}

const keptOffline = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

test('axe finds nothing on any route, and a link leads to each', async ({ page, site }) => {
  const linked = new Set();
  for (const path of [...routes(), ...singleFiles()]) {
    await test.step(`/${path}`, async () => {
      await open(page, site.url + path);
      await expectAccessible(page);
      for (const href of await page.locator('a').evaluateAll((links) => links.map(({ href }) => href)))
        linked.add(href);
    });
  }
  expect(routes().length).toBeGreaterThan(10);
  expect(routes().filter((route) => !linked.has(site.url + route))).toEqual([]);
});

test('the policy stops injected markup on every page, with no header from the host', async ({
  browser,
  site,
  elsewhere,
}) => {
  // The shared context fails a test on any report of the policy.
  const page = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
  const other = elsewhere.origin;
  const markup = `<script>window.ran = true</script><script src="${other}/script"></script><style>p { color: red }</style>
    <img src="${other}/image" onerror="window.ran = true"><iframe src="${other}/frame"></iframe><base href="${other}/">
    <form id="injected" action="${other}/form"></form>`;
  for (const path of [...routes(), ...singleFiles()]) {
    await test.step(`/${path}`, async () => {
      await open(page, site.url + path);
      await page.evaluate((markup) => {
        window.stopped = new Set();
        addEventListener('securitypolicyviolation', (event) => window.stopped.add(event.effectiveDirective));
        document.body.append(document.createRange().createContextualFragment(markup));
        setTimeout('window.ran = true');
        document.getElementById('injected').submit();
      }, markup);
      await expect
        .poll(() => page.evaluate(() => [...window.stopped].sort().join(' ')))
        .toBe('base-uri form-action frame-src img-src script-src script-src-attr script-src-elem style-src-elem');
      expect(await page.evaluate(() => window.ran)).toBeUndefined();
    });
  }
  expect(elsewhere.asked).toEqual([]);
  await page.context().close();
});

test('the app can be installed, and after one visit starts every route offline', async ({ site, launchOptions }) => {
  // Chromium installs nothing from a private window.
  const context = await chromium.launchPersistentContext(test.info().outputPath('profile'), {
    ...launchOptions,
    executablePath: findBrowser(),
    serviceWorkers: 'allow',
  });
  const page = await context.newPage();
  await page.goto(site.url);
  await keptOffline(page);
  const session = await context.newCDPSession(page);
  expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  await session.send('PWA.install', { manifestId: site.url });
  await session.send('PWA.getOsAppState', { manifestId: site.url });
  site.stop();
  await session.send('Network.clearBrowserCache');

  const faults = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  page.on('requestfailed', (failed) => failed.failure().errorText === 'net::ERR_ABORTED' || faults.push(failed.url()));
  for (const path of [...routes(), ...singleFiles()]) await test.step(`/${path}`, () => open(page, site.url + path));
  expect(faults).toEqual([]);
  await session.send('PWA.uninstall', { manifestId: site.url });
  await context.close();
});

test('no request leaves but for the app and the chosen board', async ({ browser, site, elsewhere, made }) => {
  // A proxy sees what a page's own events may not: workers, the service worker, and connections opened ahead.
  const seen = new Set();
  const proxy = createServer((incoming, response) => {
    const { origin } = new URL(incoming.url);
    seen.add(origin);
    if (![site.origin, elsewhere.origin].includes(origin)) return response.writeHead(403).end();
    const { method, headers } = incoming;
    const relayed = request(incoming.url, { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(relayed.on('error', () => response.destroy()));
  }).on('connect', ({ url }, socket) => {
    if (url !== CHROMIUMS_OWN) seen.add(url);
    socket.destroy();
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const server = `http://127.0.0.1:${proxy.address().port}`;
  const context = await browser.newContext({ serviceWorkers: 'allow', proxy: { server, bypass: '<-loopback>' } });
  const page = await context.newPage();

  for (const path of [...singleFiles(), ...routes()]) await open(page, site.url + path);
  await keptOffline(page);
  await page.goto(site.url);
  await rehearse(page, { voters: 5, local: 200, lost: 0, seed: '1' });
  expect([...seen]).toEqual([site.origin]);

  await page.goto(`${site.url}verify/`);
  expect(await verify(page, { url: elsewhere.publish(made.folder) })).toBe('Verified');
  const { boards, stickers, fingerprint } = await phoneElection();
  await page.goto(posterLink(site.url, [{ fingerprint, url: elsewhere.publishFiles(boards.sealed) }]));
  await expect(button(page, 'Scan with the camera')).toBeVisible();
  await expect(button(page, 'Cancel')).toHaveCount(0);
  await page.getByLabel('Use a photo').setInputFiles(photo(pictureOf(stickers.mailed)));
  await expect(verdict(page)).toHaveText('Envelope received');
  expect([...seen]).toEqual([site.origin, elsewhere.origin]);

  await context.close();
  proxy.close();
});
