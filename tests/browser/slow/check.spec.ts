import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { encode } from '../../../src/lib/base/codec';
import { parseCheckpoint } from '../../../src/lib/board/checkpoint';
import { posterLink } from '../../../src/lib/election/poster';
import { parseSticker } from '../../../src/lib/election/sticker';
import { RECEIPT, signReceipt } from '../../../src/lib/protocol/receipt';
import { FolderStore } from '../../../src/lib/storage/folder-store';
import { writeKeyFile } from '../../../src/lib/storage/key-file';
import { verifyEvidence } from '../../../src/lib/verify/evidence';
import { asLarge, newerLog, phoneElection, without } from '../../support/phone-election';
import { button, expectAccessible, rehearse, save, verdict } from '../support/actions';
import { expect, needsBrowser, test as base } from '../support/fixtures';
import { CAMERA_FILE, CAMERA_FLAGS, photo, pictureFrom, pictureOf, showToCamera } from '../support/pictures';
import { BUILD } from '../support/site';

const BIN = fileURLToPath(new URL('../../../dist/merge-vote.js', import.meta.url));
const ON_BOARD = 'On the board. The paper must follow';
/** Turned and slanted: too much for @zxing/browser. */
const HARD = { scale: 4, degrees: 45, shear: 0.5 };

const test = base.extend({
  viewport: { width: 390, height: 844 },
  launchOptions: [
    async ({ launchOptions }, use) => {
      showToCamera(pictureOf('nothing yet'));
      await use({ ...launchOptions, args: [...launchOptions.args, ...CAMERA_FLAGS] });
      rmSync(CAMERA_FILE);
    },
    { scope: 'worker' },
  ],
  // eslint-disable-next-line no-empty-pattern
  election: [async ({}, use) => use(await phoneElection()), { scope: 'worker' }],

  /** A mirror whose files the test swaps. With none, it is out of reach. */
  board: async ({ site, election: { boards, fingerprint } }, use) => {
    const board = { files: boards.open, poster: posterLink(site.url, [{ fingerprint, url: `${site.url}board/` }]) };
    site.mount('/board/', ({ url }, response) => {
      const bytes = board.files?.get(url.slice(1));
      board.wasMissed ||= !board.files;
      response.writeHead(bytes ? 200 : board.files ? 404 : 503, { 'Cache-Control': 'no-store' }).end(bytes);
    });
    await use(board);
  },

  /** The real server on the open board, behind a relay that counts the bytes that it sends. */
  served: async ({ site, election: { boards, stage, fingerprint } }, use, info) => {
    const [folder, key] = [info.outputPath('record'), info.outputPath('board.key')];
    const files = [...without(boards.open, 'index/')].map(([path, bytes]) => ({ path, bytes }));
    await new FolderStore(folder, { durable: false }).write(files);
    await writeKeyFile(key, stage.cast.board);
    const args = [BIN, 'serve', folder, '--key', key, '--port', '0', '--workers', '1', '--json'];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const { app, url, poster } = JSON.parse((await once(createInterface({ input: child.stdout }), 'line'))[0]);
    const sent = [];
    site.mount('/', (incoming, response) => {
      const { method, headers, url: path } = incoming;
      const relayed = request(new URL(path, app), { method, headers }, (answer) => {
        const item = sent[sent.push({ path, bytes: answer.rawHeaders.join(': ').length }) - 1];
        answer.on('data', ({ length }) => (item.bytes += length));
        answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      });
      incoming.pipe(relayed.on('error', () => response.destroy()));
    });
    expect(poster).toBe(posterLink(app, [{ fingerprint, url }]));
    await use({ sent, poster: poster.replaceAll(app, site.url) });
    child.kill();
    await once(child, 'exit');
  },
});

needsBrowser();

/** Exactly, as a canceled ballot’s row is a button too. */
const cancel = (page) => page.getByRole('button', { name: 'Cancel', exact: true });
const idle = (page) => expect(cancel(page)).toHaveCount(0);

async function openPoster(page, link) {
  await page.goto(link);
  await expect(button(page, 'Scan with the camera')).toBeVisible();
  await idle(page);
}

async function film(page, ...pictures) {
  showToCamera(...pictures);
  await button(page, 'Scan with the camera').click();
}

async function paste(page, code) {
  const field = page.getByLabel('The sticker’s code');
  if (!(await field.isVisible())) await page.getByText('Paste or use').click();
  await field.fill(code);
  await field.press('Enter');
}

