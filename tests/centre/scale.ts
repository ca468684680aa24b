// What scripts/bench-counties.js measures. Every ballot is real, and every board has checked its proofs.
import { chromium } from '@playwright/test';
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BIN, median, rounded } from '../../scripts/measure.js';
import { concat, u32 } from '../../src/lib/base/bytes';
import { range, sum } from '../../src/lib/base/lists';
import { figure } from '../../src/lib/base/words';
import { loadFile } from '../../src/lib/centre/carried';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { systemRandom } from '../../src/lib/crypto/random';
import { blobsTo } from '../../src/lib/protocol/blobs';
import { signEntry } from '../../src/lib/protocol/entries';
import { Desk } from '../../src/lib/protocol/roles/desk';
import { castBallots } from '../../src/lib/protocol/roles/kiosk';
import { openSticker } from '../../src/lib/protocol/stickers';
import { softwareCards } from '../../src/lib/rehearsal/software-cards';
import { findBrowser } from '../browser/support/find-browser';
import { newPrinter, setUpKiosk, voterAt } from '../browser/support/kiosk';
import { startSite } from '../browser/support/site';
import { plugInReader } from '../browser/support/usb';
import { makeCard } from '../devices/support';
import { freePorts } from '../support/tools';
import { listedCentre, newRegion, outgoingFile, pinByFile, relayFor, serveRegion, urlOnPort } from './counties';
import { contest, engine, SMALL } from './county';
import { kioskIn, restarted } from './devices';

const PAPER = {
  ...SMALL,
  contests: range(7).map((i) => contest(`Contest ${i + 1}`, 1, ['A', 'B', 'C', 'D'])),
  styles: [{ id: 'all', contests: range(7) }],
};
const MARKS = Uint8Array.from(range(28), (i) => Number(i % 4 === 0));
const [KIOSKS, POLL_WORKERS] = [3, 2];
/** For each ballot of the day. */
const [SPOILS, NEW_VOTERS] = [0.02, 0.05];
const LOOKUPS = 5;
const HOUR = 3_600_000;

const newSigner = () => createSigner(systemRandom.bytes(32));
const megabytes = (bytes) => `${rounded(bytes / 1e6)} MB`;
const seconds = (ms) => `${rounded(ms / 1000)} s`;

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

/** In the form and size of a Common Access Card's key, for a voter who does not vote here. */
const rsaCard = () => ({
  algorithm: 'rsa',
  key: concat([u32(65_537), Uint8Array.of(0xc0), systemRandom.bytes(254), Uint8Array.of(1)]),
});

/** `total` in proportion to the weights, in whole numbers that add up. */
function shareOut(total, weights) {
  const [all, upTo] = [sum(weights), [0]];
  for (const weight of weights) upTo.push(upTo.at(-1) + weight);
  return weights.map((_, i) => Math.round((total * upTo[i + 1]) / all) - Math.round((total * upTo[i]) / all));
}

/** A county whose roll has `size` voters, of whom the first `voting` have a card that signs. */
async function addCounty(region, i, { size, voting, centre, others, more }) {
  const cardOf = softwareCards(engine.group, systemRandom, voting);
  const cards = range(voting).map((n) => ({ ...cardOf(n), simulated: false }));
  const keys = [...cards.map(({ key }) => key), ...more];
  let numbered = 0;
  const lineFor = (card) => ({ voter: String(10_000_000 + 37 * numbered++), style: 0, card });
  const lines = range(size).map((n) => lineFor(keys[n] ?? rsaCard()));
  const closes = region.now + (1000 + (i % 7)) * HOUR;
  const county = await region.addCounty(`County ${i + 1}`, lines, { centre, closes, definition: PAPER });
  for (const { code, signer, members } of others) {
    await county.act('centre', { code, key: signer.publicKey });
    const bodies = members.map(({ role, signer }) => ({ role, key: signer.publicKey }));
    await county.post(await Promise.all(bodies.map((body) => signEntry(signer, county.election, 'device', body))));
  }
  return Object.assign(county, { cards, lines, lineFor, voted: 0 });
}

