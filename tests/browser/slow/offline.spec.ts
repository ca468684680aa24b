import { statSync } from 'node:fs';
import { button, rehearse, save, startRehearsal, verdict } from '../support/actions';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();
test.use({ serviceWorkers: 'allow' });

async function firstVisit(page, url) {
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
}

test.describe('under a sub-path', () => {
  test.use({ base: '/county/elections/' });

  test('every page works offline after one visit @long', async ({ page, site }) => {
    await firstVisit(page, `${site.url}bench/`);
    const session = await page.context().newCDPSession(page);
    const { errors, manifest } = await session.send('Page.getAppManifest');
    expect({ errors, startUrl: manifest.startUrl }).toEqual({ errors: [], startUrl: site.url });
    site.stop();

    await page.goto(site.url);
    const workerScript = page.waitForResponse(/rehearse\.worker/);
    expect(await rehearse(page, { voters: 5, local: 200, lost: 0, seed: '1' })).toBe('The paper confirms the result');
    expect((await workerScript).headers()['content-security-policy']).toContain("default-src 'none'");
    await button(page, 'Verify this record').click();
    await expect(verdict(page)).toHaveText('Verified');

    await page.goto(`${site.url}verify?without=slash`);
    await expect(button(page, 'Verify the record')).toBeEnabled();
    const file = await save(page, 'Download the verifier', test.info().outputPath());
    expect(statSync(file).size).toBeGreaterThan(100_000);

    await page.getByRole('link', { name: 'Speed' }).click();
    await page.getByLabel('Ballots').selectOption('100 (quick)');
    await button(page, 'Run the speed test').click();
    await expect(page.getByRole('heading', { name: 'Results on this device' })).toBeVisible();
  });
});

test('an update waits for the user, and for the task in every tab', async ({ page, context, site }) => {
  await firstVisit(page, site.url);
  const other = await context.newPage();
  await firstVisit(other, `${site.url}verify/`);
  await startRehearsal(page, { voters: 10_000 });

  site.release();
  await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(other.getByText('other work is under way')).toBeVisible();
  await expect(button(page, 'Update and reload')).toHaveCount(0);

  await button(page, 'Cancel').click();
  await Promise.all([page.waitForEvent('load'), button(page, 'Update and reload').click()]);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
  await expect(other.getByText('It was installed from another tab')).toBeVisible();
});
