import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { blobPath } from '../../../src/lib/board/blobs';
import { LogReader } from '../../../src/lib/board/reader';
import { decodeEntry } from '../../../src/lib/protocol/entries';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { hasSharedData, sharedData } from '../../support/shared';
import { button, expectAccessible, fact, save, tallyShown, verdict, verify } from '../support/actions';
import { expect, needsBrowser, test as base } from '../support/fixtures';
import { CAMERA_FILE, CAMERA_FLAGS, pictureOf, showToCamera } from '../support/pictures';
import { BUILD } from '../support/site';

const test = base.extend({
  launchOptions: [
    async ({ launchOptions }, use) => {
      showToCamera(pictureOf('nothing yet'));
      await use({ ...launchOptions, args: [...launchOptions.args, ...CAMERA_FLAGS] });
      rmSync(CAMERA_FILE);
    },
    { scope: 'worker' },
  ],
});

needsBrowser();
test.beforeEach(({ page, site }) => page.goto(`${site.url}verify/`));

let scratch;
test.beforeAll(() => (scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'))));
test.afterAll(() => rmSync(scratch, { recursive: true }));

function rehearsed(name, ...flags) {
  const args = [
    'dist/merge-vote.js',
    'rehearse',
    '--out',
    join(scratch, name),
    '--seed',
    'observer',
    '--json',
    ...flags,
  ];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }));
}

async function entriesIn(folder) {
  const entries = [];
  for await (const bundle of (await LogReader.open(new FolderStore(folder))).entries()) entries.push(...bundle);
  return entries.map(decodeEntry);
}

/** As a file manager makes it: inside one top folder. */
async function zipOf(folder) {
  const [store, zip] = [
    new FolderStore(folder),
    new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, level: 0 }),
  ];
  for await (const path of store.list())
    await zip.add(`top/${path}`, new Uint8ArrayReader(await store.read(path, Infinity)));
  return { name: 'record.zip', mimeType: 'application/zip', buffer: Buffer.from(await zip.close()) };
}

/** With SCREENSHOTS set to a folder, it also saves the screen at both widths. */
async function look(page, name) {
  await expectAccessible(page);
  const { SCREENSHOTS } = process.env;
  for (const width of SCREENSHOTS ? [375, 1280] : []) {
    await page.setViewportSize({ width, height: 720 });
    await page.screenshot({ path: join(SCREENSHOTS, `observer-${name}-${width}.png`), fullPage: true });
  }
}

async function open(page, tab, region) {
  await page.getByRole('navigation', { name: 'Parts of the findings' }).getByRole('button', { name: tab }).click();
  return page.getByRole('region', { name: region });
}

async function tool(page, title) {
  await page.getByText(title, { exact: true }).click();
  return page.getByRole('group', { name: title });
}