/** Ballots, their stickers and some spoils from the other centres, each from a kiosk drawn at random. */
async function voteElsewhere(county, others, { ballots, spoils = 0, newVoters = 0 }) {
  if (newVoters > 0) await county.addToRoll(range(newVoters).map(() => county.lineFor(rsaCard())));
  const [entries, after] = [[], []];
  for (const n of range(ballots)) {
    const { members } = others[Math.floor(Math.random() * others.length)];
    const { signer } = members[Math.floor(Math.random() * KIOSKS)];
    const [card, { voter }] = [county.cards[county.voted], county.lines[county.voted++]];
    const desk = new Desk(county.desk.view, signer, blobsTo(county.store), systemRandom);
    const [{ entry, sticker }] = await castBallots(desk, [{ voter, card, attempt: 0, marks: MARKS }]);
    entries.push(entry);
    after.push(openSticker(sticker).entry.slice());
    const spoil = { voter, kiosk: signer.publicKey, attempt: 0 };
    if (n < spoils) after.push(await signEntry(members.at(-1).signer, county.election, 'spoil', spoil));
  }
  await county.post(entries, after);
}

async function inChromium(desk, cards, tell) {
  const [site, printer] = [await startSite('/'), newPrinter()];
  const profile = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  const options = { executablePath: findBrowser(), serviceWorkers: 'block' };
  const context = await chromium.launchPersistentContext(profile, options);
  try {
    context.setDefaultTimeout(HOUR);
    const reader = await plugInReader(context);
    await printer.attach(context);
    const page = await context.newPage();
    await page.goto(`${site.url}kiosk/`);
    await setUpKiosk(page, desk, printer, { timeout: HOUR });
    const shows = (name) =>
      page.waitForFunction((text) => document.querySelector('h1')?.textContent.trim() === text, name);
    const [start] = await timed(() => page.reload().then(() => shows('Insert your card to vote')));
    const times = [];
    for (const { card } of cards) {
      times.push((await timed(() => (reader.insert(card), shows(voterAt(page).t('start.title')))))[0]);
      reader.remove();
      await page.waitForFunction((text) => !document.body.textContent.includes(text), voterAt(page).t('start.title'));
    }
    tell(`Chromium, from loading the page to the welcome screen: ${seconds(start)}`);
    const spread = `${seconds(median(times))} (median), ${seconds(Math.max(...times))} (slowest)`;
    tell(`Chromium, from putting a card in the simulated reader to its voter's first screen: ${spread}`);
  } finally {
    await context.close();
    site.stop();
    rmSync(profile, { recursive: true, force: true });
  }
}

/** Gives the incoming file, and the command's report. */
async function relayByCommand(devices, scratch) {
  const [out, paths, sizes] = [join(scratch, 'day.incoming'), [], []];
  for (const [i, device] of devices.entries()) {
    const file = await outgoingFile(device);
    writeFileSync(paths[paths.push(join(scratch, `${i}.zip`)) - 1], Buffer.from(await file.arrayBuffer()));
    sizes.push(file.size);
  }
  const args = [BIN, 'relay', '--json', '--out', out, ...paths];
  const report = await new Promise((resolve) =>
    execFile(process.execPath, args, { maxBuffer: 2 ** 26 }, (_, printed) => resolve(JSON.parse(printed))),
  );
  if (!report.ok)
    throw new Error(report.error ?? JSON.stringify(report.boards.find(({ trouble }) => trouble) ?? report));
  return { sizes, report, file: new File([readFileSync(out)], 'day.incoming') };
}

