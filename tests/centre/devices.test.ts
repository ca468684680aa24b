import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/lib/base/errors';
import { Log } from '../../src/lib/board/log';
import { erase, loadFile } from '../../src/lib/centre/carried';
import { Assembly, partsOf, readCode, writeCode } from '../../src/lib/centre/codes';
import { Device } from '../../src/lib/centre/device';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { addDevice, addElection, foundCentre, kitOf, restoreCentre, writeCentreKey } from '../../src/lib/centre/lead';
import { Passcode } from '../../src/lib/centre/passcode';
import { pathsIn } from '../../src/lib/board/folders';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { signEntry } from '../../src/lib/protocol/entries';
import { signReceipt } from '../../src/lib/protocol/receipt';
import { SubmitError } from '../../src/lib/storage/board-client';
import { verifyEvidence } from '../../src/lib/verify/evidence';
import { filesOf, storeOf } from '../support/election';
import { newCounty, zipOf } from './county';
import { kioskIn, leadIn, meansIn, newCentre, restarted, setupFileOf, sign, urlOf, vote } from './devices';

const stranger = createSigner(new Uint8Array(32).fill(9));
const ballotsOf = (kiosk) => statusOf(kiosk).elections[0].ballots;
const copyOf = async (store) => storeOf(await filesOf(store));
const logOn = (county, store) => Log.open(store, county.state.charter.board.origin, county.cast.board.signer);

describe('codes', () => {
  const member = { role: 'kiosk', key: stranger.publicKey };
  const code = writeCode('D', member);

  it('read the same after a mail program or Caps Lock, and name a mix-up', () => {
    expect(readCode('D', ` ${code.toLowerCase().replace(/.{20}/g, '$&\r\n')}`)).toEqual(member);
    expect(() => readCode('X', code)).toThrow('This is a new device’s code, and not a poll worker’s signed spoil.');
    expect(() => readCode('D', code.replace('MV1', 'MV2'))).toThrow('newer version');
    expect(() => readCode('D', `MV1D:${'0'.repeat(20_000)}`)).toThrow('damaged');
  });

  it('refuse any changed or missing character', () => {
    const change = fc.tuple(fc.nat(code.length - 1), fc.constantFrom('', ...'0123456789ABCXYZ:*é'));
    const check = ([at, other]) => {
      fc.pre(code[at] !== other);
      expect(() => readCode('D', code.slice(0, at) + other + code.slice(at + 1))).toThrow(InputError);
    };
    fc.assert(fc.property(change, check), { seed: 6, numRuns: 300 });
  });

  it('come together from their parts in any order, and never from two codes’ parts', () => {
    const long = (fill) => `MV1K:${'0123456789'.repeat(100)}${fill.repeat(6)}`;
    const [ours, theirs, assembly] = [partsOf(long('A')), partsOf(long('B')), new Assembly()];
    const scanned = [theirs[1], ours[2], ours[2], ours[0], ours[1]].map((part) => assembly.add(part));
    expect(scanned).toEqual([undefined, undefined, undefined, undefined, long('A')]);
    expect(partsOf('0'.repeat(20_000))).toEqual([]);
  });
});

