import { readFileSync } from 'node:fs';
import { systemRandom } from '../../../src/lib/crypto/random';
import { shortFingerprint, writeEnrolment } from '../../../src/lib/exchange/enrolment';
import { guardianEnrolment, newGuardianKey } from '../../../src/lib/protocol/roles/guardian';
import { upload } from '../../support/authority';
import { newSigner } from '../../support/devices';
import { loadGroup } from '../../support/groups';
import { hasSharedData, sharedData } from '../../support/shared';
import { WORDED_FILE } from '../../support/worded-election';
import { button, expectAccessible, fact, save } from '../support/actions';
import { confirm, enrol, goTo } from '../support/clerk';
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

test('a contest is left out only when the clerk says so, and a large county is proofed @long', async ({
  page,
  site,
}) => {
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

test.describe('in Denver', () => {
  test.use({ timezoneId: 'America/Denver' });

  test('a measure is worded, sent to a translator, reworded and proofed @long', async ({ page, site }, {
    outputDir,
  }) => {
    await page.goto(`${site.url}admin/`);
    await importDefinition(page, WORDED_FILE);
    await expect(field(page, 'Closing time')).toHaveValue('2088-11-02 20:00');
    await expect(page.getByText('Arabic lacks 5 texts').last()).toBeVisible();
    await field(page, 'Election day').fill('2088-11-02');
    for (const [year, caution] of Object.entries({ 2008: 'has passed', 2089: 'is after election day' })) {
      await field(page, 'Closing time').fill(`${year}-11-02 19:00`);
      await button(page, 'Save the election').click();
      await expect(page.getByText(`The closing time ${caution}`)).toBeVisible();
    }
    await field(page, 'Closing time').fill('2088-11-02 7:00 PM');
    await expect(field(page, 'Closing time')).toHaveAccessibleDescription(
      /Mountain Daylight Time \(2088-11-03 01:00 UTC/,
    );

    for (const [typed, refusal] of Object.entries({ Korea: 'Choose a language', English: 'already written' })) {
      await page.getByLabel('Another language').fill(typed);
      await button(page, 'Add the language').click();
      await expect(page.getByText(refusal)).toBeVisible();
    }
    await page.getByLabel('Another language').fill('korean');
    await button(page, 'Add the language').click();
    await field(page, 'Mayor').pressSequentially('시장');
    const sheet = readFileSync(await save(page, 'Save a sheet', outputDir), 'utf8');
    expect(sheet).toContain('Contest name,Mayor,시장,');
    const buffer = Buffer.from(sheet.replace(',Yes,', ',Yes,예').replace(',Green,', ',Grey,회색'));
    await page.getByLabel('Load a translator’s sheet').setInputFiles({ name: 'ko.csv', mimeType: 'text/csv', buffer });
    await expect(page.getByText(/2 translations.\s+Still missing: “General Election”, “Green”/)).toBeVisible();
    await expect(page.getByText('ko.csv, row 5: “Grey”')).toBeVisible();

    await button(page, /^Measure 1 Vote/).click();
    await field(page, 'Wording of a measure').fill('Shall it?');
    await field(page, 'Supermajority').fill('60%');
    await page.reload();
    await goTo(page, 'Define the election');
    await button(page, 'Save the election').click();
    await button(page, /^Spanish: .*no longer has the original/).click();
    await expect(page.locator('[data-field="stale"]')).toContainText('Cuesta $2 millones.');
    await field(page, 'Wording of Measure 1').fill('¿Sí o no?');
    await expectAccessible(page);
    await button(page, 'Remove 1 old translation').click();
    await button(page, 'Save the election').click();

    await page.getByLabel('Language to proof').selectOption('Arabic');
    await expect(page.locator('.proof [lang="ar"][dir="rtl"]').first()).toHaveText('العمدة');
    await expect(page.locator('.proof')).toContainText(/Shall it\?\s*Not translated.*“Yes” needs\s+at\s+least\s+60%/s);
    expect(JSON.parse(readFileSync(await save(page, 'Download as a file', outputDir), 'utf8'))).toMatchObject({
      ...{ closes: '2088-11-02T19:00:00-06:00', ballotBox: true },
      translations: {
        ar: WORDED_FILE.translations.ar,
        es: { 'Shall it?': '¿Sí o no?' },
        ko: { Mayor: '시장', Yes: '예' },
      },
    });
    await page.evaluate(() => (window.print = () => {}));
    await button(page, 'Print every style in every language').click();
    await expect(page.locator('.print-job .proof')).toHaveCount(4);

    const group = await loadGroup();
    await goTo(page, 'Name guardians');
    for (const enrolment of [
      { role: 'guardian', ...guardianEnrolment(group, 'G1', newGuardianKey(group, systemRandom)) },
      { role: 'mixer', name: 'M1', key: newSigner().publicKey },
    ]) {
      await enrol(page, upload('enrolment', writeEnrolment(enrolment)), shortFingerprint(enrolment));
    }
    await goTo(page, 'Review before founding');
    await expect(page.getByText('Some of the ballot is not translated')).toBeVisible();
    // It is live and has no return address, which a ballot box allows.
    await confirm(page, 'Found the election', 'The election is founded');
    await goTo(page, 'Review before founding');
    await expect(fact(page, 'Languages')).toHaveText('English, Spanish, Arabic, and Korean');
    await expect(fact(page, 'Supermajorities')).toHaveText('Measure 1: “Yes” needs at least 60%');
    await expect(fact(page, 'Kiosks close')).toContainText('2088-11-03 01:00 UTC');
    await page.getByText('Read the ballots').click();
    await page.getByLabel('Language to proof').selectOption('Arabic');
    await expect(page.locator('.card .proof')).toContainText('العمدة');
  });
});
