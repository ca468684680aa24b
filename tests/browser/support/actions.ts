// What a visitor does and sees, by the words on the screen.
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { join } from 'node:path';

export const button = (page, name) => page.getByRole('button', { name });
export const verdict = (page) => page.locator('.verdict h2');
export const fact = (page, name) => page.locator(`dt:text-is("${name}") + dd`);

export async function startRehearsal(page, { voters, local, lost, attack, seed, votes, variant }) {
  await expect(button(page, 'Rehearse an election')).toBeEnabled();
  const typed = { 'Remote voters': voters, 'Local ballots': local, 'Mail lost': lost };
  for (const [label, value] of Object.entries(typed)) {
    if (value !== undefined) await page.getByRole('textbox', { name: label }).fill(String(value));
  }
  if (attack) await page.getByLabel('Attack').selectOption(attack);
  if ((seed || votes || variant) && !(await page.getByLabel('Seed').isVisible()))
    await page.getByText('More options').click();
  if (variant) await page.getByLabel('Variant').selectOption(variant);
  if (seed) await page.getByLabel('Seed').fill(seed);
  if (votes) await page.getByLabel('A county’s real votes').setInputFiles(votes);
  await button(page, 'Rehearse an election').click();
}

/** Waits for a verdict, and fails at once with the page's own words if it gives an error instead. */
export async function verdictShown(page) {
  const error = page.getByRole('alert').locator('.notice');
  await expect(verdict(page).or(error)).toBeVisible();
  expect(await error.allInnerTexts()).toEqual([]);
  return verdict(page).innerText();
}

export async function rehearse(page, settings) {
  await startRehearsal(page, settings);
  return verdictShown(page);
}

export async function startVerifying(page, { zip, folder, url, packet, fingerprint }) {
  await expect(button(page, 'Verify the record')).toBeEnabled();
  if (zip) await page.getByLabel('Choose a ZIP file').setInputFiles(zip);
  if (folder) await page.getByLabel('Choose a folder').setInputFiles(folder);
  if (url) await page.getByLabel('Or its web address').fill(url);
  if (packet) await page.getByLabel('The observer’s packet').setInputFiles(packet);
  if (fingerprint) await page.getByLabel('The election’s fingerprint').fill(fingerprint);
  await button(page, 'Verify the record').click();
}

export async function verify(page, input) {
  await startVerifying(page, input);
  return verdictShown(page);
}

export async function save(page, name, folder) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  const path = join(folder, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

/** The remote votes on the screen, in the shape of the command line's `tally`. */
export async function tallyShown(page) {
  const section = page.getByRole('region', { name: 'The tally' });
  if (await button(section, /Show all/).isVisible()) await button(section, /Show all/).click();
  return section
    .getByRole('table')
    .evaluateAll((tables) =>
      Object.fromEntries(
        tables.map((table) => [
          table.querySelector('.name').textContent,
          Object.fromEntries(
            [...table.tBodies[0].rows].map(({ cells }) => [
              cells[0].textContent.trim(),
              Number(cells[1].textContent.replaceAll(',', '')),
            ]),
          ),
        ]),
      ),
    );
}

/** axe finds nothing, and nothing needs sideways scrolling on a phone. */
export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  const size = page.viewportSize();
  await page.setViewportSize({ width: 320, height: size.height });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  await page.setViewportSize(size);
}