describe('setting up', () => {
  it('takes an election only under its fingerprint, with a usable address', async () => {
    const [county, other, practice] = [
      await newCounty([]),
      await newCounty([]),
      await newCounty([], { mode: 'rehearsal' }),
    ];
    const lead = await Device.open(meansIn({ counties: [county], online: true }), 'poll-worker');
    const notice = { fingerprint: county.fingerprint.toLowerCase(), url: urlOf(county) };
    await expect(addElection(lead, notice)).rejects.toThrow('Only the lead');
    await expect(foundCentre(lead, ' ')).rejects.toThrow('The code is empty');
    await foundCentre(lead, 'A');
    await expect(foundCentre(lead, 'B')).rejects.toThrow('already belongs');
    await expect(addElection(lead, notice, other.store)).rejects.toThrow('not the election with that fingerprint');
    await expect(addElection(lead, { ...notice, url: 'http://board.invalid/' })).rejects.toThrow('https://');
    await expect(addElection(lead, { ...notice, url: '' })).rejects.toThrow('Give the board’s address');
    expect(lead.elections).toEqual([]);
    await addElection(lead, notice);
    expect(lead.enrolmentIn(lead.stateOf(lead.elections[0]))).toBe('not-enrolled');
    await expect(addElection(lead, { ...practice, url: '' }, practice.store)).rejects.toThrow(
      'both a rehearsal and a live',
    );
    await expect(loadFile(lead, await other.record())).rejects.toThrow('the record of another election');
    await expect(addElection(lead, notice, other.store)).rejects.toThrow(InputError);
  });

  it('takes a kit only from its own centre, signed, and with itself in it', async () => {
    const { county, world, desk, kiosk } = await newCentre();
    const { device: lead } = desk;
    const fresh = await Device.open(meansIn(world), 'kiosk');
    await expect(fresh.takeKit(await kitOf(lead))).rejects.toThrow('does not list this device');
    await addDevice(lead, fresh.self);
    const kit = await kitOf(lead);
    const withDevice = (entry) => ({
      ...kit,
      elections: [{ ...kit.elections[0], devices: [...kit.elections[0].devices, entry] }],
    });
    const rogue = await signEntry(stranger, county.election, 'device', {
      role: 'poll-worker',
      key: stranger.publicKey,
    });
    await expect(fresh.takeKit(withDevice(rogue))).rejects.toThrow('has not signed for');
    await expect(fresh.takeKit(withDevice(Uint8Array.of(1)))).rejects.toThrow('has not signed for');
    await expect(fresh.takeKit({ ...kit, elections: [] })).rejects.toThrow('names no election');
    await expect(kiosk.device.takeKit(await kitOf((await leadIn(world, 'B')).device))).rejects.toThrow(
      'another centre',
    );
    await expect(addDevice(lead, { ...fresh.self, role: 'poll-worker' })).rejects.toThrow('cannot be used');
    await expect(addDevice(lead, { role: 'kiosk', key: county.state.charter.official })).rejects.toThrow(
      'cannot be used',
    );
    await expect(addDevice(lead, { role: 'kiosk', key: new Uint8Array(32) })).rejects.toThrow('cannot be used');

    // A code carries no record, so the board must supply it.
    await fresh.takeKit(readCode('K', writeCode('K', kit)));
    expect(() => fresh.stateOf(fresh.elections[0])).toThrow('no record');
    world.online = true;
    await fresh.sync();
    expect(county.state.kiosks).toHaveLength(2);
    expect(fresh.stateOf(fresh.elections[0]).roll.size).toBe(4);
  });

  it('says when a set-up file changes a board’s address', async () => {
    const { county, desk, kiosk } = await newCentre();
    const old = await setupFileOf(desk.device);
    await addElection(desk.device, { fingerprint: county.fingerprint, url: 'https://new.invalid/' });
    await loadFile(kiosk.device, await setupFileOf(desk.device));
    expect((await loadFile(kiosk.device, old)).text).toContain(`from https://new.invalid/ to ${urlOf(county)}`);
    expect((await loadFile(kiosk.device, old)).text).not.toContain('address');
  });

  it('lets a spare device take over from the centre’s key file', async () => {
    const { world, desk, kiosk } = await newCentre();
    await expect(writeCentreKey(desk.device, 'short')).rejects.toThrow('12 characters');
    const file = await writeCentreKey(desk.device, 'correct horse battery');
    await expect(restoreCentre(kiosk.device, 'centre.key', file, '')).rejects.toThrow('already belongs');
    const spare = await restoreCentre(
      await Device.open(meansIn(world), 'poll-worker'),
      'centre.key',
      file,
      'correct horse battery',
    );
    expect(spare.self).toEqual(desk.device.self);
    expect(await kitOf(spare)).toEqual(await kitOf(desk.device));
  });
});

