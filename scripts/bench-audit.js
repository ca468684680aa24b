// In Chromium: the time and memory that the audit page takes from a county's files to the first retrieval list.
// Memory is read from /proc, so this needs Linux. Run `npm run build` first.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import { writeCounty } from './county/write.js';
import { measureUnit, rounded } from './measure.js';

const { values } = parseArgs({
  options: {
    cards: { type: 'string', default: '1000000' },
    format: { type: 'string', default: 'dominion-csv' },
    sampler: { type: 'string', default: 'Rivest' },
  },
});

const vite = await createServer({
  configFile: false,
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
const [{ countedElection, takeOverAt }, { findBrowser }, { startSite }, { readDefinition }] = await Promise.all(
  [
    'tests/browser/support/audit',
    'tests/browser/support/find-browser',
    'tests/browser/support/site',
    'src/lib/formats/read',
  ].map((path) => vite.ssrLoadModule(join(import.meta.dirname, '..', `${path}.ts`))),
);

/** Of the tab with its workers, in MB. */
async function peakMemory(context) {
  const { processInfo } = await (await context.browser().newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peakOf = ({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) * 1024;
  return Math.round(Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf)) / 1e6);
}

async function measure(page, files) {
  const press = (name) => page.getByRole('button', { name }).click();
  let total = 0;
  async function timed(what, work, words) {
    const start = performance.now();
    await work();
    const refusal = page.getByRole('alert').locator('.notice');
    await page.getByText(words).first().or(refusal).waitFor();
    if (await refusal.isVisible()) throw new Error(await refusal.innerText());
    const seconds = (performance.now() - start) / 1000;
    const sums = `${rounded((total += seconds))} s so far, and a peak of ${await peakMemory(page.context())} MB`;
    console.log(`${what}: ${rounded(seconds)} s; ${sums}.`);
  }
  const confirmed = (name) => press(name).then(() => press(/^Yes, /));

  await timed(
    'Load, hash, store and count',
    () => page.getByLabel('Choose files').setInputFiles(files),
    'Loaded 2 files',
  );
  await timed('Forecast', () => press('Next: Start now'), 'These figures assume');
  await press(/^Start now$/);
  await page.getByRole('radio', { name: new RegExp(`^${values.sampler}.*sampler`, 'i') }).check();
  await timed('Freeze', () => confirmed('Freeze the audit'), 'The audit is frozen.');
  await timed('Reload', () => page.reload(), 'It is also the audit’s backup');
  await press('Roll the dice');
  for (const label of ['The dice roll', 'The same again']) await page.getByLabel(label).fill('31415926535897932384');
  await press('Check the roll');
  await timed('Seed', () => confirmed('Post this roll'), 'The roll is on the board');
  await press('Draw the sample');
  await timed('Draw', () => press('Draw round 1'), 'Round 1 is drawn');
  console.log(await page.getByRole('button', { name: /^Fetch the papers/ }).innerText());
}

const folder = mkdtempSync(join(tmpdir(), 'merge-vote-'));
const site = await startSite('/');
// A profile on disk, since a private window would keep its storage in memory.
const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
  executablePath: findBrowser(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
  serviceWorkers: 'block',
});
try {
  const { election, manifest, cvrs } = writeCounty(folder, { cards: Number(values.cards), format: values.format });
  const blob = new Blob([readFileSync(election)]);
  const { definition } = await readDefinition({ name: election, files: [{ name: election, blob }] });
  const counted = await countedElection('matching', { definition, voters: 100, drop: 0.1, seed: '1' });
  const size = `${Math.round(statSync(cvrs).size / 1e6)} MB of ${values.format}`;
  console.log(
    `${values.cards} cards, ${definition.contests.length} contests, ${size}. E = ${rounded(1000 * measureUnit())} µs.`,
  );

  const page = await context.newPage();
  page.setDefaultTimeout(900_000);
  await takeOverAt(page, site.url, counted);
  await page.goto(`${site.url}audit/`);
  // Opening the election is no part of loading the files.
  await page.getByLabel('This election has no local ballots').waitFor();
  await measure(page, [cvrs, manifest]);
} finally {
  await Promise.all([context.close(), vite.close()]);
  site.stop();
  rmSync(folder, { recursive: true });
}
