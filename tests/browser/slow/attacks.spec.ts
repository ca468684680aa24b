import { button, expectAccessible, fact, rehearse, verdict } from '../support/actions';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();

test('an attack is offered under its role, and the page says which check caught it and whom that blames', async ({
  page,
  site,
}) => {
  await page.goto(site.url);
  await expect(page.locator('optgroup[label="Mixers"] option[value="altered-row"]')).toHaveCount(1);
  expect(await rehearse(page, { voters: 6, local: 0, attack: 'altered-row' })).toBe('The attack was caught');
  await expect(fact(page, 'Failed check')).toContainText('Every shuffle keeps the same ballots');
  await expect(fact(page, 'At fault')).toHaveText('mixer "1"');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await expectAccessible(page);
  await button(page, 'Verify this record').click();
  await expect(verdict(page)).toHaveText(/fail/i);

  await page.goto(site.url);
  expect(await rehearse(page, { attack: 'short-box-count' })).toBe('The attack was caught');
  await expect(page.getByText('The record alone does not show this.')).toBeVisible();
  await button(page, 'Verify this record').click();
  await expect(verdict(page)).toHaveText(/fail/i);
});
