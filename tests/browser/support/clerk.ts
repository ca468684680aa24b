// The county clerk at the checklist.
import { expect } from '@playwright/test';
import { button, save } from './actions';
import { upload } from '../../support/authority';
import { PASSPHRASE, refusal } from './trustees';

export const step = (page, title) =>
  page.getByRole('navigation', { name: 'Checklist' }).getByRole('button', { name: title });

export async function goTo(page, title) {
  await step(page, title).click();
  await expect(page.getByRole('heading', { level: 2, name: title })).toBeVisible();
}

/** Waits for these words, and fails at once with the page's own if it refuses instead. */
export async function told(page, words) {
  await expect(page.getByRole('status').getByText(words).or(refusal(page))).toBeVisible();
  expect(await refusal(page).allInnerTexts()).toEqual([]);
}

export async function confirm(page, name, success, reason) {
  await button(page.locator('section'), name).click();
  if (reason) await page.getByLabel('Reason').fill(reason);
  await button(page, /^Yes, /).click();
  if (success) await told(page, success);
}

export async function enrol(page, file, fingerprint) {
  await page.getByLabel('Add enrolment files').setInputFiles(file);
  await expect(page.locator('.compare code')).toHaveText(fingerprint);
  await button(page, 'It is the same').click();
}

export const saveRecord = (page, folder) => save(page, 'Save the record', folder);

export const uploadOf = async (file) => upload(file.name, await file.arrayBuffer());

/** Every file must add something, and have nothing refused. */
export async function takeDeliveries(page, files) {
  const field = page.getByLabel(/Take (deliveries|answers)/);
  await expect(field).toBeEnabled();
  await field.setInputFiles(files);
  await expect(page.locator('.deliveries strong')).toHaveText(
    files.map(() => /: [1-9]\d* new entr\w+ on the board(, \d+ there already)?$/),
  );
}

export async function backUp(page, folder) {
  await goTo(page, 'Back up');
  await page.getByLabel('Choose a passphrase').fill(PASSPHRASE);
  const backup = await save(page, 'Save the backup', folder);
  await page.getByLabel('The saved backup').setInputFiles(backup);
  await page.getByLabel('Its passphrase').fill(PASSPHRASE);
  await button(page, 'Check the backup').click();
  await told(page, 'The backup opens');
  return backup;
}

export async function takeOver(page, { backup, url, record, passphrase = PASSPHRASE }) {
  const field = page.getByLabel('The county’s backup');
  if (!(await field.isVisible())) await page.getByText('Take over an election').click();
  await field.setInputFiles(backup);
  await page.getByLabel('Its passphrase').fill(passphrase);
  if (url) await page.getByLabel('The server’s address').fill(url);
  if (record) await page.getByLabel('Or the newest record').setInputFiles(record);
  await button(page, /^Take over$/).click();
}

/** The page must come back on the same step, with the same checklist. */
export async function reload(page) {
  await expect(button(page, 'Cancel')).toBeHidden();
  const shown = () =>
    Promise.all(['#step', 'nav[aria-label="Checklist"]'].map((part) => page.locator(part).innerText()));
  const before = await shown();
  await page.reload();
  expect(await shown()).toEqual(before);
}
