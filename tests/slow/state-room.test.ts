import { describe, expect, it, vi } from 'vitest';
import { packetOf } from '../../src/lib/audit-room/packet';
import { InputError } from '../../src/lib/base/errors';
import { createSigner } from '../../src/lib/crypto/ed25519';
import { freeze } from '../../src/lib/rehearsal/audit-step';
import { PlainDesk } from '../../src/lib/state-room/plain-desk';
import { nameApart, renamed } from '../../src/lib/state-room/renaming';
import { writeReturn } from '../../src/lib/statewide/plain-files';
import { openZip, zipOf } from '../../src/lib/storage/zip';
import { verifyDirectory } from '../../src/lib/verify/directory';
import { inputOf } from '../audit-room/support';
import { answerAs, DICE, packetFrom } from '../state-room/played';
import { stateRoom } from '../state-room/support';
import { act, after, engine, expectInputError, filesOf, flipped, fork, storeOf } from '../support/election';

const recordFrom = async ({ store }) => new File([await zipOf(store)], 'record.zip');

async function answerAll({ counties, audit, take, returned, confirm, statuses }) {
  for (const county of counties) await take(answerAs(county, await audit()));
  if ((await statuses())[2] === 'unasked') return;
  await take(returned());
  await confirm();
}

async function verified(room) {
  const zip = await openZip(await room.packet(), 'packet.zip');
  return verifyDirectory(zip, { engine, packet: zip });
}

describe('before the plan', () => {
  it('takes a county only if it is listed, frozen for this state, sound, and no older than before', async () => {
    const { counties, refusal, take, draft, next, room, office, ...sitting } = await stateRoom();
    const [first, second] = counties;
    const [alone, unfrozen, other] = [await fork(first), await recordFrom(first), await fork(first)];
    expect(await refusal(new File(['Remember the dice'], 'notes.txt'))).toContain('notes.txt');
    expect(await refusal(recordFrom(await after('founding')))).toContain('does not list the election');
    expect(await refusal(unfrozen)).toContain('has not frozen');
    await freeze(alone);
    expect(await refusal(packetFrom(alone))).toContain('leaves no contest');

    await sitting.freeze(first);
    const packet = first.packet.map(({ path, bytes }) => ({ path, bytes: flipped(bytes) }));
    expect(await refusal(packetFrom({ ...first, packet }))).toContain('does not verify');
    const checkpoint = new TextDecoder().decode(await first.store.read('checkpoint', Infinity));
    const forged = checkpoint.replace(/(.)(.{10}\n)$/, (_, letter, rest) => (letter === 'A' ? 'B' : 'A') + rest);
    const unsigned = await storeOf([
      ...(await filesOf(first.store)),
      { path: 'checkpoint', bytes: new TextEncoder().encode(forged) },
    ]);
    expect(await refusal(recordFrom({ store: unsigned }))).toContain('does not verify');
    await take(recordFrom(first));
    expect(await refusal(unfrozen)).toContain('older than the last');
    await sitting.freeze(other, [0, 1]);
    expect(await refusal(packetFrom(other))).toContain('does not extend');
    expect(await next()).toMatchObject({ id: 'counties', note: 'Waiting for County 2' });
    expect(await room.fetchFreezes()).toMatchObject([{ isGood: false, text: expect.stringContaining('no address') }]);
    await expectInputError(room.fetchFreezes('here'), 'not a web address');

    const { basis } = (await draft()).ready;
    await expectInputError(room.plan(basis), 'would leave out County 2');
    await expectInputError(room.draw(), 'plan must come first');
    await sitting.note({ riskLimit: 100 });
    await expectInputError(room.plan(basis, true), 'changed since you reviewed');
    await room.plan((await draft()).ready.basis, true);
    await sitting.freeze(second);
    expect(await refusal(packetFrom(second))).toContain('not in the plan');
    await expectInputError(room.addPlain('Late County'), 'cannot be changed');

    const live = { ...office, directory: { ...office.directory, charter: { mode: 'live' } } };
    expect(await refusal(packetFrom(first), sitting.roomOn(live))).toContain('is a rehearsal');
  });

  it('reads a missing county from its address, and asks for the map to be reviewed again', async () => {
    const { counties, take, room, note, next, freeze } = await stateRoom();
    for (const county of counties) await freeze(county);
    await take(recordFrom(counties[0]));
    await note({ ticks: ['counties', 'map 1'] });
    expect((await next()).id).toBe('plain');
    const host = vi.spyOn(globalThis, 'fetch').mockImplementation(async (url) => {
      const bytes = await counties[1].store.read(new URL(url).pathname.replace('/state/county-2/', ''), Infinity);
      return new Response(bytes, { status: bytes ? 200 : 404 });
    });
    const taken = await room.fetchFreezes('https://host.invalid/state').finally(() => host.mockRestore());
    expect(taken).toMatchObject([{ name: 'County 2', isGood: true }]);
    expect((await next()).id).toBe('map');
  });

  it('shows a map that is refused, and takes corrections to it', async () => {
    const { counties, take, draft, note, freeze } = await stateRoom();
    for (const county of counties) await freeze(county, [0, 1]).then(() => take(recordFrom(county)));
    const { map } = await draft();
    const [governor, mayor] = map;
    await note({ renames: renamed({}, mayor.keys, governor.name) });
    expect(await draft()).toMatchObject({ problem: expect.stringContaining('second "Governor"'), ready: null });
    await note({ renames: renamed({}, [mayor.keys[1]], nameApart(map, mayor, 1)) });
    const { ready } = await draft();
    expect(ready.contests.map(({ name }) => name)).toEqual(['Governor', 'Mayor', 'Mayor (County 2)']);
    expect(ready.cards[1] + ready.cards[2]).toBe(ready.cards[0]);
  });

  it('holds the plan back until a county without MERGE is settled, and never counts one twice', async () => {
    const { counties, take, draft, room, freeze, addPlain, plain } = await stateRoom();
    await freeze(counties[0]).then(() => take(recordFrom(counties[0])));
    await expectInputError(room.addPlain(' '), 'Give the county a name');
    await expectInputError(room.addPlain('county 2'), 'must not count twice');
    await addPlain();
    expect((await draft()).ready.counties[1].parts[0].cards).toBe(plain.electorate.local.cards.length);
    await expectInputError(room.loadPlain(plain.name, [inputOf('notes.txt', new Blob(['Dice']))]), 'notes.txt');
    await room.removePlainFile(plain.name, 'manifest.csv');
    expect(await draft()).toMatchObject({ ready: null, plain: [{ parts: null }] });
    await room.removePlain(plain.name);
    expect((await draft()).ready.counties).toHaveLength(1);
  });
});

