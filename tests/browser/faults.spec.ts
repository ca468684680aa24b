import { button, rehearse, startRehearsal, verdict } from './support/actions';
import { expect, needsBrowser, test } from './support/fixtures';

needsBrowser();

for (const [name, remove] of [
  ['WebAssembly', () => delete globalThis.WebAssembly],
  ['WebCrypto', () => delete Crypto.prototype.subtle],
]) {
  test(`a browser without ${name} is told so`, async ({ page, site }) => {
    await page.addInitScript(remove);
    await page.goto(site.url);
    await expect(page.getByRole('alert')).toContainText(name);
  });
}

test('a worker that dies is reported', async ({ page, site }) => {
  const script = 'onmessage = () => { throw new Error("out of order"); };';
  site.replaceScript('_app/immutable/workers/kernel.worker', script);
  await page.goto(site.url);
  await startRehearsal(page, { voters: 5 });
  await expect(page.getByRole('alert')).toContainText(/could not finish.*out of order/);
  await expect.poll(() => page.workers().length).toBe(0);
});

test('a connection lost before the app is cached is reported', async ({ page, site }) => {
  await page.goto(site.url);
  await expect(button(page, 'Rehearse an election')).toBeEnabled();
  site.stop();
  await startRehearsal(page, { voters: 5 });
  await expect(page.getByRole('alert')).toContainText('The connection may be down');
});

test('without storage a rehearsal still runs and verifies, and says that it is not kept', async ({ page, site }) => {
  await page.addInitScript(() => delete globalThis.indexedDB);
  await page.goto(site.url);
  await rehearse(page, { voters: 5, local: 200, lost: 0, seed: '1' });
  await expect(page.getByText('This browser would not store the rehearsal')).toBeVisible();
  await button(page, 'Verify this record').click();
  await expect(verdict(page)).toHaveText('Verified');
});
