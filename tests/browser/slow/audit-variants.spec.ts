import { openAsBlob, readFileSync } from 'node:fs';
import { layoutOf } from '../../../src/lib/election/marks';
import { countBallot, zeroCounts } from '../../../src/lib/election/totals';
import { countyFilesOf } from '../../../src/lib/formats/audit/write-county';
import { countBatches } from '../../../src/lib/rehearsal/audit-step';
import { openZip } from '../../../src/lib/storage/zip';
import { rehearseOn } from '../../audit-room/rehearse-on';
import { verifyProcess } from '../../server/support/process';
import { upload } from '../../support/authority';
import { button, save } from '../support/actions';
import { answersTo, countedElection, enterRest, joinBallots, look, onTo, paperAsked } from '../support/audit';
import { printed, recordOf, rollDice, score, seatBoard, takeOverAt } from '../support/audit';
import { confirm, goTo, reload, saveRecord, told } from '../support/clerk';
import { expect, needsBrowser, test } from '../support/fixtures';

needsBrowser();
test.setTimeout(300_000);
test.use({ actionTimeout: 30_000 });

const DEFINITION = {
  ...{ title: 'General election', jurisdiction: 'Test County', date: '2030-11-05', returnAddress: ['Town Hall'] },
  contests: [
    {
      ...{ id: 'mayor', name: 'Mayor', party: '', voteFor: 1 },
      options: ['Ash', 'Birch'].map((name) => ({ id: name, name, writeIn: false })),
    },
  ],
  styles: [{ id: 'town', contests: [0] }],
  ...{ minimumGroup: 5, waiveMinimumGroup: false, riskLimit: 200 },
};
const DICE = '31415926535897932384';

const uploadsOf = (files) => Promise.all(files.map(async ({ name, blob }) => upload(name, await blob.arrayBuffer())));

async function loadFiles(page, files) {
  await page.getByLabel('Choose files').setInputFiles(files);
  await told(page, 'Loaded 2 files');
}

async function openAudit(page, site, election) {
  await takeOverAt(page, site.url, election);
  await page.goto(`${site.url}audit/`);
}

/** The count goes on elsewhere. The browser then loses its storage, and takes over again with the join's file. */
async function countedAfter(page, site, election, joined, files) {
  await page.goto(`${site.url}admin/`);
  await goTo(page, 'Publish the board');
  const saved = await saveRecord(page, test.info().outputPath());
  const record = await openZip(await openAsBlob(saved), saved);
  await rehearseOn(election.stage, election.store, record, new Uint8Array(readFileSync(joined)));
  await page.evaluate(() => sessionStorage.clear());
  await page.goto('about:blank');
  const browser = await page.context().newCDPSession(page);
  await browser.send('Storage.clearDataForOrigin', { origin: site.origin, storageTypes: 'all' });
  await openAudit(page, site, { ...election, record: await recordOf(election.store) });
  await page.getByLabel('Load the packet').setInputFiles(joined);
  await loadFiles(page, files);
}

async function freezeAndDraw(page, name) {
  await onTo(page, 'Start now, or wait for mail');
  await expect(page.getByRole('table', { name: 'The contests' })).toBeVisible();
  await look(page, `${name}-forecast`);
  await button(page, /^Start now$/).click();
  await expect(page.getByText(/The first round/)).toBeVisible();
  await expect(page.locator('#step ~ fieldset').getByText(/^[0-9a-f]{64}$/)).toHaveCount(1);
  await look(page, `${name}-freeze`);
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  await save(page, 'Save the packet', test.info().outputPath());
  await rollDice(page, DICE);
  await look(page, `${name}-draw`);
  await button(page, 'Draw round 1').click();
  await told(page, 'Round 1 is drawn');
}

async function readPapers(page, election) {
  await button(page, 'I have handed out the list').click();
  await onTo(page, 'Get the guardians’ answers');
  const answers = await answersTo(await saveRecord(page, test.info().outputPath()), election, DICE);
  await page.getByLabel('Take guardians’ answers').setInputFiles(answers);
  await expect(page.locator('.shares .notice')).toHaveCount(answers.length);
  await onTo(page, 'Enter the papers');
  await seatBoard(page);
  await enterRest(page, async () => {
    const paper = await paperAsked(page, election.stage.shelves, election.stage.electorate.definition);
    return paper.place.includes('MERGE pool') ? { ...paper, serial: null } : paper;
  });
  await score(page, 1);
}

/** The report must give the true totals of all ballots, and the packet must verify. */
async function expectConfirmed(page, { stage: { electorate } }, name) {
  await onTo(page, 'Save the observer’s packet');
  const packet = await save(page, 'Save the packet', test.info().outputPath());
  expect(verifyProcess(packet, '--packet', packet)).toMatchObject({ ok: true, audit: { outcome: 'confirmed' } });
  await onTo(page, 'Report');
  await look(page, `${name}-report`);
  const counts = zeroCounts(DEFINITION.contests);
  for (const { marks } of [...electorate.remote, ...electorate.local.cards]) {
    countBallot(counts, layoutOf(DEFINITION.contests, [0]), marks);
  }
  expect(await printed(page, 'Print the report')).toContain(`Ash: ${counts[0][0]} · Birch: ${counts[0][1]}`);
}

