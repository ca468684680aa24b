import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MemoryStore } from '../../../src/lib/board/memory-store';
import { writeBackup } from '../../../src/lib/county/backup';
import { newCountyKeys } from '../../../src/lib/county/drafting';
import { emptyPapers } from '../../../src/lib/county/papers';
import { systemRandom } from '../../../src/lib/crypto/random';
import { firstEntryOf } from '../../../src/lib/directory/entries';
import { fingerprintOf } from '../../../src/lib/election/fingerprint';
import { readEnrolment } from '../../../src/lib/exchange/enrolment';
import { blobsTo } from '../../../src/lib/protocol/blobs';
import { foundElection } from '../../../src/lib/protocol/founding';
import { Sequencer } from '../../../src/lib/protocol/sequencer';
import { freeze } from '../../../src/lib/rehearsal/audit-step';
import { castOf, charterOf } from '../../../src/lib/rehearsal/cast';
import { writeDrawList } from '../../../src/lib/statewide/plain-files';
import { engine, newCounty, SMALL } from '../../centre/county';
import { DEFINITION, packetFrom, tinyState } from '../../state-room/played';
import { upload } from '../../support/authority';
import { makeCard } from '../../devices/support';
import { button, save } from '../support/actions';
import { onTo, recordOf, takeOverAt } from '../support/audit';
import { confirm, goTo, saveRecord, takeDeliveries, uploadOf } from '../support/clerk';
import { expect, needsBrowser, test } from '../support/fixtures';
import { launchProfile, showsKiosk } from '../support/iwa';
import { asScript } from '../support/page-script';
import { BUILD } from '../support/site';
import { takeOverDirectory } from '../support/state';
import { answerRecord, createKey, PASSPHRASE } from '../support/trustees';

needsBrowser();

const KIOSK = 'kiosk/';
const built = (path) => readFileSync(join(BUILD, path), 'utf8');

