import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { relayCommand } from '../../src/cli/relay';
import { concat, u32, utf8 } from '../../src/lib/base/bytes';
import { range } from '../../src/lib/base/lists';
import { pathsIn } from '../../src/lib/board/folders';
import { Log } from '../../src/lib/board/log';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { LogReader } from '../../src/lib/board/reader';
import { directoryFile, loadFile } from '../../src/lib/centre/carried';
import { partsOf, readCode, writeCode } from '../../src/lib/centre/codes';
import { Device } from '../../src/lib/centre/device';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { addDevice, kitOf, pinDirectory } from '../../src/lib/centre/lead';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { DirectoryOffice } from '../../src/lib/directory/office';
import { openIncoming, writeIncoming } from '../../src/lib/exchange/incoming';
import { typeOf, updatedLog } from '../../src/lib/exchange/log-update';
import { openOutgoing } from '../../src/lib/exchange/outgoing';
import { independentCount } from '../../src/lib/protocol/voter-count';
import { signReceipt } from '../../src/lib/protocol/receipt';
import { awaitedKiosks } from '../../src/lib/protocol/sealing';
import { blobsFor, updateFrom } from '../../src/lib/relay/fetching';
import { Lanes } from '../../src/lib/relay/lanes';
import { relay } from '../../src/lib/relay/relay';
import { isComplete, resultText } from '../../src/lib/relay/words';
import { SubmitError } from '../../src/lib/storage/board-client';
import { bestMatches } from '../../src/lib/ui/centre/finding';
import { issueCard, newAuthority } from '../support/authority';
import { filesOf, storeOf } from '../support/election';
import { listedCentre, newRegion, outgoingFile, pinByFile, relayFor } from './counties';
import { newCounty, zipOf } from './county';
import { kioskIn, meansIn, restarted, setupFileOf, sign, vote, votersOf } from './devices';

const DAY = 86_400_000;
const stranger = createSigner(new Uint8Array(32).fill(9));
const { cards, lines } = votersOf(8);
const copyOf = async (store) => storeOf(await filesOf(store));
const shown = (kiosk, { fingerprint }) => statusOf(kiosk).elections.find((one) => one.fingerprint === fingerprint);
const exclude = (county, voter) => county.act('exclusion', { voter, reason: 'Moved' });

/** Late has voters 0 and 1. Early, which closes first, has 2 and 3. Apart has 4, and has not enrolled the centre. */
async function newShip() {
  const region = await newRegion();
  const { lead, centre, desk } = await listedCentre(region);
  const late = await region.addCounty('Late', lines.slice(0, 2), { centre, closes: region.now + 9 * DAY });
  const early = await region.addCounty('Early', lines.slice(2, 4), { centre, closes: region.now + DAY });
  const apart = await region.addCounty('Apart', lines.slice(4, 5));
  await pinByFile(region, lead);
  const kiosk = await kioskIn(region, desk);
  const devices = [lead, kiosk.device];
  async function roundTrip(options) {
    const relayed = await relayFor(region, devices, {}, options);
    for (const device of devices) relayed.loaded = await loadFile(device, relayed.file);
    return relayed;
  }
  return { region, lead, centre, desk, kiosk, devices, late, early, apart, roundTrip };
}

async function altered(file, change) {
  const incoming = await openIncoming(file, file.name);
  await change(incoming);
  return new File([await writeIncoming(incoming)], file.name);
}

