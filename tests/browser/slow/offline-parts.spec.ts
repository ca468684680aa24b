import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();
test.use({ serviceWorkers: 'allow' });

test('a part is kept by Workbox, whole or not at all', async ({ page, site }) => {
  await page.goto(`${site.url}check/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  const keepRest = () =>
    page.evaluate(() => {
      const { port1, port2 } = new MessageChannel();
      navigator.serviceWorker.controller.postMessage({ type: 'KEEP', part: 'rest' }, [port2]);
      return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
    });
  const read = (path) => page.evaluate(async (url) => (await fetch(url)).text(), site.url + path);
  expect(await read('service-worker.js')).toContain('workbox:precaching');

  const host = { isUp: false, page: 'old' };
  site.mount('/verify/', (_, response) => response.end(host.page));
  site.mount('/merge-vote-verify.html', (_, response) => response.writeHead(host.isUp ? 200 : 503).end());
  expect(await keepRest()).toBe(false);
  Object.assign(host, { isUp: true, page: 'new' });
  expect(await read('verify/')).toBe('new');
  expect(await keepRest()).toBe(true);
  site.stop();
  expect(await read('verify/')).toBe('new');
});
