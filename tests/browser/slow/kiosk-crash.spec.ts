// Fifty ballots cast with no network, and the browser killed outright at each step of the flow.
import { expect, test } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toHex } from '../../../src/lib/base/bytes';
import { range } from '../../../src/lib/base/lists';
import { openSticker } from '../../../src/lib/protocol/stickers';
import { leadIn } from '../../centre/devices';
import { makeCard, PIN } from '../../devices/support';
import { verifyProcess } from '../../server/support/process';
import { button } from '../support/actions';
import { needsBrowser } from '../support/fixtures';
import { httpsFront } from '../support/https-front';
import { installKiosk } from '../support/iwa';
import { codeShown, handScan, newPrinter, setUpKiosk, unlock, voterAt } from '../support/kiosk';
import { countyOf, served } from '../support/kiosk-election';
import { plugInReader } from '../support/usb';

needsBrowser();

const BALLOTS = 50;
const SIGN = 0x87;

/** Where the power is cut. Before `paper printing` no ballot is stored, and the voter starts again. */
const EARLY = ['card in', 'marking', 'review', 'PIN typed', 'card signing'];
const LATE = ['paper printing', 'paper printed', 'checking paper', 'asking to spoil', 'spoiled', 'sticker printing'];
LATE.push('sticker printed', 'checking sticker', 'sealing', 'mailing');

