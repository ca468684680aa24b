// In Chromium: the time and memory to load an invented county, in each vendor's layout. Memory is read from /proc.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { build, runnerImport } from 'vite';
import { VENDORS } from './county/vendors.js';
import { writeCounty } from './county/write.js';
import { rounded } from './measure.js';

const TARGET = { seconds: 60, megabytes: 1000 };
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const { values, positionals } = parseArgs({
  options: { cards: { type: 'string', default: '1000000' } },
  allowPositionals: true,
});
const cards = Number(values.cards);
const formats = positionals.length > 0 ? positionals : Object.keys(VENDORS);
if (!Number.isInteger(cards) || cards < 1 || formats.some((format) => !Object.hasOwn(VENDORS, format))) {
  console.error(`Usage: node scripts/bench-files.js [--cards N] [${Object.keys(VENDORS).join('] [')}]`);
  process.exit(2);
}

const bundle = { input: here('county/tab.js'), output: { codeSplitting: false } };
const { output } = await build({
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: { write: false, modulePreload: false, rolldownOptions: bundle },
});
const server = createServer(({ url }, response) => {
  response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
  response.end(url === '/' ? '<input type="file" multiple>' : output[0].code);
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const { findBrowser } = (await runnerImport(here('../tests/browser/support/find-browser.ts'), { configFile: false }))
  .module;

/** A browser for each, since a process's peak memory never falls. */
async function measure(paths, profile) {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
  const context = await chromium.launchPersistentContext(profile, { executablePath: findBrowser(), args });
  try {
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.locator('input').setInputFiles(paths);
    const result = await page.locator('input').evaluate(({ files }) => {
      const worker = new globalThis.Worker('/tab.js', { type: 'module' });
      worker.postMessage([...files]);
      return new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => resolve({ error: message });
      });
    });
    if (result.cards !== cards) throw new Error(result.error ?? `${result.cards} cards were loaded.`);
    const { processInfo } = await (await context.browser().newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const tab = processInfo.filter(({ type }) => type === 'renderer').sort((a, b) => b.cpuTime - a.cpuTime)[0];
    const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${tab.id}/status`, 'utf8'))[1]);
    return { ...result, cpu: tab.cpuTime, megabytes: Math.round((peak * 1024) / 1e6) };
  } finally {
    await context.close();
  }
}

try {
  for (const format of formats) {
    const folder = mkdtempSync(join(tmpdir(), 'merge-vote-'));
    try {
      const { election, manifest, cvrs } = writeCounty(folder, { cards, format });
      const { seconds, cpu, megabytes } = await measure([election, manifest, cvrs], join(folder, 'profile'));
      const total = seconds.read + seconds.settle + seconds.store;
      const steps = Object.entries(seconds).map(([step, time]) => `${step} ${rounded(time, 2)}`);
      const missed = total > TARGET.seconds || megabytes > TARGET.megabytes ? ' Over the target.' : '';
      console.log(
        `${format}: ${cards} cards, ${Math.round(statSync(cvrs).size / 1e6)} MB on disk, in ${rounded(total)} s (${steps.join(', ')}).` +
          ` The tab: ${rounded(cpu)} s of CPU, ${megabytes} MB at its peak. Load average ${loadavg()[0].toFixed(1)}.${missed}`,
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
} finally {
  server.close();
}
