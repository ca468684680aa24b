// A voting centre's whole day through its two pages, against a real board.
import { expect, test } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readEnrolment, shortFingerprint } from '../../../src/lib/exchange/enrolment';
import { postRoll } from '../../../src/lib/protocol/roles/official';
import { openRequest } from '../../../src/lib/roll/registration';
import { openZip } from '../../../src/lib/storage/zip';
import { makeCard, PIN } from '../../devices/support';
import { verifyProcess } from '../../server/support/process';
import { button, save, verdict } from '../support/actions';
import { findBrowser } from '../support/find-browser';
import { needsBrowser, test as onSite } from '../support/fixtures';
import { choosePasscode, codeShown, handScan, loadRange, look, newPrinter, openPolls } from '../support/kiosk';
import { partsShown, title, unlock, voterAt } from '../support/kiosk';
import { countyOf, served } from '../support/kiosk-election';
import { CAMERA_FILE, CAMERA_FLAGS, pictureOf, showToCamera } from '../support/pictures';
import { plugInReader } from '../support/usb';

needsBrowser();
test.use({
  launchOptions: { executablePath: findBrowser(), args: ['--disable-background-networking', ...CAMERA_FLAGS] },
});

const tab = (page, name) => page.getByRole('navigation', { name: 'screens' }).getByRole('button', { name }).click();
const ballotsRow = (page) => page.getByRole('row', { name: /^Ballots/ }).getByRole('cell');

async function film(page, ...codes) {
  showToCamera(...codes.map((code) => pictureOf(code, { scale: 6 })));
  await button(page, 'Scan with the camera').filter({ visible: true }).first().click();
}

