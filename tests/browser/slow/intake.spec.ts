import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { writeBackup } from '../../../src/lib/county/backup';
import { newCountyKeys } from '../../../src/lib/county/drafting';
import { emptyPapers } from '../../../src/lib/county/papers';
import { inlineEngine } from '../../../src/lib/crypto/engine';
import { systemRandom } from '../../../src/lib/crypto/random';
import { fingerprintOf } from '../../../src/lib/election/fingerprint';
import { pageBarcode } from '../../../src/lib/election/printouts';
import { formatSerial } from '../../../src/lib/election/serial';
import { jobsOf } from '../../../src/lib/intake/jobs';
import { Station } from '../../../src/lib/intake/station';
import { readRecord } from '../../../src/lib/protocol/record';
import { closeRound, drawRound } from '../../../src/lib/protocol/roles/audit-board';
import { castBallots } from '../../../src/lib/protocol/roles/kiosk';
import { beginAudit, gatherEvidence } from '../../../src/lib/rehearsal/audit-step';
import { runSteps } from '../../../src/lib/rehearsal/rehearse';
import { setStage, voterNumber } from '../../../src/lib/rehearsal/stage';
import { openZip, writeZip } from '../../../src/lib/storage/zip';
import { writtenFile } from '../../../workers/browser/written-file';
import { upload } from '../../support/authority';
import { loadGroup } from '../../support/groups';
import { button, expectAccessible, fact, save, verdict } from '../support/actions';
import { goTo, saveRecord, step, takeOver, told, uploadOf } from '../support/clerk';
import { plugInHidScanner } from '../support/fake-hid';
import { expect, needsBrowser, test as base } from '../support/fixtures';
import { answerTo, closeBatch, countStacks, openGroups, postMatching, press } from '../support/intake';
import { SERIAL_FIELD, STICKER_FIELD, type, typeAll } from '../support/intake';
import { CAMERA_FILE, CAMERA_FLAGS, pictureOf, showToCamera } from '../support/pictures';
import { PASSPHRASE, refusal } from '../support/trustees';

const test = base.extend({
  launchOptions: [
    async ({ launchOptions }, use) => {
      showToCamera(pictureOf('nothing yet'));
      await use({ ...launchOptions, args: [...launchOptions.args, ...CAMERA_FLAGS] });
      rmSync(CAMERA_FILE);
    },
    { scope: 'worker' },
  ],
});

needsBrowser();

const options = ['Ada', 'Ben', 'Write-in'].map((name, i) => ({ id: name, name, writeIn: i === 2 }));
const DEFINITION = {
  ...{ title: 'General election', jurisdiction: 'Test County', date: '2030-11-05', returnAddress: ['Town Hall'] },
  contests: [{ id: 'mayor', name: 'Mayor', party: '', voteFor: 1, options }],
  styles: ['town', 'farm'].map((id) => ({ id, contests: [0] })),
  ...{ minimumGroup: 3, waiveMinimumGroup: false, riskLimit: 50 },
};

/** Counted, and waiting for its mail. The last voter's ballot came after the seal. */
async function countedElection(engine) {
  const store = new MemoryStore();
  const stage = await setStage(
    { voters: 15, seed: 'intake', definition: DEFINITION, keepMinimumGroup: true },
    { engine, store },
  );
  const { cast, deskOf, post, electorate, cardOf, view } = stage;
  await runSteps(stage, 'ceremony', 'roll');
  const sessions = electorate.remote.map(({ marks }, i) => ({
    voter: voterNumber(i),
    card: cardOf(i),
    attempt: 0,
    marks,
  }));
  const ballots = await castBallots(deskOf(cast.kiosks[0]), sessions);
  const late = ballots.pop();
  await post(
    ballots.map(({ entry }) => entry),
    await deskOf(cast.official).sign('close', {}),
  );
  for (const [i, kiosk] of cast.kiosks.entries())
    await post(await deskOf(kiosk).sign('sign-off', { ballots: view.state.kiosks[i].ballots }));
  await runSteps(stage, 'seal', 'serials');
  await post(late.entry);

  const [town, farm] = [0, 1].map((style) => ballots.filter(({ paper }) => paper.style === style));
  return { town, farm, late, store, ...(await handedOver(stage, store)) };
}

