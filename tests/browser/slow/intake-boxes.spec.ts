import { styleBarcode } from '../../../src/lib/election/printouts';
import { contest, SMALL } from '../../centre/county';
import { button } from '../support/actions';
import { countedElection, look, onTo, takeOverAt } from '../support/audit';
import { goTo, step, told } from '../support/clerk';
import { expect, needsBrowser, test } from '../support/fixtures';
import { answerTo, countStacks, postMatching, scanBatch, STICKER_FIELD, typeAll } from '../support/intake';

needsBrowser();
test.use({ actionTimeout: 30_000 });

const DEFINITION = {
  ...{ ...SMALL, minimumGroup: 3, waiveMinimumGroup: false },
  contests: [contest('Mayor', 1, ['Maple', 'Oak']), contest('Levy', 1, ['Yes', 'No'])],
};

async function openIntake(page, site, options) {
  const election = await countedElection('mail', { definition: DEFINITION, local: 30, seed: 'boxes', ...options });
  await takeOverAt(page, site.url, election);
  await page.goto(`${site.url}intake/`);
  const { mail, view } = election.stage;
  const [{ stacks }] = view.state.join.pools;
  return { mail, cards: stacks.reduce((all, { cards }) => all + cards, 0) };
}

test('under Batch-MERGE two styles share a box, and a count that is short needs a reason @long', async ({
  page,
  site,
}) => {
  const { mail, cards } = await openIntake(page, site, { variant: 'batch', voters: 6 });
  await goTo(page, 'Scan envelopes');
  await expect(step(page, 'Scan papers')).toBeHidden();
  await typeAll(
    page,
    STICKER_FIELD,
    mail.map(({ sticker }) => sticker),
  );
  await expect(page.getByText('with the envelopes for MERGE batch 1')).toBeVisible();
  await countStacks(page, 6);
  await onTo(page, 'Merge and open');
  await page.getByLabel('Envelopes for the boxes').fill('6');
  await button(page, 'Post, and allow the opening').click();
  await onTo(page, 'Fill the boxes');
  await page.getByLabel('Remote, style town').fill('3');
  await page.getByLabel('Remote, style farm').fill('2');
  await page.getByLabel('All ballots in the box').fill(String(cards - 1));
  await button(page, 'Record the box’s count').click();
  await expect(page.getByText(/^3 should be there/)).toBeVisible();
  await look(page, 'batch-box');
  await page.getByLabel('Why the counts differ').fill('One envelope was empty.');
  await button(page, 'Record the box’s count').click();
  await told(page, 'MERGE batch 1 is counted');
  await postMatching(page);
  await goTo(page, 'Report');
  await expect(page.getByRole('row', { name: 'Pooled, with no paper 1' })).toBeVisible();
});

test('out of a ballot box, one style is scanned and the other counted @long', async ({ page, site }) => {
  const [town, farm] = DEFINITION.styles;
  const definition = { ...DEFINITION, ballotBox: true, styles: [town, { ...farm, sub: true }] };
  const { mail, cards } = await openIntake(page, site, { definition, voters: 6 });
  await goTo(page, 'Fill the boxes');
  await look(page, 'ballot-box');
  await page.getByLabel('Remote, style farm').fill('3');
  await page.getByLabel('All ballots in the box').fill(String(cards));
  await button(page, 'Record the box’s count').click();
  await onTo(page, 'Scan papers');
  await button(page, 'Start a batch').click();
  await expect(page.getByLabel('Ballots in the batch')).toBeEnabled();
  await answerTo(page, () => page.keyboard.type(`${styleBarcode(2, 1)}\n`));
  await expect(page.getByText('count it into “MERGE pool 1”')).toBeVisible();
  await scanBatch(
    page,
    mail.flatMap(({ papers }) => papers).filter(({ serial }) => serial),
  );
  await postMatching(page);
  await look(page, 'ballot-box-matched');
  await goTo(page, 'Report');
  for (const name of ['One-to-one 3', 'Pooled, in the boxes 3'])
    await expect(page.getByRole('row', { name })).toBeVisible();
});