test('a centre sets up by QR codes, votes and spoils offline, and closes with a count that agrees', async ({
  browser,
}) => {
  test.setTimeout(420_000);
  const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  const [first, second, newcomer] = [makeCard(), makeCard(), makeCard()];
  const county = await countyOf([first, second], { styleOf: () => 1 });
  const board = await served(county, scratch);
  const faults = [];
  async function device(route, prepare) {
    const context = await browser.newContext({ serviceWorkers: 'block' });
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
    await prepare?.(context);
    const page = await context.newPage();
    await page.goto(`${board.app}${route}/`);
    return page;
  }
  try {
    const poll = await device('poll');
    await expect(button(poll, 'Start the centre')).toBeVisible();
    await look(poll, 'poll-new');
    await poll.getByLabel('The centre’s code').fill('Q7');
    await button(poll, 'Start the centre').click();
    const enrolment = readEnrolment('centre', readFileSync(await save(poll, 'Save the enrolment file', scratch)));
    await expect(poll.getByText(shortFingerprint(enrolment))).toBeVisible();
    await poll
      .getByLabel('The election’s fingerprint')
      .fill(county.fingerprint.replace(/.$/, (last) => (last === '0' ? '1' : '0')));
    await poll.getByLabel('The board’s address').fill(board.url);
    await button(poll, 'Add the election').click();
    await expect(poll.getByRole('alert')).toContainText('is not the election with that fingerprint');
    await poll.getByLabel('The election’s fingerprint').fill(county.fingerprint);
    await button(poll, 'Add the election').click();
    await expect(poll.getByText('The county has yet to enrol this centre')).toBeVisible();

    const printer = newPrinter();
    let usb;
    const kiosk = await device('kiosk', async (context) => {
      usb = await plugInReader(context, { granted: false });
      await printer.attach(context);
    });
    await expect(kiosk.getByLabel('New passcode')).toBeVisible();
    await look(kiosk, 'passcode');
    await choosePasscode(kiosk);
    await film(poll, await codeShown(kiosk, 'This device’s code'));
    await look(kiosk, 'join');
    const mark = await kiosk.getByText('must then show the mark').locator('code').innerText();
    await expect(poll.getByText(`Does the kiosk show the mark ${mark}?`)).toBeVisible();
    await button(poll, 'Yes, add it').click();
    await button(poll, 'Show the set-up code').click();
    const parts = await partsShown(poll, 'The centre’s set-up code');
    expect(parts).toHaveLength(2);
    await look(poll, 'poll-setup');
    await film(kiosk, ...parts);
    await expect(title(kiosk)).toHaveText('Kiosk 1 of centre “Q7”');
    await expect(kiosk.getByText('The county has yet to enrol this centre')).toBeVisible();
    await look(kiosk, 'setup');

    await tab(kiosk, 'Open or close');
    await expect(
      kiosk.getByText('Still to put right: elections, card reader, printer, tracking numbers and clock.'),
    ).toBeVisible();
    await expect(button(kiosk, 'Open the polls')).toBeDisabled();
    await button(kiosk, 'Print a test page').click();
    await kiosk.getByLabel('The number on the test page').fill('0000');
    await expect(kiosk.getByText('That is not the number that was printed.')).toBeVisible();
    await look(kiosk, 'not-ready');
    await button(kiosk, 'Choose a reader').click();
    await board.act('centre', { code: enrolment.name, key: enrolment.key });
    await tab(kiosk, 'Set-up');
    await loadRange(kiosk, 'EA473124829US', 'EA473125020US');
    await tab(kiosk, 'Open or close');
    usb.insert(newcomer.card);
    await expect(kiosk.getByText('read a card')).toBeVisible();
    usb.remove();
    // The enrolment arrives by itself, and moves the buttons under the mouse.
    await expect(kiosk.getByText('Still to put right: printer and clock.')).toBeVisible();
    await openPolls(kiosk, printer);
    await tab(poll, 'Send');
    await button(poll, 'Send and check now').click();
    await expect(poll.getByText('Voting is open.')).toBeVisible();
    await tab(poll, 'Scan');

    // From here neither device has a board, and the camera's reader has been loaded already.
    for (const page of [kiosk, poll]) await page.context().route('**/board/**', (route) => route.abort());
    const voter = voterAt(kiosk);
    async function sign(choice) {
      await voter.press('start.begin');
      await voter.mark(choice);
      for (const id of ['contest.review', 'review.sign']) await voter.press(id);
      await voter.sign(PIN);
    }
    async function finish() {
      for (const id of ['paper.yes', 'sticker.yes']) await voter.press(id);
      await voter.sees('fold.title');
      usb.remove();
      await voter.press('done');
      return (await printer.codes())[0];
    }
    usb.insert(first.card);
    await sign('No');
    await voter.press('paper.no');
    await film(poll, await codeShown(kiosk, 'Code for the poll worker'));
    await expect(verdict(poll)).toHaveText('Spoil this ballot?');
    await look(poll, 'poll-asked');
    await button(poll, 'Sign the spoil').click();
    const spoil = await codeShown(poll, 'The signed spoil');
    await look(poll, 'poll-spoiled');
    await voter.press('spoil.scan');
    await handScan(kiosk, parts[0].replace(/^MV1P.*:/, ''));
    await expect(kiosk.getByRole('alert').filter({ hasText: 'That did not work' })).toBeVisible();
    await look(kiosk, 'spoil');
    await film(kiosk, spoil);
    await voter.sees('spoiled.title');
    await look(kiosk, 'spoiled');
    await voter.press('spoiled.again');
    await voter.pressNamed(/^Library Bonds No/);
    for (const choice of ['No', 'Yes']) await voter.mark(choice);
    for (const id of ['contest.toReview', 'review.sign']) await voter.press(id);
    await voter.sign(PIN);
    const sticker = await finish();
    expect(printer.jobs.at(-1).text.replaceAll(' ', '')).toContain('EA473124829US');
    await handScan(poll, sticker.replace(/.{9}$/, '000000000'));
    await expect(verdict(poll)).toHaveText('The kiosk’s signature is not valid');
    await handScan(poll, sticker);
    await expect(verdict(poll)).toHaveText('Good sticker. Voter counted');
    await look(poll, 'poll-sticker');

    // This voter leaves after signing, and the poll worker finds it behind a forgotten passcode.
    usb.insert(second.card);
    await sign('No');
    await voter.sees('paper.title');
    usb.remove();
    await voter.press('done');
    usb.insert(newcomer.card);
    await voter.press('unknown.ask');
    await look(kiosk, 'register-where');
    await voter.pressNamed(/Lake County/);
    await voter.press('done');
    await expect(kiosk.getByRole('alert')).toHaveText(voter.t('keys.needed'));
    for (const text of ['New Voter', '', '']) {
      await voter.type(text);
      await voter.press('done');
    }
    await expect(kiosk.getByRole('alert')).toHaveText(voter.t('register.noDetails'));
    await look(kiosk, 'register-no-details');
    await voter.press('back');
    await voter.type('1 Pier Road, 1/2/2060');
    await look(kiosk, 'register-field');
    await voter.press('done');
    await expect(kiosk.getByRole('alert')).toHaveText('');
    await look(kiosk, 'register-review');
    await voter.press('register.sign');
    await voter.sign(PIN);
    await voter.sees('registered.title');
    await look(kiosk, 'registered');
    usb.remove();

    await button(kiosk, 'Poll worker').click();
    await kiosk.getByLabel('Passcode', { exact: true }).fill('000000');
    await kiosk.keyboard.press('Enter');
    await expect(kiosk.getByRole('alert')).toHaveText('That is not the passcode.');
    await expect(kiosk.getByRole('navigation')).toHaveCount(0);
    await button(kiosk, 'The passcode is forgotten').click();
    await handScan(poll, await codeShown(kiosk, 'This kiosk’s question'));
    await look(kiosk, 'forgotten');
    await handScan(kiosk, await codeShown(poll, 'The code that unlocks'));
    await choosePasscode(kiosk, '235711');
    await expect(ballotsRow(kiosk)).toHaveText(['3', '0', '0']);
    await button(kiosk, 'Sign off for good').click();
    await button(kiosk, 'Yes, sign off for good').click();
    await expect(kiosk.getByRole('alert')).toContainText('Settle the 1 unfinished ballot first.');
    await button(kiosk, 'Spoil it').click();
    await look(kiosk, 'ballots');
    await poll.getByLabel('Open a code’s file').setInputFiles(await save(kiosk, 'Save the code as a file', scratch));
    await button(poll, 'Sign the spoil').click();
    await kiosk
      .getByLabel('Open a code’s file')
      .first()
      .setInputFiles(await save(poll, 'Save the code as a file', scratch));
    await expect(kiosk.getByText('1 finished, 2 spoiled, 0 unfinished')).toBeVisible();

    await expect(kiosk.getByText('0 approved, 0 sent and not approved yet, 1 not known to be sent')).toBeVisible();
    const requests = await openZip(
      new Blob([readFileSync(await save(kiosk, 'Save 1 registration request', scratch))]),
      'zip',
    );
    const { value: name } = await requests.list().next();
    const key = { election: county.election, secret: county.cast.registration.secret };
    expect(await openRequest(name, await requests.read(name, Infinity), key)).toEqual({
      ...{ name: 'NEW VOTER', voter: '', details: '1 PIER ROAD, 1/2/2060' },
      certificate: newcomer.certificate,
    });
    await board.asCounty((desk) => postRoll(desk, [{ voter: 'V9', style: 1, card: newcomer.key }]));

    // The network comes back, and nobody presses anything.
    expect((await board.state()).ballots).toEqual([]);
    for (const page of [kiosk, poll]) {
      await page.context().unrouteAll();
      for (const offline of [true, false]) await page.context().setOffline(offline);
    }
    await expect(ballotsRow(kiosk)).toHaveText(['0', '0', '3']);
    await expect(kiosk.getByText('Registration requests: 1 approved')).toBeVisible();
    await expect(button(kiosk, 'Save 1 registration request')).toHaveCount(0);
    await button(kiosk, 'Back to the voter’s screen').click();
    usb.insert(newcomer.card);
    await sign('Yes');
    await finish();
    await tab(poll, 'Count');
    await button(poll, 'One more in farm').click();
    await expect(poll.getByText('You have counted 2 completed votes.')).toBeVisible();
    await look(poll, 'poll-count');
    await button(poll, 'Post the count').click();
    await button(poll, 'Yes, post the count').click();
    await expect(poll.getByText('The board is still waiting for 1 kiosk')).toBeVisible();

    await unlock(kiosk, 'Ballots', '235711');
    await button(kiosk, 'Sign off for good').click();
    await button(kiosk, 'Yes, sign off for good').click();
    await expect.poll(async () => (await board.state()).kiosks[0].signedOff).toBe(4);
    await tab(kiosk, 'Open or close');
    await button(kiosk, 'Close the polls').click();
    await expect(kiosk.getByRole('heading', { name: 'The polls are closed' })).toBeVisible();
    await look(kiosk, 'closed');
    await button(kiosk, 'Start the readiness check').click();
    await expect(button(kiosk, 'Open the polls')).toBeDisabled();
    await button(kiosk, 'Back to the voter’s screen').click();
    await voter.sees('shut.title');
    await look(kiosk, 'shut');
    await poll.reload();
    await tab(poll, 'Send');
    await look(poll, 'poll-send');
    await tab(poll, 'Count');
    await expect(poll.getByText('The count and the board agree.')).toBeVisible();
    await expect(poll.getByRole('row', { name: /^farm/ }).getByRole('cell')).toHaveText(['2', '2']);
    await look(poll, 'poll-posted');
    await tab(poll, 'Set-up');
    async function erase() {
      for (const name of ['Erase this device', 'Yes, erase this device']) await button(poll, name).click();
    }
    await erase();
    await expect(poll.getByRole('alert').filter({ hasText: 'Nothing was erased' })).toContainText('as sealed');

    const state = await board.count();
    expect(state.tally.counts[2]).toEqual([2, 0]);
    expect([state.ballots.map(({ status }) => status), state.stickers.length]).toEqual([
      ['spoiled', 'counted', 'spoiled', 'counted'],
      1,
    ]);
    expect(verifyProcess(board.folder).ok).toBe(true);
    await poll.evaluate(() => dispatchEvent(new Event('online')));
    await expect(poll.getByText('The county has closed voting.')).toBeVisible();
    await erase();
    await expect(button(poll, 'Start the centre')).toBeVisible();
    expect(faults).toEqual([]);
  } finally {
    await board.stop();
    rmSync(scratch, { recursive: true });
    rmSync(CAMERA_FILE, { force: true });
  }
});

