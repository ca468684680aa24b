import { describe, expect, test } from 'vitest';
import { MemoryStore } from '../../src/lib/board/memory-store';
import { loadFile } from '../../src/lib/centre/carried';
import { readCode } from '../../src/lib/centre/codes';
import { Device } from '../../src/lib/centre/device';
import { Kiosk } from '../../src/lib/centre/kiosk';
import { kitOf, restoreCentre } from '../../src/lib/centre/lead';
import { Passcode } from '../../src/lib/centre/passcode';
import { PollDesk } from '../../src/lib/centre/poll-desk';
import { readBackup } from '../../src/lib/county/backup';
import { Office } from '../../src/lib/county/office';
import { whoVoted } from '../../src/lib/county/standing';
import { parsePoster } from '../../src/lib/election/poster';
import { readEnrolment, shortFingerprint } from '../../src/lib/exchange/enrolment';
import { openOutgoing } from '../../src/lib/exchange/outgoing';
import { checkEnvelopes } from '../../src/lib/phone/check';
import { relay } from '../../src/lib/relay/relay';
import { openRequest } from '../../src/lib/roll/registration';
import { browserMemory } from '../../src/lib/storage/browser-memory';
import { readKeyFile } from '../../src/lib/storage/key-file';
import { PhoneShelf } from '../../src/lib/storage/phone-shelf';
import { browserStanding } from '../../src/lib/trustee/browser-standing';
import { unlockKey } from '../../src/lib/trustee/key';
import { openSession } from '../../src/lib/trustee/session';
import { draftKey, recallDraft } from '../../src/lib/ui/admin/definition/kept-draft';
import { verifyRecord } from '../../src/lib/verify/verify';
import { writtenFile } from '../../workers/browser/written-file';
import { BOARD_URL, countyPremises, heldBy, heldByKiosk, networkTo, newBrowser } from './browser';
import { openCentreDevice, openCounty, PASSCODE, PASSPHRASE, tools } from './browser';
import { browserOf, bytesOf, contents, failedIn, fileOf, pathOf } from './fixtures';

const { engine } = tools;
const { fingerprint } = contents;
const BOTH_VOTERS = ['V000001', 'V000003'];

const votersAt = ({ office }) => whoVoted(office.state).map(({ voter }) => voter);

async function storedCounty() {
  await browserOf('county');
  return openCounty();
}

async function storedDevice(role, county) {
  await browserOf(role);
  return openCentreDevice(role, county && networkTo(county));
}

describe('the county', () => {
  test('has its papers, its unfinished form and its board', async () => {
    const county = await storedCounty();
    expect(county.papers).toEqual(contents.backup.papers);
    expect(recallDraft(draftKey('an empty form'))).toEqual(contents.draft);
    expect(county.office.standing).toMatchObject({ fingerprint, size: contents.backup.size, phase: 'open' });
    expect(votersAt(county)).toEqual(['V000001']);
  });

  test('goes on from its backup on another computer', async () => {
    const backup = await readBackup('county.backup', bytesOf('county.backup'), PASSPHRASE);
    expect(backup).toEqual(contents.backup);
    const { store } = (await storedCounty()).premises;
    await newBrowser();
    const premises = await countyPremises();
    await Office.copy(premises, store, backup);
    const office = await Office.open(premises, backup.papers);
    await office.act({ type: 'close' });
    expect(office.standing.phase).toBe('closed');
  });

  test('reads an enrolment, a registration request and its board’s key', async () => {
    const { office, papers } = await storedCounty();
    const enrolment = readEnrolment('enrolment', bytesOf('guardian.enrolment'));
    expect([enrolment, shortFingerprint(enrolment)]).toEqual([contents.enrolment, contents.shortFingerprint]);
    const key = { election: office.state.election, secret: papers.keys.registration.secret };
    expect(await openRequest('request', bytesOf('voter.request'), key)).toEqual(contents.registration);
    expect(await readKeyFile(pathOf('board.key'))).toEqual({ ...contents.board, seed: papers.keys.board });
  });

  test('takes the ballot in a delivery, and in an outgoing file', async () => {
    const [byHand, relayed] = [await storedCounty(), await storedCounty()];
    expect(await byHand.office.take([fileOf('delivery.zip')])).toMatchObject([{ added: 1, refused: [] }]);
    const files = [await openOutgoing(fileOf('outgoing.zip'), 'outgoing.zip')];
    const { report } = await relay({ files }, networkTo(relayed));
    expect(report.boards).toMatchObject([{ fingerprint, entries: { ballots: 1 }, requests: { byHand: 1 } }]);
    expect([votersAt(byHand), votersAt(relayed)]).toEqual([BOTH_VOTERS, BOTH_VOTERS]);
  });
});