test('every ballot reaches the board once, and counts just if its sticker printed @long', async () => {
  test.setTimeout(600_000);
  const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  const cards = range(BALLOTS).map(() => makeCard());
  const county = await countyOf(cards, { styleOf: () => 1 });
  const board = await served(county, scratch);
  const front = await httpsFront(board.url, scratch);
  const desk = await leadIn({ counties: [{ ...board, url: front.url }], online: false, now: Date.now() });
  await board.stop();

  const printer = newPrinter();
  let usb;
  async function beforeLaunch(context) {
    usb?.remove();
    if (usb) await usb.attach(context);
    else usb = await plugInReader(context);
    await printer.attach(context);
  }
  let kiosk = await installKiosk(join(scratch, 'profile'), { beforeLaunch, args: [front.flag] });
  let kills = 0;
  async function cutPower() {
    kiosk = await kiosk.relaunch({ kill: true });
    kills++;
    await voterAt(kiosk.page).sees('welcome.title');
  }

  /** Goes as far as `stop`. Odd voters vote No. */
  async function voteUntil(i, stop) {
    const { page } = kiosk;
    const voter = voterAt(page);
    const hung = async (when, press) => {
      await page.evaluate((when) => (window.printerHangs = when), when);
      press().catch(() => undefined);
      await expect.poll(() => printer.isHung, { intervals: [10] }).toBe(true);
    };
    usb.insert(cards[i].card);
    if (stop === 'card in') return;
    await voter.press('start.begin');
    await voter.mark(i % 2 ? 'No' : 'Yes');
    if (stop === 'marking') return;
    await voter.press('contest.review');
    if (stop === 'review') return;
    await voter.press('review.sign');
    await voter.type(PIN);
    if (stop === 'PIN typed') return;
    if (stop === 'card signing') {
      // The card has the request, and its answer never comes.
      const { card } = cards[i];
      const asked = new Promise((resolve) => {
        const { call } = usb.port;
        let isAsked = false;
        card.answer = (apdu) => ((isAsked ||= apdu[1] === SIGN), Object.getPrototypeOf(card).answer.call(card, apdu));
        usb.port.call = async (...args) => {
          const answer = await call.apply(usb.port, args);
          if (!isAsked) return answer;
          delete usb.port.call;
          delete card.answer;
          resolve();
          return new Promise(() => undefined);
        };
      });
      return Promise.all([asked, voter.press('pin.sign')]);
    }
    if (stop.startsWith('paper print'))
      return hung(stop.endsWith('ed') ? 'after' : 'before', () => voter.press('pin.sign'));
    await voter.press('pin.sign');
    await voter.sees('paper.title');
    if (stop === 'checking paper') return;
    if (stop.includes('spoil')) {
      await voter.press('paper.no');
      const spoil = stop === 'spoiled' && (await desk.spoil(await codeShown(page, 'Code for the poll worker')));
      if (!spoil) return;
      await voter.press('spoil.scan');
      await handScan(page, spoil);
      return voter.sees('spoiled.title');
    }
    if (stop.startsWith('sticker print'))
      return hung(stop.endsWith('ed') ? 'after' : 'before', () => voter.press('paper.yes'));
    await voter.press('paper.yes');
    await voter.sees('sticker.title');
    if (stop === 'checking sticker') return;
    await voter.press('sticker.yes');
    await voter.sees('fold.title');
    if (stop !== 'the end') {
      for (let left = stop === 'sealing' ? 1 : 4; left > 0; left--) await voter.press('next');
      return;
    }
    usb.remove();
    await voter.sees('left.mail.title');
  }

  try {
    await setUpKiosk(kiosk.page, desk, printer);
    // A browser takes seconds to start, so each step has one cut, and the voters between them get to the end.
    const stops = range(BALLOTS).map((i) => LATE[(i + 1) / (BALLOTS / LATE.length) - 1] ?? 'the end');
    for (const [i, stop] of stops.entries()) {
      for (const at of [EARLY[i / (BALLOTS / EARLY.length)], stop].filter(Boolean)) {
        await voteUntil(i, at);
        if (at !== 'the end') await cutPower();
      }
    }

    // Each voter with a sticker shows it to the poll worker.
    const stickers = (await Promise.all(printer.jobs.map(printer.codes)))
      .flat()
      .filter((code) => code.startsWith('MV1S'));
    for (const sticker of stickers) expect((await desk.checkSticker(sticker)).is).toBe('counted');
    const whoStopped = (...at) => stops.flatMap((stop, i) => (at.includes(stop) ? [`V${i}`] : []));
    const withSticker = stickers.map((code) => openSticker(code).decoded.body);
    expect(withSticker.map(({ voter }) => voter)).toEqual(whoStopped(...LATE.slice(-4), 'the end'));

    let { page } = kiosk;
    await unlock(page, 'Ballots');
    const shown = (text) => page.getByRole('listitem').filter({ hasText: text }).getByRole('heading');
    const named = (voters) => voters.map((voter) => `Voter ${voter}`);
    await expect(shown('No sticker printed')).toHaveText(named(whoStopped(...LATE.slice(0, 4))));
    await expect(shown('A sticker may have printed')).toHaveText(
      named(whoStopped('sticker printing', 'sticker printed', 'checking sticker')),
    );
    for (let left = await shown('sticker').count(); left > 0; left--) {
      const item = page.getByRole('listitem').last();
      const voter = (await item.getByRole('heading').innerText()).slice('Voter '.length);
      if (withSticker.some((sticker) => sticker.voter === voter)) {
        await button(item, 'Keep it').click();
        await button(item, 'Yes, keep it').click();
      } else {
        await button(item, 'Spoil it').click();
        await handScan(page, await desk.spoil(await codeShown(page, 'The request to spoil')));
      }
      await expect(shown('sticker')).toHaveCount(left - 1);
    }
    await button(page, 'Sign off for good').click();
    await button(page, 'Yes, sign off for good').click();
    await expect(page.getByText('Signed off')).toBeVisible();
    const outbox = () => page.getByRole('row', { name: /^Ballots/ }).getByRole('cell');
    await expect(outbox()).toHaveText([String(BALLOTS), '0', '0']);

    // The board comes back, and the power goes twice more while the outbox is being sent.
    await board.start();
    const logged = async () => Number((await (await fetch(`${board.url}checkpoint`)).text()).split('\n')[1]);
    const before = await logged();
    await cutPower();
    for (const sent of [10, 35]) {
      await expect.poll(logged, { intervals: [5] }).toBeGreaterThan(before + sent);
      await cutPower();
    }
    ({ page } = kiosk);
    await unlock(page, 'Ballots');
    await expect(outbox()).toHaveText(['0', '0', String(BALLOTS)]);
    await expect.poll(async () => (await board.state()).kiosks[0].signedOff).toBe(BALLOTS);

    const { ballots, tally, findings } = await board.count();
    expect(ballots.map(({ voter }) => voter)).toEqual(range(BALLOTS).map((i) => `V${i}`));
    const counted = ballots.filter(({ status }) => status === 'counted');
    expect(counted.map(({ blob }) => toHex(blob))).toEqual(withSticker.map(({ ballot }) => toHex(ballot)));
    expect(ballots.filter(({ status }) => status === 'spoiled')).toHaveLength(BALLOTS - stickers.length);
    const noes = withSticker.filter(({ voter }) => voter.slice(1) % 2).length;
    expect([tally.counts[2], findings, kills]).toEqual([
      [stickers.length - noes, noes],
      [],
      EARLY.length + LATE.length + 3,
    ]);
    expect(verifyProcess(board.folder).ok).toBe(true);
  } finally {
    await Promise.all([kiosk.close(), board.stop(), front.stop()]);
    rmSync(scratch, { recursive: true, force: true });
  }
});
