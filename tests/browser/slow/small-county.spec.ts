import { mkdirSync, readFileSync } from 'node:fs';
import { decode } from '../../../src/lib/base/codec';
import { groupBy, range, sum } from '../../../src/lib/base/lists';
import { positionKey } from '../../../src/lib/election/cards';
import { layoutOf } from '../../../src/lib/election/marks';
import { countBallot, zeroCounts } from '../../../src/lib/election/totals';
import { writeDelivery } from '../../../src/lib/exchange/delivery';
import { shortFingerprint, writeEnrolment } from '../../../src/lib/exchange/enrolment';
import { countyFilesOf } from '../../../src/lib/formats/audit/write-county';
import { electionText } from '../../../src/lib/formats/definitions/write-election';
import { placesIn, pullList } from '../../../src/lib/protocol/joined-cards';
import { JOINED } from '../../../src/lib/protocol/packet';
import { readRecord } from '../../../src/lib/protocol/record';
import { castBallots } from '../../../src/lib/protocol/roles/kiosk';
import { openZip } from '../../../src/lib/storage/zip';
import { writtenFile } from '../../../workers/browser/written-file';
import { contest, engine, SMALL } from '../../centre/county';
import { leadIn } from '../../centre/devices';
import { makeCard, PIN } from '../../devices/support';
import { verifyProcess } from '../../server/support/process';
import { loadRoll, testAuthority, upload } from '../../support/authority';
import { deliveryFrom, newSigner } from '../../support/devices';
import { button, fact, save } from '../support/actions';
import { enterRest, joinBallots, look, onTo, paperAsked, printed, rollDice, score, seatBoard } from '../support/audit';
import { backUp, confirm, enrol, goTo, reload, saveRecord, step, takeDeliveries } from '../support/clerk';
import { told, uploadOf } from '../support/clerk';
import { importDefinition } from '../support/definition';
import { expect, needsBrowser, test } from '../support/fixtures';
import { countStacks, postMatching, STICKER_FIELD, type, typeAll } from '../support/intake';
import { installKiosk } from '../support/iwa';
import { newPrinter, setUpKiosk, unlock, voterAt } from '../support/kiosk';
import { answerRecord, createKey } from '../support/trustees';
import { plugInReader } from '../support/usb';

needsBrowser();
test.use({ actionTimeout: 60_000 });

const contests = [
  contest('Governor', 1, ['Ash', 'Birch', { name: 'Write-in', writeIn: true }]),
  ...range(5).map((i) => contest(`Measure ${i + 1}`, 1, ['Yes', 'No'])),
];
/** Each has the governor, and its own choice of the measures. */
const styles = range(25).map((i) => ({
  id: `P${i + 1}`,
  contests: [0, ...range(5).flatMap((bit) => ((i >> bit) & 1 ? bit + 1 : []))],
}));
const DEFINITION = { ...SMALL, contests, styles, minimumGroup: 30, waiveMinimumGroup: false };
const DICE = '31415926535897932384';

/** Every twentieth ballot is for the losers, so that the audit is short. */
const marksOf = (style, i) =>
  Uint8Array.from(
    styles[style].contests.flatMap((own) => contests[own].options.map((_, option) => +(option === +(i % 20 === 19)))),
  );

const LOCAL = {
  styles: styles.map((style) => style.contests),
  manifest: styles.map(({ id }) => ({ batch: id, cards: 40 })),
  cards: styles.flatMap(({ id }, style) =>
    range(40).map((i) => ({ position: { batch: id, index: i + 1 }, style, marks: marksOf(style, i) })),
  ),
};

/** The first card of the first box has a name written in. */
LOCAL.cards[0].marks = Uint8Array.of(0, 0, 1);

const zipAt = (path) => openZip(new Blob([readFileSync(path)]), 'record');