test('an observer adds the fingerprint and the packet, browses, checks what they saw, and keeps a report', async ({
  page,
}) => {
  const made = rehearsed('whole', '--voters', '8');
  const entries = await entriesIn(made.record);
  await verify(page, { folder: made.record });
  await look(page, 'results');
  const notice = page.getByLabel('The fingerprint on the county’s notice');
  await notice.fill(made.fingerprint.replace(/^./, (first) => (first === '0' ? '1' : '0')));
  await button(page, 'Compare it').click();
  await expect(page.getByRole('heading', { name: 'The fingerprint does not match' })).toBeVisible();
  await notice.fill(made.fingerprint);
  await button(page, 'Compare it').click();
  await expect(notice).toHaveCount(0);

  const checks = await open(page, 'Checks', 'The checks');
  await expect(checks.getByRole('heading', { level: 3 })).toHaveText([
    'At the kiosk',
    'In the public record',
    'At the counting centre',
    'Further checks',
  ]);
  await page.getByLabel('Add an observer’s packet').setInputFiles(made.packet);
  await expect(page.locator('.verdict')).toContainText('done again from the observer’s packet');
  await look(page, 'checks');

  await (
    await open(page, 'Timeline', 'The timeline')
  )
    .getByRole('listitem')
    .filter({ hasText: /^Entries[^.]+8 ballots/ })
    .getByRole('button')
    .click();
  const board = page.getByRole('region', { name: 'The board' });
  await expect(board.getByRole('listitem')).toHaveText(Array(8).fill(/encrypted ballot.*Counted/s));
  const { voter } = entries.find(({ type }) => type === 'ballot').body;
  await board.getByLabel('Voter number').fill(voter);
  await expect(board.getByRole('status')).toContainText(/is on the roll.*1 entry/s);
  await button(board, 'Show every entry').click();
  await button(board, 'Last page').click();
  await expect(board.getByRole('listitem').last()).toContainText(`Entry ${entries.length - 1}`);
  await board.getByLabel('Go to entry').fill('1');
  await expect(board.getByText("The entry's hash").filter({ visible: true })).toHaveCount(1);
  await look(page, 'board');

  await open(page, 'Your own eyes');
  const dice = await tool(page, 'The dice');
  const roll = async (digits) => {
    await dice.getByLabel('The digits').fill(digits);
    await button(dice, 'Check this roll').click();
  };
  await roll('123');
  await expect(dice.getByRole('alert')).toContainText('20 digits or more');
  await roll('1'.repeat(20));
  await expect(verdict(page)).toHaveText('Failed against what you saw');
  await roll(entries.find(({ type }) => type === 'seed').body.dice);
  await expect(verdict(page)).toHaveText('Verified');

  const code = readFileSync(join(scratch, 'whole', 'sticker.txt'), 'utf8').trim();
  const scan = async (into, text) => {
    await into.getByLabel('The sticker’s code').fill(text);
    await page.keyboard.press('Enter');
  };
  const stickers = await tool(page, 'Voters’ stickers');
  await scan(stickers, 'a parcel’s barcode');
  await expect(stickers).toContainText('That is not a sticker’s code');
  await scan(stickers, code);
  await button(stickers, 'Check these stickers').click();
  await expect(stickers).toContainText("Each one's ballot is counted");

  const stack = await tool(page, 'The accepted stack');
  showToCamera(pictureOf(code));
  await button(stack, 'Scan with the camera').click();
  await expect(stack).toContainText('1 envelope in this list');
  await button(stack, 'Close the camera').click();
  await scan(stack, code);
  await expect(stack.getByRole('status')).toContainText(/1 envelope in this list.*Already in the list/s);
  expect(readFileSync(await save(page, 'Save this list', scratch), 'utf8')).toBe(`${code}\n`);
  await button(stack, 'That is the whole stack').click();
  await expect(stack).toContainText('it is not in the accepted stack');
  await look(page, 'stack');
  await button(stack, 'Take it out of the report').click();
  await expect(verdict(page)).toHaveText('Verified');

  const announced = await tool(page, 'The announced results');
  const [option, votes] = Object.entries(Object.values(made.totals)[0])[0];
  await announced.getByLabel(option, { exact: true }).fill(String(votes));
  await button(announced, 'Check these figures').click();
  await expect(announced).toContainText('You gave 1 figure');
  await look(page, 'announced');
  const papers = await tool(page, 'The papers drawn');
  await button(papers, 'I saw just what the packet has').click();
  await button(papers, 'Check these readings').click();
  await expect(papers).toContainText('and they agree');
  await look(page, 'readings');

  const json = JSON.parse(readFileSync(await save(page, 'Save this report as JSON', scratch), 'utf8'));
  expect([json.checks.find(({ id }) => id === 'dice').status, json.readings]).toEqual(['pass', undefined]);
  await page.evaluate(() => (window.print = () => undefined));
  await button(page, 'Print the report').click();
  const printed = await page.locator('.print-job').textContent();
  if (process.env.SCREENSHOTS) await page.pdf({ path: join(process.env.SCREENSHOTS, 'observer-report.pdf') });
  await page.goto(pathToFileURL(await save(page, 'Save it to read', scratch)).href);
  expect(await page.getByRole('main').textContent()).toBe(printed);
  for (const { title } of json.checks) expect(printed).toContain(title);
  await look(page, 'saved');
});

test('in the single file, a failure leads to its entry, and a report keeps a name as text', async ({ page }) => {
  await page.goto(pathToFileURL(join(BUILD, 'merge-vote-verify.html')).href);
  const name = '<img src=x onerror=alert(1)>';
  const { record } = rehearsed('broken', '--voters', '4', '--stop-after', 'voting');
  const entries = await entriesIn(record);
  const index = entries.findLastIndex(({ type }) => type === 'ballot');
  writeFileSync(join(record, blobPath(entries[index].body.blob)), 'changed');
  const folder = join(scratch, name);
  renameSync(record, folder);

  expect(await verify(page, { folder })).toBe('Failed');
  await expect(page.getByText('What must happen:')).toBeVisible();
  await look(page, 'failed');
  await button(page, `Show entry ${index}`).click();
  const rows = page.getByRole('region', { name: 'The board' }).getByRole('listitem');
  await expect(rows).toHaveText([/Refused.*has been changed/s]);
  await look(page, 'refused');
  await expect(await open(page, 'Timeline', 'The timeline')).toContainText('The checking stopped here');

  await page.goto(pathToFileURL(await save(page, 'Save it to read', scratch)).href);
  await expect(page.getByRole('main')).toContainText(name);
  await expect(page.getByRole('main')).toContainText('NO FINGERPRINT WAS GIVEN');
  await expect(page.locator('img, script')).toHaveCount(0);
  await expect(page.locator('.loud').first()).toHaveCSS('border-top-width', '4px');
});