describe('a centre', () => {
  test('has all that its kiosk stored', async () => {
    const kiosk = await Kiosk.open(await storedDevice('kiosk'));
    expect(heldByKiosk(kiosk)).toEqual(contents.kiosk);
    const ballots = contents.kiosk.outbox.filter(({ type }) => type === 'ballot');
    expect([ballots.map(({ progress }) => progress), kiosk.nextNumber]).toEqual([['published', 'waiting'], 'T3']);
    const passcode = await Passcode.open(kiosk.device);
    await expect(passcode.check('314159')).rejects.toThrow('not the passcode');
    await passcode.check(PASSCODE);
  });

  test('has all that its poll worker stored, and takes an incoming file', async () => {
    const { device, ticks } = await PollDesk.open(await storedDevice('poll-worker'));
    expect({ ...heldBy(device), ticks: ticks.items }).toEqual(contents.pollWorker);
    expect(await loadFile(device, fileOf('day.incoming'))).toMatchObject({ isComplete: true });
    expect(new Set(heldBy(device).outbox.map(({ progress }) => progress))).toEqual(new Set(['published']));
  });

  test('makes a spare lead from its key file, who signs as the first did', async () => {
    await newBrowser();
    const empty = await openCentreDevice('poll-worker');
    const spare = await restoreCentre(empty, 'centre.key', bytesOf('centre.key'), PASSPHRASE);
    expect(spare.identity).toEqual(contents.pollWorker.identity);
    expect((await kitOf(spare, 'short')).directory).toEqual(readCode('K', contents.setUpCode).directory);
  });

  test('sets its kiosk up again from the set-up file', async () => {
    const { means, self } = await storedDevice('kiosk');
    const blank = { ...contents.kiosk.identity, centre: null, members: [], directory: null, elections: [] };
    const device = await Device.open({ ...means, store: new MemoryStore() }, self.role, blank);
    await loadFile(device, fileOf('set-up.zip'));
    expect(device.identity).toEqual(contents.kiosk.identity);
    expect(device.enrolmentIn(device.stateOf(device.held(fingerprint)))).toBe('enrolled');
  });
});

test('a phone has its envelope and its receipt, and finds both on the board', async () => {
  const { store: source } = (await storedCounty()).premises;
  await browserOf('phone');
  const held = await new PhoneShelf().load();
  expect(held).toEqual(contents.phone);
  expect(parsePoster(new URL(contents.poster).hash.slice(1))).toMatchObject([{ fingerprint, url: BOARD_URL }]);
  const { trouble, envelopes } = await checkEnvelopes(held.elections[0], held.envelopes, { engine, source });
  expect(trouble).toBeUndefined();
  expect(envelopes).toMatchObject([{ answer: { standing: 'on-board' }, upload: { kind: 'honoured' } }]);
});

test('an observer holds the board to the checkpoint that it remembers', async () => {
  const { store } = (await storedCounty()).premises;
  await browserOf('observer');
  expect(await browserMemory.recall(fingerprint)).toEqual(await store.read('checkpoint', Infinity));
  const { checks } = await verifyRecord(store, { engine, memory: browserMemory });
  expect(checks.find(({ id }) => id === 'history').status).toBe('pass');
});

test('the unsent ballot is sent, and the key files mix and decrypt it', async () => {
  const county = await storedCounty();
  const { office, premises } = county;
  const kiosk = await Kiosk.open(await storedDevice('kiosk', county));
  const desk = await PollDesk.open(await storedDevice('poll-worker', county));
  expect(await desk.checkSticker(contents.stickers[1])).toMatchObject({ is: 'counted', onBoard: false });
  await office.act({ type: 'close' });
  await Promise.all([kiosk.signOff(fingerprint), desk.postCount(fingerprint)]);
  for (const { device } of [kiosk, desk]) await device.sync(true);
  expect(votersAt(county)).toEqual(BOTH_VOTERS);
  for (const { key } of office.standing.awaited) await office.act({ type: 'write-off', kiosk: key, reason: 'Unused.' });
  for (const type of ['seal', 'add-up']) await office.act({ type });

  const mixer = await unlockKey('mixer.key', fileOf('mixer.key'), PASSPHRASE, 'mixer');
  const guardian = await unlockKey('guardian.key', fileOf('guardian.key'), PASSPHRASE, 'guardian');
  expect([mixer, guardian]).toEqual([contents.mixer, contents.guardians[1]]);
  await browserOf('guardian');
  expect(await (await browserStanding(guardian, '')).recall()).toEqual(guardian.standing);
  for (const key of [mixer, guardian, contents.guardians[2]]) {
    const { act } = await openSession(key, premises.store, { engine, fingerprint, outbox: new MemoryStore() });
    const { write } = await act({ task: key === mixer ? 'mix' : 'decrypt' });
    expect(await office.take([await writtenFile('answer.zip', write)])).toMatchObject([{ refused: [] }]);
  }
  await office.act({ type: 'publish' });
  const [first, second] = [0, 2].map((voter) => contents.votes[voter].marks);
  expect(office.standing.counts.slice(0, 2).flat()).toEqual(first.map((mark, i) => mark + second[i]));
  expect(failedIn(await verifyRecord(premises.store, { engine, fingerprint }))).toEqual([]);
});
