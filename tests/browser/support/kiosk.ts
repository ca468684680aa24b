// What voters and poll workers do at a kiosk, by the words on its screen.
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Assembly, readCode } from '../../../src/lib/centre/codes';
import { addDevice } from '../../../src/lib/centre/lead';
import { startWasmReader } from '../../../src/lib/devices/qr-reader';
import { message } from '../../../src/lib/ui/kiosk/messages';
import { setupFileOf } from '../../centre/devices';
import { button } from './actions';

export const PASSCODE = '481516';
const DOUBLE_TAP_MS = 450;

const wasm = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
const readQr = await startWasmReader(new Uint8Array(wasm).buffer);

/** Reads a QR code from the outline that the page draws. */
export async function textOfQr(outline) {
  const squares = [...outline.matchAll(/M(\d+) (\d+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  const [scale, side] = [3, 3 * (Math.max(...squares.flat()) + 5)];
  const data = new Uint8ClampedArray(4 * side * side).fill(255);
  for (const [x, y] of squares) {
    for (let i = 0; i < scale * scale; i++) {
      const at = 4 * ((y * scale + Math.floor(i / scale)) * side + x * scale + (i % scale));
      data.fill(0, at, at + 3);
    }
  }
  return (await readQr({ width: side, height: side, data }))[0];
}

/** Each QR code of the picture with this name, until they make a whole code. */
export async function partsShown(page, name) {
  const [assembly, parts] = [new Assembly(), new Set()];
  for (;;) {
    const part = await textOfQr(await page.getByRole('img', { name }).locator('path').getAttribute('d'));
    parts.add(part);
    if (assembly.add(part)) return [...parts];
    await page.waitForTimeout(200);
  }
}

export const codeShown = async (page, name) => (await partsShown(page, name))[0];

export async function handScan(page, code) {
  const field = page.getByLabel('Or use a hand scanner').filter({ visible: true }).first();
  await field.fill(code);
  await field.press('Enter');
}

export const asUpload = async (file) => ({
  name: file.name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(await file.arrayBuffer()),
});

function stubPrinterAndVoice() {
  // `printerHangs` freezes the page just before or after a job reaches the printer, for a power cut to find it there.
  window.print = () => {
    const job = document.querySelector('.print-job');
    const outlines = [...job.querySelectorAll('svg[shape-rendering] path')].map((path) => path.getAttribute('d'));
    const hangs = window.printerHangs;
    window.tellPrinter({ text: job.textContent, outlines, hangs });
    while (hangs);
  };
  const voices = ['en-US', 'es-US'].flatMap((lang) => [false, true].map((localService) => ({ lang, localService })));
  window.spoken = [];
  window.SpeechSynthesisUtterance = function (text) {
    this.text = text;
  };
  const speak = ({ text, voice, rate }) => window.spoken.push({ text, rate, ...voice });
  const speech = { getVoices: () => voices, speak, cancel() {}, pause() {}, resume() {} };
  Object.defineProperty(window, 'speechSynthesis', { value: speech });
}

/** A printer that outlives the browser, and voices of which half are on a network. */
export function newPrinter() {
  const printer = {
    jobs: [],
    isHung: false,
    /** The text of each QR code on the last job. */
    codes: (job = printer.jobs.at(-1)) => Promise.all(job.outlines.map(textOfQr)),
    async attach(context) {
      printer.isHung = false;
      await context.exposeBinding('tellPrinter', (_, job) => {
        if (job.hangs !== 'before') printer.jobs.push(job);
        printer.isHung = Boolean(job.hangs);
      });
      await context.addInitScript(stubPrinterAndVoice);
    },
  };
  return printer;
}

let shots = 0;

/** axe finds nothing, and nothing is wider than a phone. With SCREENSHOTS set to a folder, the screen is saved there. */
export async function look(page, name) {
  // Sending axe to the page again would cost more than running it.
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
  const { violations } = await new AxeBuilder({ page, axeSource }).setLegacyMode().analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`))).toEqual([]);
  const size = page.viewportSize();
  await page.setViewportSize({ width: 320, height: 740 });
  const spill = () =>
    [...document.querySelectorAll('html, .booth, .booth .view')].some((box) => box.scrollWidth > box.clientWidth);
  expect(await page.evaluate(spill), `${name} scrolls sideways`).toBe(false);
  const { SCREENSHOTS } = process.env;
  const shoot = (width) =>
    page.screenshot({
      path: join(SCREENSHOTS, `${process.pid}-${String(shots).padStart(2, '0')}-${name}-${width}.png`),
      fullPage: true,
    });
  if (SCREENSHOTS) await shoot('phone');
  await page.setViewportSize(size);
  if (SCREENSHOTS) await shoot('desk').then(() => shots++);
}

export const title = (page) => page.getByRole('heading', { level: 1 });

async function enter(page, label, digits) {
  await page.getByLabel(label, { exact: true }).fill(digits);
  await page.keyboard.press('Enter');
}

export async function choosePasscode(page, digits = PASSCODE) {
  await enter(page, 'New passcode', digits);
  await enter(page, 'The same passcode again', digits);
}

export async function unlock(page, tab, digits = PASSCODE) {
  await button(page, 'Poll worker').click();
  await enter(page, 'Passcode', digits);
  await page.getByRole('navigation').getByRole('button', { name: tab }).click();
}

export async function loadRange(page, first = 'T001', last = 'T099') {
  await page.getByLabel('First number').fill(first);
  await page.getByLabel('Last number').fill(last);
  await button(page, 'Load this range').click();
  await expect(page.getByText(/^Loaded \d+ numbers/)).toBeVisible();
}

export async function testPrinter(page, printer, what) {
  const before = printer.jobs.length;
  // By key, since the checks above it still grow and shrink.
  await button(page, `Print a test ${what}`).press('Enter');
  await expect.poll(() => printer.jobs.length).toBe(before + 1);
  await page.getByLabel(`The number on the test ${what}`).fill(/\d{4}/.exec(printer.jobs.pop().text)[0]);
}

export async function openPolls(page, printer, printouts = ['page', 'label']) {
  for (const what of printouts) await testPrinter(page, printer, what);
  await button(page, 'That time is right').click();
  await button(page, 'Open the polls').click();
  await expect(title(page)).toHaveText('Insert your card to vote');
}

/** From a new kiosk to open polls, with the lead poll worker's device played by the library. */
export async function setUpKiosk(page, { device: lead }, printer, { mail = true, timeout } = {}) {
  await choosePasscode(page);
  await addDevice(lead, readCode('D', await codeShown(page, 'This device’s code')));
  await page.getByLabel('Load the set-up file').setInputFiles(await asUpload(await setupFileOf(lead)));
  await expect(page.getByText('Voting is open').first()).toBeVisible({ timeout });
  if (mail) await loadRange(page);
  await button(page, 'Go on to the readiness check').click();
  await openPolls(page, printer, mail ? undefined : ['page']);
}

/** Presses `next` until the control has the focus, going into its row of keys if it is in one. */
async function reach(page, control, next) {
  const target = await control.elementHandle();
  for (let presses = 0; presses < 200; presses++) {
    const where = await target.evaluate((element) => {
      const { activeElement } = document;
      return activeElement === element
        ? 'on'
        : activeElement.matches('[data-keys]') && activeElement.contains(element)
          ? 'row'
          : '';
    });
    if (where === 'on') return;
    await page.keyboard.press(where === 'row' ? 'Enter' : next);
  }
  throw new Error(`${next} never reaches ${control}`);
}

/** Playwright's own keyboard is American, and raises no key event for a letter such as Ñ. */
async function typeKeys(page, text) {
  const session = await page.context().newCDPSession(page);
  for (const key of text) {
    await session.send('Input.dispatchKeyEvent', { type: 'keyDown', key, text: key });
    await session.send('Input.dispatchKeyEvent', { type: 'keyUp', key });
  }
  await session.detach();
}

/** A voter who uses only `way`: 'touch', 'mouse', 'keyboard' or 'switches'. */
export function voterAt(page, way = 'mouse', language = 'en') {
  const t = (id, values) => message(language, id, values);
  const named = (role, name) => page.getByRole(role, { name, exact: typeof name === 'string' });
  let last;
  /** The kiosk ignores the second half of a double tap, so a finger that stays in one place takes its time. */
  async function tap(control) {
    await control.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await control.boundingBox();
    const here = { x: x + width / 2, y: y + height / 2 };
    if (last && Math.hypot(here.x - last.x, here.y - last.y) < 60) await page.waitForTimeout(DOUBLE_TAP_MS);
    await control.tap();
    last = here;
  }
  async function select(control) {
    if (way === 'touch') return tap(control);
    if (way === 'mouse') return control.click();
    await reach(page, control, way === 'keyboard' ? 'Tab' : 'Space');
    await page.keyboard.press('Enter');
  }
  const voter = {
    t,
    select,
    sees: (id, values) => expect(title(page)).toHaveText(t(id, values)),
    press: (id, values) => select(named('button', t(id, values))),
    pressNamed: (name) => select(named('button', name)),
    mark: (name) => select(page.getByRole('checkbox', { name })),
    async type(text) {
      await expect(page.locator('[data-keypad]')).toBeVisible();
      if (way === 'keyboard' || way === 'mouse') return typeKeys(page, text);
      for (const key of text) await select(named('button', key === ' ' ? t('keys.space') : key));
    },
    async sign(pin) {
      await voter.sees('pin.title');
      await voter.type(pin);
      await voter.press('pin.sign');
    },
  };
  return voter;
}

/** Every value in every place where a page can store anything, but for the app's own files. */
export async function storageOf(page) {
  const dump = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const bytesOf = (value) => [
      ...(value instanceof Uint8Array ? new Uint8Array(value.buffer) : new TextEncoder().encode(JSON.stringify(value))),
    ];
    const found = {};
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      for (const store of database.objectStoreNames) {
        const items = database.transaction(store).objectStore(store);
        const [keys, values] = await Promise.all([done(items.getAllKeys()), done(items.getAll())]);
        keys.forEach((key, i) => (found[key] = bytesOf(values[i])));
      }
      database.close();
    }
    for (const [key, value] of [localStorage, sessionStorage].flatMap(Object.entries))
      found[`web storage ${key}`] = bytesOf(value);
    for await (const name of (await navigator.storage.getDirectory()).keys()) found[`file ${name}`] = [];
    for (const name of await caches.keys()) found[`cache ${name}`] = [];
    if (document.cookie) found.cookie = bytesOf(document.cookie);
    if (history.state) found.history = bytesOf(history.state);
    return found;
  });
  return new Map(Object.entries(dump).map(([key, bytes]) => [key, Buffer.from(bytes)]));
}
