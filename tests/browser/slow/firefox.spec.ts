// The two pages that the public opens in a browser of its own choice. Playwright cannot drive a stock Firefox; BiDi can.
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { posterLink } from '../../../src/lib/election/poster';
import { phoneElection } from '../../support/phone-election';
import { findFirefox } from '../support/find-browser';
import { expect, needsBrowser, test as base } from '../support/fixtures';
import { photo, pictureOf } from '../support/pictures';
import { BUILD } from '../support/site';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  tab: async ({}, use) => {
    const firefox = await puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() });
    const [tab, faults] = [await firefox.newPage(), []];
    tab.setDefaultTimeout(60_000);
    tab.on('pageerror', (error) => faults.push(String(error)));
    await use(tab);
    await firefox.close();
    expect(faults).toEqual([]);
  },
});

needsBrowser();
test.skip(!findFirefox(), 'No Firefox was found. Install one, or set FIREFOX_PATH to it.');

const withText = (tag, text) => `::-p-xpath(//${tag}[contains(normalize-space(), "${text}")])`;
const press = async (tab, name) =>
  (await tab.waitForSelector(withText('button[not(ancestor-or-self::*[@disabled])]', name))).click();
const textOf = (tab, selector) => tab.evaluate((selector) => document.querySelector(selector)?.innerText, selector);
const expectVerdict = (tab, title) => expect.poll(() => textOf(tab, '.verdict h2')).toBe(title);

async function field(tab, label) {
  await tab.waitForFunction(() => !document.querySelector('fieldset:disabled'));
  const found = await tab.waitForSelector(withText('label', label));
  return found.evaluateHandle(({ control }) => control);
}

async function verifyZip(tab, made) {
  await (await field(tab, 'Choose a ZIP file')).uploadFile(made.zip);
  await (await field(tab, 'The observer’s packet')).uploadFile(made.packet);
  await (await field(tab, 'The election’s fingerprint')).type(made.fingerprint);
  await press(tab, 'Verify the record');
  await expectVerdict(tab, 'Verified');
  expect(await textOf(tab, 'main')).toContain('The audit, ballot by ballot');
}

test('Firefox verifies a ZIP, fails a changed mirror, and runs the single file', async ({ tab, site, made }) => {
  await tab.goto(`${site.url}verify/`);
  await verifyZip(tab, made);

  const folder = test.info().outputPath('changed');
  cpSync(made.folder, folder, { recursive: true });
  const blobs = readdirSync(join(folder, 'blob'), { recursive: true }).map((path) => join(folder, 'blob', path));
  const blob = blobs.sort().find((path) => statSync(path).isFile());
  writeFileSync(blob, readFileSync(blob).reverse());
  await tab.goto(`${site.url}verify/`);
  await (await field(tab, 'Or its web address')).type(site.publish(folder));
  await press(tab, 'Verify the record');
  await expectVerdict(tab, 'Failed');
  expect(await textOf(tab, '.verdict')).toContain(basename(blob));

  await tab.goto(pathToFileURL(join(BUILD, 'merge-vote-verify.html')).href);
  await verifyZip(tab, made);
});

test('Firefox checks a sticker from a photo and from its code, and starts offline', async ({ tab, site }) => {
  const { boards, stickers, forgeries, fingerprint } = await phoneElection();
  const idle = () => tab.waitForSelector(withText('button', 'Cancel'), { hidden: true });
  await tab.setViewport({ width: 390, height: 844 });
  await tab.goto(posterLink(site.url, [{ fingerprint, url: site.publishFiles(boards.sealed) }]));
  await tab.waitForSelector(withText('button', 'Scan with the camera'));
  await idle();

  // The turned picture needs zxing-wasm.
  for (const [code, how, title] of [
    [stickers.mailed, {}, 'Envelope received'],
    [stickers.swapped, { scale: 4, degrees: 45, shear: 0.5 }, 'Missing after the deadline'],
  ]) {
    const path = test.info().outputPath(`${title}.bmp`);
    writeFileSync(path, photo(pictureOf(code, how)).buffer);
    await (await tab.waitForSelector('[aria-label="Use a photo"]')).uploadFile(path);
    await expectVerdict(tab, title);
    await idle();
  }

  await tab.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  site.stop();
  await tab.goto('about:blank');
  await tab.goto(`${site.url}check/`);
  await (await tab.waitForSelector(withText('summary', 'Paste or use'))).click();
  await idle();
  await (await field(tab, 'The sticker’s code')).type(`${forgeries.signature}\n`);
  await expectVerdict(tab, 'Bad sticker');
});
