import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { button } from '../support/actions';
import { expect, needsBrowser, test } from '../support/fixtures';
import { launchProfile, showsKiosk } from '../support/iwa';
import { asScript } from '../support/page-script';
import { BUILD } from '../support/site';

needsBrowser();

const KIOSK = 'kiosk/';
const built = (path) => readFileSync(join(BUILD, path), 'utf8');

/** A browser that can be restarted, on a host that can publish a new version whose kiosk page carries a mark. */
const held = test.extend({
  machine: async ({ site }, use) => {
    const { version } = JSON.parse(built('_app/version.json'));
    const script = await asScript('src/lib/ui/offline.ts', 'offline', { __VERSION__: JSON.stringify(version) });
    let context;
    await use({
      async restart() {
        await context?.close();
        context = await launchProfile(test.info().outputPath('profile'));
        await context.addInitScript(script);
        return this.open(KIOSK);
      },
      async open(path) {
        const page = await context.newPage();
        await page.goto(site.url + path);
        await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
        return page;
      },
      release() {
        const html = built(`${KIOSK}index.html`).replace('<html', '<html data-release="next"');
        site.mount(`/${KIOSK}`, (_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end(html));
        site.replaceScript('service-worker.js', built('service-worker.js').replaceAll(version, 'next'));
      },
    });
    await context?.close();
  },
});

const hold = (page, on) => page.evaluate((on) => globalThis.offline.holdUpdates(on), on);
const isWaiting = (page) => page.evaluate(() => globalThis.offline.updateIsWaiting());
const releaseShown = async (page) => (await page.locator('html').getAttribute('data-release')) ?? 'first';

/** Has the browser look for a new version, and tells what became of it. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === 'installing') await new Promise((resolve) => (worker.onstatechange = resolve));
    return registration.waiting ? 'waiting' : 'none';
  });

held('the kiosk keeps its version during a hold, across a restart with no network', async ({ machine, site }) => {
  let page = await machine.restart();
  await showsKiosk(page);
  await hold(page, true);
  machine.release();
  expect(await lookForUpdate(page)).toBe('none');
  await hold(page, false);
  expect(await isWaiting(page)).toBe(false);

  // The harder case: the new version is already waiting when the hold begins.
  const other = await machine.open('bench/');
  expect(await lookForUpdate(other)).toBe('waiting');
  expect(await isWaiting(page)).toBe(true);
  await hold(page, true);
  expect(await isWaiting(page)).toBe(false);
  await button(other, 'Update and reload').click();
  await expect(other.getByText('has its polls open')).toBeVisible();
  await expect(button(page, 'Update and reload')).toHaveCount(0);
  // A tab that asks all the same is refused by the new service worker itself.
  const askAnyway = async () => {
    const { waiting } = await navigator.serviceWorker.ready;
    waiting.postMessage({ type: 'SKIP_WAITING' });
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return waiting.state;
  };
  expect(await other.evaluate(askAnyway)).toBe('installed');

  site.stop();
  page = await machine.restart();
  expect(await releaseShown(page)).toBe('first');
  await showsKiosk(page);
  const scanner = readdirSync(join(BUILD, '_app/immutable/workers')).find((name) => name.startsWith('scan.'));
  const address = `${site.url}_app/immutable/workers/${scanner}`;
  expect(await page.evaluate(async (url) => (await fetch(url)).ok, address)).toBe(true);

  // The browser has let the new service worker take over, so only the hold kept its pages out.
  await hold(page, false);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
  expect(await isWaiting(page)).toBe(true);
  await page.reload();
  expect(await releaseShown(page)).toBe('next');
});

test('a hold does no harm where service workers are blocked', async ({ page, site }) => {
  await page.addInitScript(await asScript('src/lib/ui/offline.ts', 'offline'));
  await page.goto(site.url + KIOSK);
  await hold(page, true);
  expect(await isWaiting(page)).toBe(false);
  expect(await page.evaluate(() => caches.keys())).toEqual([]);
});