onSite(
  'an ordinary page that is refused the reader says what to install, and leads to no other page',
  async ({ context, page, site }) => {
    await plugInReader(context, { protectedClass: true });
    await page.goto(site.url);
    await page.getByRole('link', { name: 'Kiosk' }).click();
    await choosePasscode(page);
    await tab(page, 'Open or close');
    await expect(page.getByText('Install the kiosk as an Isolated Web App')).toBeVisible();
    const isStopped = () => !dispatchEvent(new KeyboardEvent('keydown', { cancelable: true, key: 'o', ctrlKey: true }));
    expect(await page.evaluate(isStopped)).toBe(true);
    await page.evaluate(() => history.back());
    await button(page, 'Back to the voter’s screen').click();
    await expect(title(page)).toHaveText('This kiosk is closed');
    await expect(page).toHaveURL(`${site.url}kiosk/`);

    const other = await context.newPage();
    await other.goto(`${site.url}kiosk/`);
    await expect(other.getByText('This is open in another window')).toBeVisible();
    await page.close();
    await expect(title(other)).toHaveText('This kiosk is closed');
  },
);

onSite(
  'a trainee votes in a stopped rehearsal with a practice card, and the county takes the ballot @long',
  async ({ context, page, site }, info) => {
    const printer = newPrinter();
    await printer.attach(context);
    await page.goto(site.url);
    await page.getByRole('textbox', { name: 'Remote voters' }).fill('5');
    await page.getByLabel('Stop when').selectOption('roll');
    await button(page, 'Run to that stage').click();
    await page.getByRole('link', { name: 'Open as a voter' }).click();
    const voter = voterAt(page);
    await button(page, 'Try it expired').click();
    await voter.sees('expired.title');
    await voter.press('practiceOut');
    await page.getByLabel('Practice card of voter number').fill('3');
    await look(page, 'practice');
    await button(page, 'Insert it').click();
    await voter.press('start.begin');
    await voter.mark('Oak Party');
    for (const id of [...Array(6).fill('next'), 'contest.review', 'review.sign']) await voter.press(id);
    await voter.sign('123456');
    for (const id of ['paper.yes', 'sticker.yes']) await voter.press(id);
    await voter.sees('fold.title');
    await expect(page.getByText('Rehearsal: no vote counts')).toBeVisible();
    expect(printer.jobs.map(({ text }) => text.includes('REHEARSAL'))).toEqual([true, true]);
    for (const id of ['practiceOut', 'done', 'staff']) await voter.press(id);
    const delivery = await save(page, 'Save a delivery file', info.outputDir);

    await page.goto(`${site.url}poll/?training`);
    await handScan(page, (await printer.codes())[0]);
    await expect(verdict(page)).toHaveText('Good sticker. Voter counted');
    await page.goto(`${site.url}admin/?training`);
    await page.getByLabel('Take deliveries').setInputFiles(delivery);
    await expect(page.getByText('1 new entry on the board')).toBeVisible();
  },
);
