// The kiosk as an Isolated Web App, in a browser profile that lasts across restarts.
import { chromium, expect } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { kioskFiles } from '../../../src/server/kiosk-app';
import { findBrowser } from './find-browser';
import { BUILD } from './site';

/** Any 32 bytes, then the suffix of an app that is installed from an address. */
export const SERVED_ORIGIN = `isolated-app://${'a'.repeat(55)}c`;

export const NO_BUNDLE_BROWSER = 'Set BUNDLE_CHROME_PATH to a Chromium that reads signed web bundles.';

/** Debian's current Chromium is built without the bundle reader, so `.ci/run` unpacks an older one. */
export function findBundleBrowser() {
  const { BUNDLE_CHROME_PATH, XDG_CACHE_HOME } = process.env;
  const unpacked = join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'merge-vote/chromium/usr/lib/chromium/chromium');
  return BUNDLE_CHROME_PATH || (existsSync(unpacked) ? unpacked : undefined);
}

/** A new kiosk asks for a passcode only once its worker has started the kernel and read its storage. */
export const showsKiosk = (page) => expect(page.getByRole('heading', { name: /passcode/ })).toBeVisible();

/** Starts the browser on a profile, as a kiosk's machine does. Other options are Playwright's. */
export function launchProfile(profile, { args = [], features = [], env = {}, ...options } = {}) {
  // Installing an app also writes a launcher, which must not land in the developer's own menu.
  const home = join(profile, 'home');
  mkdirSync(home, { recursive: true });
  return chromium.launchPersistentContext(profile, {
    executablePath: findBrowser(),
    serviceWorkers: 'allow',
    ...options,
    args: [`--enable-features=${['IsolatedWebApps', 'IsolatedWebAppDevMode', ...features]}`, '--disable-sync', ...args],
    env: { ...process.env, HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, ...env },
  });
}

/** As a power cut does: the browser gets no chance to save anything. */
async function killBrowser(context) {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const closed = context.waitForEvent('close');
  for (const { id } of processInfo) {
    try {
      process.kill(id, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
  await closed;
}

async function serveKiosk() {
  const server = createServer(kioskFiles(new Uint8Array(readFileSync(join(BUILD, 'merge-vote-kiosk.wbn')))));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

/**
 * Installs the built kiosk in a new `profile`, and opens it: from a local server, or from `bundle`, which is what
 * `kiosk-bundle --json` prints. `beforeLaunch(context)` runs at each start of the browser, before the kiosk loads.
 * `relaunch({ kill, ...options })` restarts the browser and gives the new `context` and `page`. `close()` ends whichever is running.
 */
export async function installKiosk(profile, { beforeLaunch, bundle, ...options } = {}) {
  const served = bundle ? undefined : await serveKiosk();
  const origin = bundle?.origin ?? SERVED_ORIGIN;
  const manifestId = `${origin}/`;
  let context;

  async function start(installUrlOrBundleUrl) {
    context = await launchProfile(profile, { ...(bundle && { executablePath: findBundleBrowser() }), ...options });
    const session = await context.browser().newBrowserCDPSession();
    if (installUrlOrBundleUrl) await session.send('PWA.install', { manifestId, installUrlOrBundleUrl });
    await beforeLaunch?.(context);
    const [page] = await Promise.all([context.waitForEvent('page'), session.send('PWA.launch', { manifestId })]);
    await page.waitForURL(manifestId);
    return { context, page, origin, relaunch, close };
  }
  async function relaunch({ kill = false, ...changes } = {}) {
    Object.assign(options, changes);
    await (kill ? killBrowser(context) : context.close());
    return start();
  }
  async function close() {
    await context?.close();
    served?.server.close();
  }

  try {
    return await start(served?.url ?? pathToFileURL(bundle.out).href);
  } catch (error) {
    await close();
    throw error;
  }
}