describe('a centre that follows a directory', () => {
  it('holds the elections that have enrolled it, and tells any other county’s voter so', async () => {
    const { lead, centre, kiosk, apart, roundTrip } = await newShip();
    expect(kiosk.admit(cards[2].key).offers[0].definition.jurisdiction).toBe('Early');
    const bars = kiosk.admit(cards[4].key).jurisdictions.map(({ jurisdiction, bar }) => [jurisdiction, bar]);
    expect(Object.fromEntries(bars)).toEqual({ Late: null, Early: null, Apart: 'unavailable' });
    await roundTrip();
    expect(lead.searched.value).toEqual([{ election: apart.election, size: apart.state.size }]);

    await apart.act('centre', centre);
    expect((await roundTrip()).loaded.text).toContain('1 new election');
    expect(kiosk.admit(cards[4].key).is).toBe('not-set-up');
    await roundTrip();
    expect((await restarted(kiosk)).admit(cards[4].key).is).toBe('ballot');
  });

  it('follows a move and a withdrawal, and no older set-up, older directory or fork undoes them', async () => {
    const { region, lead, kiosk, late, early, roundTrip } = await newShip();
    const { office, byUrl } = region;
    const [setup, old, url] = [await setupFileOf(lead), await copyOf(office.store), 'https://moved.invalid/'];
    for (const card of [cards[0], cards[2]]) await vote(kiosk, card);
    byUrl.set(url, late).delete(shown(kiosk, late).url);
    await office.post([
      { type: 'listing', election: late.election, name: 'Late', folder: late.folder, url },
      { type: 'withdrawal', election: early.election, reason: 'Postponed' },
    ]);
    await roundTrip();
    expect([late, early].map(({ state }) => state.ballots.length)).toEqual([1, 1]);

    await loadFile(kiosk.device, setup);
    expect((await loadFile(kiosk.device, await zipOf(old, 'old.zip'))).text).toContain('has a newer directory');
    const fork = await DirectoryOffice.open(old, office.signer);
    for (const code of ['X', 'Y', 'Z']) {
      await fork.post([{ type: 'centre', code, key: new Uint8Array(32).fill(code.charCodeAt(0)) }]);
      await expect(loadFile(kiosk.device, await zipOf(old, 'fork.zip'))).rejects.toThrow('does not extend');
    }
    byUrl.set(region.url, fork);
    const { report, loaded } = await roundTrip();
    expect(report.boards.map((board) => board.url)).toContain(url);
    expect(loaded).toEqual({ isComplete: false, text: expect.stringContaining('does not extend') });
    const again = await restarted(kiosk);
    expect([shown(again, late).url, again.admit(cards[3].key).is]).toEqual([url, 'unavailable']);

    await office.post([{ type: 'centre-withdrawal', key: lead.identity.centre.key, reason: 'Stolen' }]);
    await loadFile(kiosk.device, await zipOf(office.store, 'directory.zip'));
    expect(kiosk.admit(cards[1].key).is).toBe('unavailable');
  });

  it('takes no election from a set-up unless the centre has signed for a device in it', async () => {
    const { lead, centre, kiosk, devices } = await newShip();
    const slipped = await newCounty(lines.slice(0, 1));
    await slipped.act('centre', centre);
    const kit = await kitOf(lead);
    kit.elections.push({ election: slipped.election, url: 'https://other.invalid/', devices: [] });
    for (const device of devices) await device.takeKit(kit);
    expect([lead.elections.length, kiosk.device.elections.length]).toEqual([2, 2]);
  });

  it('searches a board afresh if it is shorter than the last search says', async () => {
    const { lead, centre, devices, apart, roundTrip } = await newShip();
    for (const device of devices) await device.save(device.searched.set([{ election: apart.election, size: 99 }]));
    await apart.act('centre', centre);
    await roundTrip();
    expect(lead.heldFor(apart.election)).toBeDefined();
  });

  it('pins only the directory on the notice, and only one', async () => {
    const [region, other, practice] = [await newRegion(), await newRegion(), await newRegion({ mode: 'rehearsal' })];
    const { lead, centre } = await listedCentre(region);
    const notice = { fingerprint: region.fingerprint, url: '' };
    await expect(pinDirectory(lead, notice)).rejects.toThrow('Give the directory’s address');
    await expect(pinDirectory(lead, notice, other.office.store)).rejects.toThrow('not the directory with that');
    await expect(loadFile(lead, await zipOf(region.office.store, 'd.zip'))).rejects.toThrow('follows none');
    await region.addCounty('Practice', [], { centre, mode: 'rehearsal' });
    await pinByFile(region, lead);
    expect(lead.elections).toEqual([]);
    await expect(pinDirectory(lead, practice, practice.office.store)).rejects.toThrow('follows another directory');
    await expect(directoryFile((await relayFor(region, [lead])).file)).rejects.toThrow('Ask the relay for a first');
    await expect(relayFor(region, [], { ...notice, url: region.url, centre: 'B' })).rejects.toThrow('no centre “B”');
    await expect(relayFor(region, [], notice)).rejects.toThrow('address too');
    await expect(relayFor(region, [])).rejects.toThrow('Give the centre’s outgoing files');
    expect((await relayFor(region, [lead], other)).report.directoryTrouble).toContain('follows another directory');
  });

  it('sets up a spare by one QR code, which then finds its elections over a network', async () => {
    const { region, lead, late, apart, centre } = await newShip();
    const spare = await Device.open({ ...meansIn(region), ...region.network }, 'kiosk');
    await expect(spare.takeKit(await kitOf(lead, 'short'))).rejects.toThrow('does not list this device');
    await addDevice(lead, spare.self);
    const code = writeCode('K', await kitOf(lead, 'short'));
    expect(partsOf(code).length).toBeLessThanOrEqual(2);
    const kit = readCode('K', code);
    const { roster, signature } = kit.directory;
    const forged = { signature, roster: { ...roster, pin: { ...roster.pin, url: 'https://other.invalid/' } } };
    await expect(spare.takeKit({ ...kit, directory: forged })).rejects.toThrow('has not signed for');
    const pin = { ...roster.pin, fingerprint: late.fingerprint };
    await pinDirectory(lead, { fingerprint: region.fingerprint, url: 'https://new.invalid/' });
    await spare.takeKit(await kitOf(lead, 'short'));
    await spare.takeKit(kit);
    expect(spare.identity.directory.url).toBe('https://new.invalid/');
    await pinDirectory(lead, region);
    await spare.takeKit(await kitOf(lead, 'short'));

    Object.assign(lead.means, region.network);
    await lead.sync();
    apart.isDown = true;
    await spare.sync();
    expect(spare.elections.map((held) => spare.isSignedFor(held))).toEqual([true, true]);
    expect(spare.directory.unreached).toEqual(['Apart']);
    apart.isDown = false;
    await apart.act('centre', centre);
    await lead.sync(true);
    expect(apart.state.kiosks).toHaveLength(2);

    await lead.serially(() => lead.become({ ...lead.identity, directory: pin }));
    await expect(spare.takeKit(await kitOf(lead, 'short'))).rejects.toThrow('another directory');
  });

  it('closes one county on time and the others later, each with one action and with counts of nobody', async () => {
    const { region, desk, kiosk, devices, late, early, roundTrip } = await newShip();
    await desk.checkSticker((await vote(kiosk, cards[2])).sticker);
    const unfinished = await sign(kiosk, cards[0]);
    region.now += DAY;
    const spare = await kioskIn(region, desk);
    devices.push(spare.device);
    expect([early, late].map((county) => shown(kiosk, county).awaits)).toEqual(['over', 'all']);
    expect(shown(spare, early).awaits).toBe(null);
    expect(await kiosk.signOffMany('over')).toEqual({ text: 'Signed off in 1 election.', isComplete: true });
    await desk.postCounts('over');
    await roundTrip();
    expect([independentCount(early.state), independentCount(late.state)]).toEqual([[1, 0], null]);
    expect((await early.count())[0]).toEqual([1, 0]);
    expect(kiosk.admit(cards[1].key).is).toBe('ballot');

    expect((await kiosk.signOffMany('all')).text).toContain('Not in Late. Settle the 1 unfinished ballot');
    await kiosk.takeSpoil(await desk.spoil(unfinished.help));
    await Promise.all([kiosk.signOffMany('all'), spare.signOffMany('all'), desk.postCounts('all')]);
    expect((await roundTrip()).loaded.isComplete).toBe(true);
    expect([awaitedKiosks(late.state), late.state.kiosks.length, independentCount(late.state)]).toEqual([
      [],
      2,
      [0, 0],
    ]);
    expect(shown(await restarted(kiosk), early).record.phase).toBe('sealed');
  });
});

