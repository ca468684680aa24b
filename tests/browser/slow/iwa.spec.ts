import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bundle } from 'wbn';
import { hasTools } from '../../support/tools';
import { expect, needsBrowser, test } from '../support/fixtures';
import { httpsFront } from '../support/https-front';
import { findBundleBrowser, installKiosk, NO_BUNDLE_BROWSER, SERVED_ORIGIN, showsKiosk } from '../support/iwa';
import { plugInReader } from '../support/mock-usb-reader';
import { asScript } from '../support/page-script';
import { BUILD, startSite } from '../support/site';

needsBrowser();

test.describe('the kiosk, installed from a local server', () => {
  test.describe.configure({ mode: 'serial' });
  test.skip(!hasTools('openssl', 'umockdev-run'), 'It needs openssl and umockdev.');
  const faults = [];
  let kiosk, site, board, reader;

  test.beforeAll(async () => {
    const profile = test.info().outputPath('profile');
    site = await startSite('/');
    board = await httpsFront(site.publish(BUILD), profile);
    reader = await plugInReader(profile, [SERVED_ORIGIN, site.origin]);
    kiosk = await installKiosk(profile, {
      args: [board.flag, '--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
      beforeLaunch(context) {
        context.on('weberror', (error) => faults.push(error.error().message));
        context.on('console', (line) => /Security Policy|Trusted/.test(line.text()) && faults.push(line.text()));
      },
    });
  });

  test.afterAll(async () => {
    await kiosk?.close();
    reader?.unplug();
    board?.stop();
    site?.stop();
  });

  test('starts, takes a passcode and a file, and holds no other page', async () => {
    const { page } = kiosk;
    await showsKiosk(page);
    for (const label of ['New passcode', 'The same passcode again']) {
      await page.getByLabel(label).fill('407193');
      await page.keyboard.press('Enter');
    }
    const file = { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('Not a set-up file') };
    await page.getByLabel('Load the set-up file').setInputFiles(file);
    await expect(page.getByRole('alert').getByText('notes.txt')).toBeVisible();
    expect(faults).toEqual([]);
    expect(await page.evaluate(async () => (await fetch('/admin/')).status)).toBe(404);
  });

  test('runs its own workers and WebAssembly, and no other script', async () => {
    const { page } = kiosk;
    const { urls } = new Bundle(new Uint8Array(readFileSync(join(BUILD, 'merge-vote-kiosk.wbn'))));
    const start = (url) => page.evaluate((url) => void (globalThis.kept = new Worker(url, { type: 'module' })), url);
    const scanner = urls.find((url) => url.startsWith('/workers/scan.'));
    const [worker] = await Promise.all([page.waitForEvent('worker', (w) => w.url().endsWith(scanner)), start(scanner)]);
    const compile = (urls) => Promise.all(urls.map(async (url) => `${await WebAssembly.compileStreaming(fetch(url))}`));
    const modules = urls.filter((url) => url.endsWith('.wasm'));
    expect(await worker.evaluate(compile, modules)).toEqual(Array(2).fill('[object WebAssembly.Module]'));

    for (const url of [urls.find((url) => /^\/assets\/.*\.js$/.test(url)), '/workers/../a.js', `${board.url}a.js`]) {
      await expect(start(url)).rejects.toThrow('TrustedScriptURL');
    }
    await expect(page.evaluate(() => (document.createElement('p').innerHTML = '<b>'))).rejects.toThrow('TrustedHTML');
  });

  test('has the camera, the whole screen, the printer, saved files and a board on https', async () => {
    const { page } = kiosk;
    expect(await page.evaluate(async () => (await navigator.mediaDevices.getUserMedia({ video: true })).active)).toBe(
      true,
    );
    await page.evaluate(() => document.documentElement.requestFullscreen());
    await page.evaluate(() => new Promise((resolve) => (addEventListener('beforeprint', () => resolve()), print())));

    await page.evaluate(await asScript('src/lib/ui/download.ts', 'files'));
    const saving = page.waitForEvent('download');
    await page.evaluate(() => globalThis.files.download(new Blob(['ballots']), 'outbox.bin'));
    expect(readFileSync(await (await saving).path(), 'utf8')).toBe('ballots');

    const status = (url) => page.evaluate(async (url) => (await fetch(`${url}icon.svg`)).status, url);
    expect(await status(board.url)).toBe(200);
    await expect(status(site.publish(BUILD))).rejects.toThrow('Failed to fetch');
  });

  test("keeps the browser's shortcuts from the voter, and lets text be edited", async () => {
    const { page } = kiosk;
    await page.evaluate(() => addEventListener('keydown', (event) => (globalThis.blocked = event.defaultPrevented)));
    const blocked = [];
    for (const key of ['Control+n', 'Control+p', 'Control+Shift+C', 'F12', 'Alt+ArrowLeft', 'Control+a', 'Shift+A']) {
      await page.keyboard.press(key);
      if (await page.evaluate(() => globalThis.blocked)) blocked.push(key);
    }
    expect(blocked).toEqual(['Control+n', 'Control+p', 'Control+Shift+C', 'F12', 'Alt+ArrowLeft']);
  });

  test('claims a smart card reader, which an ordinary page may not', async () => {
    kiosk = await kiosk.relaunch({ kill: true, ...reader.options });
    // The passcode has outlived the crash, so the voter's screen comes up in place of the set-up.
    await expect(kiosk.page.getByRole('heading', { level: 1 })).not.toHaveText('Voting kiosk');
    const claim = async () => {
      const [device] = await navigator.usb.getDevices();
      await device.open();
      await device.claimInterface(0);
      const [{ claimed, alternate }] = device.configuration.interfaces;
      await device.close();
      return { claimed, class: alternate.interfaceClass };
    };
    expect(await kiosk.page.evaluate(claim)).toEqual({ claimed: true, class: 0x0b });

    const ordinary = await kiosk.context.newPage();
    await ordinary.goto(`${site.url}icon.svg`);
    await expect(ordinary.evaluate(claim)).rejects.toThrow(/SecurityError.*protected class/);
    await ordinary.evaluate(await asScript('src/lib/devices/card/find-reader.ts', 'card'));
    const refusal = () => globalThis.card.findReader({ ask: false }).catch(({ kind }) => kind);
    expect(await ordinary.evaluate(refusal)).toBe('protected');
  });
});

test("a bundle signed with the county's key installs and starts with no server, unless it was altered", async () => {
  test.skip(!findBundleBrowser(), NO_BUNDLE_BROWSER);
  const [key, out, altered] = ['key.pem', 'kiosk.swbn', 'altered.swbn'].map((name) => test.info().outputPath(name));
  writeFileSync(key, generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }));
  const command = [join(BUILD, '../dist/merge-vote.js'), 'kiosk-bundle', '--key', key, '--out', out, '--json'];
  const bundle = JSON.parse(execFileSync(process.execPath, command));

  const bytes = readFileSync(out);
  bytes.write('M', bytes.indexOf('merge-vote kiosk'));
  writeFileSync(altered, bytes);
  const profile = test.info().outputPath('profile');
  await expect(installKiosk(profile, { bundle: { ...bundle, out: altered } })).rejects.toThrow(/signature/i);

  const kiosk = await installKiosk(profile, { bundle });
  try {
    await showsKiosk(kiosk.page);
  } finally {
    await kiosk.close();
  }
});
