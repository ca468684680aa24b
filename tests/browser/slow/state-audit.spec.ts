import { openAsBlob, readFileSync } from 'node:fs';
import { winnersOf } from '../../../src/lib/audit/claims';
import { writeBackup } from '../../../src/lib/county/backup';
import { newCountyKeys } from '../../../src/lib/county/drafting';
import { emptyPapers } from '../../../src/lib/county/papers';
import { systemRandom } from '../../../src/lib/crypto/random';
import { readDirectory } from '../../../src/lib/directory/read';
import { positionKey } from '../../../src/lib/election/cards';
import { fingerprintOf } from '../../../src/lib/election/fingerprint';
import { countyFilesOf } from '../../../src/lib/formats/audit/write-county';
import { blobsIn } from '../../../src/lib/protocol/blobs';
import { countPapers, freeze } from '../../../src/lib/rehearsal/audit-step';
import { readStateAudit } from '../../../src/lib/statewide/progress';
import { openZip, zipOf } from '../../../src/lib/storage/zip';
import { verifyProcess } from '../../server/support/process';
import { answerAs, DEFINITION, DICE, packetFrom, tinyState } from '../../state-room/played';
import { upload } from '../../support/authority';
import { button, fact, save } from '../support/actions';
import { answersTo, confirmPaper, enterRest, keyIn, look as lookAt, onTo, paperAsked, printed } from '../support/audit';
import { recordOf, score, seatBoard, takeOverAt } from '../support/audit';
import { confirm, goTo, reload, saveRecord, step, told, uploadOf } from '../support/clerk';
import { expect, needsBrowser, test } from '../support/fixtures';
import { takeOverDirectory } from '../support/state';
import { PASSPHRASE } from '../support/trustees';

needsBrowser();
test.setTimeout(600_000);
test.use({ actionTimeout: 60_000 });

const seen = new Set();
/** Both tests pass most screens, and one check of each is enough. */
async function look(page, name) {
  await expect(button(page, 'Cancel')).toBeHidden();
  if (!seen.has(name)) await lookAt(page, name);
  seen.add(name);
}

const folder = () => test.info().outputPath();
const asUpload = (path) => upload(path.split('/').at(-1), readFileSync(path));
const filesFor = ({ electorate }) =>
  Promise.all(
    countyFilesOf(DEFINITION, electorate.local).map(async ({ name, blob }) => upload(name, await blob.text())),
  );
const shelvesOf = ({ shelves = [], electorate }) =>
  new Map([...shelves, ...[...electorate.local.cards].map((card) => [positionKey(card.position), card])]);

async function auditIn(path) {
  const { directory, source } = await readDirectory(await openZip(await openAsBlob(path), path));
  return readStateAudit(directory, blobsIn(source));
}

async function take(page, ...files) {
  await page.getByLabel('Take counties’ files').setInputFiles(await Promise.all(files));
  await expect(page.locator('.taken strong')).toHaveText([`Taken: ${files.length} of ${files.length}`]);
}

const saveStatePacket = (page) =>
  onTo(page, 'Save the state’s packet').then(() => save(page, 'Save the packet', folder()));

/** From the last freeze to the drawn sample. */
async function planAndDraw(page, { plain: [plain] }, draws) {
  await onTo(page, 'Review the contest map');
  await look(page, 'state-map');
  await button(page, 'The map is right').click();
  await page.getByLabel('The county’s name').fill(plain.name);
  await button(page, 'Add this county').click();
  await told(page, 'Now load its files');
  await page.getByLabel('Choose files').setInputFiles(await filesFor(plain));
  await expect(page.getByText('It is not one of the state’s contests.')).toBeVisible();
  await look(page, 'state-plain');
  await button(page, 'Accept the suggestion').click();
  await button(page, 'That is all of them').click();
  await page.getByLabel('Risk limit').selectOption('20%');
  await look(page, 'state-plan');
  await confirm(page, 'Post the plan', 'The plan is in the directory');
  await saveStatePacket(page);
  await onTo(page, 'Roll the dice');
  await page.getByLabel('The dice roll').fill(DICE);
  await page.getByLabel('The same again').fill(DICE);
  await button(page, 'Check the roll').click();
  await confirm(page, 'Post this roll', 'The roll is in the directory');
  await page.getByText('Draw more or fewer').click();
  await page.getByLabel('To draw for Governor').fill(String(draws));
  await button(page, 'Draw round 1').click();
  await told(page, 'Round 1 is drawn');
}

/** Gives the paths of the directory, and of the draw list if there is one. */
async function tellCounties(page) {
  await onTo(page, 'Tell the counties');
  const directory = await save(page, 'Save the directory', folder());
  const list =
    (await button(page, 'Save its draw list').isVisible()) && (await save(page, 'Save its draw list', folder()));
  await look(page, 'state-send');
  await button(page, 'I have sent these').click();
  await told(page, 'The counties are told');
  return { directory, list };
}