describe('an incoming file', () => {
  it('loses nothing if it is skipped, repeated or out of order, and says what to do', async () => {
    const { region, lead, kiosk, late } = await newShip();
    const days = [];
    for (const voter of ['V0', 'V1']) {
      await exclude(late, voter);
      days.push((await relayFor(region, [lead])).file);
      await loadFile(lead, days.at(-1));
    }
    const { boards } = await openIncoming(days[1], 'day');
    expect(boards.map(({ update }) => update?.entries.length)).toEqual([undefined, 1]);
    const skipped = await loadFile(kiosk.device, days[1]);
    expect(skipped).toEqual({ isComplete: false, text: expect.stringContaining('save a new outgoing file') });
    for (const day of days) expect((await loadFile(kiosk.device, day)).text).toContain('is loaded');
    for (const day of days) expect((await loadFile(kiosk.device, day)).text).toContain('nothing new');
    expect(kiosk.admit(cards[1].key).is).toBe('excluded');
  });

  it('is trusted for nothing: no entry, roll, receipt or election of the relay’s own is taken', async () => {
    const { region, kiosk, late, early, apart } = await newShip();
    const { device } = kiosk;
    await vote(kiosk, cards[0]);
    await late.addToRoll([lines[5]]);
    await exclude(early, 'V3');
    const { file } = await relayFor(region, [device]);
    const refuses = async (words, change) => {
      const changed = await altered(file, (all) => change(all.boards[1], all));
      expect(await loadFile(device, changed)).toEqual({ isComplete: false, text: expect.stringContaining(words) });
      expect(kiosk.admit(cards[5].key).is).toBe('unknown');
    };
    await refuses('Late: day.incoming cannot be used', ({ update }) => void (update.entries[0][3] ^= 1));
    expect(kiosk.admit(cards[3].key).is).toBe('excluded');
    await refuses('cannot be used', ({ update }) => update.entries.pop());
    await refuses('is missing', ({ update }) => void (update.blobs[0][9] ^= 1));
    await refuses('is not the board’s', async (board) => {
      const ballot = board.update.entries.find((entry) => typeOf(entry) === 'ballot');
      Object.assign(board, { update: null, receipts: [await signReceipt(stranger, late.election, 9, ballot)] });
    });
    expect(shown(kiosk, late).ballots.waiting).toBe(1);
    const whole = await updateFrom(await LogReader.open(apart.store), 0, () => undefined);
    whole.blobs = await blobsFor(whole.entries, apart.store, () => undefined);
    await refuses('has not enrolled', (board) => Object.assign(board, { election: apart.election, update: whole }));
    await refuses('not set up for', (board) => void (board.election = new Uint8Array(32)));
    expect(device.elections).toHaveLength(2);
    expect(await pathsIn(device.means.store, `boards/${Buffer.from(apart.election).toString('hex')}`)).toEqual([]);

    const load = async (change) => loadFile(device, await altered(file, change));
    await expect(load((all) => void (all.centre = stranger.publicKey))).rejects.toThrow('for another centre');
    await expect(load(({ boards }) => boards.push(boards[0]))).rejects.toThrow('one election twice');
    await loadFile(device, file);
    expect(shown(kiosk, late)).toMatchObject({ ballots: { published: 1 }, relayTrouble: null });
  });

  it('brings a receipt that no checkpoint covers yet, and the proof of a fork', async () => {
    const { kiosk, late, early, roundTrip } = await newShip();
    await roundTrip();
    await vote(kiosk, cards[0]);
    const [store, fork] = [late.store, await copyOf(early.store)];
    late.store = await copyOf(store);
    await exclude(early, 'V3');
    await roundTrip();
    expect(shown(kiosk, late).ballots).toEqual({ waiting: 0, sent: 1, published: 0 });

    early.store = fork;
    expect((await roundTrip()).loaded.text).toContain('The board shows less than this centre has seen');
    const log = await Log.open(fork, early.state.charter.board.origin, early.cast.board.signer);
    await log.append([await early.desk.sign('close', {}), Uint8Array.of(1)]);
    expect((await roundTrip()).loaded.text).toContain('two histories');
    expect(shown(kiosk, early).hasEvidence).toBe(true);
  });

  it('gives the very tiles of the log, across full ones', async () => {
    const [store, own] = [new MemoryStore(), []];
    const log = await Log.open(store, 'log.invalid', stranger);
    for (const size of [1, 255, 256, 300, 770]) {
      await log.append(range(size - log.size).map((i) => u32(log.size + i)));
      own.push({ size, store: await copyOf(store) });
    }
    const reader = await LogReader.open(store);
    for (const copy of own) {
      for (const from of [0, copy.size >> 1, copy.size]) {
        const rebuilt = await updatedLog('file', await updateFrom(reader, from, () => undefined), copy);
        for await (const { path, bytes } of reader.filesSince(0))
          expect(Buffer.compare(await rebuilt.read(path, Infinity), bytes), path).toBe(0);
      }
    }
  });

  it('is named when it is damaged or mixed up with another', async () => {
    const region = await newRegion();
    const [{ lead }, other] = [await listedCentre(region), await listedCentre(region, 'B')];
    const file = await pinByFile(region, lead);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const load = (changed) => loadFile(lead, new File([changed], 'x'));
    await expect(load(bytes.slice(0, -9))).rejects.toThrow('x is damaged: it ends too early');
    await expect(load(bytes.with(-20, bytes.at(-20) ^ 1))).rejects.toThrow('x is damaged');
    const junk = gzipSync('junk');
    await expect(load(concat([utf8('merge-vote/incoming/1\n'), u32(junk.length), junk]))).rejects.toThrow('damaged');
    await expect(openIncoming({ size: 2 ** 30 }, 'x')).rejects.toThrow('512 MiB');
    await expect(loadFile(lead, await outgoingFile(lead))).rejects.toThrow('Take it to the relay');
    await expect(loadFile(await Device.open(meansIn(region), 'kiosk'), file)).rejects.toThrow('set-up file first');
    await expect(openOutgoing(file, 'x')).rejects.toThrow("is a relay's incoming file, not");
    await expect(openOutgoing(await setupFileOf(lead), 'x')).rejects.toThrow('not a centre’s outgoing file');
    await expect(relayFor(region, [lead, other.lead])).rejects.toThrow('from two centres');
  });
});