/** What a computer needs to become the county's. */
async function handedOver({ view, cast }, store) {
  const fingerprint = fingerprintOf(view.state.election);
  const keys = { ...newCountyKeys(systemRandom), official: cast.official.seed, board: cast.board.seed };
  return {
    fingerprint,
    backup: upload(
      'backup',
      await writeBackup({ fingerprint, size: 1, papers: { ...emptyPapers(), keys } }, PASSPHRASE),
    ),
    record: await uploadOf(await writtenFile('record.zip', (output) => writeZip(store, output))),
  };
}

/** Notes each tune's pitches, and keeps the printer's dialog shut. */
function watchOutputs() {
  const { start } = OscillatorNode.prototype;
  window.notes = [];
  OscillatorNode.prototype.start = function (when) {
    window.notes.push(this.frequency.value);
    start.call(this, when);
  };
  window.print = () => undefined;
}
const tune = (page) => page.evaluate(() => window.notes.splice(0).join());

/** A scanner's presses of US keys, on a computer with the French layout. No field has the focus. */
async function scanOnFrenchLayout(page, code) {
  const [us, french] = ['0123456789AQWZM:', 'à&é"\'(-è_çQAZW?M'];
  const session = await page.context().newCDPSession(page);
  const placeOf = (key) => (key === ':' ? 'Semicolon' : /\d/.test(key) ? `Digit${key}` : `Key${key}`);
  const keys = [...code].map((key) => ({ key: french[us.indexOf(key)] ?? key, code: placeOf(key) }));
  const send = (key) => session.send('Input.dispatchKeyEvent', { type: 'keyDown', text: key.key, ...key });
  return answerTo(page, () =>
    Promise.all([...keys, { key: 'Enter', code: 'Enter', text: '\r', windowsVirtualKeyCode: 13 }].map(send)),
  );
}

/** With SCREENS set to a folder, it also saves pictures there. */
async function check(page, name) {
  await expectAccessible(page);
  if (!process.env.SCREENS) return;
  const size = page.viewportSize();
  for (const width of [390, size.width]) {
    await page.setViewportSize({ ...size, width });
    await page.screenshot({ path: join(process.env.SCREENS, `${name}-${width}.png`), fullPage: true });
  }
}

async function printed(page, name) {
  await button(page, name).click();
  if (process.env.SCREENS)
    await page.pdf({ path: join(process.env.SCREENS, `${name}.pdf`) }).then(() => button(page, name).click());
  return page.locator('.print-job').textContent();
}

async function merge(page, label, files, words) {
  await page.getByLabel(label).setInputFiles(files);
  await expect(page.locator('.merged strong')).toHaveText(words);
}

test.afterEach(({ browser, context }) =>
  Promise.all(browser.contexts().map((other) => other !== context && other.close())),
);