const takePhoto = (page, picture) => page.getByLabel('Use a photo').setInputFiles(picture);

async function expectAnswer(page, title) {
  await expect(verdict(page)).toHaveText(title);
  await idle(page);
}

const cached = (page) =>
  page.evaluate(async () => {
    const lists = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return lists.flatMap((requests) => requests.map(({ url }) => url)).join();
  });

async function expectConfirmed(page, { fingerprint }) {
  const file = await save(page, 'Save the evidence file', test.info().outputPath());
  const report = await verifyEvidence(file, new Uint8Array(readFileSync(file)), fingerprint);
  expect(report.accusation).toBe('confirmed');
}

test('the camera reaches each answer', async ({ page, board, election: { stickers, forgeries, boards } }) => {
  await openPoster(page, board.poster);
  await expect(page.getByText('Rehearsal. This is not a real election')).toBeVisible();
  const answers = [
    [boards.open, stickers.lostInMail, ON_BOARD],
    [boards.open, stickers.neverSent, 'Not on the board yet'],
    [boards.open, stickers.spoiled, 'This ballot was canceled'],
    [boards.open, stickers.excluded, 'Excluded by the county'],
    [boards.open, stickers.second, 'Another ballot in your name came first'],
    [boards.open, forgeries.signature, 'Bad sticker'],
    [boards.sealed, stickers.swapped, 'Missing after the deadline'],
    [boards.sealed, stickers.late, 'It reached the board too late'],
    [boards.sealed, stickers.invalid, 'The kiosk sent a faulty ballot'],
    [boards.sealed, stickers.shared, 'This ballot was set aside'],
    [boards.sealed, stickers.mailed, 'Envelope received'],
  ];
  for (const [files, code, title] of answers) {
    board.files = files;
    await film(page, pictureOf(code));
    await expectAnswer(page, title);
    // Only the envelope's arrival may look like the end.
    await expect(page.locator('.verdict.tone-good')).toHaveCount(title === 'Envelope received' ? 1 : 0);
  }
  await expect(page.locator('video')).toHaveCount(0);
  await expectAccessible(page);
});

test('zxing-wasm reads a frame that @zxing/browser misses', async ({ page, site, board, election }) => {
  const hard = pictureOf(election.stickers.mailed, HARD);
  let isCut = true;
  site.mount('/_app/immutable/workers/assets/', ({ url }, response) =>
    isCut
      ? response.writeHead(503).end()
      : response.end(readFileSync(join(BUILD, '_app/immutable/workers/assets', url))),
  );
  await openPoster(page, board.poster);
  await takePhoto(page, photo(hard));
  await expect(page.getByText('No code was found in this photo')).toBeVisible();
  // Alone, @zxing/browser misses even some clean codes at some sizes, so the voter steps back and tries again.
  let scale = 8;
  await expect(async () => {
    await takePhoto(page, photo(pictureOf(election.stickers.spoiled, { scale: Math.max(4, --scale) })));
    await expect(verdict(page)).toHaveText('This ballot was canceled', { timeout: 4000 });
  }).toPass({ timeout: 60_000 });
  await idle(page);

  isCut = false;
  await page.reload();
  await film(page, hard);
  await expectAnswer(page, ON_BOARD);
});

test('a delegate scans a stack, rechecks it later and removes it', async ({ page, board, election }) => {
  const { stickers, forgeries, boards } = election;
  await openPoster(page, board.poster);
  await page.getByLabel('I am scanning a stack').check();
  await film(page, pictureOf(stickers.mailed), pictureOf(stickers.neverSent));
  await expect(page.getByRole('heading', { name: '2 envelopes on this phone' })).toBeVisible();
  await button(page, 'Close the camera').click();
  await paste(page, forgeries.secret);
  await expect(page.getByText('Put this envelope aside')).toBeVisible();
  for (const code of [stickers.excluded.toLowerCase(), stickers.excluded]) await paste(page, code);
  await expect(page.getByText('Already in the stack: voter V000005')).toBeVisible();
  await expect(page.getByText('1 scan failed the check')).toBeVisible();

  board.files = boards.sealed;
  await openPoster(page, board.poster.split('#')[0]);
  await button(page, 'Check them all').click();
  await expect(page.locator('.top')).toHaveText([/V000005\s*Excluded/, /V000003\s*Missing/, /V000001\s*Envelope rec/]);
  await button(page, 'Remove them all').click();
  await expectAccessible(page);
  await button(page, 'Yes, remove').click();
  await expect(page.locator('.top')).toHaveCount(0);
  await page.reload();
  await expect(page.getByText('Before you mail your envelope')).toBeVisible();
});

