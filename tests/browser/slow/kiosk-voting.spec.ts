// Voters at the Isolated Web App, through the real CCID and PIV code and a simulated USB reader.
import { expect, test as base } from '@playwright/test';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concat } from '../../../src/lib/base/bytes';
import { parseSerial } from '../../../src/lib/election/serial';
import { parseSticker } from '../../../src/lib/election/sticker';
import { G } from '../../../src/lib/group/constants';
import { engine, SMALL } from '../../centre/county';
import { leadIn } from '../../centre/devices';
import { makeCard, PIN, pinsIn } from '../../devices/support';
import { button, save } from '../support/actions';
import { needsBrowser } from '../support/fixtures';
import { installKiosk } from '../support/iwa';
import { codeShown, handScan, look, newPrinter, setUpKiosk, storageOf, testPrinter } from '../support/kiosk';
import { title, unlock, voterAt } from '../support/kiosk';
import { BALLOT, COUNCIL, countyOf, deliver } from '../support/kiosk-election';
import { barcodesIn, firstMissing, hasPrintoutReaders, NO_PRINTOUT_READERS } from '../support/printouts';
import { pageSizesOf, pdfOf, rasterise, textIn } from '../support/printouts';
import { startSite } from '../support/site';
import { plugInReader } from '../support/usb';

needsBrowser();

const test = base.extend({
  /** Installs a kiosk, and opens its polls with these cards on the roll. It has no network. */
  // eslint-disable-next-line no-empty-pattern
  open: async ({}, use) => {
    const profile = mkdtempSync(join(tmpdir(), 'merge-vote-'));
    const told = [];
    let installed;
    await use(async (cards, { reader, clock, url = '', prepare, ...options } = {}) => {
      const county = await countyOf(cards, options);
      county.url = url;
      const counties = [county, ...((await prepare?.(county)) ?? [])];
      const desk = await leadIn({ counties, online: false, now: Date.now() });
      const printer = newPrinter();
      let usb;
      async function beforeLaunch(context) {
        context.on('weberror', (error) => told.push(error.error().stack));
        context.on('console', (message) => told.push(message.text()));
        if (usb) await usb.attach(context);
        else usb = await plugInReader(context, reader);
        await printer.attach(context);
        if (clock) await context.clock.install();
      }
      installed = await installKiosk(profile, { beforeLaunch, hasTouch: true, viewport: { width: 1280, height: 800 } });
      const { page } = installed;
      await setUpKiosk(page, desk, printer, { mail: !options.definition?.ballotBox });
      /** Signs off, carries the ballots to the county, and counts them. */
      async function count() {
        await unlock(page, 'Ballots');
        await button(page, 'Sign off for good').click();
        await button(page, 'Yes, sign off for good').click();
        await expect(page.getByText('Signed off')).toBeVisible();
        await deliver(county, new Blob([readFileSync(await save(page, 'Save a delivery file', profile))]));
        return county.count();
      }
      return { ...installed, county, desk, printer, usb, profile, count };
    });
    await installed?.close();
    rmSync(profile, { recursive: true, force: true });
    // A kiosk writes nothing at all to the console. Chromium does, as only ChromeOS has smart cards.
    expect(told.filter((line) => !line.includes("Unrecognized feature: 'smart-card'"))).toEqual([]);
  },
});

const ones = (length, ...places) => Array.from({ length }, (_, i) => Number(places.includes(i)));
const WORDS = {
  en: { name: 'English', mayor: 'Mayor', council: 'City Council', yes: 'Yes', party: 'Brown Party' },
  es: { name: 'Español', mayor: 'Alcalde', council: 'Concejo Municipal', yes: 'Sí', party: 'Partido Marrón' },
};