describe('after the plan', () => {
  it('says who it is waiting for, and scores nothing until every answer is here and its key confirmed', async () => {
    const sitting = await stateRoom();
    const { room, counties, take, refusal, statuses, audit, returned } = sitting;
    await sitting.plan();
    await expectInputError(room.score(), 'No round is under way');
    const early = await fork(counties[0]);
    await act(early, early.cast.official, 'seed', { dice: '1'.repeat(20) });
    expect(await refusal(packetFrom(early))).toContain('before the state rolled');
    await room.seed(DICE);
    await room.draw([36]);
    expect(await refusal(packetFrom(early))).toContain("seed is not the state's");
    expect(await statuses()).toEqual(['awaited', 'awaited', 'awaited']);
    await take(answerAs(counties[0], await audit()));
    expect(await refusal(recordFrom(counties[0]))).toContain('record alone');
    await expectInputError(room.score(), 'waiting for County 2 and County 3');
    await take(answerAs(counties[1], await audit()), returned());
    await expectInputError(room.score(), 'waiting for County 3');
    await sitting.confirm();
    await take(returned(new PlainDesk('an impostor')));
    expect((await sitting.planned()).counties[2]).toMatchObject({ status: 'unconfirmed', isNewKey: true });

    const good = await returned();
    const filled = {
      directory: (await audit()).directory.hash,
      contests: (await audit()).plan.contests,
      county: 2,
      round: 0,
      papers: [],
      counts: [],
      auditors: [],
      notes: '',
    };
    const made = async (changes) =>
      new File([await writeReturn(createSigner(new Uint8Array(32)), { ...filled, ...changes })], 'made.bin');
    expect(await refusal(made({}))).toContain('a reading for each paper');
    expect(await refusal(made({ contests: [] }))).toContain('other contests');
    expect(await refusal(made({ county: 0 }))).toContain('not from one of the counties without MERGE');
    expect(await refusal(made({ round: null }))).toContain('not under way');
    expect(await refusal(new File([new Uint8Array(2 ** 26 + 1)], 'huge.bin'))).toContain('too large');
    await take(good);

    const full = vi.spyOn(room.shelf, 'put').mockRejectedValueOnce(new InputError('The disk is full.'));
    await expectInputError(room.score(), 'The disk is full');
    full.mockRestore();
    expect((await audit()).rounds[0].result).toBeNull();
    await room.score();
    expect((await sitting.planned()).summary.outcome).toBe('confirmed');
    await expectInputError(room.addUp(), 'No hand count is due');
    expect(await verified(room)).toMatchObject({ ok: true, audit: { outcome: 'confirmed' } });
  });

  it('is restored from its packet, and holds later packets to the answers that were scored', async () => {
    const sitting = await stateRoom();
    const { room, counties, office, refusal, audit } = sitting;
    await sitting.drawn([6]);
    const [behind, frozen, other] = [
      await sitting.officeOn(office.store),
      await packetFrom(counties[0]),
      await fork(counties[0]),
    ];
    await answerAll(sitting);
    await room.score(true);
    const packet = new File([await room.packet()], 'packet.zip');
    await expectInputError(sitting.roomOn(behind).restore(packet), 'newer directory');
    await expectInputError(room.restore(frozen), 'not a directory');

    const bare = sitting.roomOn(office);
    expect((await bare.view()).lost).toContain('county-3.bin and state-round-1.bin');
    const zip = await openZip(packet, packet.name);
    const own = await Promise.all(
      ['county-3.bin', 'state-round-1.bin'].map(async (path) => ({ path, bytes: await zip.read(path, Infinity) })),
    );
    await bare.restore(new File([await zipOf(packetOf(office.store, own))], 'own.zip'));
    expect(await refusal(frozen, bare)).toContain('stops before');
    for (const paper of other.shelves.values()) paper.marks.fill(0);
    expect(await refusal(answerAs(other, await audit()), bare)).toContain('another answer to round 1');

    const restored = sitting.roomOn(office);
    expect((await restored.restore(packet)).map(({ isGood }) => isGood)).toEqual([true, true]);
    expect((await restored.view()).planned.summary).toEqual((await sitting.planned()).summary);
    await restored.draw([30]);
    expect((await restored.drawList(2)).list.papers).toEqual(
      (await room.drawList(2)).list.papers.map((paper) => ({ ...paper, imprintedId: '' })),
    );
    expect((await verified(restored)).ok).toBe(true);
  });

  it('can use a packet with a serial number error, and keep the contest open', async () => {
    const sitting = await stateRoom();
    await sitting.drawn([20]);
    for (const paper of sitting.counties[0].shelves.values())
      if (paper.serial) paper.serial = '0000-0000-0000-0000-0000';
    await answerAll(sitting);
    const [county] = (await sitting.planned()).counties;
    expect(county).toMatchObject({ status: 'answered', faults: [expect.stringContaining('serial number')] });
    expect(county.serialErrors).toBeGreaterThan(0);
    await sitting.room.score(true);
    expect((await sitting.audit()).outcomes).toEqual(['open']);
  });

  it('adds up a hand count once every county has sent one that fits', async () => {
    const sitting = await stateRoom();
    const { room, audit, refusal, desk } = sitting;
    await sitting.drawn();
    await room.sendToHandCount([0], 'A court has ordered it.');
    await expectInputError(room.addUp(), 'waiting for County 1, County 2 and County 3');
    const filled = {
      directory: (await audit()).directory.hash,
      contests: (await audit()).plan.contests,
      county: 2,
      round: null,
      papers: [],
      auditors: [],
      notes: '',
    };
    for (const counts of [[], [{ contest: 0, votes: [3, 3], papers: 5 }]]) {
      const bytes = await writeReturn(createSigner(new Uint8Array(32)), { ...filled, counts });
      expect(await refusal(new File([bytes], 'made.bin'))).toContain('does not fit');
    }
    await expectInputError(desk.sign(await sitting.openList(), []), 'hand count of Governor is not whole');
    expect(await (await openZip(await room.drawLists(), 'lists.zip')).read('draw-list.bin', Infinity)).toEqual(
      (await room.drawList(2)).signed,
    );
    await answerAll(sitting);
    await room.addUp();
    const { summary, totals, isOver } = await sitting.planned();
    expect([summary.contests[0].handCount.votes, isOver]).toEqual([totals.counts[0], true]);
    expect(await verified(room)).toMatchObject({ ok: true, complete: true, outcome: 'hand-count' });
  });
});

describe('a county without MERGE', () => {
  it('opens only a list of the directory on the notice, and signs nothing until each paper is entered', async () => {
    const { drawn, room, desk, fingerprint } = await stateRoom();
    await drawn([36]);
    const { signed } = await room.drawList(2);
    const list = new File([signed], 'list.bin');
    await expectInputError(desk.open(list, ''), 'Type the fingerprint');
    await expectInputError(desk.open(list, '0'.repeat(32)), 'not from the directory with that fingerprint');
    await expectInputError(desk.open(new File([flipped(signed)], 'list.bin'), fingerprint), 'not signed by the state');
    await expectInputError(desk.open(new File([new Uint8Array(2 ** 26 + 1)], 'huge.bin'), fingerprint), 'too large');
    expect(await desk.inHand()).toBeNull();
    await desk.open(list, fingerprint.toLowerCase());
    const opened = await desk.inHand();
    await desk.open(list, '');
    expect((await desk.inHand()).mark).toBe(opened.mark);
    await expectInputError(desk.sign(opened, []), 'Still to be entered');
  });
});