export async function measureCounties({ counties, voters, centres, days, daysBefore, browser }, tell) {
  const region = await newRegion({
    url: urlOnPort((await freePorts(1))[0]),
    now: Math.floor(Date.now() / HOUR) * HOUR,
  });
  const { lead, centre, desk } = await listedCentre(region);
  const roles = [...range(KIOSKS).map(() => 'kiosk'), ...range(POLL_WORKERS).map(() => 'poll-worker')];
  const others = range(centres - 1).map((i) => ({
    ...{ code: `C${i}`, signer: newSigner() },
    members: roles.map((role) => ({ role, signer: newSigner() })),
  }));
  // A few large counties and many small ones. This centre has one voter from each, and the others have the rest.
  const weights = range(counties).map((i) => 1 / (i + 10));
  const sizes = shareOut(voters - 10 * counties, weights).map((size) => size + 10);
  const daily = Math.max(counties, Math.round(voters / days));
  const [today, before] = [daily - counties, daysBefore * daily].map((ballots) => shareOut(ballots, weights));
  const [spoils, newVoters] = [SPOILS, NEW_VOTERS].map((share) => shareOut(Math.round(daily * share), weights));
  const realCards = range(LOOKUPS).map(() => makeCard());
  for (const i of range(counties)) {
    const more = i === counties - 1 ? realCards.map(({ key }) => key) : [];
    const voting = before[i] + today[i] + 1;
    const county = await addCounty(region, i, {
      size: Math.max(sizes[i], voting + more.length),
      voting,
      centre,
      others,
      more,
    });
    await voteElsewhere(county, others, { ballots: before[i] });
    if (i % 25 === 24) process.stderr.write(`Made ${i + 1} boards\n`);
  }
  const total = (figureOf) => figure(sum(region.counties.map(({ state }) => figureOf(state))));
  tell(
    `${counties} boards, ${total(({ roll }) => roll.size)} voters, ${centres} centres, ${total(({ ballots }) => ballots.length)} earlier ballots, ${total(({ size }) => size)} entries`,
  );

  const [pinning, first] = await timed(() => pinByFile(region, lead));
  tell(`The first incoming file: ${megabytes(first.size)}, made and checked in ${seconds(pinning)}`);
  const set = await kioskIn(region, desk);
  const { file: caughtUp } = await relayFor(region, [lead, set.device]);
  for (const device of [lead, set.device]) await loadFile(device, caughtUp);
  const [start, kiosk] = await timed(async () => {
    const opened = await restarted(set);
    return (statusOf(opened), opened);
  });
  await kiosk.loadTracking(range(10_000).map((i) => `T${i}`));
  tell(`Node, the kiosk's start: ${seconds(start)}`);

  const lookups = [];
  for (const county of region.counties) {
    const card = county.cards.at(-1);
    const [ms, { offers }] = await timed(() => (statusOf(kiosk), kiosk.admit(card.key)));
    lookups.push(ms);
    const { id, sticker } = await kiosk.cast(offers[0], MARKS, card, engine);
    await kiosk.beginSticker(id).then(() => kiosk.finish(id));
    await desk.checkSticker(sticker);
  }
  tell(
    `Node, finding a voter with the kiosk's status: ${seconds(median(lookups))} (median), ${seconds(Math.max(...lookups))} (slowest)`,
  );
  for (const [i, county] of region.counties.entries())
    await voteElsewhere(county, others, { ballots: today[i], spoils: spoils[i], newVoters: newVoters[i] });

  const scratch = mkdtempSync(join(tmpdir(), 'merge-vote-'));
  const server = await serveRegion(region, scratch);
  try {
    const [relaying, { sizes, report, file }] = await timed(() => relayByCommand([kiosk.device, lead], scratch));
    const [loading] = await timed(() => loadFile(kiosk.device, file));
    await loadFile(lead, file);
    const arrived = statusOf(kiosk).elections.filter(({ ballots }) => ballots.published === 1).length;
    tell(
      `The kiosk's outgoing file: ${megabytes(sizes[0])}. Relayed with the poll worker's stickers in ${seconds(relaying)}`,
    );
    tell(`Its ballots that the kiosk then finds under a signed checkpoint: ${arrived} of ${counties}`);
    const traffic = `${figure(daily)} ballots and their stickers, ${sum(newVoters)} new voters, ${figure(sum(report.boards.map(({ fetched }) => fetched)))} entries in all`;
    tell(`The day's incoming file (${traffic}): ${megabytes(file.size)}, checked in ${seconds(loading)}`);
    const status = `/proc/${server.pid}/status`;
    const peak = existsSync(status) && /VmHWM:\s*(\d+) kB/.exec(readFileSync(status, 'utf8'))[1];
    tell(`The server's peak memory: ${peak ? megabytes(peak * 1024) : 'not measured'}`);
    if (arrived !== counties) throw new Error('Not every ballot arrived.');
  } finally {
    await server.kill();
    rmSync(scratch, { recursive: true });
  }
  if (browser && findBrowser()) await inChromium(desk, realCards, tell);
  else tell('Chromium: not measured');
}