/** An overvote, a write-in, an undervote and a change from the review. `at` is told of each screen. */
async function markBallot(page, voter, language, at) {
  const words = WORDS[language];
  await voter.sees('start.title');
  await at('start');
  await voter.press('start.begin');
  await expect(title(page)).toHaveText(words.mayor);
  await voter.mark('Maple Tree');
  await voter.mark('Oak Tree');
  await expect(page.getByRole('alert')).toHaveText(voter.t('contest.full', { most: 1 }));
  await expect(page.getByRole('checkbox', { checked: true })).toContainText(['Maple Tree']);
  await at('overvote');
  await voter.press('next');
  await voter.mark(COUNCIL[29]);
  await voter.mark(voter.t('contest.writeIn'));
  await voter.type('PINE ÑU');
  await at('write-in');
  await voter.press('done');
  await expect(page.getByRole('checkbox', { checked: true })).toContainText([COUNCIL[29], 'PINE ÑU']);
  await at('thirty');
  await voter.press('next');
  await at('measure');
  await voter.mark(new RegExp(`^${words.yes}$`));
  await voter.press('contest.review');
  await expect(page.getByText(voter.t('review.under', { contests: 1 }))).toBeVisible();
  await voter.pressNamed(new RegExp(`^${words.mayor}`));
  await voter.mark('Maple Tree');
  await voter.mark('Oak Tree');
  await voter.press('contest.toReview');
  await expect(
    page.getByRole('button', { name: new RegExp(`^${words.mayor} Oak Tree.*${words.party}`) }),
  ).toBeFocused();
  await at('review');
  await voter.press('review.sign');
}

async function finishByMail(voter, at) {
  await voter.sees('sticker.title');
  await at('sticker');
  await voter.press('sticker.yes');
  for (const chore of ['fold', 'seal', 'label', 'sign']) {
    await voter.sees(`${chore}.title`);
    await at(chore);
    await voter.press('next');
  }
  await voter.sees('mail.title');
  await at('mail');
}

const WAYS = [
  { algorithm: 'rsa2048', reader: { level: 'tpdu', protocol: 0 }, way: 'touch', language: 'en', looks: true },
  { algorithm: 'p256', reader: { level: 'tpdu', protocol: 1 }, way: 'keyboard', language: 'es', looks: true },
  { algorithm: 'p384', reader: { level: 'apdu', protocol: 1 }, way: 'touch', language: 'es' },
  { algorithm: 'rsa3072', reader: { level: 'tpdu', protocol: 1 }, way: 'keyboard', language: 'en' },
];

for (const { algorithm, reader, way, language, looks } of WAYS) {
  const tag = looks ? '' : ' @long';
  test(`a voter with a ${algorithm} card votes by ${way} in ${WORDS[language].name}, and it is counted${tag}`, async ({
    open,
  }) => {
    test.skip(Boolean(looks) && !hasPrintoutReaders, NO_PRINTOUT_READERS);
    const card = makeCard({ algorithm, gzip: algorithm === 'rsa2048' });
    const { page, usb, desk, count, county } = await open([card], { reader });
    const voter = voterAt(page, way, language);
    const at = (name) => looks && look(page, `${language}-${name}`);
    await voter.pressNamed(WORDS[language].name);
    await voter.sees('welcome.title');
    await at('welcome');
    usb.insert(card.card);
    await markBallot(page, voter, language, at);
    await voter.sign('654321');
    await expect(page.getByRole('alert')).toHaveText(`${voter.t('pin.wrong')} ${voter.t('pin.tries', { tries: 2 })}`);
    await at('pin');
    await voter.sign(PIN);
    await voter.sees('paper.title');
    expect(pinsIn(usb.apdus)).toHaveLength(2);
    const ballot = looks && (await pdfOf(page));
    await at('paper');
    await voter.press('paper.yes');
    await voter.sees('sticker.title');
    const sticker = looks && (await pdfOf(page));
    await finishByMail(voter, at);
    usb.remove();
    await voter.sees('left.mail.title');
    await at('parting');
    await voter.press('done');
    await expect(title(page)).toHaveText('Insert your card to vote');

    if (looks) {
      expect([await pageSizesOf(ballot), await pageSizesOf(sticker)]).toEqual([['216 x 279'], ['102 x 152']]);
      const [[paper], [label]] = await Promise.all([ballot, sticker].map((pdf) => rasterise(pdf)));
      for (const [name, picture] of Object.entries(process.env.SCREENSHOTS ? { paper, label } : {})) {
        writeFileSync(join(process.env.SCREENSHOTS, `${language}-${name}.pgm`), picture);
      }
      const [, serial] = /^MV1B:(\w{20}):1$/.exec((await barcodesIn(paper)).join());
      expect(parseSerial(serial)).not.toBeNull();
      const { mayor, council } = WORDS[language];
      const text = await textIn(paper, 'spa+eng');
      expect(
        firstMissing(text, [mayor, 'Oak Tree', council, COUNCIL[29], 'PINE', 'Library Bonds', 'Yes']),
        text,
      ).toBeUndefined();
      expect(text).not.toMatch(/Maple|V0/);
      const [code, tracking] = await barcodesIn(label);
      expect([(await desk.checkSticker(code)).is, tracking]).toEqual(['counted', 'T001']);
    }
    expect(await count()).toEqual([ones(3, 1), ones(31, 29, 30), ones(2, 0)]);
    expect(county.state.findings).toEqual([]);
  });
}

