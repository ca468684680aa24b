// In Chromium: the speed test's figures beside Node's, or with --verify N, the time and memory to verify N ballots.
// Memory is read from /proc, so that part needs Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';
import { BIN, measureUnit, median, rounded, run } from './measure.js';

const ROUNDS = 3;
const load = async (path) =>
  (await runnerImport(fileURLToPath(new URL(path, import.meta.url)), { configFile: false })).module;

/** Rounds alternate between the two, so that a drift in the machine's speed touches both alike. */
async function compareWithNode(page, app) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { ms, kiosk, unitMs } = run('bench', '--rounds', 1).json;
    await page.goto(`${app}bench/`);
    await page.getByLabel('Ballots').selectOption('1000');
    await page.getByRole('button', { name: 'Run the speed test' }).click();
    await page.getByText('Back end: wasm').waitFor();
    const shown = (await page.locator('td strong').allInnerTexts()).map((text) => Number(text.replaceAll(',', '')));
    const node = { ...ms, 'kiosk, cold': kiosk.coldMs, 'kiosk, warm': kiosk.warmMs };
    rounds.push(Object.entries(node).map(([step, time], i) => ({ step, node: time / unitMs, tab: shown[i] / unitMs })));
  }
  rounds[0].forEach(({ step }, i) => {
    const [node, tab] = ['node', 'tab'].map((side) => median(rounds.map((round) => round[i][side])));
    console.log(`${step}: Node ${rounded(node)} E, Chromium ${rounded(tab)} E, ${rounded(tab / node)} times.`);
  });
}

async function verifyLarge(browser, page, app, voters) {
  const out = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  try {
    const { record } = run('rehearse', '--out', out, '--voters', voters, '--seed', 1).json;
    const [{ FolderStore }, { writeZip }] = [
      await load('../src/lib/storage/folder-store.ts'),
      await load('../src/lib/storage/zip.ts'),
    ];
    await writeZip(new FolderStore(record), Writable.toWeb(createWriteStream(join(out, 'record.zip'))));

    await page.goto(`${app}verify/`);
    await page.getByLabel('Choose a ZIP file').setInputFiles(join(out, 'record.zip'));
    const start = performance.now();
    await page.getByRole('button', { name: 'Verify the record' }).click();
    const verdict = await page.locator('.verdict h2').innerText();
    const seconds = rounded((performance.now() - start) / 1000);

    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const peakOf = ({ id }) =>
      (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) * 1024) / 1e6;
    const tab = Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf));
    console.log(
      `"${verdict}" for ${voters} ballots in ${seconds} s (E = ${rounded(1000 * measureUnit())} µs). The tab's peak: ${Math.round(tab)} MB.`,
    );
  } finally {
    rmSync(out, { recursive: true });
  }
}

const { values } = parseArgs({ options: { verify: { type: 'string' } } });
const { findBrowser } = await load('../tests/browser/support/find-browser.ts');
const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
const browser = await chromium.launch({ executablePath: findBrowser(), args });
const server = spawn(process.execPath, [BIN, 'serve', '--port', '0', '--json'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const { app } = JSON.parse((await once(createInterface({ input: server.stdout }), 'line'))[0]);
  const page = await browser.newPage({ serviceWorkers: 'block' });
  page.setDefaultTimeout(1_800_000);
  await (values.verify ? verifyLarge(browser, page, app, values.verify) : compareWithNode(page, app));
} finally {
  server.kill();
  await browser.close();
}
