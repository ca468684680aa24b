import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inlineEngine } from '../../src/lib/crypto/engine';
import { rehearse } from '../../src/lib/rehearsal/rehearse';
import { FolderStore } from '../../src/lib/storage/folder-store';
import { loadGroup } from '../support/groups';
import { button, expectAccessible, save, startVerifying, tallyShown, verdict, verify } from './support/actions';
import { expect, needsBrowser, test } from './support/fixtures';

needsBrowser();
test.beforeEach(({ page, site }) => page.goto(`${site.url}verify/`));

const NO_FINGERPRINT = 'No fingerprint was given';
const AUDIT = { name: 'The audit, ballot by ballot' };

test('a downloaded ZIP verifies, with the packet and the fingerprint', async ({ page, made }) => {
  await expect(button(page, 'Verify the record')).toBeEnabled();
  await expectAccessible(page);
  expect(await verify(page, { zip: made.zip, packet: made.packet, fingerprint: made.fingerprint })).toBe('Verified');
  await expect(page.getByText('This is a rehearsal, not a real election')).toBeVisible();
  await expect(page.getByText(NO_FINGERPRINT)).toHaveCount(0);
  await expect(page.getByRole('region', AUDIT)).toBeVisible();
  expect(await tallyShown(page)).toEqual(made.tally);
  await expectAccessible(page);

  const saved = JSON.parse(readFileSync(await save(page, 'Save this report', test.info().outputPath()), 'utf8'));
  expect(saved).toMatchObject({ ok: true, complete: true, tally: made.tally });
});

test('a folder verifies, and the page says what it could not check', async ({ page, made }) => {
  expect(await verify(page, { folder: made.folder })).toBe('Verified');
  await expect(page.getByText(NO_FINGERPRINT, { exact: true })).toBeVisible();
  await expect(page.locator('.verdict')).toContainText('The county says that its audit confirmed');
  await expect(page.getByRole('region', AUDIT)).toHaveCount(0);
  expect(await tallyShown(page)).toEqual(made.tally);
});

test('a link fills in the address, and the record there verifies', async ({ page, site, made }) => {
  const url = site.publish(made.folder);
  await page.goto(`${site.url}verify/?url=${encodeURIComponent(url)}`);
  await expect(page.getByLabel('Or its web address')).toHaveValue(url);
  expect(await verify(page, {})).toBe('Verified');
  expect(await tallyShown(page)).toEqual(made.tally);
});

test('a dropped ZIP and a dropped folder verify', async ({ page, made }) => {
  const session = await page.context().newCDPSession(page);
  for (const path of [made.zip, made.folder]) {
    await expect(button(page, 'Verify the record')).toBeEnabled();
    const { x, y } = await page.locator('.zone').boundingBox();
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', { type, x: x + 20, y: y + 20, data });
    }
    await expect(page.getByText(basename(path), { exact: true })).toBeVisible();
    expect(await verify(page, {})).toBe('Verified');
    await button(page, 'Verify again').click();
  }
});

test('one changed byte fails, and its place is named', async ({ page, made }) => {
  const folder = test.info().outputPath('changed');
  cpSync(made.folder, folder, { recursive: true });
  const blobs = readdirSync(join(folder, 'blob'), { recursive: true }).map((path) => join(folder, 'blob', path));
  const blob = blobs.sort().find((path) => statSync(path).isFile());
  const bytes = readFileSync(blob);
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(blob, bytes);

  expect(await verify(page, { folder })).toBe('Failed');
  await expect(page.locator('.verdict')).toContainText(basename(blob));
  await expectAccessible(page);
});

test('another election’s fingerprint fails', async ({ page, made }) => {
  const fingerprint = made.fingerprint.replace(/^./, (first) => (first === '0' ? '1' : '0'));
  expect(await verify(page, { zip: made.zip, fingerprint })).toBe('Failed');
  await expect(page.locator('.verdict')).toContainText(/fingerprint/i);
});

test('what is no record gets no verdict', async ({ page }) => {
  await startVerifying(page, {});
  await expect(page.getByRole('alert')).toContainText('Choose a ZIP file or a folder');
  await startVerifying(page, { url: 'the county’s site', fingerprint: 'ABCD' });
  await expect(page.getByLabel('The election’s fingerprint')).toHaveAccessibleDescription(/8 groups of 4/);
  await expect(page.getByLabel('Or its web address')).toHaveAccessibleDescription(/starting with https/);

  const folder = test.info().outputPath('holiday');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'notes.txt'), 'Not an election.');
  await startVerifying(page, { folder, fingerprint: ' ' });
  await expect(page.getByRole('alert').first()).toContainText(/Nothing was verified.*holiday.*record/);
  await expect(verdict(page)).toHaveCount(0);
});

test('the single file runs from file:// with the site gone', async ({ page, site, made }) => {
  await expect(button(page, 'Verify the record')).toBeEnabled();
  const file = await save(page, 'Download the verifier', test.info().outputPath());
  site.stop();
  await page.goto(pathToFileURL(file).href);
  await expectAccessible(page);
  expect(await verify(page, { zip: made.zip, packet: made.packet, fingerprint: made.fingerprint })).toBe('Verified');
  expect(await tallyShown(page)).toEqual(made.tally);
});

test('the single file reads a folder and a mirror', async ({ page, site, made }) => {
  await expect(button(page, 'Verify the record')).toBeEnabled();
  await page.goto(pathToFileURL(await save(page, 'Download the verifier', test.info().outputPath())).href);
  expect(await verify(page, { folder: made.folder })).toBe('Verified');
  await button(page, 'Verify again').click();
  expect(await verify(page, { url: site.publish(made.folder) })).toBe('Verified');
});

test('a record that stops before the audit is unfinished, and never called verified', async ({ page }) => {
  const folder = test.info().outputPath('unfinished');
  const store = new FolderStore(folder, { durable: false });
  const onEvent = ({ step }) => {
    if (step === 'mail') throw new Error('Stopped on election night');
  };
  const engine = inlineEngine(await loadGroup());
  await expect(rehearse({ voters: 3, seed: '1' }, { engine, store, onEvent })).rejects.toThrow('election night');

  expect(await verify(page, { folder })).toBe('Unfinished');
  await expect(page.locator('.verdict')).toContainText('the audit has not begun');
  await expect(page.locator('.verdict')).not.toContainText(/verified/i);
});