test('a voter with two switches and the screen off hears the whole ballot, from voices on this computer alone', async ({
  open,
}) => {
  const card = makeCard();
  const { page, usb, count } = await open([card]);
  const voter = voterAt(page, 'switches');
  await page.keyboard.press('Space');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Listen with headphones')).toHaveAttribute('aria-pressed', 'true');
  await voter.press('settings');
  await voter.press('settings.faster');
  await look(page, 'settings');
  await voter.press('settings.blank');
  await look(page, 'blank');
  await voter.press('done');
  usb.insert(card.card);
  await markBallot(page, voter, 'en', () => undefined);
  await voter.sign(PIN);
  await voter.press('paper.yes');
  await finishByMail(voter, () => undefined);

  const spoken = await page.evaluate(() => window.spoken);
  const heard = spoken.map(({ text }) => text.trim()).join(' ');
  const order = [
    'Insert your card',
    'Mayor Vote for 1 of these 3',
    'Maple Tree Green Party not selected',
    'Maple Tree selected',
  ];
  order.push(
    'You can choose only 1',
    ...COUNCIL,
    'Part 1 of the plan',
    'Part 9 of the plan',
    'You can still choose more',
  );
  order.push(
    'Mayor Oak Tree',
    '6 digits entered',
    'Is your paper ballot right?',
    'Seal it in the envelope',
    'Take your card out',
  );
  expect(firstMissing(heard, order)).toBeUndefined();
  expect(spoken.filter(({ localService }) => !localService)).toEqual([]);
  expect([spoken[0].rate, spoken.at(-1).rate]).toEqual([0.7, 0.875]);
  usb.remove();
  await voter.press('done');
  await expect(button(page, 'Listen with headphones')).toHaveAttribute('aria-pressed', 'false');
  expect(await count()).toEqual([ones(3, 1), ones(31, 29, 30), ones(2, 0)]);
});

/** In CSS pixels: the smallest capital, control and gap, and the least and most contrast of any text. */
function measureBooth() {
  const booth = document.querySelector('.booth');
  const luminance = (colour) =>
    colour
      .match(/[\d.]+/g)
      .slice(0, 3)
      .map((v) => (v / 255 <= 0.04045 ? v / 255 / 12.92 : ((v / 255 + 0.055) / 1.055) ** 2.4))
      .reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0);
  const behind = (element) => {
    const { backgroundColor } = getComputedStyle(element);
    return /, 0\)$/.test(backgroundColor) && backgroundColor.startsWith('rgba')
      ? behind(element.parentElement)
      : backgroundColor;
  };
  const texts = [...booth.querySelectorAll('*')].filter(({ childNodes }) =>
    [...childNodes].some((node) => node.nodeType === 3 && node.data.trim()),
  );
  const contrasts = texts.map((element) => {
    const [low, high] = [getComputedStyle(element).color, behind(element)].map(luminance).sort();
    return (high + 0.05) / (low + 0.05);
  });
  const capitals = texts.map((element) => {
    const probe = element.appendChild(document.createElement('span'));
    Object.assign(probe.style, { display: 'inline-block', height: '1cap', flex: 'none' });
    const { height } = probe.getBoundingClientRect();
    probe.remove();
    return height;
  });
  const groups = [...new Set([...booth.querySelectorAll('button')].map((one) => one.closest('.view, .foot, header')))];
  const boxes = groups.map((group) => [...group.querySelectorAll('button')].map((one) => one.getBoundingClientRect()));
  const gap = (a, b) => Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);
  return {
    capital: Math.min(...capitals),
    control: Math.min(...boxes.flat().flatMap(({ width, height }) => [width, height])),
    gap: Math.min(...boxes.flatMap((all) => all.flatMap((a, i) => all.slice(i + 1).map((b) => gap(a, b))))),
    contrast: [Math.min(...contrasts), Math.max(...contrasts)],
  };
}