test('under VAULT, from the join to the report @long', async ({ page, site }) => {
  const options = { definition: DEFINITION, variant: 'vault', voters: 8, local: 40, seed: 'vault' };
  const election = await countedElection('seal', options);
  const files = await uploadsOf(countyFilesOf(DEFINITION, election.stage.electorate.local));
  await openAudit(page, site, election);
  await loadFiles(page, files);
  await expect(page.getByText('Export for Arlo')).toBeHidden();
  await onTo(page, 'Hide the remote ballots');
  await expect(page.getByText('The vault takes 40 cards')).toBeVisible();
  await look(page, 'vault-offer');
  const joined = await joinBallots(page, test.info().outputPath());
  await countedAfter(page, site, election, joined, files);
  await freezeAndDraw(page, 'vault');
  await reload(page);
  await readPapers(page, election);
  await expectConfirmed(page, election, 'vault');
});

test('a pool beside a packed ONEAudit style, from the pull list to the report @long', async ({ page, site }) => {
  const styles = [...DEFINITION.styles, { id: 'farm', contests: [0], sub: true }];
  const definition = { ...DEFINITION, styles, variant: 'oneaudit', pack: true };
  const election = await countedElection('seal', { definition, voters: 12, local: 30, seed: 'pool' });
  const files = await uploadsOf(countyFilesOf(definition, election.stage.electorate.local));
  await openAudit(page, site, election);
  await loadFiles(page, files);
  const joined = await joinBallots(page, test.info().outputPath());
  await expect(page.getByRole('heading', { name: 'Pull 2 cards' })).toBeVisible();
  await reload(page);
  await look(page, 'pool-joined');
  expect((await printed(page, 'Print the pull list')).match(/MERGE pool 1\s*☐/g)).toHaveLength(2);
  expect((await printed(page, 'Print placeholder sheets')).match(/now in “MERGE pool 1”/g)).toHaveLength(2);
  expect(await printed(page, 'Print box labels')).toContain(
    '2 local cards, and up to 6 remote papers of the style farm',
  );
  await countedAfter(page, site, election, joined, files);
  await onTo(page, 'Hide the remote ballots');
  await button(page, 'I have pulled the cards').click();
  await told(page, 'The cards are in their boxes');
  await freezeAndDraw(page, 'pool');
  expect(await printed(page, 'Print the list')).toContain('MERGE pool 1');
  await readPapers(page, election);
  await expect(page.getByText('No paper that was fetched differs from its record.')).toBeVisible();
  await expectConfirmed(page, election, 'pool');
});

test('under Batch-MERGE, from the join to the report @long', async ({ page, site }) => {
  const options = { definition: DEFINITION, variant: 'batch', voters: 12, local: 36, drop: 0.1, seed: 'batch' };
  const election = await countedElection('seal', options);
  const { stage } = election;
  const files = await uploadsOf(countyFilesOf(stage.electorate.definition, stage.electorate.local));
  await openAudit(page, site, election);
  await loadFiles(page, files);
  await look(page, 'batch-files');
  await onTo(page, 'Hide the remote ballots');
  await expect(page.getByLabel('Fix the boxes beforehand')).toBeChecked();
  await expect(page.getByText(/move 1 batch from your shelves/)).toBeVisible();
  await look(page, 'batch-offer');
  const joined = await joinBallots(page, test.info().outputPath());
  await expect(page.getByRole('heading', { name: 'Pull 1 batch' })).toBeVisible();
  expect(await printed(page, 'Print the pull list')).toMatch(/Local \d\s*MERGE batch 1/);
  await countedAfter(page, site, election, joined, files);
  await onTo(page, 'Hide the remote ballots');
  await button(page, 'I have pulled the cards').click();
  await told(page, 'The cards are in their boxes');
  await freezeAndDraw(page, 'batch');
  await look(page, 'batch-fetch');
  expect(await printed(page, 'Print tally sheets')).toMatch(/MERGE batch 1.*Remote papers that show this contest/);
  await button(page, 'I have handed out the list').click();
  await onTo(page, 'Enter the papers');
  await seatBoard(page);

  await button(page, /^Review$/).click();
  await expect(page.getByText('Type a whole number, or 0.').first()).toBeVisible();
  while (await page.locator('.paper').isVisible()) {
    const [title, where] = await page.locator('.paper').locator('h3, .where').allInnerTexts();
    const name = where.replace(/^Batch /, '');
    const [[{ votes, papers }]] = countBatches(stage, [{ name, contests: [0] }]);
    const remote = stage.boxed.get(name)?.length;
    await page.getByLabel('Local cards in the batch').fill(String(papers - (remote ?? 0)));
    await page.getByLabel('Votes for Ash').fill(String(votes[0]));
    await page.getByLabel('Votes for Birch').fill(String(votes[1]));
    if (remote) {
      await page.getByLabel('Remote papers that show').fill(String(remote + 1));
      await reload(page);
      await look(page, 'batch-enter');
      await button(page, /^Review$/).click();
      await expect(page.getByText('1 paper too many')).toBeVisible();
      await look(page, 'batch-review');
      await button(page, 'Go back').click();
      await page.getByLabel('Remote papers that show').fill(String(remote));
    }
    await button(page, /^Review$/).click();
    await button(page, 'Confirm this count').click();
    await expect(page.getByRole('heading', { name: title })).toBeHidden();
  }
  await score(page, 1);
  await expect(page.getByRole('table', { name: 'The discrepancies' })).toContainText(/Kept secret\s*1 paper missing/);
  await expectConfirmed(page, election, 'batch');
});
