import decodeQR from 'qr/decode.js';
import { hasSharedData, sharedData } from '../support/shared';
import {
  button,
  expectAccessible,
  fact,
  rehearse,
  startRehearsal,
  tallyShown,
  verdict,
  verdictShown,
} from './support/actions';
import { expect, needsBrowser, test } from './support/fixtures';

needsBrowser();
test.beforeEach(({ page, site }) => page.goto(site.url));

/** Reads a barcode from the pixels on the screen. */
async function scan(page, name) {
  const png = await page.getByRole('img', { name }).first().screenshot();
  const { width, height, data } = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return {
        width: image.width,
        height: image.height,
        data: canvas.getImageData(0, 0, image.width, image.height).data,
      };
    },
    [...png],
  );
  return decodeQR({ width, height, data });
}

/** The size of each page that a print button prints, in inches. */
async function printedPages(page, name) {
  await page.evaluate(() => (window.print = () => undefined));
  await button(page, name).click();
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  return [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)].map(([, w, h]) => `${w / 72} x ${h / 72}`);
}

test('an honest election is confirmed from a sample, survives a reload, and verifies', async ({ page }) => {
  await expect(button(page, 'Rehearse an election')).toBeEnabled();
  await expectAccessible(page);
  expect(await rehearse(page, { voters: 100, local: 400, lost: 5, seed: '1' })).toBe('The paper confirms the result');

  const [, drawn] = (await page.locator('.verdict').innerText()).match(/drew (\d+) of 500 ballots/);
  expect(Number(drawn)).toBeLessThan(500);
  await expect(page.getByText('Done.')).toHaveCount(11);
  await expect(page.getByRole('img', { name: /Risk against ballots drawn.*Confirmed/ })).toBeVisible();
  await expectAccessible(page);

  const tally = await tallyShown(page);
  const fingerprint = await fact(page, 'Fingerprint').innerText();
  expect(Object.keys(tally)).toHaveLength(7);
  await page.reload();
  await expect(fact(page, 'Fingerprint')).toHaveText(fingerprint);
  await expect(page.getByLabel('Remote voters')).toHaveValue('100');
  expect(await tallyShown(page)).toEqual(tally);

  await button(page, 'Verify this record').click();
  await expect(verdict(page)).toHaveText('Verified');
  await expect(fact(page, 'Fingerprint')).toHaveText(fingerprint);
  expect(await tallyShown(page)).toEqual(tally);
});

test('kiosks that change the winner force a hand count, which the verifier does not hide', async ({ page }) => {
  const settings = { attack: 'flip-outcome', seed: '1' };
  expect(await rehearse(page, settings)).toBe('The hand count changes the result');
  await expect(page.getByText('The attack was caught.')).toBeVisible();
  await expect(page.getByRole('img', { name: /Risk against ballots drawn.*Hand count/ })).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Verify this record').click();
  await expect(verdict(page)).toHaveText('Verified, and decided by a hand count');
  await expect(page.getByRole('region', { name: 'Counted by hand' })).toContainText('By hand, ');
});

test.describe(() => {
  test.use({ deviceScaleFactor: 2 });

  test('the papers say that they are a rehearsal, scan, and print on one page each', async ({ page }) => {
    await rehearse(page, { voters: 5, local: 0, seed: 'papers' });
    const papers = page.getByRole('region', { name: 'What the first voter mailed' });
    await expect(papers.getByText(/^REHEARSAL ·/)).toHaveCount(2);

    const serial = await papers.getByText('Serial number:').locator('code').innerText();
    expect(await scan(page, /serial number and page/)).toBe(`MV1B:${serial.replaceAll('-', '')}:1`);
    expect(await scan(page, /digital signature/)).toMatch(/^MV1/);

    expect(await printedPages(page, /Print the ballot/)).toEqual(['8.5 x 11']);
    expect(await printedPages(page, /Print the sticker/)).toEqual(['4 x 6']);
  });
});

test('cancelling ends every worker, and the next rehearsal runs', async ({ page }) => {
  await startRehearsal(page, { voters: 10_000 });
  await expect(page.getByRole('status').first()).toContainText('Voters vote');
  expect(page.workers().length).toBeGreaterThan(1);
  await button(page, 'Cancel').click();
  await expect(page.getByRole('alert')).toHaveText('You cancelled the rehearsal');
  await expect.poll(() => page.workers().length).toBe(0);

  await startRehearsal(page, { voters: 5, local: 200, lost: 0, seed: '1' });
  expect(await verdictShown(page)).toBe('The paper confirms the result');
});

test('bad settings and a file that holds no votes are refused in plain words', async ({ page }) => {
  await startRehearsal(page, { voters: 'many', lost: 101 });
  await expect(page.getByLabel('Remote voters')).toBeFocused();
  await expect(page.getByLabel('Remote voters')).toHaveAccessibleDescription(/whole number from 1/);
  await expect(page.getByLabel('Mail lost')).toHaveAccessibleDescription(/from 0 to 100/);

  const votes = { name: '<b>notes.csv', mimeType: 'text/csv', buffer: Buffer.from('milk,eggs\n1,2\n') };
  await startRehearsal(page, { voters: 5, lost: 0, votes });
  await expect(page.getByRole('alert')).toContainText('This election cannot be rehearsed');
  await expect(page.getByRole('alert')).toContainText('<b>notes.csv');
});

test('a rehearsal stored in another format is passed over', async ({ page }) => {
  await expect(button(page, 'Rehearse an election')).toBeEnabled();
  await page.evaluate(async () => {
    const opening = indexedDB.open('merge-vote-rehearsal');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction('rehearsals', 'readwrite');
    transaction.objectStore('rehearsals').put({ format: 999, rehearsal: {} }, 'last');
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  await page.reload();
  await expect(button(page, 'Rehearse an election')).toBeEnabled();
  await expect(verdict(page)).toHaveCount(0);
});

test('a county’s export supplies the contests and the votes', async ({ page }) => {
  test.skip(!hasSharedData, 'The shared county data is not here.');
  await rehearse(page, { voters: 20, seed: '1', votes: sharedData('county/dominion-csv/arapahoe-2016-cvr.csv') });
  expect(Object.keys(await tallyShown(page))).toHaveLength(83);
});

for (const [variant, name] of [
  ['sub', 'Sub-MERGE'],
  ['batch', 'Batch-MERGE'],
]) {
  test(`${name} shows totals and no remote tally, here and to an observer`, async ({ page }) => {
    const settings = { voters: 20, local: 300, lost: 5, seed: '1', variant };
    expect(await rehearse(page, settings)).toBe('The paper confirms the result');
    const totals = await tallyShown(page);
    expect(Object.values(Object.values(totals)[0]).reduce((a, b) => a + b)).toBeGreaterThan(300);
    await expect(page.getByRole('columnheader', { name: 'Remote' })).toHaveCount(0);
    await expectAccessible(page);
    await button(page, 'Verify this record').click();
    await expect(verdict(page)).toHaveText('Verified');
    await expect(fact(page, 'Variant')).toHaveText(name);
    expect(await tallyShown(page)).toEqual(totals);
  });
}