test('text, targets and contrast have their VVSG sizes, and no setting or stray key changes a vote @long', async ({
  open,
}) => {
  const card = makeCard();
  const { page, usb } = await open([card]);
  const voter = voterAt(page);
  usb.insert(card.card);
  await voter.press('start.begin');
  await voter.mark('Maple Tree');
  await voter.mark('Oak Tree');
  const MM = 3.78;
  async function measuredWith(name) {
    await voter.press('settings');
    await voter.pressNamed(name);
    await voter.press('done');
    await voter.mark('Oak Tree');
    await expect(page.getByRole('checkbox', { checked: true })).toContainText(['Maple Tree']);
    return page.evaluate(measureBooth);
  }
  const SIZES = { Small: [3.5, 4.2], Large: [6.4, 7.1], Largest: [8.5, 9], Normal: [4.8, 5.6] };
  expect((await page.evaluate(measureBooth)).capital / MM).toBeGreaterThanOrEqual(4.8);
  for (const [name, [least, most]] of Object.entries(SIZES)) {
    const { capital, control, gap } = await measuredWith(name);
    expect([capital / MM >= least, capital / MM <= most, control / MM >= 12.7, gap / MM >= 2.54], name).not.toContain(
      false,
    );
    await look(page, name);
  }
  const CONTRASTS = {
    'Black on white': [20, 21],
    'White on black': [18, 21],
    'Yellow on black': [17.5, 21],
    Soft: [4.5, 8],
    Standard: [10, 21],
  };
  for (const [name, [least, most]] of Object.entries(CONTRASTS)) {
    const { contrast } = await measuredWith(name);
    expect([contrast[0] >= least, contrast[1] <= most], `${name}: ${contrast}`).toEqual([true, true]);
    await look(page, name.replaceAll(' ', '-'));
  }
  await measuredWith('العربية');
  await expect(title(page).locator('[lang=ar]')).toHaveText('العمدة');
  await voter.press('help');
  await look(page, 'help');
  await voter.press('done');

  // A held key acts once, and the second half of a double tap lands nowhere.
  await page.getByRole('checkbox', { name: 'Maple Tree' }).focus();
  for (let i = 0; i < 2; i++) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(0);
  await button(page, 'Next').dblclick();
  await expect(title(page)).toHaveText('City Council');
  await expect(page.getByRole('checkbox', { name: COUNCIL[29] })).not.toBeInViewport();
  // At the end the button turns itself off, a frame after the last press.
  for (let i = 0; i < 12; i++) await button(page, 'See more').click({ force: true });
  await expect(page.getByRole('checkbox', { name: COUNCIL[29] })).toBeInViewport();

  const isStopped = (key) => !window.dispatchEvent(new KeyboardEvent('keydown', { cancelable: true, ...key }));
  for (const key of [{ key: 'F5' }, { key: 'p', ctrlKey: true }, { key: 'ArrowLeft', altKey: true }]) {
    expect(await page.evaluate(isStopped, key)).toBe(true);
  }
  await expect(page.locator('a[href], input[type=file]')).toHaveCount(0);
  await expect(button(page, 'Poll worker')).toHaveCount(0);
});

