import { describe, expect, it } from 'vitest';
import { readCode, writeCode } from '../../src/lib/centre/codes';
import { loadFile } from '../../src/lib/centre/carried';
import { statusOf } from '../../src/lib/centre/kiosk-status';
import { PollDesk } from '../../src/lib/centre/poll-desk';
import { statusOf as pollStatusOf } from '../../src/lib/centre/poll-status';
import { writeRequest } from '../../src/lib/centre/spoil-request';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { formatSticker, parseSticker } from '../../src/lib/election/sticker';
import { blobsIn } from '../../src/lib/protocol/blobs';
import { decodeEntry, signEntry } from '../../src/lib/protocol/entries';
import { Replay } from '../../src/lib/protocol/replay';
import { statusesOf } from '../../src/lib/protocol/sealing';
import { openRequest } from '../../src/lib/roll/registration';
import { issueCard, newAuthority } from '../support/authority';
import { engine, newCounty, SMALL } from './county';
import { joined, kioskIn, leadIn, newCentre, restarted, setupFileOf, sign, vote, votersOf } from './devices';

const flip = (bytes, at) => bytes.map((byte, i) => (i === (at + bytes.length) % bytes.length ? byte ^ 1 : byte));

describe('a card at the kiosk', () => {
  it('finds its voter’s county and style among several, and offers both if it is on two rolls', async () => {
    const { cards, lines } = votersOf(4);
    const counties = [
      await newCounty(lines.slice(0, 3)),
      await newCounty(lines.slice(2), { definition: { ...SMALL, jurisdiction: 'Hill County' } }),
    ];
    const world = { counties, online: false, now: 0 };
    const kiosk = await kioskIn(world, await leadIn(world));
    const offered = (i) => kiosk.admit(cards[i].key).offers.map((o) => [o.definition.jurisdiction, o.voter, o.style]);
    expect(offered(0)).toEqual([['Lake County', 'V0', 0]]);
    expect(offered(3)).toEqual([['Hill County', 'V3', 1]]);
    expect(offered(2)).toHaveLength(2);
    await vote(kiosk, cards[2]);
    expect(offered(2)).toEqual([['Hill County', 'V2', 0]]);

    counties[0].isDown = world.online = true;
    await vote(kiosk, cards[3]);
    await kiosk.device.sync();
    expect(counties.map(({ state }) => state.ballots.length)).toEqual([0, 1]);
    expect(statusOf(kiosk).elections.map(({ trouble }) => trouble)).toEqual(['No network.', null]);
  });

  it('is turned away with the reason', async () => {
    const closes = Date.UTC(2088, 10, 2) / 1000;
    const { county, world, kiosk, cards, lines } = await newCentre({ definition: { ...SMALL, closes }, open: false });
    const answer = async (i) => (await loadFile(kiosk.device, await county.record()), kiosk.admit(cards[i].key).is);
    expect(await answer(0)).toBe('not-open');
    await expect(kiosk.signOff(county.fingerprint)).rejects.toThrow('has not opened');
    await county.act('open');
    expect(await answer(4)).toBe('unknown');
    await county.addToRoll([{ ...lines[1], card: cards[4].key }]);
    expect([await answer(1), await answer(4)]).toEqual(['replaced', 'ballot']);
    await county.act('exclusion', { voter: 'V2', reason: 'Voted in person' });
    expect(await answer(2)).toBe('excluded');
    await kiosk.loadTracking([]);
    expect(await answer(0)).toBe('no-tracking');
    await kiosk.loadTracking(['T']);

    const [offer] = kiosk.admit(cards[0].key).offers;
    world.now = closes * 1000;
    expect([await answer(3), await answer(1)]).toEqual(['closed', 'closed']);
    // Whoever began in time may finish.
    await kiosk.cast(offer, Uint8Array.of(1, 0, 0, 0), cards[0], engine);
    expect(kiosk.admit(cards[0].key)).toMatchObject({ is: 'unfinished', isLast: true });
    world.now = 0;
    await county.act('centre-revocation', { centre: kiosk.device.identity.centre.key, reason: 'Lost' });
    expect(await answer(3)).toBe('unavailable');
    await county.act('close');
    expect(await answer(3)).toBe('closed');
  });

  it('casts nothing if the roll changes while its voter marks, or if it is signed twice', async () => {
    const { county, kiosk, cards, lines } = await newCentre();
    const [offer] = kiosk.admit(cards[1].key).offers;
    await county.addToRoll([{ ...lines[1], style: 0 }]);
    await loadFile(kiosk.device, await county.record());
    await expect(kiosk.cast(offer, Uint8Array.of(1, 0), cards[1], engine)).rejects.toMatchObject({ name: 'Overtaken' });
    const twice = await Promise.allSettled([sign(kiosk, cards[0]), sign(kiosk, cards[0])]);
    expect(twice.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
    expect(kiosk.attempts.items).toHaveLength(1);
  });

  it('has voted if the board says so, and only its own centre can spoil that', async () => {
    const { world, desk, kiosk, cards } = await newCentre();
    const [second, stranger] = [await kioskIn(world, desk), await kioskIn(world, await leadIn(world, 'B'))];
    await vote(kiosk, cards[0]);
    world.online = true;
    for (const { device } of [kiosk, second, stranger]) await device.sync();
    expect(stranger.admit(cards[0].key)).toEqual({ is: 'voted', help: null, isLast: false });
    const { help } = second.admit(cards[0].key);
    expect(await desk.readRequest(help)).toMatchObject({ voter: 'V0', kiosk: 'Kiosk 1', wasFinished: true });
    const spoil = await desk.spoil(help);
    await expect(stranger.takeSpoil(spoil)).rejects.toThrow('does not know the poll worker');
    await second.takeSpoil(spoil);
    expect(second.admit(cards[0].key).is).toBe('ballot');
  });

  it('signs a registration request that the county alone can read', async () => {
    const { county, kiosk } = await newCentre();
    const { card, certificate } = issueCard(newAuthority('Cards'), 1);
    const claim = { name: 'VOTER ONE', voter: '', details: '1 PIER ROAD' };
    await kiosk.register(county.fingerprint, { ...card, simulated: false }, { ...claim, certificate });
    const again = await restarted(kiosk);
    expect(again.admit(card.key)).toMatchObject({ is: 'unknown', jurisdictions: [{ requested: true }] });
    const files = await again.requestFiles(again.device.held(county.fingerprint));
    const { value: name } = await files.list().next();
    const bytes = await files.read(name, Infinity);
    expect(Buffer.from(bytes).includes('PIER')).toBe(false);
    const key = { election: county.election, secret: county.cast.registration.secret };
    expect(await openRequest(name, bytes, key)).toMatchObject(claim);
  });
});

describe('a ballot that was not finished', () => {
  it('outlasts a power cut, with how far it got, and holds up the sign-off', async () => {
    const { county, desk, cards, ...centre } = await newCentre();
    const [first, second] = [await sign(centre.kiosk, cards[0]), await sign(centre.kiosk, cards[1])];
    expect(await centre.kiosk.beginSticker(second.id)).toBe('T0');
    const kiosk = await restarted(centre.kiosk);
    expect([0, 1].map((i) => kiosk.admit(cards[i].key))).toEqual([
      { is: 'unfinished', help: first.help, mayHaveSticker: false, isLast: false },
      { is: 'unfinished', help: second.help, mayHaveSticker: true, isLast: false },
    ]);
    await expect(kiosk.signOff(county.fingerprint)).rejects.toThrow('Settle the 2 unfinished ballots');
    await expect(kiosk.finish(first.id)).rejects.toThrow('No sticker');
    await kiosk.finish(second.id);
    const spoil = await desk.spoil(first.help);
    expect([await kiosk.takeSpoil(spoil, second.help), await kiosk.takeSpoil(spoil, first.help)]).toEqual([
      false,
      true,
    ]);
    expect(await kiosk.beginSticker((await vote(kiosk, cards[0])).id)).toBe('T1');
    await kiosk.signOff(county.fingerprint);
    expect(kiosk.admit(cards[2].key).is).toBe('closed');
    expect(kiosk.admit(cards[0].key)).toMatchObject({ is: 'voted', isLast: true });
    expect(statusOf(kiosk).elections[0]).toMatchObject({ finished: 2, spoiled: 1, unfinished: [], signedOff: true });
  });

  it('gets no used tracking number, and no sticker once they run out', async () => {
    const { kiosk, cards } = await newCentre();
    await vote(kiosk, cards[0]);
    const { id } = await sign(kiosk, cards[1]);
    expect(await kiosk.loadTracking(['T0'])).toBe(0);
    await expect(kiosk.beginSticker(id)).rejects.toThrow('no tracking number');
  });

  it('needs no sticker in a ballot-box election', async () => {
    const { kiosk, cards } = await newCentre({ definition: { ...SMALL, ballotBox: true } });
    await kiosk.loadTracking([]);
    await kiosk.finish((await sign(kiosk, cards[0])).id);
    expect(kiosk.admit(cards[0].key).is).toBe('voted');
  });

  it('leaves nothing behind if the disk fails', async () => {
    const { kiosk, cards } = await newCentre();
    const { store } = kiosk.device.means;
    store.write = () => Promise.reject(new Error('Disk full'));
    await expect(sign(kiosk, cards[0])).rejects.toThrow('Disk full');
    delete store.write;
    expect(statusOf(kiosk).elections[0].ballots.waiting).toBe(0);
    expect(kiosk.admit(cards[0].key).is).toBe('ballot');
  });
});

describe('a spoil', () => {
  it('gives the same result with its ballot and the new one in every order of arrival', async () => {
    const { county, desk, kiosk, cards } = await newCentre();
    await kiosk.takeSpoil(await desk.spoil((await sign(kiosk, cards[0], 0)).help));
    await vote(kiosk, cards[0], 1);
    const held = kiosk.device.held(county.fingerprint);
    const { entries, blobs } = await kiosk.device.outbox.delivery(county.election, held.copy);
    const [devices, three] = [entries.slice(0, -3), entries.slice(-3)];
    expect(three.map((entry) => decodeEntry(entry).type)).toEqual(['ballot', 'spoil', 'ballot']);
    for (const order of ['012', '021', '102', '120', '201', '210']) {
      const replay = new Replay(structuredClone(county.state), { engine, blobs: blobsIn(blobs), depth: 'proofs' });
      await replay.feed([...devices, ...[...order].map((i) => three[i])]);
      const statuses = statusesOf(replay.state);
      const byAttempt = Object.fromEntries(replay.state.ballots.map(({ attempt }, i) => [attempt, statuses[i]]));
      expect(byAttempt, order).toEqual({ 0: 'spoiled', 1: 'counted' });
    }
  });

  it('keeps its ballot from being finished', async () => {
    const { desk, kiosk, cards } = await newCentre();
    const [first, second] = [await sign(kiosk, cards[0]), await sign(kiosk, cards[1])];
    await kiosk.beginSticker(second.id);
    for (const { help } of [first, second]) await kiosk.takeSpoil(await desk.spoil(help));
    await expect(kiosk.beginSticker(first.id)).rejects.toThrow('has been spoiled');
    await expect(kiosk.finish(second.id)).rejects.toThrow('has been spoiled');
  });

  it('is signed only at the request of one of the centre’s kiosks, and never hits a later ballot', async () => {
    const { county, world, desk, kiosk, cards } = await newCentre();
    const request = readCode('H', (await sign(kiosk, cards[0])).help);
    for (const changes of [{ voter: 'V1' }, { attempt: 1 }, { finished: true }]) {
      await expect(desk.spoil(writeCode('H', { ...request, ...changes }))).rejects.toThrow('request is not valid');
    }
    const stranger = await kioskIn(world, await leadIn(world, 'B'));
    await expect(desk.spoil(writeRequest(stranger.device, request, false))).rejects.toThrow('does not know that kiosk');

    await kiosk.takeSpoil(await desk.spoil(writeRequest(desk.device, { ...request, voter: 'V1' }, false)));
    await vote(kiosk, cards[1]);
    expect(kiosk.standingIn(kiosk.device.held(county.fingerprint)).at(-1)).toMatchObject({ voter: 'V1', attempt: 1 });
  });

  it('and a count come from a device that never heard of the opening', async () => {
    const { county, desk, kiosk, cards } = await newCentre({ open: false });
    await expect(desk.postCount(county.fingerprint)).rejects.toThrow('not open yet');
    await county.act('open');
    await loadFile(kiosk.device, await county.record());
    await kiosk.takeSpoil(await desk.spoil((await sign(kiosk, cards[0])).help));
    await desk.checkSticker((await vote(kiosk, cards[0])).sticker);
    await desk.postCount(county.fingerprint);
    expect(desk.postedIn(desk.device.held(county.fingerprint))).toEqual([{ style: 0, votes: 1 }]);
  });

  it('is refused by the kiosk unless one of its centre’s poll workers signed it for its centre', async () => {
    const { county, world, desk, kiosk, cards } = await newCentre();
    const { help } = await sign(kiosk, cards[0]);
    const { election, ...body } = readCode('H', help);
    const from = async (signer, changes = {}) =>
      writeCode('X', { election, entry: await signEntry(signer, election, 'spoil', { ...body, ...changes }) });
    const good = readCode('X', await desk.spoil(help));
    const outsider = createSigner(new Uint8Array(32).fill(7));
    const refusals = [
      [await from(kiosk.device.signer), 'does not know the poll worker'],
      [await from(outsider), 'does not know the poll worker'],
      [await from(desk.device.signer, { kiosk: outsider.publicKey }), 'another centre'],
      [writeCode('X', { election, entry: flip(good.entry, -1) }), 'not valid'],
      [
        writeCode('X', { election, entry: await signEntry(desk.device.signer, election, 'count', { completed: [] }) }),
        'not valid',
      ],
      [writeCode('X', { ...good, election: flip(election, 0) }), 'does not hold'],
      [help, 'request to spoil a ballot, and not'],
    ];
    for (const [code, problem] of refusals) await expect(kiosk.takeSpoil(code)).rejects.toThrow(problem);
    expect(kiosk.admit(cards[0].key).is).toBe('unfinished');

    await expect((await leadIn(world, 'B')).spoil(help)).rejects.toThrow('does not know that kiosk');
    await expect(desk.spoil(writeCode('H', { ...body, election: flip(election, 0) }))).rejects.toThrow('does not hold');
    await county.count();
    await loadFile(desk.device, await county.record());
    await expect(desk.spoil(help)).rejects.toThrow('too late for a spoil');
    await expect(desk.postCount(county.fingerprint)).rejects.toThrow('too late for a count');
  });
});

describe('the poll worker', () => {
  it('tells each kind of sticker, and counts a voter once', async () => {
    const { county, world, desk, kiosk, cards, lines } = await newCentre();
    const second = await kioskIn(world, desk);
    const verdict = async (code) => (await desk.checkSticker(code)).is;
    const { sticker, help } = await vote(kiosk, cards[0]);
    const parts = parseSticker(sticker);
    expect(await verdict(sticker.slice(0, -9))).toBe('unreadable');
    expect(await verdict(formatSticker({ ...parts, election: flip(parts.election, 0) }))).toBe('other-election');
    expect(await verdict(formatSticker({ ...parts, entry: flip(parts.entry, -1) }))).toBe('bad-signature');
    expect(await verdict(formatSticker({ ...parts, secret: flip(parts.secret, 0) }))).toBe('wrong-secret');
    const stranger = await kioskIn(world, await leadIn(world, 'B'));
    expect(await verdict((await vote(stranger, cards[1])).sticker)).toBe('unknown-kiosk');
    expect(await desk.readRequest(help)).toMatchObject({ wasCounted: false, wasFinished: false });
    expect([await verdict(sticker), await verdict(sticker)]).toEqual(['counted', 'again']);
    expect(await desk.readRequest(help)).toMatchObject({ voter: 'V0', kiosk: 'Kiosk 1', wasCounted: true });
    const other = (await vote(second, cards[0])).sticker;
    expect(await verdict(other)).toBe('second-ballot');
    await desk.spoil(help);
    expect([await verdict(sticker), await verdict(other)]).toEqual(['spoiled', 'counted']);

    await county.addToRoll([lines[4]]);
    await loadFile(kiosk.device, await county.record());
    expect(await verdict((await vote(kiosk, cards[4])).sticker)).toBe('not-on-roll');
    await desk.postCount(county.fingerprint);
    expect(await verdict((await vote(kiosk, cards[2])).sticker)).toBe('count-posted');
    expect(desk.postedIn(desk.device.held(county.fingerprint))).toEqual([{ style: 0, votes: 1 }]);

    const { store } = desk.device.means;
    for await (const path of store.list()) {
      expect(Buffer.from(await store.read(path, Infinity)).includes(parts.secret), path).toBe(false);
    }
  });

  it('learns from the board of an exclusion, an earlier ballot and a colleague’s scan', async () => {
    const { county, world, desk, kiosk, cards } = await newCentre();
    const [second, colleague] = [
      await kioskIn(world, desk),
      await PollDesk.open(await joined(world, desk, 'poll-worker')),
    ];
    const [excluded, , later, shared] = [
      ...[await vote(kiosk, cards[0]), await vote(kiosk, cards[1])],
      ...[await vote(second, cards[1]), await vote(kiosk, cards[2])],
    ];
    await colleague.checkSticker(shared.sticker);
    await county.act('exclusion', { voter: 'V0', reason: 'Voted in person' });
    world.online = true;
    for (const { device } of [kiosk, second, colleague, desk]) await device.sync();
    expect(await desk.checkSticker(excluded.sticker)).toMatchObject({ is: 'excluded', wasUploaded: false });
    expect((await desk.checkSticker(later.sticker)).is).toBe('other-first');
    const check = await desk.checkSticker(shared.sticker);
    expect(check).toMatchObject({ is: 'counted', wasUploaded: true });
    const counted = () => desk.ticksIn(desk.device.held(county.fingerprint)).map(({ attempt }) => attempt.voter);
    expect(counted()).toEqual(['V0', 'V2']);
    await desk.uncount(check.help);
    expect(counted()).toEqual(['V0']);
  });

  it('counts a voter who has moved in the style of the ballot', async () => {
    const { county, world, desk, kiosk, cards, lines } = await newCentre();
    await county.addToRoll([{ ...lines[0], style: 1 }]);
    await loadFile(desk.device, await county.record());
    const { sticker } = await vote(kiosk, cards[0]);
    expect(await desk.checkSticker(sticker)).toMatchObject({ is: 'counted', isStyleUnsure: true });
    world.online = true;
    for (const { device } of [kiosk, desk]) await device.sync();
    expect(await desk.checkSticker(sticker)).toMatchObject({ is: 'again', isStyleUnsure: false });
    await desk.postCount(county.fingerprint);
    expect(desk.postedIn(desk.device.held(county.fingerprint))).toEqual([{ style: 0, votes: 1 }]);
  });

  it('posts a count that the seal accepts, and sees it beside the board’s and a colleague’s', async () => {
    const { county, world, desk, kiosk, cards } = await newCentre();
    const colleague = await PollDesk.open(await joined(world, desk, 'poll-worker'));
    await loadFile(kiosk.device, await setupFileOf(desk.device));
    const { fingerprint } = county;
    await kiosk.takeSpoil(await colleague.spoil((await sign(kiosk, cards[0], 0)).help));
    await desk.checkSticker((await vote(kiosk, cards[0], 1)).sticker);
    for (const voter of [1, 3]) await vote(kiosk, cards[voter], 0);
    await expect(desk.countByHand(fingerprint, 0, -1)).rejects.toThrow('Nobody has been counted by hand');
    await expect(desk.countByHand(fingerprint, 2, 1)).rejects.toThrow('no such ballot style');
    for (const step of [1, 1, -1]) await desk.countByHand(fingerprint, 1, step);
    await colleague.countByHand(fingerprint, 1, 1);
    await desk.postCount(fingerprint);
    await expect(desk.countByHand(fingerprint, 1, 1)).rejects.toThrow('has been posted');

    world.online = true;
    const seen = async () => (await desk.device.sync(), pollStatusOf(desk).elections[0]);
    expect((await seen()).awaited).toEqual({ kiosks: 1, pollWorkers: 1 });
    await Promise.all([colleague.postCount(fingerprint), kiosk.signOff(fingerprint)]);
    for (const { device } of [colleague, kiosk]) await device.sync();
    expect(await seen()).toMatchObject({
      awaited: { kiosks: 0, pollWorkers: 0 },
      styles: [
        { id: 'town', own: 1, centre: 1, board: 1 },
        { id: 'farm', own: 1, centre: 2, board: 2 },
      ],
    });
    expect(await county.count()).toEqual([
      [0, 1],
      [2, 1],
    ]);
    expect(county.state.findings).toEqual([]);
  });
});
