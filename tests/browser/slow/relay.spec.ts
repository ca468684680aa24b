// A centre with no network serves many counties, through the Relay page and one real server.
import { expect, test } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../../src/lib/base/lists';
import { readEnrolment } from '../../../src/lib/exchange/enrolment';
import { independentCount } from '../../../src/lib/protocol/voter-count';
import { readRecord } from '../../../src/lib/protocol/record';
import { awaitedKiosks } from '../../../src/lib/protocol/sealing';
import { HttpSource } from '../../../src/lib/storage/http-source';
import { newRegion, serveRegion, urlOnPort } from '../../centre/counties';
import { engine } from '../../centre/county';
import { makeCard, PIN } from '../../devices/support';
import { freePorts } from '../../support/tools';
import { button, save } from '../support/actions';
import { needsBrowser } from '../support/fixtures';
import { choosePasscode, codeShown, handScan, loadRange, look, newPrinter } from '../support/kiosk';
import { openPolls, unlock, voterAt } from '../support/kiosk';
import { startSite } from '../support/site';
import { plugInReader } from '../support/usb';

needsBrowser();

const tab = (page, name) => page.getByRole('navigation', { name: 'screens' }).getByRole('button', { name }).click();
const NAMES = ['Adams', 'Baca', 'Clay', 'Delta', 'Eagle', 'Lake'].map((name) => `${name} County`);