test('a card that cannot vote is told why before any marking, and pulling it or walking away clears everything', async ({
  open,
}) => {
  const [good, locked, expired, lastTry] = [
    makeCard(),
    makeCard({ tries: 0 }),
    makeCard({ expired: true }),
    makeCard({ tries: 1 }),
  ];
  const closes = Math.floor(Date.now() / 1000) + 7200;
  const { page, usb } = await open([good, locked, expired, lastTry], {
    clock: true,
    definition: { ...BALLOT, closes },
  });
  const voter = voterAt(page);
  async function turnedAway({ card }, reason) {
    if (card) usb.insert(card);
    await voter.sees(`${reason}.title`);
    await expect(page.getByText('Federal Write-In Absentee Ballot')).toBeVisible();
    await look(page, reason);
    usb.remove();
    await voter.sees('welcome.title');
  }
  await turnedAway(locked, 'locked');
  await turnedAway(expired, 'expired');
  await turnedAway(makeCard(), 'unknown');
  usb.insert(good.card, { upsideDown: true });
  await voter.sees('mute.title');
  await look(page, 'mute');
  usb.remove();
  expect(pinsIn(usb.apdus)).toEqual([]);

  async function markMayor({ card }) {
    usb.insert(card);
    await voter.press('start.begin');
    await expect(page.getByRole('checkbox')).toHaveCount(3);
    await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(0);
    await voter.mark('Oak Tree');
  }
  await markMayor(lastTry);
  for (const id of ['next', 'next', 'contest.review', 'review.sign']) await voter.press(id);
  await expect(page.getByRole('alert')).toHaveText(voter.t('pin.tries', { tries: 1 }));
  await voter.sign('123');
  await expect(page.getByRole('alert')).toContainText(voter.t('pin.short'));
  await voter.sign('999');
  await turnedAway({}, 'locked');
  expect(pinsIn(usb.apdus)).toHaveLength(1);

  await markMayor(good);
  await voter.press('settings');
  await voter.pressNamed('Largest');
  usb.remove();
  await voter.sees('left.cleared.title');
  // The next voter has the usual size again.
  await turnedAway(expired, 'expired');
  await expect(page.locator('.booth')).toHaveCSS('--capital', '5.1');

  await markMayor(good);
  usb.unplug();
  await voter.press('done');
  await voter.sees('no-reader.title');
  await look(page, 'no-reader');
  usb.remove();
  usb.plug();
  await markMayor(good);
  await page.clock.fastForward(185_000);
  await voter.sees('idle.title');
  await expect(page.getByText('Oak Tree')).toHaveCount(0);
  await voter.press('idle.stay');
  await expect(page.getByRole('checkbox', { checked: true })).toContainText(['Oak Tree']);
  await page.clock.fastForward(181_000);
  await look(page, 'idle');
  await page.clock.fastForward(45_000);
  await voter.sees('walked-away.title');
  usb.remove();
  await voter.sees('left.cleared.title');
  await page.clock.fastForward(21_000);
  await voter.sees('welcome.title');
  await markMayor(good);
});