describe('a device’s copy of the board', () => {
  it('stays as it was after a damaged or older record, and holds no ballot of anyone else’s', async () => {
    const { county, world, desk, kiosk, cards, lines } = await newCentre();
    const old = await county.record();
    await vote(kiosk, cards[0]);
    world.online = true;
    await kiosk.device.sync();
    const before = await pathsIn(county.store, 'blob');
    await county.addToRoll([lines[4]]);
    const damaged = await copyOf(county.store);
    await damaged.remove((await pathsIn(damaged, 'blob')).filter((path) => !before.includes(path)));
    const { device } = desk;
    const size = () => device.stateOf(device.elections[0]).size;
    const at = size();
    await expect(loadFile(device, await zipOf(damaged, 'bad.zip'))).rejects.toThrow(
      /bad.zip cannot be used.*is missing/,
    );
    expect(size()).toBe(at);
    await loadFile(device, await county.record());
    expect((await loadFile(device, old)).text).toContain('has a newer record');
    expect(size()).toBe(county.state.size);

    const paths = await pathsIn(device.means.store);
    // The charter and two rolls.
    expect(paths.filter((path) => path.includes('blob/'))).toHaveLength(3);
    expect(paths.filter((path) => path.includes('tile/entries'))).toHaveLength(1);
    const again = await Device.open(device.means, 'poll-worker');
    expect(again.stateOf(again.elections[0]).roll.size).toBe(5);
  });

  it('keeps the evidence of a fork', async () => {
    const { county, kiosk } = await newCentre();
    const fork = await copyOf(county.store);
    await (await logOn(county, fork)).append([await county.desk.sign('close', {})]);
    await county.act('exclusion', { voter: 'V0', reason: 'Moved' });
    await loadFile(kiosk.device, await county.record());
    await expect(loadFile(kiosk.device, await zipOf(fork, 'fork.zip'))).rejects.toThrow('two histories');
    const { evidence } = (await restarted(kiosk)).device.elections[0];
    expect((await verifyEvidence('evidence', evidence)).checks).toContainEqual(
      expect.objectContaining({ id: 'history', status: 'fail' }),
    );
  });

  it('stores each value with a version, and says so when that is a newer one', async () => {
    const { kiosk, cards } = await newCentre();
    const { means } = kiosk.device;
    await vote(kiosk, cards[0]);
    expect(await kiosk.hasRoom()).toBe(true);
    for (const path of (await pathsIn(means.store)).filter((path) => !/^(boards|blob)\//.test(path))) {
      expect(String(Buffer.from(await means.store.read(path, Infinity))), path).toMatch(
        /^merge-vote\/centre-data\/1\n/,
      );
    }
    const bytes = Buffer.from(await means.store.read('identity', Infinity));
    bytes.write('2', bytes.indexOf('/1\n') + 1);
    await means.store.write([{ path: 'identity', bytes }]);
    await expect(Device.open(means, 'kiosk')).rejects.toThrow('format 2, which is newer');
  });
});

describe('the outbox', () => {
  it('counts a ballot as sent only with the board’s receipt for it', async () => {
    const { county, world, kiosk, cards } = await newCentre();
    await vote(kiosk, cards[0]);
    await kiosk.device.sync();
    world.online = true;
    const { submit, election, cast } = county;
    const receipts = [
      (entry) => signReceipt(stranger, election, 9, entry),
      (entry) => signReceipt(cast.board.signer, new Uint8Array(32), 9, entry),
      () => signReceipt(cast.board.signer, election, 9, Uint8Array.of(1)),
    ];
    for (county.submit of receipts) {
      await kiosk.device.sync();
      expect(statusOf(kiosk).elections[0].trouble).toContain('is not the board’s');
      expect(ballotsOf(kiosk)).toEqual({ waiting: 1, sent: 0, published: 0 });
    }

    // A board that promises, and then loses the entry or puts another in its place.
    county.submit = (entry) => signReceipt(cast.board.signer, election, county.state.size, entry);
    await kiosk.device.sync();
    expect(ballotsOf(await restarted(kiosk))).toEqual({ waiting: 0, sent: 1, published: 0 });
    county.submit = submit;
    await county.act('exclusion', { voter: 'V3', reason: 'Moved' });
    await kiosk.device.sync();
    expect(statusOf(kiosk).elections[0]).toMatchObject({ hasEvidence: true, ballots: { sent: 1 } });
    world.now += 600_000;
    await kiosk.device.sync();
    expect(ballotsOf(kiosk)).toEqual({ waiting: 0, sent: 0, published: 1 });
    await expect(erase(kiosk.device)).rejects.toThrow('gone back');
  });

  it('can all be delivered again to a board that was restored from an old backup', async () => {
    const { county, world, kiosk, cards } = await newCentre();
    const [backup, { device }] = [await copyOf(county.store), kiosk];
    await vote(kiosk, cards[0]);
    world.online = true;
    await device.sync();
    const { store } = county;
    county.store = backup;
    await device.sync();
    expect(statusOf(kiosk).elections[0]).toMatchObject({ isRolledBack: true, ballots: { published: 1 } });
    await expect(erase(device)).rejects.toThrow('gone back');
    const { entries, blobs } = await device.outbox.delivery(county.election, device.elections[0].copy, true);
    expect([entries.length, (await pathsIn(blobs)).length]).toEqual([3, 1]);
    county.store = store;
    await device.sync();
    expect(statusOf(kiosk).elections[0].isRolledBack).toBe(false);
  });

  it('sends no sign-off past a spoil that the board has refused', async () => {
    const { county, world, desk, kiosk, cards } = await newCentre();
    await kiosk.takeSpoil(await desk.spoil((await sign(kiosk, cards[0])).help));
    await kiosk.signOff(county.fingerprint);
    const { submit } = county;
    const SPOIL = 10;
    county.submit = (entry, blobs) =>
      entry[0] === SPOIL ? Promise.reject(new SubmitError('refused', 'Not now')) : submit(entry, blobs);
    world.online = true;
    await kiosk.device.sync();
    expect(statusOf(kiosk).elections[0].refusals).toEqual(['Not now']);
    expect(county.state.kiosks[0]).toMatchObject({ ballots: 1, signedOff: null });
    county.submit = submit;
    await kiosk.device.sync();
    expect(county.state.kiosks[0].signedOff).toBe(1);
  });
});

describe('erasing a device', () => {
  it('is free before the opening, unless the device holds a request or a count', async () => {
    const { county, desk, kiosk } = await newCentre({ open: false });
    await desk.countByHand(county.fingerprint, 0, 1);
    await expect(erase(desk.device)).rejects.toThrow('as sealed');
    await erase(kiosk.device);
    expect(await pathsIn(kiosk.device.means.store)).toEqual([]);
  });

  it('then waits for the seal and for its ballots, but not for a spoil or a count that came too late', async () => {
    const { county, world, desk, kiosk, cards } = await newCentre();
    await expect(erase(kiosk.device)).rejects.toThrow('as sealed');
    world.online = true;
    await kiosk.device.sync();
    const unknown = await kioskIn(world, desk);
    await sign(unknown, cards[1]);
    await desk.spoil((await sign(kiosk, cards[0])).help);
    await desk.postCount(county.fingerprint);
    await county.act('close');
    await county.act('write-off', { kiosk: kiosk.device.self.key, reason: 'Lost' });
    await county.count();
    for (const { device } of [kiosk, unknown, desk]) await loadFile(device, await county.record());
    await expect(erase(kiosk.device)).rejects.toThrow('does not show 1 ballot');
    await kiosk.device.sync();
    for (const { device } of [kiosk, unknown, desk]) {
      await erase(device);
      expect(await pathsIn(device.means.store)).toEqual([]);
    }
  });
});

describe('the passcode', () => {
  it('slows down guessing across restarts, and gives way only to its own poll worker’s answer', async () => {
    const { world, desk, kiosk } = await newCentre();
    let passcode = await Passcode.open(kiosk.device);
    await expect(passcode.check('')).rejects.toThrow('no passcode yet');
    for (const weak of ['12345', '111111', '345678', '654321', 'abcdef'])
      await expect(passcode.set(weak)).rejects.toThrow(InputError);
    await passcode.set('481516');
    for (let i = 0; i < 5; i++) await expect(passcode.check('481517')).rejects.toThrow('not the passcode');
    passcode = await Passcode.open(kiosk.device);
    await expect(passcode.check('481516')).rejects.toThrow('Wait 30 seconds');
    world.now += 30_000;
    await passcode.check('481516');

    const stale = (await desk.unlock(passcode.challenge())).code;
    const challenge = passcode.challenge();
    await expect(passcode.checkAnswer(stale)).rejects.toThrow('does not answer');
    await expect((await leadIn(world, 'B')).unlock(challenge)).rejects.toThrow('does not know that kiosk');
    const { code } = await desk.unlock(challenge);
    const forged = writeCode('U', { ...readCode('U', code), signer: kiosk.device.self.key });
    await expect(passcode.checkAnswer(forged)).rejects.toThrow('not from one of this centre’s poll workers');
    await passcode.checkAnswer(code);
    await expect(passcode.checkAnswer(code)).rejects.toThrow('does not answer');
  });
});