test('a quick check says what it leaves unproved', async ({ page, site, board, election: { stickers, boards } }) => {
  board.files = asLarge(boards.sealed, true);
  await openPoster(page, board.poster);
  await paste(page, stickers.mailed);
  await expectAnswer(page, ON_BOARD);
  await expect(page.getByText('It proves that your ballot is there, and nothing else')).toBeVisible();

  let stalls = true;
  site.mount('/board/blob/', ({ url }, response) => stalls || response.end(board.files.get(`blob${url}`)));
  await button(page, 'Do a thorough check').click();
  await cancel(page).click();
  await expect(page.getByText('You cancelled the check')).toBeVisible();
  stalls = false;
  await button(page, 'Do a thorough check').click();
  await expectAnswer(page, 'Envelope received');

  await paste(page, stickers.spoiled);
  await expectAnswer(page, 'This ballot was canceled');
  await expect(page.locator('.verdict li').first()).toContainText('Confirm this before you act on it');
});

test('the voter can choose a camera, and is told if it is refused', async ({ page, board }) => {
  await page.addInitScript(() => {
    const devices = navigator.mediaDevices;
    const [list, open] = [devices.enumerateDevices.bind(devices), devices.getUserMedia.bind(devices)];
    devices.enumerateDevices = async () => [...(await list()), { kind: 'videoinput', deviceId: 'far', label: 'Zoom' }];
    devices.getUserMedia = (wanted) =>
      wanted.video.deviceId?.exact === 'far' ? Promise.reject(new DOMException('', 'NotAllowedError')) : open(wanted);
  });
  await openPoster(page, board.poster);
  await film(page, pictureOf(board.poster));
  await expect(page.getByText('That is some other code')).toBeVisible();
  await expectAccessible(page);
  const track = await page.evaluateHandle(() => document.querySelector('video').srcObject.getTracks()[0]);
  await page.getByRole('combobox', { name: 'Camera' }).selectOption('Zoom');
  await expect(page.getByText('not allowed to use the camera')).toBeVisible();
  expect(await track.evaluate(({ readyState }) => readyState)).toBe('ended');
});

test('a board that drops, rolls back or forks is caught', async ({ page, board, election }) => {
  const { stickers, boards, branch } = election;
  await openPoster(page, board.poster);
  await paste(page, stickers.mailed);
  await expectAnswer(page, ON_BOARD);
  for (const [files, title] of [
    [without(boards.open, 'tile/entries/'), 'This copy of the board cannot be trusted'],
    [boards.early, 'This copy of the board is out of date'],
    [await branch(boards.early, 40), 'The board has changed its history'],
  ]) {
    board.files = files;
    await button(page, 'Check again').click();
    await expectAnswer(page, title);
  }
  board.files = boards.open;
  await page.reload();
  await expectConfirmed(page, election);
});

test('a broken receipt becomes evidence', async ({ page, site, board, election }) => {
  const { stickers, boards, stage } = election;
  await openPoster(page, board.poster);
  await paste(page, stickers.neverSent);
  await expectAnswer(page, 'Not on the board yet');
  await button(page, 'Upload the sticker').click();
  await expect(page.getByText('The board is not taking uploads')).toBeVisible();

  const { election: hash, entry } = parseSticker(stickers.neverSent);
  const place = parseCheckpoint(boards.open.get('checkpoint')).size;
  const receipt = encode(RECEIPT, await signReceipt(stage.cast.board.signer, hash, place, entry));
  site.mount('/board/submit', (_, response) => response.end(receipt));
  await button(page, 'Upload the sticker').click();
  await expect(page.getByText('has promised to publish the sticker')).toBeVisible();
  const saved = await save(page, 'Save the receipt', test.info().outputPath());
  expect(new Uint8Array(readFileSync(saved))).toEqual(receipt);
  board.files = boards.sealed;
  await page.reload();
  await expectAnswer(page, 'The board broke its promise');
  await expectConfirmed(page, election);
});