test('a ballot-box kiosk prints no sticker, limits reprints, and turns a voter away once it has signed off @long', async ({
  open,
}) => {
  const [card, late] = [makeCard(), makeCard()];
  const definition = { ...BALLOT, ballotBox: true };
  const { page, usb, printer, desk, county, count } = await open([card, late], { definition, styleOf: () => 1 });
  const voter = voterAt(page);
  usb.insert(card.card);
  async function sign(choice) {
    await voter.mark(choice);
    await voter.press(choice === 'Yes' ? 'contest.review' : 'contest.toReview');
    await voter.press('review.sign');
    await voter.sign(PIN);
  }
  await voter.press('start.begin');
  await sign('Yes');
  for (const id of ['paper.missing', 'reprint.again', 'paper.missing', 'reprint.again', 'paper.missing'])
    await voter.press(id);
  await expect(button(page, 'Print it again')).toHaveCount(0);
  await look(page, 'reprint');
  await voter.press('reprint.help');
  const spoil = await desk.spoil(await codeShown(page, 'Code for the poll worker'));
  await voter.press('spoil.scan');
  await handScan(page, spoil);
  await voter.press('spoiled.again');
  await voter.pressNamed(/^Library Bonds Yes/);
  await voter.mark('Yes');
  await sign('No');
  await voter.press('paper.yes');
  await voter.press('next');
  await voter.sees('ballot-box.title');
  await expect(page.getByText('For the poll worker: Lake County, ballot style farm.')).toBeVisible();
  await look(page, 'ballot-box');
  const codes = (await Promise.all(printer.jobs.map(printer.codes))).flat();
  expect(codes.map((code) => [code.slice(0, 5), code === codes[0]])).toEqual([
    ...Array(3).fill(['MV1B:', true]),
    ['MV1B:', false],
  ]);
  usb.remove();
  await voter.sees('left.ballot-box.title');
  await look(page, 'left-box');
  await voter.press('done');
  usb.insert(card.card);
  await voter.sees('voted.title');
  await look(page, 'voted');
  usb.remove();
  expect((await count())[2]).toEqual([0, 1]);
  expect(county.state.ballots.map(({ status }) => status)).toEqual(['spoiled', 'counted']);
  await button(page, 'Back to the voter’s screen').click();
  usb.insert(late.card);
  await voter.sees('closed.title');
  await expect(page.getByText('Federal Write-In Absentee Ballot')).toBeVisible();
  await look(page, 'closed');
  usb.remove();
  await voter.sees('welcome.title');
  usb.insert(card.card);
  await voter.press('voted.ask');
  await expect(page.getByText(voter.t('spoil.last'))).toBeVisible();
  await look(page, 'spoil-last');
});

/** Keeps the kiosk from writing until the function that it gives is called. */
async function holdStorage(page) {
  await page.evaluate(async () => {
    const request = indexedDB.open('the kiosk’s storage');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const files = request.result.transaction('files', 'readwrite').objectStore('files');
    window.isHeld = true;
    const spin = () => window.isHeld && (files.get('day').onsuccess = spin);
    spin();
  });
  return () => page.evaluate(() => (window.isHeld = false));
}

