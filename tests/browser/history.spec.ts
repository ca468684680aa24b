import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { button, expectAccessible, save, verify } from './support/actions';
import { expect, needsBrowser, test } from './support/fixtures';

needsBrowser();

test('the verifier remembers an election, and turns a fork into evidence that it confirms', async ({ page, site }) => {
  // One seed gives one election and one board key, so another roll under it is a fork.
  const rehearsed = (voters, step) => {
    const flags = ['--out', test.info().outputPath(`${voters}-${step}`), '--voters', voters, '--stop-after', step];
    const args = ['dist/merge-vote.js', 'rehearse', ...flags, '--seed', 'history', '--json'];
    return JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }));
  };
  const { record: early, fingerprint } = rehearsed('3', 'roll');
  const folders = { early, later: rehearsed('3', 'voting').record, forked: rehearsed('4', 'voting').record };
  const afresh = async (input, remember = true) => {
    await page.goto(`${site.url}verify/`);
    await page.getByLabel('Remember this election').setChecked(remember);
    return verify(page, { ...input, fingerprint });
  };
  const shown = page.locator('.verdict');

  expect(await afresh({ folder: folders.early })).toBe('Unfinished');
  expect(await afresh({ folder: folders.forked })).toBe('Failed');
  await expect(shown).toContainText('two histories');
  const evidence = await save(page, 'Save the evidence', test.info().outputPath());

  expect(await afresh({ folder: folders.later })).toBe('Unfinished');
  expect(await afresh({ folder: folders.early })).toBe('Failed');
  await expect(shown).toContainText('rolled back');
  await expect(button(page, 'Save the evidence')).toHaveCount(0);
  expect(await afresh({ folder: folders.early }, false)).toBe('Unfinished');

  expect(await afresh({ zip: evidence })).toBe('Confirmed: the board misbehaved');
  await expect(shown).toContainText('At fault: the board.');
  await expectAccessible(page);
  writeFileSync(evidence, readFileSync(evidence).subarray(0, -1));
  expect(await afresh({ zip: evidence })).toBe('Rejected');
});