test('trust comes from the poster alone', async ({ page, site, board, election: { fingerprint, boards } }) => {
  await page.goto(`${site.url}check/#v=1&cut`);
  await expect(page.getByText('The poster’s link is cut short or damaged')).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Start at the poster' })).toBeVisible();
  await expectAccessible(page);

  await page.goto(board.poster.replace(fingerprint.replaceAll('-', ''), '0'.repeat(32)));
  await expect(page.getByText('This board is not the one on the poster')).toBeVisible();
  await expect(button(page, 'Scan with the camera')).toHaveCount(0);
  await button(page, 'Remove it').click();

  board.files = undefined;
  await page.goto(board.poster);
  // The notice also shows while the first try is under way.
  await expect.poll(() => board.wasMissed).toBe(true);
  await idle(page);
  await expect(page.getByText('An election’s details have not arrived')).toBeVisible();
  board.files = boards.open;
  await button(page, 'Try again').click();
  await expect(button(page, 'Scan with the camera')).toBeVisible();
});

test('a newer board, or newer storage, asks for an update', async ({ page, board, election }) => {
  board.files = await newerLog();
  await page.goto(board.poster);
  await expect(page.getByRole('alert').filter({ hasText: 'This app needs updating' })).toContainText('newer format');
  await expect(page.getByText('have not arrived')).toHaveCount(0);

  board.files = election.boards.open;
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const opening = indexedDB.open('merge-vote-phone', 99);
        opening.onsuccess = () => resolve(opening.result.close());
      }),
  );
  await page.reload();
  await expect(button(page, 'Scan with the camera')).toBeVisible();
  await expect(page.getByText('This app needs updating')).toBeVisible();
  await expect(page.getByText('The phone may be full')).toHaveCount(0);
  await idle(page);
  await paste(page, election.stickers.lostInMail);
  await expectAnswer(page, ON_BOARD);
  await expect(page.getByText('show the sealed envelope to a poll worker')).toBeVisible();
});

test('a rehearsal’s own printed sticker scans @long', async ({ page, site }) => {
  await page.goto(site.url);
  await rehearse(page, { voters: 3, local: 50, lost: 0, seed: '1' });
  await page.setViewportSize({ width: 1280, height: 900 });
  const printed = await pictureFrom(page, await page.locator('.sticker').screenshot());
  await page.setViewportSize({ width: 390, height: 844 });
  await button(page, 'Check it as a voter would').click();
  await expectAnswer(page, 'Envelope received');
  await button(page, 'Remove from this phone').click();
  await button(page, 'Yes, remove').click();
  await expect(verdict(page)).toHaveCount(0);
  await film(page, printed);
  await expectAnswer(page, 'Envelope received');
});

test.describe('with the real server', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a first visit is light, uploads, and then works offline', async ({ page, site, served, election }) => {
    const { stickers } = election;
    await openPoster(page, served.poster);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await paste(page, stickers.neverSent);
    await expectAnswer(page, 'Not on the board yet');
    const app = served.sent.filter(({ path }) => !path.startsWith('/board/'));
    const bytes = app.reduce((total, item) => total + item.bytes, 0);
    console.info(`The app before the camera opens: ${bytes} bytes.`);
    expect(bytes).toBeLessThan(300_000);
    expect(app.filter(({ path }) => /scan\.worker|zxing|rehearse|verify/.test(path))).toEqual([]);

    const posted = page.waitForRequest((sent) => sent.method() === 'POST');
    await button(page, 'Upload the sticker').click();
    const { entry, secret } = parseSticker(stickers.neverSent);
    const body = (await posted).postDataBuffer();
    expect([body.includes(entry), body.includes(secret)]).toEqual([true, false]);
    await expect(page.getByText('The sticker is on the board')).toBeVisible();

    await film(page, pictureOf(stickers.neverSent));
    await expect.poll(() => cached(page)).toContain('zxing_reader');
    await page.getByText('No signal where you will vote?').click();
    await button(page, 'Save it now').click();
    await expect(page.getByText('The scanner is saved')).toBeVisible();
    await page.goto(`${site.url}verify/`);
    await expect.poll(() => cached(page)).toContain('merge-vote-verify.html');

    site.stop();
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
    await openPoster(page, served.poster);
    await expect(page.getByText('This answer is from')).toBeVisible();
    await film(page, pictureOf(stickers.mailed, HARD));
    await expectAnswer(page, 'The sticker is good');
    await expect(page.getByText('The board could not be reached')).toBeVisible();
    const { returnAddress } = election.stage.view.state.charter.definition;
    await expect(page.getByRole('definition')).toContainText(['V000001', returnAddress[0]]);
    await expectAccessible(page);
    await button(page, 'Pages').click();
    await page.getByRole('link', { name: 'Speed' }).click();
    await expect(button(page, 'Run the speed test')).toBeEnabled();
  });
});