test('a live board is followed through growth, an outage and a rollback', async ({ page, site }) => {
  const [early, later] = ['roll', 'tally'].map((step) => rehearsed(step, '--voters', '4', '--stop-after', step));
  let served = early.record;
  site.mount('/live/', (request, response) =>
    served ? sirv(served, { dev: true, extensions: [] })(request, response) : response.writeHead(503).end(),
  );
  expect(await verify(page, { url: `${site.origin}/live/`, fingerprint: early.fingerprint })).toBe('Unfinished');
  const timeline = page.getByRole('region', { name: 'The timeline' });
  await expect(timeline).toContainText('Close the voting. Waiting for the county.');

  served = later.record;
  const added = (await entriesIn(later.record)).length - (await entriesIn(early.record)).length;
  await button(page, 'Follow this board').click();
  await expect(page.getByText(`${added} new entries checked`)).toBeVisible();
  await expect(timeline).toContainText('Shuffle the ballots. Waiting for mixer');
  await look(page, 'following');

  // Starting again looks at once, which spares the test the pause between two looks.
  const lookAt = async (folder) => {
    await button(page, 'Stop following').click();
    served = folder;
    await button(page, 'Follow this board').click();
  };
  await lookAt(null);
  await expect(page.getByRole('alert')).toContainText('The board does not answer');
  await expect(verdict(page)).toHaveText('Unfinished');
  await lookAt(early.record);
  await expect(page.locator('.verdict')).toContainText('rolled back');
  await expect(page.getByRole('alert')).toContainText('The following has stopped');
  await button(page, 'Verify again').click();
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a directory shows its counties, opens one alone, and is checked in parts that merge @long', async ({ page }) => {
  const made = rehearsed('state', '--voters', '4', '--counties', '2', '--plain-counties', '1');
  const { record: folder, packet, fingerprint } = made;
  await look(page, 'form');
  expect(await verify(page, { zip: await zipOf(folder), packet, fingerprint })).toMatch(/^Verified/);
  const counties = page.getByRole('region', { name: 'The counties' });
  await expect(counties.getByRole('rowheader')).toHaveCount(3);
  await look(page, 'counties');
  const name = await counties.getByRole('rowheader').nth(1).innerText();
  await counties.getByLabel('Find a county').fill(name.toUpperCase());
  await expect(counties.getByRole('rowheader')).toHaveText([name]);
  await button(page, `Open ${name}`).click();
  await expect(fact(page, 'Election')).toContainText(name);
  await expect(await open(page, 'Board', 'The board')).toContainText('founded the election');
  await button(page, 'Back to all counties').click();
  await open(page, 'Results');
  const whole = await tallyShown(page);
  expect(whole).toEqual(made.tally);

  const reports = [];
  for (const part of [1, 2]) {
    await button(page, 'Verify again').click();
    if (part === 1) await page.getByText('Share a state’s counties').click();
    await page.getByLabel('This device’s part').fill(`${part} of 2`);
    expect(await verify(page, {})).toBe('Checked in part');
    reports.push(await save(page, 'Save this report as JSON', join(scratch, `part-${part}`)));
  }
  await button(page, 'Verify again').click();
  await page.getByLabel('Merge the saved reports').setInputFiles([reports[0], reports[0]]);
  await expect(page.getByRole('alert').first()).toContainText('Two of these reports cover part 1');
  await page.getByLabel('Merge the saved reports').setInputFiles(reports);
  await expect(verdict(page)).toHaveText(/^Verified/);
  await expect(page.getByText('This device checked nothing itself')).toBeVisible();
  await open(page, 'Results');
  expect(await tallyShown(page)).toEqual(whole);

  rmSync(join(folder, 'county-2', 'tile', 'entries'), { recursive: true });
  await button(page, 'Verify again').click();
  await page.getByLabel('This device’s part').fill('');
  expect(await verify(page, { folder })).toBe('Failed');
  await expect(counties.getByRole('row').nth(1)).toContainText(new RegExp(`${name}.*Failed.*is missing`, 's'));
  await look(page, 'county-failed');
});

test('the prototype’s records open as a folder and as a ZIP, with what they cannot prove @long', async ({ page }) => {
  test.skip(!hasSharedData, 'The prototype’s records are not here.');
  const input = { folder: sharedData('egk', 'mixnet') };
  expect(await verify(page, input)).toBe('Verified, as far as this format allows');
  await expect(page.locator('.notice')).toContainText(/cannot prove.*Nothing is signed/s);
  await expect(page.getByRole('navigation', { name: 'Parts' }).getByRole('button')).toHaveText(['Results', 'Checks']);
  const tally = await tallyShown(page);
  await look(page, 'prototype');
  await button(page, 'Verify again').click();
  expect(await verify(page, { zip: await zipOf(input.folder) })).toMatch(/^Verified/);
  expect(await tallyShown(page)).toEqual(tally);
});
