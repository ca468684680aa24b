import { BENCH_STEPS } from '../../src/lib/rehearsal/bench-steps';
import { button, expectAccessible } from './support/actions';
import { expect, needsBrowser, test } from './support/fixtures';

needsBrowser();

test('the speed test gives a figure for every step', async ({ page, site }) => {
  await page.goto(`${site.url}bench/`);
  await page.getByLabel('Ballots').selectOption('100 (quick)');
  await button(page, 'Run the speed test').click();
  for (const label of Object.values(BENCH_STEPS)) {
    const row = page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: label, exact: true }) });
    await expect(row.getByRole('cell').first()).toHaveText(/^[\d.,]*[1-9][\d.,]* ms$/);
  }
  await expect(page.getByText('Back end: wasm')).toBeVisible();
  await expectAccessible(page);
});