/** The county without MERGE, from its draw list to its return. */
async function readPapers(page, app, state, list) {
  await page.goto(`${app}audit/county/`);
  await page.locator('input[type="file"]').setInputFiles(list);
  await expect(page.getByRole('alert')).toContainText('Type the fingerprint on the state’s notice');
  await page.getByLabel('The directory’s fingerprint').fill(state.fingerprint);
  await page.locator('input[type="file"]').setInputFiles(list);
  await told(page, 'signed by the state');
  expect(await printed(page, 'Print the list')).toMatch(/Retrieval list, round 1.*County 3.*Local 1/);
  await look(page, 'plain-fetch');
  await button(page, 'I have handed out the list').click();
  await seatBoard(page);
  const read = () => paperAsked(page, shelvesOf(state.plain[0]), DEFINITION);
  await keyIn(page, await read());
  await confirmPaper(page);
  await reload(page);
  await expect(step(page, 'Enter the papers')).toContainText('1 of');
  await enterRest(page, read);
  await onTo(page, 'Sign off and send');
  for (const name of ['Reader', 'Typist']) await page.getByLabel(`I, ${name},`).check();
  const path = await save(page, 'Save the signed return', folder());
  await look(page, 'plain-sign');
  return asUpload(path);
}

async function confirmKeyAndScore(page, plainPage) {
  await expect(page.locator('.notice .lede code')).toHaveText(await fact(plainPage, 'Your key’s mark').innerText());
  await look(page, 'state-answers');
  await button(page, 'County 3 read out the same').click();
  await onTo(page, 'Score the round');
  await confirm(page, 'Score round 1', 'Round 1 is scored');
}

/** A MERGE county's page, as far as its freeze. Gives its packet. */
async function freezeAt(page, app, county, state) {
  const keys = { ...newCountyKeys(systemRandom), official: county.cast.official.seed, board: county.cast.board.seed };
  const papers = { ...emptyPapers(), keys, mode: 'rehearsal', backupChecked: true, posterPrinted: true };
  const fingerprint = fingerprintOf(county.view.state.election);
  const backup = upload('backup', await writeBackup({ fingerprint, size: 1, papers }, PASSPHRASE));
  await takeOverAt(page, app, { backup, record: await recordOf(county.store) });
  await page.goto(`${app}audit/`);
  await page.getByLabel('Choose files').setInputFiles(await filesFor(county));
  await told(page, 'Loaded 2 files');
  await onTo(page, 'Start now, or wait for mail');
  await button(page, /^Start now$/).click();
  await page.getByLabel('The state audits some of these contests').check();
  await page.getByLabel('The directory’s fingerprint').fill(state.fingerprint);
  await page
    .getByLabel('Load the directory’s ZIP')
    .setInputFiles(await uploadOf(new File([await zipOf(state.directory)], 'directory.zip')));
  await page.getByLabel('Leave Governor to the state').check();
  await look(page, 'county-freeze');
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  return sendPacket(page);
}

async function sendPacket(page) {
  await onTo(page, 'Save the observer’s packet');
  await expect(page.getByText('Send this packet to the state')).toBeVisible();
  return asUpload(await save(page, 'Save the packet', folder()));
}

async function loadDirectory(page, path) {
  await onTo(page, 'Follow the state’s audit');
  await expect(page.getByText('Waiting for the state', { exact: true }).last()).toBeVisible();
  await page.getByLabel('Load the directory’s ZIP').setInputFiles(path);
  await told(page, 'The directory is read');
}