test('a lead and two stations offline take the mail to a posted matching', async ({ browser, page: lead, site }) => {
  test.setTimeout(600_000);
  const folder = test.info().outputPath('stick');
  const engine = inlineEngine(await loadGroup());
  const { fingerprint, town, farm, late, backup, record, store } = await countedElection(engine);
  await lead.addInitScript(watchOutputs);
  await lead.goto(`${site.url}admin/`);
  await takeOver(lead, { backup, record });
  await told(lead, 'This computer has taken over');
  await lead.goto(`${site.url}intake/`);
  await goTo(lead, 'Stations');
  for (const label of ['By the window', 'By the door']) {
    await lead.getByLabel('A new station’s place').fill(label);
    await button(lead, 'Add a station').click();
    await expect(lead.getByRole('list', { name: 'Stations' })).toContainText(label);
  }
  const codes = await lead.locator('.code').allInnerTexts();
  await check(lead, 'stations');

  const mirror = test.info().outputPath('mirror');
  for await (const path of store.list()) {
    mkdirSync(join(mirror, path, '..'), { recursive: true });
    writeFileSync(join(mirror, path), await store.read(path, Infinity));
  }
  const [b, c] = await Promise.all(
    codes.map(async (code, i) => {
      const context = await browser.newContext({ serviceWorkers: 'allow' });
      await Promise.all([plugInHidScanner(context), context.addInitScript(watchOutputs)]);
      const page = await context.newPage();
      await page.goto(`${site.url}intake/`);
      if (i === 0) await page.getByLabel('The county’s record').setInputFiles(record);
      else await page.getByLabel('Or the board’s address').fill(site.publish(mirror));
      await page.getByLabel('The election’s fingerprint').fill(fingerprint);
      if (i === 0) {
        await button(page, 'Set up the station').click();
        await expect(refusal(page)).toContainText('no station’s code');
        await check(page, 'join');
      }
      await page.getByLabel('This station’s code').fill(code);
      await button(page, 'Set up the station').click();
      await expect(page.getByText('Ready to work offline')).toBeVisible();
      return page;
    }),
  );
  site.stop();
  for (const page of [b, c]) await page.context().setOffline(true);

  // Station B, with a scanner that acts as a keyboard.
  await b.reload();
  await expect(verdict(b)).toHaveText('Scan an envelope');
  await button(b, 'This envelope has no sticker').focus();
  expect(await scanOnFrenchLayout(b, town[0].sticker)).toBe('Accepted');
  await expect(b.getByText('Write B-1 on the envelope')).toBeVisible();
  const tunes = [await tune(b)];
  await check(b, 'accepted');
  expect(await scanOnFrenchLayout(b, '9400111899223197428490')).toBe('Try again');
  tunes.push(await tune(b));
  await b.reload();
  await expect(b.getByText('Last scanned: envelope B-1')).toBeVisible();
  await b.getByLabel(STICKER_FIELD).focus();
  expect(await scanOnFrenchLayout(b, town[0].sticker)).toBe('Is B-1 written on it?');
  await expect(b.getByLabel(STICKER_FIELD)).toHaveValue('');
  tunes.push(await tune(b));
  await b.getByLabel(STICKER_FIELD).fill(town[1].sticker);
  await b.keyboard.press('Enter');
  await expect(b.getByText('Answer this question first')).toBeVisible();
  await check(b, 'question');
  await tune(b);
  expect(await press(b, 'No, it is another envelope')).toBe('Eligibility Problem');
  tunes.push(await tune(b));
  await type(b, STICKER_FIELD, town[1].sticker);
  await tune(b);
  expect(await press(b, 'Bad ink signature')).toBe('Rejected Envelopes');
  tunes.push(await tune(b));
  expect(new Set(tunes.filter(Boolean)).size).toBe(5);
  await button(b, 'Correct B-3').click();
  await b.getByLabel('Reason').fill('The signature is on the flap.');
  await check(b, 'correction');
  expect(await press(b, 'Record the correction')).toBe('Accepted');
  await typeAll(
    b,
    STICKER_FIELD,
    [town[2], town[3], farm[0], farm[1], late].map(({ sticker }) => sticker),
  );
  await expect(b.locator('.verdict')).toContainText('came too late');
  await goTo(b, 'Count the stacks');
  for (const [label, count] of [
    ['Accepted', '5'],
    ['Rejected Envelopes', '1'],
    ['Eligibility Problem', '1'],
  ])
    await b.getByLabel(label).fill(count);
  await button(b, 'Record the count').click();
  await expect(b.getByText('6 were scanned. Count again')).toBeVisible();
  await check(b, 'count');
  await countStacks(b, 6, 1, 1);
  await b.keyboard.type(`${pageBarcode(town[0].paper.serial, 1)}\n`);
  await expect(refusal(b)).toContainText('That scan was not recorded');

  // Station C, with a camera and a HID scanner.
  showToCamera(pictureOf(town[4].sticker));
  expect(await press(c, 'Scan with the camera')).toBe('Accepted');
  await check(c, 'camera');
  await button(c, 'Close the camera').click();
  await button(c, 'Connect a HID scanner').click();
  await expect(c.getByText('Connected: Test scanner')).toBeVisible();
  const hid = (code) => answerTo(c, () => c.evaluate((text) => window.scanner.scan(text), code));
  for (const { sticker } of [town[5], town[3]]) expect(await hid(sticker)).toBe('Accepted');
  await countStacks(c, 3);

  await goTo(lead, 'Merge and open');
  const first = await save(b, 'Save the journal', folder);
  await merge(lead, 'Merge journals', [first], [/new lines/]);
  await expect(lead.getByText('until the stacks of station C are counted')).toBeVisible();
  await merge(
    lead,
    'Merge journals',
    [await save(c, 'Save the journal', folder), first],
    [/4 new lines/, /nothing new/],
  );
  await expect(lead.getByRole('list', { name: 'Envelopes to move' })).toContainText(
    'Move B-5 from “Accepted” to “Eligibility Problem”',
  );
  await check(lead, 'moves');
  await button(lead, 'B-5 is moved').click();
  await expect(lead.getByRole('list', { name: 'Held back' })).toContainText('Style farm: 2 envelopes');
  await check(lead, 'piles');
  await openGroups(lead, [6]);
  await check(lead, 'opened');
  const plan = await save(lead, 'Save the plan for the stations', folder);
  await goTo(lead, 'Late ballots');
  await button(lead, 'Admit B-8').click();
  await lead.getByLabel('Reason').fill('It came on 8 November.');
  await check(lead, 'late');
  await button(lead, 'Post the admission').click();
  await told(lead, 'admitted as a local ballot');

  for (const page of [b, c]) {
    await goTo(page, 'The lead’s plan');
    await merge(page, 'Load the plan', plan, [/new lines/]);
    if (page === b) await check(b, 'plan');
    await goTo(page, 'Scan papers');
    await button(page, 'Start a batch from group 1').click();
  }
  const serials = town.map(({ paper }) => paper.serial);
  await expect(c.getByText('Connected: Test scanner')).toBeVisible();
  expect(await hid(town[0].sticker)).toBe('Try again');
  for (const page of [1, 3]) expect(await hid(pageBarcode(serials[3], page))).toBe('Position 1');
  expect(await hid(pageBarcode(serials[0], 1))).toBe('Position 2');
  await expect(c.getByText('Position 1 lacks page 2')).toBeVisible();
  await button(c, 'Record a write-in').click();
  await c.getByLabel('Name, as written').fill('Cy <b>Young</b>');
  await check(c, 'paper');
  await press(c, 'Record the name');
  await c.reload();
  await expect(c.locator('.verdict')).toContainText('Written in for Mayor: Cy <b>Young</b>');
  await closeBatch(c, 2);
  expect(await printed(c, 'Cover sheet')).toMatch(/Batch Remote C-1\s*2 ballots/);

  expect(await type(b, SERIAL_FIELD, serials[1].slice(0, -1) + (serials[1].endsWith('2') ? 3 : 2))).toBe('Try again');
  await type(b, SERIAL_FIELD, serials[1].toLowerCase());
  expect(await type(b, SERIAL_FIELD, serials[1])).toBe('Is this the same paper?');
  await check(b, 'same-paper');
  expect(await press(b, 'No, it is another paper')).toBe('Position 2');
  await type(b, SERIAL_FIELD, formatSerial(new Uint8Array(10).fill(7)));
  await closeBatch(b, 3);
  await check(b, 'batches');
  const journals = [];
  for (const page of [b, c]) {
    await goTo(page, 'Hand in the papers');
    await button(page, 'This station has no more papers').click();
    journals.push(await save(page, 'Save the journal', folder));
  }
  await check(c, 'hand-in');

  await goTo(lead, 'Match');
  await merge(lead, 'Merge journals', journals, [/new lines/, /new lines/]);
  for (const [name, count] of Object.entries({
    'One-to-one': '2',
    Duplicated: '1',
    'Not matching': '11',
    'Paper-only': '1',
  })) {
    await expect(fact(lead, name)).toHaveText(count);
  }
  await expect(button(lead, 'Post the matching')).toBeDisabled();
  await check(lead, 'matching');
  expect(await printed(lead, 'Print the placeholders')).toContain('Remote B-1, position 3');
  await button(lead, 'Explain group 1').click();
  await lead.getByLabel('Reason').fill('One envelope was empty.');
  await button(lead, 'Record the reason').click();
  await postMatching(lead);
  await goTo(lead, 'Report');
  const report = await printed(lead, 'Print the report');
  for (const words of [
    'is on the board',
    'The signature is on the flap',
    'One envelope was empty',
    'Cy <b>Young</b>',
    'admitted it',
  ]) {
    expect(report).toContain(words);
  }
  await check(lead, 'report');

  await goTo(lead, 'Stations');
  const zip = await openZip(new Blob([readFileSync(await saveRecord(lead, folder))]), 'record');
  const { state } = await readRecord(zip, { engine, depth: 'proofs' });
  expect(state.mail).toMatchObject({ unopened: { rejected: 1, 'eligibility-problem': 2 }, admitted: { size: 1 } });
  expect(state.styles.map(({ envelopes, found }) => [envelopes, found])).toEqual([
    [6, 5],
    [0, 0],
  ]);
});