test('one file out and one file in serve every county that has enrolled the centre', async ({ browser }) => {
  test.setTimeout(300_000);
  const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  const site = await startSite('/');
  const region = await newRegion({ url: urlOnPort((await freePorts(1))[0]) });
  const [printer, faults] = [newPrinter(), []];
  let server, reader;
  async function open(route, prepare) {
    const context = await browser.newContext({ serviceWorkers: 'block' });
    context.on('weberror', (error) => faults.push(error.error().stack));
    if (route !== 'relay') await context.route(`${region.url}**`, (request) => request.abort());
    await prepare?.(context);
    const page = await context.newPage();
    await page.goto(`${site.url}${route}/`);
    return page;
  }
  async function confirm(page, label) {
    await button(page, label).click();
    await button(page, `Yes, ${label}`).click();
  }
  try {
    const poll = await open('poll');
    await poll.getByLabel('The centre’s code').fill('Q7');
    await button(poll, 'Start the centre').click();
    const { key } = readEnrolment('centre', readFileSync(await save(poll, 'Save the enrolment file', scratch)));
    const [centre, card, outsider] = [{ code: 'Q7', key }, makeCard(), makeCard()];
    await region.office.post([{ type: 'centre', ...centre }]);
    for (const name of NAMES) {
      const lines = name === 'Lake County' ? [{ voter: 'V0', style: 1, card: card.key }] : [];
      await region.addCounty(name, lines, { centre, closes: name === 'Baca County' ? Date.UTC(2020, 0) : undefined });
    }
    const others = range(5).map((i) => ({ election: new Uint8Array(32).fill(i), folder: `far-${i}`, url: '' }));
    await region.office.post(
      others.map((one, i) => ({ type: 'listing', name: `Doña ${'ABCDE'[i]}na County`, ...one })),
    );
    server = await serveRegion(region, scratch);

    const relay = await open('relay');
    await relay.getByText('For a centre’s first file').click();
    await relay.getByLabel('The directory’s address').fill(region.url);
    await relay.getByLabel('The directory’s fingerprint').fill(region.fingerprint);
    await relay.getByLabel('The centre’s code').fill('Q7');
    await button(relay, 'Deliver and fetch').click();
    await poll.getByLabel('The directory’s fingerprint').fill(region.fingerprint);
    await poll.getByLabel('The directory’s address').fill(region.url);
    await poll.getByLabel('A file with the directory').setInputFiles(await save(relay, 'Save the incoming', scratch));
    await button(poll, 'Follow the directory').click();
    await expect(poll.getByText('This device holds the 6 that have enrolled the centre')).toBeVisible();

    const kiosk = await open('kiosk', async (context) => {
      reader = await plugInReader(context);
      await printer.attach(context);
    });
    await choosePasscode(kiosk);
    await handScan(poll, await codeShown(kiosk, 'This device’s code'));
    await button(poll, 'Yes, add it').click();
    await expect(poll.getByText('The device is added')).toBeVisible();
    await look(poll, 'poll-directory');
    await kiosk.getByLabel('Load the set-up file').setInputFiles(await save(poll, 'Save the set-up file', scratch));
    await expect(kiosk.getByText('Voting is open in 5 elections, over in 1')).toBeVisible();
    await loadRange(kiosk);
    await button(kiosk, 'Go on to the readiness check').click();
    await openPolls(kiosk, printer);

    const voter = voterAt(kiosk);
    reader.insert(card.card);
    for (const id of ['start.begin', 'contest.review', 'review.sign']) await voter.press(id);
    await voter.sign(PIN);
    for (const id of ['paper.yes', 'sticker.yes']) await voter.press(id);
    await voter.sees('fold.title');
    reader.remove();
    await voter.press('done');
    await tab(poll, 'Scan');
    await handScan(poll, (await printer.codes())[0]);
    await expect(poll.getByText('Voter counted')).toBeVisible();

    reader.insert(outsider.card);
    await voter.press('unknown.ask');
    await voter.type('DONA');
    await voter.press('done');
    await look(kiosk, 'register-where');
    await voter.pressNamed('Doña Ana County');
    await expect(kiosk.getByText(voter.t('register.unavailable', { name: 'Doña Ana County' }))).toBeVisible();
    reader.remove();
    await voter.sees('welcome.title');

    await unlock(kiosk, 'Ballots');
    // Baca’s deadline has passed, and its board still lacks the lead’s entry.
    await expect(kiosk.getByText('1 of 6 elections to look at')).toBeVisible();
    await confirm(kiosk, 'Sign off in every election');
    await expect(kiosk.getByText('Signed off in 5 elections')).toBeVisible();
    await tab(poll, 'Count');
    await look(poll, 'poll-closing');
    await confirm(poll, 'Post the count where voting is over');
    await expect(poll.getByText('Posted the count in 1 election.')).toBeVisible();
    await confirm(poll, 'Post the count in every election');
    await expect(poll.getByText('Posted the count in 5 elections')).toBeVisible();
    await tab(poll, 'Send');
    const files = [
      await save(kiosk, 'Save the outgoing file', scratch),
      await save(poll, 'Save the outgoing file', scratch),
    ];

    await relay.reload();
    await relay.getByLabel('Choose outgoing files').setInputFiles(files);
    await button(relay, 'Deliver and fetch').click();
    await expect(relay.getByText('6 of 6 boards done')).toBeVisible();
    await relay.getByLabel('Find an election').fill('lake');
    await expect(relay.getByText('Delivered 6 entries, with 1 ballot')).toBeVisible();
    await look(relay, 'relay');
    await kiosk.getByLabel('Load an incoming file').setInputFiles(await save(relay, 'Save the incoming', scratch));
    await expect(kiosk.getByText('is loaded, with news of 6 elections')).toBeVisible();
    await expect(kiosk.getByText('0 waiting', { exact: true })).toBeVisible();
    await kiosk.getByLabel('Find an election').fill('lake');
    await expect(kiosk.getByRole('row', { name: /^Ballots/ }).getByRole('cell')).toHaveText(['0', '0', '1']);
    await look(kiosk, 'kiosk-many');

    const states = await Promise.all(
      region.counties.map(({ folder }) => readRecord(new HttpSource(region.url + folder), { engine, depth: 'proofs' })),
    );
    expect(states.map(({ state }) => [independentCount(state)[1], state.ballots.length, awaitedKiosks(state)])).toEqual(
      NAMES.map((name) => (name === 'Lake County' ? [1, 1, []] : [0, 0, []])),
    );
    expect(faults).toEqual([]);
  } finally {
    await Promise.all(browser.contexts().map((context) => context.close()));
    await server?.kill();
    site.stop();
    rmSync(scratch, { recursive: true });
  }
});