test('three counties confirm the state’s winner, who lost in one of them', async ({ page, context, site }) => {
  const state = await tinyState();
  const [played, own] = state.counties;
  const [county, plain] = [await context.newPage(), await context.newPage()];
  await freeze(played, { directory: state.fingerprint, contests: [0] });
  const frozen = await freezeAt(county, site.url, own, state);
  await expect(county.getByRole('link', { name: 'the state’s audit' })).toHaveAttribute('href', /state\/$/);

  await takeOverDirectory(page, site.url, state);
  await take(page, packetFrom(played).then(uploadOf));
  await expect(step(page, 'Load the counties’ freezes')).toContainText('Waiting for County 2');
  await look(page, 'state-counties');
  await take(page, frozen);
  await planAndDraw(page, state, 20);
  const { directory, list } = await tellCounties(page);
  const audit = await auditIn(directory);
  const winners = [audit.plans[0].votes, audit.plan.counties[1].parts[0].votes].map((votes) =>
    winnersOf(audit.plans[0], votes),
  );
  expect(winners[1]).not.toEqual(winners[0]);
  await take(page, answerAs(played, audit).then(uploadOf));
  await reload(page);
  await expect(step(page, 'Take the counties’ answers')).toContainText('Waiting for County 2 and County 3');

  await loadDirectory(county, directory);
  await expect(county.getByLabel('The dice roll')).toBeHidden();
  await confirm(county, 'Post the state’s roll', 'The roll is on the board');
  await look(county, 'county-draw');
  await button(county, 'Draw round 1').click();
  await button(county, 'I have handed out the list').click();
  const shares = await answersTo(await saveRecord(county, folder()), { stage: own, engine: state.engine }, DICE);
  await county.getByLabel('Take guardians’ answers').setInputFiles(shares);
  await expect(county.getByText('Good answer', { exact: true })).toHaveCount(2);
  await onTo(county, 'Enter the papers');
  await seatBoard(county);
  await enterRest(county, () => paperAsked(county, shelvesOf(own), DEFINITION));
  await score(county, 1);
  await expect(county.getByRole('row', { name: /^Governor/ }).first()).toContainText(
    /Decided across the state.*With the state/,
  );
  await look(county, 'county-risk');

  await take(page, sendPacket(county), readPapers(plain, site.url, state, list));
  await confirmKeyAndScore(page, plain);
  await expect(page.getByText('The paper confirms the result')).toBeVisible();
  await look(page, 'state-risk');
  await saveStatePacket(page);
  const { directory: last } = await tellCounties(page);

  await loadDirectory(county, last);
  await look(county, 'county-closing');
  await confirm(county, 'Post the state’s outcome', 'The state’s outcome is on your board');
  await goTo(page, 'Take the counties’ answers');
  await take(page, sendPacket(county), answerAs(played, await auditIn(last)).then(uploadOf));
  await goTo(county, 'Report');
  await look(county, 'county-report');
  await goTo(page, 'Report');
  const winner = DEFINITION.contests[0].options[winners[0][0]].name;
  expect(await printed(page, 'Print the report')).toMatch(
    new RegExp(`Report of the state’s.*Governor ?${winner}.*Confirmed`),
  );
  await goTo(page, 'Save the state’s packet');
  const packet = await save(page, 'Save the packet', folder());
  expect(verifyProcess(packet, '--packet', packet)).toMatchObject({ ok: true, complete: true, outcome: 'confirmed' });
});

test('a winner flipped in one county goes to a hand count across the state @long', async ({ page, context, site }) => {
  const state = await tinyState({ attack: 'flip-outcome' });
  const plain = await context.newPage();
  const answers = async (path) => {
    const audit = await auditIn(path);
    return state.counties.map((county) => answerAs(county, audit).then(uploadOf));
  };
  const isHonest = ({ encrypted, electorate }) =>
    encrypted.every(({ marks }, i) => marks.join() === electorate.remote[i].marks.join());
  expect(state.counties.map(isHonest)).toEqual([false, true]);
  for (const county of state.counties) await freeze(county, { directory: state.fingerprint, contests: [0] });
  await takeOverDirectory(page, site.url, state);
  await take(page, ...state.counties.map((county) => packetFrom(county).then(uploadOf)));
  await planAndDraw(page, state, 30);
  const first = await tellCounties(page);
  await take(page, ...(await answers(first.directory)), readPapers(plain, site.url, state, first.list));
  await confirmKeyAndScore(page, plain);
  await expect(page.getByText('The papers must be counted by hand')).toBeVisible();
  await saveStatePacket(page);

  const { directory, list } = await tellCounties(page);
  await goTo(plain, 'Open the draw list');
  await plain.getByLabel('Open the next draw list').setInputFiles(list);
  const [{ votes, papers }] = countPapers(state.plain[0], state.plain[0].electorate.local.cards, [0]);
  const typed = { 'Votes for Ash': votes[0], 'Votes for Birch': votes[1], 'Papers with this contest': papers };
  for (const [label, figure] of Object.entries(typed)) await plain.getByLabel(label).fill(String(figure));
  await button(plain, 'Check the totals').click();
  await look(plain, 'plain-count');
  await onTo(plain, 'Sign off and send');
  await plain.getByLabel('Who signs for the county').fill('Clerk');
  await plain.getByLabel('These are the totals').check();
  await take(page, ...(await answers(directory)), save(plain, 'Save the signed return', folder()).then(asUpload));
  await onTo(page, 'Add up the hand counts');
  await confirm(page, 'Add up and post', 'The hand count is in the directory');
  await expect(page.getByText('That is not the reported result.')).toBeVisible();
  const packet = await saveStatePacket(page);
  await goTo(page, 'Report');
  await look(page, 'state-report');
  expect(verifyProcess(packet, '--packet', packet)).toMatchObject({ ok: true, complete: true, outcome: 'hand-count' });
});