/** One voter of the first style votes for Ash on the kiosk's page. Gives the mail, and the centre's deliveries. */
async function voteAtKiosk(county, card) {
  const profile = test.info().outputPath('kiosk');
  const desk = await leadIn({ counties: [county], online: false, now: Date.now() }, 'B');
  const printer = newPrinter();
  let usb;
  async function beforeLaunch(context) {
    usb = await plugInReader(context);
    await printer.attach(context);
  }
  const { page, close } = await installKiosk(profile, { beforeLaunch, viewport: { width: 1280, height: 800 } });
  try {
    await setUpKiosk(page, desk, printer);
    const voter = voterAt(page);
    usb.insert(card);
    await voter.press('start.begin');
    await voter.mark('Ash');
    await voter.press('contest.review');
    await voter.press('review.sign');
    await voter.sign(PIN);
    await voter.sees('paper.title');
    await expect.poll(() => printer.jobs.length).toBe(1);
    expect(await printer.codes()).toEqual(['MV1T:1:1']);
    expect(printer.jobs[0].text + (await page.locator('body').innerText())).not.toMatch(/serial/i);
    await voter.press('paper.yes');
    await voter.press('sticker.yes');
    for (const chore of ['fold', 'seal', 'label', 'sign']) {
      await voter.sees(`${chore}.title`);
      await voter.press('next');
    }
    await voter.sees('mail.title');
    usb.remove();
    await voter.press('done');
    const sticker = (await printer.codes()).find(Boolean);
    await unlock(page, 'Ballots');
    await button(page, 'Sign off for good').click();
    await button(page, 'Yes, sign off for good').click();
    await expect(page.getByText('Signed off')).toBeVisible();
    const ballots = upload('kiosk.zip', readFileSync(await save(page, 'Save a delivery file', profile)));

    await desk.checkSticker(sticker);
    await desk.postCount(county.fingerprint);
    const { election, copy } = desk.device.held(county.fingerprint);
    const delivery = { election, ...(await desk.device.outbox.delivery(election, copy)) };
    const count = await uploadOf(await writtenFile('count.zip', (output) => writeDelivery(delivery, output)));
    return { cast: { sticker, paper: { serial: '', style: 0, marks: marksOf(0, 0) } }, ballots, count };
  } finally {
    await close();
  }
}

