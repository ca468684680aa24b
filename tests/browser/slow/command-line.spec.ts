import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { hasSharedData, sharedData } from '../../support/shared';
import { fact, tallyShown, verify } from '../support/actions';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();

const CLI = fileURLToPath(new URL('../../../dist/merge-vote.js', import.meta.url));

test('Clear Creek County’s record from the command line verifies with the same tally @long', async ({ page, site }) => {
  test.skip(!hasSharedData, 'The shared county data is not here.');
  const votes = sharedData('county/dominion-json/clear-creek-2016-primary.zip');
  const options = [
    '--votes',
    votes,
    '--voters',
    '500',
    '--seed',
    '1',
    '--out',
    test.info().outputPath('out'),
    '--json',
  ];
  const made = JSON.parse(execFileSync(process.execPath, [CLI, 'rehearse', ...options], { stdio: 'pipe' }).toString());

  await page.goto(`${site.url}verify/`);
  expect(await verify(page, { folder: made.record, packet: made.packet })).toMatch(/^Verified/);
  await expect(fact(page, 'Remote ballots')).toHaveText('500 counted');
  expect(await tallyShown(page)).toEqual(made.tally);
});