describe('the relay', () => {
  it('goes to the earliest deadline first, and on past a board that hangs, is down or is slow', async () => {
    const { region, kiosk, late, early, roundTrip } = await newShip();
    for (const card of [cards[0], cards[2]]) await vote(kiosk, card);
    const [asked, { submit }, hung] = [[], region.network, {}];
    hung.promise = new Promise((_, reject) => (hung.reject = reject));
    region.network.submit = async (url, entry, blobs) => {
      asked.push(region.byUrl.get(url).name);
      if (asked.at(-1) === 'Early') return hung.promise;
      const receipt = await submit(url, entry, blobs);
      if (typeOf(entry) === 'ballot') hung.reject(new SubmitError('unavailable', 'No answer.'));
      return receipt;
    };
    const { report, loaded } = await roundTrip({ pace: { lanes: 1, slowMs: 1 } });
    expect(asked).toEqual(['Early', 'Late', 'Late', 'Late']);
    expect(report.boards.map(resultText)).toEqual([
      '3 entries not sent. No answer.',
      'Delivered 3 entries, with 1 ballot. Fetched 3 entries.',
    ]);
    expect(loaded.text).toContain('Early: The relay says: No answer.');

    region.network.submit = submit;
    expect((await roundTrip({ stepMs: -1 })).report.boards[0].trouble).toContain('too slow');
    expect((await roundTrip({ room: 100 })).report.boards[0].trouble).toContain('does not fit');
    expect(isComplete((await roundTrip()).report)).toBe(true);
    expect([late, early].map((county) => shown(kiosk, county).ballots.published)).toEqual([1, 1]);
  });

  it('waits when it is told to, holds a sign-off behind a refusal, and counts no stranger’s receipt', async () => {
    const { region, desk, kiosk, late, roundTrip } = await newShip();
    await kiosk.takeSpoil(await desk.spoil((await sign(kiosk, cards[0])).help));
    await kiosk.signOffMany('all');
    const [{ submit }, answers] = [late, ['refused', 'rate-limited']];
    late.submit = (entry, blobs) =>
      typeOf(entry) === 'spoil' ? Promise.reject(new SubmitError(answers.pop(), 'Not now')) : submit(entry, blobs);
    const { report } = await roundTrip({ pauseMs: 0 });
    expect([answers, report.boards[1].entries]).toEqual([[], { delivered: 3, ballots: 1, refused: 1, waiting: 1 }]);
    expect(shown(kiosk, late).refusals).toEqual(['Not now']);
    late.submit = (entry) => signReceipt(stranger, late.election, 9, entry);
    expect((await roundTrip()).report.boards[1].trouble).toContain('is not the board’s');

    late.submit = submit;
    const file = await openOutgoing(await outgoingFile(kiosk.device, true), 'kiosk.zip');
    const run = async (changed) => (await relay({ files: [{ ...file, ...changed }] }, region.network)).report.boards[1];
    expect((await run({ blobs: new MemoryStore('kiosk.zip') })).refusal).toContain('kiosk.zip is damaged');
    const boards = file.boards.map((board) => ({ ...board, url: 'ftp://boards.invalid/' }));
    expect((await run({ directory: null, boards })).trouble).toContain('does not start with https://');

    await late.act('close');
    await late.act('write-off', { kiosk: kiosk.device.self.key, reason: 'Lost' });
    await late.count();
    await roundTrip();
    expect(shown(kiosk, late)).toMatchObject({ tooLate: 1, others: { waiting: 0 } });
  });

  it('leaves registration requests beside the board or hands them over, until the card is on the roll', async () => {
    const { region, kiosk, late, early, roundTrip } = await newShip();
    const { card, certificate } = issueCard(newAuthority('Cards'), 1);
    const claim = { name: 'VOTER ONE', voter: '', details: '', certificate };
    for (const { fingerprint } of [late, early])
      await kiosk.register(fingerprint, { ...card, simulated: false }, claim);
    late.requests = [];
    const { report, requests } = await roundTrip();
    expect(report.boards.map((board) => board.requests.byHand)).toEqual([1, 0]);
    expect([...requests.keys()]).toEqual([early.fingerprint]);
    expect(late.requests).toEqual([kiosk.device.requests.in(late.election)[0].file]);

    const sent = () => [late, early].map((county) => shown(kiosk, county).sentRequests);
    expect(sent()).toEqual([0, 0]);
    Object.assign(kiosk.device.means, region.network);
    for (const round of [1, 2]) await kiosk.device.sync(round > 1);
    expect(sent()).toEqual([1, 0]);
    expect([late.requests.length, shown(kiosk, early).takesRequests]).toEqual([2, false]);
    await late.addToRoll([{ voter: 'V9', style: 0, card: card.key }]);
    await roundTrip();
    expect([late, early].map((county) => shown(kiosk, county).openRequests)).toEqual([0, 1]);
    expect(sent()).toEqual([0, 0]);
  });

  it('keeps two centres’ requests for one county in two files', async () => {
    const { kiosk, late } = await newShip();
    const { card, certificate } = issueCard(newAuthority('Cards'), 1);
    const claim = { name: 'VOTER ONE', voter: '', details: '', certificate };
    await kiosk.register(late.fingerprint, { ...card, simulated: false }, claim);
    const folder = mkdtempSync(join(tmpdir(), 'relay-'));
    vi.stubGlobal('fetch', () => Promise.reject(new Error('down')));
    onTestFinished(() => (vi.unstubAllGlobals(), rmSync(folder, { recursive: true })));
    const saved = new Set();
    for (const key of [kiosk.device.identity.centre.key, stranger.publicKey]) {
      kiosk.device.identity.centre.key = key;
      const path = join(folder, 'outgoing.zip');
      writeFileSync(path, new Uint8Array(await (await outgoingFile(kiosk.device)).arrayBuffer()));
      const { json } = await relayCommand([path], { out: join(folder, 'day.incoming'), timeout: 1 });
      saved.add(json.boards[1].requestsFile);
    }
    expect([...saved].map((path) => existsSync(path))).toEqual([true, true]);
  });

  it('keeps no more than so many tasks under way, slow ones included', async () => {
    let [running, peak] = [0, 0];
    await new Lanes({ lanes: 1, slowMs: 0, most: 3 }).map(range(8), async () => {
      peak = Math.max(peak, ++running);
      do await new Promise((resolve) => setTimeout(resolve, 10));
      while (peak < 3);
      running--;
    });
    expect(peak).toBe(3);
  });
});

it('finds a county by a few letters, whatever the accents, marks and extra words', () => {
  const names = ['Doña Ana County, NM', 'St. Mary’s County, MD', 'Lake County, CO', 'Lake County, FL', 'Denver, CO'];
  const found = (typed) => bestMatches(names, typed, (name) => name);
  expect(found('DONA')).toEqual([names[0]]);
  expect(found('st marys')).toEqual([names[1]]);
  expect(found('CONDADO DE LAKE')).toEqual([names[2], names[3]]);
  expect(found('lak fl')).toEqual([names[3]]);
  expect([found('zz'), found(' - ')]).toEqual([[], []]);
});
