// The card code on Chromium's own WebUSB. Other tests put a fake in its place.
import { expect, test } from '@playwright/test';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'vite';
import { verifyCardSignature } from '../../../src/lib/crypto/card-signature';
import { makeCard, PIN, pinsIn } from '../../devices/support';
import { UsbPort } from '../../devices/support/usb-port';
import { hasUmockdev, putOnBus, USB_ID } from '../../devices/support/usbfs';
import { needsBrowser } from '../support/fixtures';
import { launchProfile, SERVED_ORIGIN } from '../support/iwa';

needsBrowser();
test.skip(!hasUmockdev(), 'Needs umockdev, gir1.2-umockdev-1.0 and python3-gi.');

const manifestId = `${SERVED_ORIGIN}/`;
const MESSAGE = Uint8Array.of(1, 2, 3);

async function serveTestApp() {
  const lib = { entry: 'tests/devices/support/card-page.ts', formats: ['iife'], name: 'page' };
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } });
  const manifest = {
    ...{ name: 'Card test', version: '1.0.0', id: '/', start_url: '/', scope: '/', display: 'standalone' },
    icons: [{ src: '/icon.png', sizes: '512x512', type: 'image/png' }],
    permissions_policy: { 'cross-origin-isolated': ['self'], usb: ['self'], 'usb-unrestricted': ['self'] },
  };
  const files = {
    '/': ['text/html', '<!doctype html><script src="/page.js"></script>'],
    '/page.js': ['text/javascript', output[0].code],
    '/icon.png': ['image/png', readFileSync('static/icon-512.png')],
    '/.well-known/manifest.webmanifest': ['application/manifest+json', JSON.stringify(manifest)],
  };
  const server = createServer(({ url }, response) => {
    const [type = 'text/plain', body] = files[url] ?? [];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

const browserOf = (context) => context.browser().newBrowserCDPSession();

test('an Isolated Web App signs through a T=1 reader that an ordinary page is refused', async () => {
  const [{ server, origin }, profile] = [await serveTestApp(), test.info().outputPath('profile')];
  const grants = [{ devices: [USB_ID], urls: [SERVED_ORIGIN, origin] }];
  mkdirSync(join(profile, 'Default'), { recursive: true });
  const preferences = { profile: { managed_web_usb_allow_devices_for_urls: grants } };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(preferences));
  const port = new UsbPort({ level: 'tpdu', protocol: 1 });
  const bus = await putOnBus(port);
  let context = await launchProfile(profile);
  try {
    await (await browserOf(context)).send('PWA.install', { manifestId, installUrlOrBundleUrl: `${origin}/` });
    await context.close();
    // A child forked under umockdev's library can deadlock, so the app was installed without it, and none is forked now.
    const args = ['--zygote-cmd-prefix=env -u LD_PRELOAD'];
    context = await launchProfile(profile, { env: bus.env, args, features: ['NetworkServiceInProcess2'] });

    const ordinary = await context.newPage();
    await ordinary.goto(origin);
    expect(await ordinary.evaluate('connect()')).toBe('protected');

    const launching = (await browserOf(context)).send('PWA.launch', { manifestId });
    const [page] = await Promise.all([context.waitForEvent('page'), launching]);
    await page.waitForURL(manifestId);
    async function signs({ key }, slots) {
      await expect.poll(() => page.evaluate('seen()')).toEqual(slots);
      const signature = Uint8Array.from(await page.evaluate(`sign([${MESSAGE}], '${PIN}')`));
      expect(await verifyCardSignature(key, MESSAGE, signature)).toBe(true);
    }
    const [first, second] = [makeCard({ algorithm: 'rsa2048', gzip: true }), makeCard({ algorithm: 'p384' })];
    expect(await page.evaluate('connect()')).toBe('connected');
    port.reader.insert(first.card);
    await signs(first, ['empty', 'card']);
    port.reader.insert(second.card);
    await signs(second, ['empty', 'card', 'empty', 'card']);

    await page.reload();
    await expect.poll(() => page.evaluate('connect()')).toBe('connected');
    await signs(second, ['card']);
    expect(pinsIn(port.reader.apdus)).toHaveLength(3);
  } finally {
    await context.close();
    bus.stop();
    server.close();
  }
});
