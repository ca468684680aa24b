// A guardian or a mixer at their page. Both pages work the same way.
import { expect } from '@playwright/test';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { button, fact, save } from './actions';
import { BUILD } from './site';

/** The guardian's single file. The app's pages are `guardian/` and `mix/`. */
export const GUARDIAN_FILE = pathToFileURL(join(BUILD, 'merge-vote-guardian.html')).href;

export const PASSPHRASE = 'five quite unrelated test words';

export const refusal = (page) => page.getByRole('alert').locator('.notice');

/** Waits for `locator`, and fails at once with the page's own words if it refuses instead. */
async function shown(page, locator) {
  await expect(locator.or(refusal(page))).toBeVisible();
  expect(await refusal(page).allInnerTexts()).toEqual([]);
}

export async function tryKey(page, file, passphrase = PASSPHRASE) {
  await expect(button(page, 'Open my key')).toBeEnabled();
  await page.getByLabel('Your key file').setInputFiles(file);
  await page.getByLabel('Your passphrase').fill(passphrase);
  await button(page, 'Open my key').click();
}

export async function openKey({ page, keyFile }) {
  await tryKey(page, keyFile);
  await shown(page, button(page, 'Check the record'));
}

/** On a page that is open. Gives the trustee for the functions below, with the path of its `enrolment` file. */
export async function createKey(page, name, folder) {
  await page.getByLabel('Your name').fill(name);
  await page.getByLabel('New passphrase').fill(PASSPHRASE);
  await page.getByLabel('The same again').fill(PASSPHRASE);
  await button(page, 'Make my key').click();
  await shown(page, button(page, 'Save the key file'));
  const keyFile = await save(page, 'Save the key file', folder);
  await openKey({ page, keyFile });
  const enrolment = await save(page, 'Save the enrolment file', folder);
  return {
    page,
    name,
    folder,
    keyFile,
    enrolment,
    shortFingerprint: await fact(page, 'Short fingerprint').innerText(),
  };
}

/** Hands the page a record, opening the key first if need be. `fingerprint` is typed only if the page asks for it. */
export async function giveRecord(trustee, { zip, folder, url, fingerprint }) {
  const { page } = trustee;
  await expect(button(page, /Open my key|Check the record/)).toBeEnabled();
  if (await button(page, 'Open my key').isVisible()) await openKey(trustee);
  if (zip) await page.getByLabel('Choose a ZIP file').setInputFiles(zip);
  if (folder) await page.getByLabel('Choose a folder').setInputFiles(folder);
  if (url) await page.getByLabel('Or its web address').fill(url);
  const field = page.getByLabel('The election’s fingerprint');
  if (fingerprint && (await field.isVisible())) await field.fill(fingerprint);
  await button(page, 'Check the record').click();
}

/** `giveRecord`, and then waits for the briefing. */
export async function takeRecord(trustee, record) {
  await giveRecord(trustee, record);
  await shown(trustee.page, button(trustee.page, 'Go back without answering'));
}

const USUAL = /^(Deal|Confirm|Report|Decrypt|Open the sampled|Shuffle)/;

/** Presses the briefing's button: by default the one that is not a consent to skipping. */
export async function approve({ page }, { action = USUAL, dice } = {}) {
  if (dice) await page.getByLabel('The dice roll').fill(dice);
  await button(page, action).click({ timeout: 10_000 });
  await shown(page, button(page, /Save the (key file|answer)/));
}

/** Saves the updated key file if there is one, and then the answer, whose path it gives. */
export async function saveAnswer(trustee) {
  const { page, folder } = trustee;
  if (await button(page, 'Save the key file').isVisible()) {
    trustee.keyFile = await save(page, 'Save the key file', folder);
    await page.getByLabel('The file that you just saved').setInputFiles(trustee.keyFile);
  }
  const answer = await save(page, 'Save the answer', folder);
  await button(page, 'I have saved it').click();
  return answer;
}

/** One whole turn: `{ zip | folder | url, fingerprint, action?, dice? }` in, and the path of the answer out. */
export async function answerRecord(trustee, turn) {
  await takeRecord(trustee, turn);
  await approve(trustee, turn);
  return saveAnswer(trustee);
}