test('a new lead restores the plan, and scans a ballot box again between two rounds @long', async ({ page, site }) => {
  const store = new MemoryStore();
  const options = { voters: 12, seed: 'box', definition: { ...DEFINITION, ballotBox: true } };
  const stage = await setStage(options, { engine: inlineEngine(await loadGroup()), store });
  await runSteps(stage, 'ceremony', 'serials');
  const county = stage.deskOf(stage.cast.official);
  const station = await Station.open(stage, 0, { load: async () => [], add: async () => undefined });
  const lost = jobsOf(
    async (job) => job(station),
    () => ({ post: async (make) => stage.post(await make(county)) }),
  );
  const papers = stage.mail.flatMap((mail) => mail.papers);
  await lost.beginBatch(null);
  for (const { serial } of papers) await lost.scanPaper(serial);
  await lost.closeBatch({ byHand: 12, reason: '' });
  await lost.postTypes();
  const { ledger, dice } = await beginAudit(stage);
  await stage.post(await drawRound(county, ledger, [1]));
  await stage.post((await closeRound(county, ledger, await gatherEvidence(stage, ledger, dice))).entry);

  await page.goto(`${site.url}admin/`);
  await takeOver(page, await handedOver(stage, store));
  await told(page, 'This computer has taken over');
  await page.goto(`${site.url}intake/`);
  await goTo(page, 'Stations');
  await expect(step(page, 'envelopes')).toHaveCount(0);
  await page.getByText('Take over from a lead').click();
  await merge(page, 'Restore from its last plan', upload('plan', await lost.save()), [/15 new lines/]);
  await goTo(page, 'Match');
  await button(page, 'Scan all papers again').click();
  await page.getByLabel('Reason').fill('A paper lay at the wrong position.');
  await button(page, 'Begin the rescan').click();
  await told(page, 'Every batch is now to be scanned again');
  await goTo(page, 'Scan papers');
  await check(page, 'rescan');
  await button(page, 'Scan Remote A-1 from the top').click();
  await typeAll(page, SERIAL_FIELD, [formatSerial(new Uint8Array(10)), ...papers.slice(1).map(({ serial }) => serial)]);
  await closeBatch(page, 12);
  await goTo(page, 'Match');
  await page.getByLabel('The style printed on it').selectOption(DEFINITION.styles[papers[0].style].id);
  await check(page, 'ballot-box');
  await postMatching(page);
  await expect(fact(page, 'Paper-only')).toHaveText('1');
});