test('a visit that goes wrong is never called finished, and a voter who strays is led back @long', async ({ open }) => {
  const [card, hasty, old] = [makeCard(), makeCard(), makeCard()];
  async function prepare(county) {
    await county.addToRoll([{ voter: 'V2', style: 1, card: makeCard().key }]);
    const other = await countyOf([card], { definition: { ...SMALL, jurisdiction: 'Hill County' } });
    return [Object.assign(other, { url: '' })];
  }
  const { page, usb, desk, printer } = await open([card, hasty, old], { prepare, clock: true, styleOf: (i) => i && 1 });
  const spanish = voterAt(page, 'mouse', 'es');
  await spanish.pressNamed('Español');
  await spanish.press('staff');
  await look(page, 'locked-staff');
  await page.clock.fastForward(21_000);
  await spanish.press('staff');
  usb.insert(card.card);
  await spanish.sees('choose.title');
  await look(page, 'choose');
  await spanish.pressNamed(/Hill County/);
  await expect(page.getByText(spanish.t('start.untranslated'))).toBeVisible();
  await look(page, 'untranslated');
  usb.remove();
  await spanish.press('done');

  const voter = voterAt(page);
  usb.insert(old.card);
  await voter.sees('replaced.title');
  await look(page, 'replaced');
  usb.remove();
  await voter.sees('welcome.title');

  // The card comes out after it has signed, and before the ballot is on disk.
  usb.insert(hasty.card);
  for (const id of ['start.begin', 'contest.review', 'review.sign']) await voter.press(id);
  let release = await holdStorage(page);
  await voter.sign(PIN);
  await expect.poll(() => usb.apdus.at(-1)[2], 'the logout').toBe(0xff);
  await page.waitForTimeout(500);
  usb.remove();
  await voter.sees('left.unfinished.title');
  await release();
  await look(page, 'left-unfinished');

  usb.insert(card.card);
  await voter.pressNamed(/Lake County/);
  await voter.press('start.begin');
  await voter.mark('Write in a name');
  await voter.type('X');
  await voter.press('done');
  await voter.mark('Write-in');
  await voter.press('writeIn.remove');
  await expect(page.getByRole('checkbox', { checked: true })).toHaveCount(0);
  for (const id of ['next', 'next', 'contest.review', 'review.sign']) await voter.press(id);
  await voter.sign(PIN);
  for (const id of ['paper.yes', 'sticker.no', 'reprint.again', 'sticker.no', 'reprint.help']) await voter.press(id);
  expect(printer.jobs.map(({ text }) => text.includes('T001'))).toEqual([false, true, true]);
  usb.remove();
  await voter.sees('left.unfinished.title');
  usb.insert(card.card);
  await voter.sees('spoil.unfinished');
  await expect(page.getByText(voter.t('spoil.sticker'))).toBeVisible();
  await look(page, 'spoil-unfinished');
  const spoil = await desk.spoil(await codeShown(page, 'Code for the poll worker'));
  usb.remove();
  await voter.press('done');

  await unlock(page, 'Ballots');
  const unfinished = page.getByRole('listitem').getByRole('heading');
  await expect(unfinished).toHaveText(['Voter V1', 'Voter V0']);
  await button(page, 'Spoil it').first().click();
  await handScan(page, spoil);
  await expect(page.getByText('That spoil is for another ballot.')).toBeVisible();
  await expect(unfinished).toHaveText(['Voter V1']);
  await button(page, 'Set-up').click();
  const list = { name: 'numbers.csv', mimeType: 'text/csv', buffer: Buffer.from('Tracking number\nT001\nU7\n') };
  await page.getByLabel('Load a list').setInputFiles(list);
  await expect(page.getByText('Loaded 1 number, leaving out 1 used before.')).toBeVisible();
  await page.clock.fastForward(301_000);
  await voter.sees('welcome.title');
  usb.insert(hasty.card);
  await voter.press('spoil.scan');
  await handScan(page, spoil);
  await expect(page.getByText('That spoil is for another ballot.')).toBeVisible();
  usb.remove();
  await voter.press('done');

  // A poll worker who does not wait for the disk still closes the polls.
  await unlock(page, 'Open or close');
  release = await holdStorage(page);
  await button(page, 'Close the polls').click();
  await button(page, 'Back to the voter’s screen').click();
  await release();
  await voter.sees('shut.title');
});

test('another version takes no voter, and the readiness check finds a full disk, a clock set back and a board on http @long', async ({
  open,
}) => {
  const card = makeCard();
  const site = await startSite('/');
  const { page: first, relaunch, usb, printer } = await open([card], { clock: true, url: site.url });
  // As if the polls had been opened by a version whose name starts with X.
  await first.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('the kiosk’s storage'));
    const files = database.transaction('files', 'readwrite').objectStore('files');
    const day = await done(files.get('day'));
    day['merge-vote/centre-data/1\n'.length + 1 + 4] = 'X'.charCodeAt(0);
    await done(files.put(day, 'day'));
    await new Promise((resolve) => (files.transaction.oncomplete = resolve));
  });
  const { page, context, origin } = await relaunch();
  await page.clock.setSystemTime(Date.now() - 3_600_000);
  usb.insert(card.card);
  await voterAt(page).sees('shut.title');

  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 5e6 });
  await unlock(page, 'Open or close');
  await expect(page.getByText(/They were opened with version X/)).toBeVisible();
  await expect(page.getByText('That is earlier than when the polls were last opened.')).toBeVisible();
  await expect(page.getByText('The installed kiosk needs a board on https')).toBeVisible();
  for (const what of ['page', 'label']) await testPrinter(page, printer, what);
  await button(page, 'That time is right').click();
  await expect(page.getByText('Still to put right: storage.')).toBeVisible();
  await expect(button(page, 'Open the polls')).toBeDisabled();
  await look(page, 'changed');
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await page.clock.setSystemTime(Date.now());
  await button(page, 'Try the disk again').click();
  await button(page, 'Open the polls').click();
  await voterAt(page).sees('start.title');
  site.stop();
});