/** A browser that can be restarted, on a host that can publish a new version whose kiosk page carries a mark. */
const held = test.extend({
  machine: async ({ site }, use) => {
    const { version } = JSON.parse(built('_app/version.json'));
    const script = await asScript('src/lib/ui/offline.ts', 'offline', { __VERSION__: JSON.stringify(version) });
    let context;
    await use({
      async restart() {
        await context?.close();
        context = await launchProfile(test.info().outputPath('profile'));
        await context.addInitScript(script);
        return this.open(KIOSK);
      },
      async open(path) {
        const page = await context.newPage();
        await page.goto(site.url + path);
        await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
        return page;
      },
      release() {
        const html = built(`${KIOSK}index.html`).replace('<html', '<html data-release="next"');
        site.mount(`/${KIOSK}`, (_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end(html));
        site.replaceScript('service-worker.js', built('service-worker.js').replaceAll(version, 'next'));
      },
    });
    await context?.close();
  },
});

const hold = (page, on) => page.evaluate((on) => globalThis.offline.holdUpdates(on), on);
const isWaiting = (page) => page.evaluate(() => globalThis.offline.updateIsWaiting());
const releaseShown = async (page) => (await page.locator('html').getAttribute('data-release')) ?? 'first';

/** Has the browser look for a new version, and tells what became of it. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    while (worker?.state === 'installing') await new Promise((resolve) => (worker.onstatechange = resolve));
    return registration.waiting ? 'waiting' : 'none';
  });

const offer = (page) => button(page, 'Update and reload');

async function waitsFor(page, what) {
  await expect(page.getByText(`is waiting, as ${what} is under way`)).toBeVisible();
  await expect(offer(page)).toHaveCount(0);
}

held('the kiosk keeps its version during a hold, across a restart with no network', async ({ machine, site }) => {
  let page = await machine.restart();
  await showsKiosk(page);
  await hold(page, true);
  machine.release();
  expect(await lookForUpdate(page)).toBe('none');
  await hold(page, false);
  expect(await isWaiting(page)).toBe(false);

  // The harder case: the new version is already waiting when the hold begins.
  const other = await machine.open('bench/');
  expect(await lookForUpdate(other)).toBe('waiting');
  expect(await isWaiting(page)).toBe(true);
  await hold(page, true);
  expect(await isWaiting(page)).toBe(false);
  await waitsFor(other, 'voting');
  await expect(button(page, 'Update and reload')).toHaveCount(0);
  // A tab that asks all the same is refused by the new service worker itself.
  const askAnyway = async () => {
    const { waiting } = await navigator.serviceWorker.ready;
    waiting.postMessage({ type: 'SKIP_WAITING' });
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return waiting.state;
  };
  expect(await other.evaluate(askAnyway)).toBe('installed');

  site.stop();
  page = await machine.restart();
  expect(await releaseShown(page)).toBe('first');
  await showsKiosk(page);
  const scanner = readdirSync(join(BUILD, '_app/immutable/workers')).find((name) => name.startsWith('scan.'));
  const address = `${site.url}_app/immutable/workers/${scanner}`;
  expect(await page.evaluate(async (url) => (await fetch(url)).ok, address)).toBe(true);

  // The browser has let the new service worker take over, so only the hold kept its pages out.
  await hold(page, false);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
  expect(await isWaiting(page)).toBe(true);
  await page.reload();
  expect(await releaseShown(page)).toBe('next');
});

test('a hold does no harm where service workers are blocked', async ({ page, site }) => {
  await page.addInitScript(await asScript('src/lib/ui/offline.ts', 'offline'));
  await page.goto(site.url + KIOSK);
  await hold(page, true);
  expect(await isWaiting(page)).toBe(false);
  expect(await page.evaluate(() => caches.keys())).toEqual([]);
});

/** `other` is a second tab, in which a new version is on offer. */
const offered = test.extend({
  serviceWorkers: 'allow',
  other: async ({ context, page, site }, use) => {
    const other = await context.newPage();
    await other.goto(`${site.url}bench/`);
    await other.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    site.release();
    expect(await lookForUpdate(other)).toBe('waiting');
    await expect(offer(other)).toBeVisible();
    // A tab behind another draws once a second, and each click waits for two frames.
    await page.bringToFront();
    await use(other);
  },
});

async function takeOverCounty(page, site, { cast, store, state }) {
  const keys = { ...newCountyKeys(systemRandom), official: cast.official.seed, board: cast.board.seed };
  const papers = { ...emptyPapers(), keys, mode: state.charter.mode, backupChecked: true };
  const backup = await writeBackup({ fingerprint: fingerprintOf(state.election), size: 1, papers }, PASSPHRASE);
  await takeOverAt(page, site.url, { backup: upload('backup', backup), record: await recordOf(store) });
}

const enrolmentIn = (path) => readEnrolment('enrolment', new Uint8Array(readFileSync(path)));

offered('no update is offered in a key ceremony, at the guardian or the county', async ({ page, other, site }) => {
  const folder = test.info().outputPath();
  await page.goto(`${site.url}guardian/`);
  const guardian = await createKey(page, 'North', folder);
  await waitsFor(other, 'other work');
  await button(page, 'Lock my key').click();
  await expect(offer(other)).toBeVisible();

  const [cast, store] = [castOf(engine.group, 'ceremony', { guardians: 1, mixers: 1 }), new MemoryStore()];
  const charter = { ...charterOf(engine.group, SMALL, cast), guardians: [enrolmentIn(guardian.enrolment)] };
  const first = await foundElection(engine.group, cast.official.signer, charter, blobsTo(store));
  const { state } = (await Sequencer.found(store, cast.board.signer, first, { engine })).view;
  const dealt = await answerRecord(guardian, {
    zip: await recordOf(store),
    fingerprint: fingerprintOf(state.election),
  });
  await page.reload();
  await waitsFor(page, 'a key ceremony');

  const county = await page.context().newPage();
  await takeOverCounty(county, site, { cast, store, state });
  await goTo(county, 'Hold the key ceremony');
  await takeDeliveries(county, [dealt]);
  const zip = await saveRecord(county, folder);
  await page.bringToFront();
  const confirmed = await answerRecord(guardian, { zip });
  await page.close();
  await other.reload();
  await waitsFor(other, 'a key ceremony');
  await county.getByLabel('Take answers').setInputFiles(confirmed);
  await expect(offer(county)).toBeVisible();
});

offered('no update is offered while voting, at the poll worker or the county @long', async ({ page, other, site }) => {
  const county = await newCounty([{ voter: 'V1', style: 0, card: makeCard().key }]);
  await page.goto(`${site.url}poll/`);
  await page.getByLabel('The centre’s code').fill('Q7');
  await button(page, 'Start the centre').click();
  const { key } = enrolmentIn(await save(page, 'Save the enrolment file', test.info().outputPath()));
  await county.act('centre', { code: 'Q7', key });
  await page.getByLabel('The election’s fingerprint').fill(county.fingerprint);
  await page.getByLabel('The county’s record').setInputFiles(await recordOf(county.store));
  await button(page, 'Add the election').click();
  await waitsFor(other, 'voting');
  await button(page.getByRole('navigation', { name: 'screens' }), 'Count').click();
  await confirm(page, 'Post the count');
  await expect(offer(other)).toBeVisible();

  await takeOverCounty(page, site, county);
  await waitsFor(other, 'voting');
  await goTo(page, 'Open and close voting');
  await confirm(page, 'Close voting', 'Voting is closed');
  await Promise.all([other.waitForEvent('load'), offer(other).click()]);
  await expect(page.getByText('It was installed from another tab')).toBeVisible();
});

offered(
  'no update is offered in a county’s audit, a state’s, or a return to it @long',
  async ({ page, other, site }) => {
    const state = await tinyState({ counties: 1, plainCounties: 0, voters: 6, local: 4 });
    const {
      fingerprint,
      office,
      counties: [county],
    } = state;
    async function remove(step, thing) {
      await goTo(page, step);
      await page.getByText(`Finished with this ${thing}`).click();
      await confirm(page, 'Remove it from this browser');
      await expect(offer(other)).toBeVisible();
    }
    await freeze(county, { directory: fingerprint, contests: [0] });
    await takeOverCounty(page, site, { ...county, state: county.view.state });
    await waitsFor(other, 'an audit');
    await remove('Back up', 'election');

    await takeOverDirectory(page, site.url, state);
    await page.getByLabel('Take counties’ files').setInputFiles(await uploadOf(await packetFrom(county)));
    await page.getByText('Taken: 1 of 1').waitFor();
    await onTo(page, 'Review the contest map');
    await button(page, 'The map is right').click();
    await button(page, 'There are none').click();
    await confirm(page, 'Post the plan', 'The plan is in the directory');
    await page.getByRole('link', { name: 'County', exact: true }).click();
    await page.getByRole('link', { name: 'Publish a directory' }).click();
    await waitsFor(other, 'an audit');
    await remove('Save its key', 'directory');

    const asked = { county: 0, round: 0, name: 'Plain', contests: DEFINITION.contests, papers: [], byHand: [] };
    const list = await writeDrawList(office.signer, { founding: firstEntryOf(office.directory.charter), ...asked });
    await page.goto(`${site.url}audit/county/`);
    await page.getByLabel('The directory’s fingerprint').fill(fingerprint);
    await page.locator('input[type="file"]').setInputFiles(upload('list', list));
    await waitsFor(other, 'an audit');
    await button(page, 'Save the signed return').click();
    await expect(offer(other)).toBeVisible();
  },
);