test('a trainee is handed the rehearsal’s envelopes and papers @long', async ({ page, site }) => {
  await page.goto(site.url);
  await expect(button(page, 'Rehearse an election')).toBeEnabled();
  for (const [name, value] of Object.entries({ 'Remote voters': '5', 'Local ballots': '0', 'Mail lost': '0' })) {
    await page.getByRole('textbox', { name }).fill(value);
  }
  await page.getByLabel('Stop when').selectOption('mail');
  await button(page, 'Run to that stage').click();
  await expect(page.getByText('A rehearsal is stopped and waiting')).toBeVisible();
  await page.getByRole('link', { name: 'Open as an intake clerk' }).click();
  expect(await press(page, 'Scan the next')).toBe('Accepted');
  await button(page, 'Scan all the rest').click();
  await expect(fact(page, 'Accepted')).toHaveText('5');
  await check(page, 'training');
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(step(page, 'Count the stacks')).toBeHidden();
  await step(page, 'Step 2 of 8').click();
  await countStacks(page, 5);
  await page.setViewportSize({ width: 1280, height: 720 });
  await goTo(page, 'Merge and open');
  await openGroups(page, [5]);
  await goTo(page, 'Scan papers');
  await button(page, 'Start a batch from group 1').click();
  await button(page, 'Scan all the rest').click();
  await expect(verdict(page)).toHaveText('Position 5');
  await closeBatch(page, 5);
  await postMatching(page);
  await expect(fact(page, 'One-to-one')).toHaveText('5');
  await expect(page.getByRole('link', { name: 'Go to the audit' })).toHaveAttribute('href', /audit\/\?training$/);
});