/** Whether any 32 or 48 bytes in a row are the nonce of one of these ciphertexts' first points. */
function holdsNonce(bytes, alphas) {
  const { group } = engine;
  return [32, 48].some((width) => {
    const windows = Array.from({ length: Math.max(0, bytes.length - width + 1) }, (_, at) =>
      bytes.subarray(at, at + width),
    );
    const points = Buffer.from(group.mulBase(G, group.scalars.reduce(concat(windows), width)));
    return alphas.some((alpha) => points.includes(alpha));
  });
}

test('after voters leave, the browser’s storage holds no vote, nonce, serial number or PIN', async ({ open }) => {
  const pin = '73914628';
  const cards = [makeCard({ pin }), makeCard({ pin })];
  const { page, usb, printer, profile, close } = await open(cards);
  const voter = voterAt(page);
  const before = await storageOf(page);
  usb.insert(cards[0].card);
  await markBallot(page, voter, 'en', () => undefined);
  await voter.sign(pin);
  await voter.press('paper.yes');
  await finishByMail(voter, () => undefined);
  usb.remove();
  // The second leaves a blank ballot unfinished.
  usb.insert(cards[1].card);
  for (const id of ['start.begin', 'next', 'next', 'contest.review', 'review.sign']) await voter.press(id);
  await voter.sign(pin);
  await voter.sees('paper.title');
  usb.remove();
  await voter.sees('left.unfinished.title');

  const [first, sticker, second] = (await Promise.all(printer.jobs.map(printer.codes))).flat();
  const serials = [first, second].map((code) => code.slice(5, 25));
  const texts = [
    pin,
    'PINE Ñ',
    sticker.slice(-60),
    ...serials.flatMap((serial) => [serial.slice(0, 16), serial.replace(/.{5}(?=.)/g, '$&-')]),
  ];
  const secrets = [
    ...texts.flatMap((text) => ['utf8', 'latin1', 'utf16le'].map((encoding) => Buffer.from(text, encoding))),
    ...serials.map(parseSerial),
    parseSticker(sticker).secret,
    Uint8Array.from([...ones(3, 1), ...ones(31, 29, 30), ...ones(2, 0)]),
  ];
  const leaks = (bytes, all = secrets) => all.filter((secret) => bytes.includes(secret));
  const after = await storageOf(page);
  expect([...after].filter(([, bytes]) => leaks(bytes).length > 0)).toEqual([]);
  expect(await page.content()).not.toMatch(/Oak Tree|PINE|print-job/);

  // All that is new is accounted for, and is the same size for a full ballot as for a blank one.
  const added = [...after].filter(([key, bytes]) => !before.get(key)?.equals(bytes));
  const sizes = (folder) => added.filter(([key]) => key.startsWith(folder)).map(([, { length }]) => length);
  expect(added.map(([key]) => key.split('/')[0]).sort()).toEqual([
    'attempts',
    'attempts',
    'blob',
    'blob',
    'outbox',
    'outbox',
  ]);
  for (const folder of ['blob', 'outbox']) expect(sizes(folder)[0]).toBe(sizes(folder)[1]);
  expect(sizes('attempts')[0] - sizes('attempts')[1]).toBe('T001'.length);

  const blobs = added.filter(([key]) => key.startsWith('blob')).map(([, bytes]) => bytes);
  const alphas = blobs.flatMap((blob) => Array.from({ length: 37 }, (_, i) => blob.subarray(128 * i, 128 * i + 64)));
  const all = Buffer.concat([...after.values()]);
  expect(holdsNonce(all, alphas)).toBe(false);
  const planted = engine.group.scalars.reduce(all.subarray(100, 148), 48);
  expect(holdsNonce(all.subarray(0, 200), [engine.group.mulBase(G, planted)])).toBe(true);

  // The same for every file of the browser's profile, where Chromium keeps things of its own.
  await close();
  const files = readdirSync(profile, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
  const contents = files.map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name))]);
  expect(contents.filter(([, bytes]) => leaks(bytes, secrets.slice(0, -1)).length > 0).map(([name]) => name)).toEqual(
    [],
  );
  expect(contents.some(([, bytes]) => bytes.includes(alphas[1]))).toBe(true);
});