test('40 remote voters in 25 styles, from set-up to the audit’s report @long', async ({ context, page, site }) => {
  test.setTimeout(600_000);
  const folder = test.info().outputPath('county');
  const authority = testAuthority();
  const voters = authority.voters(
    40,
    styles.map(({ id }) => id),
  );
  const atKiosk = makeCard({ issuer: authority.intermediate, n: 1 });
  voters[0].certificate = atKiosk.certificate;

  const trustees = [];
  for (const [name, path] of Object.entries({ G1: 'guardian/', M1: 'mix/' })) {
    const [own, tab] = [test.info().outputPath(name), await context.newPage()];
    mkdirSync(own, { recursive: true });
    await tab.goto(site.url + path);
    trustees.push(await createKey(tab, name, own));
  }

  await page.bringToFront();
  await page.goto(`${site.url}admin/`);
  await importDefinition(page, JSON.parse(electionText(DEFINITION)));
  await page.getByLabel('County', { exact: true }).fill('Small County');
  await onTo(page, 'Load the roll');
  await loadRoll(page, authority, voters);
  await onTo(page, 'Choose the variant');
  await page.getByLabel('We compare single ballots').check();
  await expect(page.getByText('25 styles have fewer than 30 voters')).toBeVisible();
  await expect(step(page, 'Choose the variant')).toContainText('not the one recommended');
  await look(page, 'variant');
  await button(page, 'Use the recommendation').click();
  await expect(step(page, 'Choose the variant')).toContainText('Sub-MERGE in every style');
  // The edit that was left unsaved is still there, and saving it keeps the choice.
  await goTo(page, 'Define the election');
  await expect(page.getByLabel('County', { exact: true })).toHaveValue('Small County');
  await button(page, 'Save the election').click();
  await expect(page.getByText('Papers have no serial number.')).toBeVisible();
  await onTo(page, 'Name guardians and mixers');
  for (const trustee of trustees) await enrol(page, trustee.enrolment, trustee.shortFingerprint);
  await onTo(page, 'Review before founding');
  await expect(fact(page, 'Variant')).toHaveText('Sub-MERGE in every style');
  await expect(fact(page, 'Minimum group')).toHaveText('30');
  await confirm(page, 'Found the election', 'The election is founded');
  const fingerprint = await fact(page, 'Fingerprint').innerText();
  await backUp(page, folder);

  async function guardiansTurn() {
    const zip = await saveRecord(page, folder);
    await trustees[0].page.bringToFront();
    const answer = await answerRecord(trustees[0], { zip, fingerprint });
    await page.bringToFront();
    await takeDeliveries(page, [answer]);
  }
  await onTo(page, 'Hold the key ceremony');
  await guardiansTurn();
  await guardiansTurn();
  await goTo(page, 'Open and close voting');
  await confirm(page, 'Open voting', 'Voting is open');

  async function enrolCentre(name, key) {
    const enrolment = { role: 'centre', name, key };
    await enrol(page, upload('enrolment', writeEnrolment(enrolment)), shortFingerprint(enrolment));
    await told(page, `Centre “${name}” is enrolled`);
  }
  const source = async () => zipAt(await saveRecord(page, folder));
  const fromCentre = async (work) => uploadOf(await deliveryFrom(await source(), engine, 'centre.zip', work));
  const [centre, kiosk, pollWorker] = [newSigner(), newSigner(), newSigner()];
  await goTo(page, 'Enrol voting centres');
  await enrolCentre('A', centre.publicKey);
  const devices = await fromCentre((at) => [
    at(centre).sign('device', { role: 'kiosk', key: kiosk.publicKey }),
    at(centre).sign('device', { role: 'poll-worker', key: pollWorker.publicKey }),
  ]);
  let casts;
  const ballots = await fromCentre(async (at) => {
    const sessions = voters.map(({ voter, card }, i) => ({ voter, card, attempt: 0, marks: marksOf(i % 25, i) }));
    casts = await castBallots(at(kiosk), sessions.slice(1));
    const completed = range(25).map((style) => ({
      style,
      votes: casts.filter(({ paper }) => paper.style === style).length,
    }));
    return [
      ...casts.map(({ entry }) => entry),
      at(kiosk).sign('sign-off', { ballots: 39 }),
      at(pollWorker).sign('count', { completed }),
    ];
  });
  const act = (_, { code, key }) => enrolCentre(code, key);
  const second = await voteAtKiosk({ fingerprint, url: '', source, act }, atKiosk.card);
  casts.unshift(second.cast);
  await goTo(page, 'Open and close voting');
  await takeDeliveries(page, [devices, ballots, second.ballots]);
  await confirm(page, 'Close voting', 'Voting is closed');

  await goTo(page, 'Seal the ballots');
  await expect(page.getByText('No count yet from centre B')).toBeVisible();
  await expect(page.getByText('25 ballot styles will be pooled')).toBeVisible();
  await look(page, 'seal');
  await takeDeliveries(page, [second.count]);
  await expect(page.getByText('No count yet')).toBeHidden();
  await confirm(page, 'Seal the ballots', 'The ballots are sealed');
  await expect(step(page, 'Have the ballots mixed')).toBeHidden();
  await goTo(page, 'Join local ballots');
  await look(page, 'join');

  await page.getByRole('link', { name: 'Go to the Audit page' }).click();
  const files = countyFilesOf(DEFINITION, LOCAL).map(async ({ name, blob }) => upload(name, await blob.arrayBuffer()));
  await page.getByLabel('Choose files').setInputFiles(await Promise.all(files));
  await told(page, 'Loaded 2 files');
  const joined = await joinBallots(page, folder);
  await button(page, 'I have pulled the cards').click();
  await page.getByRole('link', { name: 'Go to the County page' }).click();
  await goTo(page, 'Add up the ballots');
  await button(page, 'Add up the encrypted ballots').click();
  await told(page, 'They are added up');
  await goTo(page, 'Collect answers');
  await guardiansTurn();
  await button(page, 'Decrypt and publish').click();
  await expect(page.getByText('The tally is on the board')).toBeVisible();
  const { state } = await readRecord(await source(), { engine, depth: 'outline' });
  await goTo(page, 'Results');
  await expect(page.getByText('40 remote ballots and 710 local ballots together')).toBeVisible();
  await look(page, 'joined-tally');

  // Two envelopes never come. One was its style's only one.
  const mail = casts.filter((_, i) => i !== 3 && i !== 24);
  await goTo(page, 'Take in the mail');
  await page.getByRole('link', { name: 'Go to the Intake page' }).click();
  await goTo(page, 'Scan envelopes');
  await type(page, STICKER_FIELD, mail[0].sticker);
  await expect(page.getByText('with the envelopes for MERGE pool 1')).toBeVisible();
  await look(page, 'envelope');
  await typeAll(
    page,
    STICKER_FIELD,
    mail.slice(1).map(({ sticker }) => sticker),
  );
  await countStacks(page, 38);
  await onTo(page, 'Merge and open');
  await page.getByLabel('Envelopes for the boxes').fill('38');
  await look(page, 'opening');
  await button(page, 'Post, and allow the opening').click();
  await told(page, 'The envelopes are on the board');
  await onTo(page, 'Fill the boxes');
  await look(page, 'boxes');

  const shelves = new Map(LOCAL.cards.map((card) => [positionKey(card.position), card]));
  const pulls = pullList(state, placesIn(state, decode(JOINED, new Uint8Array(readFileSync(joined)))));
  const boxes = new Map();
  for (const { position, into } of pulls) {
    boxes.set(into, [...(boxes.get(into) ?? []), shelves.get(positionKey(position))]);
    shelves.delete(positionKey(position));
  }
  for (const [style, own] of [...groupBy(mail, ({ paper }) => paper.style)].sort(([a], [b]) => a - b)) {
    const field = page.getByLabel(`Remote, style P${style + 1}`, { exact: true });
    await field.fill(String(own.length));
    const batch = await page.locator('section .card h3').innerText();
    const box = boxes.get(batch);
    box.splice(style, 0, ...own.map(({ paper }) => paper));
    await page.getByLabel('All ballots in the box').fill(String(box.length));
    await button(page, 'Record the box’s count').click();
    await told(page, `${batch} is counted`);
  }
  for (const [batch, box] of boxes) box.forEach((paper, i) => shelves.set(positionKey({ batch, index: i + 1 }), paper));
  await reload(page);
  await expect(button(page, /^Write-ins in/)).toHaveText(['Write-ins in MERGE pool 1']);
  await button(page, /^Write-ins in/).click();
  await look(page, 'write-ins');
  await page.getByLabel('Governor').fill('Cedar');
  await button(page, 'Record the names').click();
  await told(page, 'The names are recorded');
  expect((await printed(page, 'Print the boxes’ cover sheets')).match(/shuffled with 2[89] local/g)).toHaveLength(24);
  await postMatching(page);
  await look(page, 'matched');
  await goTo(page, 'Report');
  await expect(page.getByRole('row', { name: 'Pooled, with no paper 2' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'Governor Cedar 1' })).toBeVisible();
  await look(page, 'intake-report');

  await page.goto(`${site.url}audit/`);
  await onTo(page, 'Start now, or wait for mail');
  await button(page, /^Start now$/).click();
  await confirm(page, 'Freeze the audit', 'The audit is frozen');
  await save(page, 'Save the packet', folder);
  await rollDice(page, DICE);
  await button(page, 'Draw round 1').click();
  await told(page, 'Round 1 is drawn');
  await button(page, 'I have handed out the list').click();
  await onTo(page, 'Enter the papers');
  await seatBoard(page);
  await enterRest(page, () => paperAsked(page, shelves, DEFINITION));
  await score(page, 1);
  await onTo(page, 'Save the observer’s packet');
  const packet = await save(page, 'Save the packet', folder);
  await onTo(page, 'Report');
  expect(await printed(page, 'Print the report')).toContain('The paper confirms the result');

  await page.goto(`${site.url}admin/`);
  await goTo(page, 'Results');
  await look(page, 'canvass');
  const totals = zeroCounts(contests);
  for (const { style, marks } of [...LOCAL.cards, ...casts.map(({ paper }) => paper)]) {
    countBallot(totals, layoutOf(contests, styles[style].contests), marks);
  }
  expect(sum(totals[0])).toBe(1040);
  const canvass = readFileSync(await save(page, 'Download the canvass', folder), 'utf8');
  const rows = canvass.trim().split(/\r?\n/).slice(1);
  expect(rows.map((row) => row.split(',').slice(2, 9))).toEqual(
    contests.flatMap(({ name, options }, i) =>
      options.map((option, j) => ['Small County', 'Whole county', name, '', '1', option.name, String(totals[i][j])]),
    ),
  );
  expect(verifyProcess(await saveRecord(page, folder), '--packet', packet)).toMatchObject({
    ...{ ok: true, complete: true, ballots: 40, tally: null },
    audit: { outcome: 'confirmed' },
  });
});
