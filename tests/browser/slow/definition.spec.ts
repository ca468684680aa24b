import { readFileSync } from 'node:fs';
import { hasSharedData, sharedData } from '../../support/shared';
import { button, expectAccessible, save } from '../support/actions';
import { importDefinition } from '../support/definition';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();

const field = (page, name) => page.getByRole('textbox', { name, exact: true });

test('a clerk defines an election in the form, through a reload and a mistake', async ({ page, site }, {
  outputDir,
}) => {
  await page.goto(`${site.url}admin/`);
  await field(page, 'Election title').fill('<b>General</b>');
  await button(page, 'Add a contest').click();
  await expect(field(page, 'Contest name')).toBeFocused();
  await field(page, 'Contest name').fill('Mayor');
  await field(page, 'Options').fill('Candidate A\nCandidate A');
  await field(page, 'Write-in lines').fill('1');

  await page.reload();
  await expect(field(page, 'Election title')).toHaveValue('<b>General</b>');
  await button(page, 'Save the election').click();
  await button(page, /^Mayor: .*listed twice/).click();
  await expect(field(page, 'Options')).toBeFocused();
  await expect(field(page, 'Options')).toHaveAccessibleDescription(/listed twice/);
  await expect(page.locator('.proof')).toHaveCount(0);
  await expectAccessible(page);

  await field(page, 'Options').fill('Candidate A\nCandidate B');
  await button(page, 'Save the election').click();
  await expect(page.locator('.proof')).toContainText(/<b>General<\/b>.*Mayor.*Candidate A\s*Candidate B\s*Write-in/s);
  const path = await save(page, 'Download as a file', outputDir);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    title: '<b>General</b>',
    styles: [{ contests: ['1'] }],
  });

  await field(page, 'Election title').fill('Changed');
  await importDefinition(page, path);
  await expect(field(page, 'Election title')).toHaveValue('<b>General</b>');
});

test('a contest is left out only when the clerk says so, and a large county is proofed', async ({ page, site }) => {
  test.skip(!hasSharedData, 'needs the shared data');
  await page.goto(`${site.url}admin/`);
  const input = page.getByLabel('Import the election from a file');
  await input.setInputFiles(sharedData('county/nist/err-gen-01.json'));
  await expect(page.getByRole('alert').filter({ hasText: 'NIST report of election results' })).toBeVisible();
  await input.setInputFiles(sharedData('county/nist/bd-gen-01.json'));
  await expect(page.getByText('Straight Party (straight-party)')).toBeVisible();
  await button(page, 'Do not import').click();
  await expect(page.getByRole('heading', { name: 'Contests (0)' })).toBeVisible();
  await importDefinition(page, sharedData('county/nist/bd-gen-01.json'));
  await expect(page.getByRole('heading', { name: 'Contests (18)' })).toBeVisible();

  await importDefinition(page, sharedData('county/dominion-csv/arapahoe-2016-cvr.csv'));
  await field(page, 'Find a contest').fill('issue 5a');
  await expect(page.locator('[data-item^="contest:"]')).toHaveText([/BALLOT ISSUE 5A/]);
  await expectAccessible(page);
  await page.evaluate(() => (window.print = () => {}));
  await button(page, 'Print all 60 styles').click();
  await expect(page.locator('.print-job .proof')).toHaveCount(60);
});
