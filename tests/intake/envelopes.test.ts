import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatSticker, parseSticker } from '../../src/lib/election/sticker';
import { stepsOf } from '../../src/lib/intake/checklist';
import { receivedByStyle } from '../../src/lib/protocol/mail';
import { sortEnvelopes } from '../../src/lib/protocol/roles/envelope-sorting';
import { after, bodyOf, closeAndSeal, expectInputError, flipped, mark, spoil, vote } from '../support/election';
import { centre, centreOn, deskAt, fileOf, OPTIONS } from './support';

const altered = (code, part) => {
  const sticker = parseSticker(code);
  return formatSticker({ ...sticker, [part]: flipped(sticker[part]) });
};

/** A sealed election with one envelope of every kind. Voter 0 has voted twice, and voter 9's ballot came late. */
async function mixedMail() {
  const election = await after('roll', OPTIONS);
  const good = await vote(election, [0, 1, 2, 3, 4, 5, 6]);
  const [second] = await vote(election, [0], { attempt: 1 });
  const [spoiled] = await vote(election, [7]);
  await spoil(election, 7);
  const [lost, late] = [await mark(election, 8), await mark(election, 9)];
  await closeAndSeal(election);
  const codes = {
    ...{ good: good[1].sticker, 'second-ballot': second.sticker, spoiled: spoiled.sticker, 'no-ballot': lost.sticker },
    'other-election': altered(good[2].sticker, 'election'),
    'wrong-secret': altered(good[2].sticker, 'secret'),
    'bad-signature': altered(good[2].sticker, 'entry'),
  };
  return { election, good, codes, late };
}
const mixed = await mixedMail();

describe('one station', () => {
  test('numbers each envelope, and sorts it with its reason', async () => {
    const desk = await deskAt(mixed.election, 1);
    const facts = await desk.scanAll(Object.values(mixed.codes).map((sticker) => ({ sticker })));
    expect(facts.map(({ verdict }) => verdict)).toEqual(Object.keys(mixed.codes));
    expect(facts.map(({ number }) => number)).toEqual(['B-1', 'B-2', 'B-3', 'B-4', 'B-5', 'B-6', 'B-7']);
    expect(desk.overview().trays).toEqual([1, 5, 1]);
    expect((await desk.recordWithoutSticker()).envelope).toMatchObject({ number: 'B-8', stack: 'rejected' });
    await expectInputError(desk.scanEnvelope(mixed.codes.good.slice(0, 90)), 'not a whole sticker');
    expect((await desk.reloaded()).overview()).toEqual(desk.overview());
  });

  test('asks about a sticker that it has seen, and records only a clone', async () => {
    const desk = await deskAt(mixed.election, 1);
    await desk.scanEnvelope(mixed.codes.good);
    const question = await desk.scanEnvelope(mixed.codes.good.toLowerCase());
    expect(question).toMatchObject({ is: 'seen-envelope', envelopes: [{ number: 'B-1' }] });
    expect(desk.store.records).toHaveLength(1);
    expect((await desk.scanEnvelope(mixed.codes.good, true)).envelope).toMatchObject({
      ...{ number: 'B-2', stack: 'eligibility-problem' },
      rival: { number: 'B-1', isSameSticker: true },
    });
  });

  test('does not take the real sticker for a second scan of a forgery', async () => {
    const desk = await deskAt(mixed.election, 1);
    await desk.scanEnvelope(mixed.codes['wrong-secret']);
    expect((await desk.scanEnvelope(mixed.good[2].sticker)).envelope.stack).toBe('accepted');
  });

  test('corrects a slip by adding a line, with a reason in words', async () => {
    const desk = await deskAt(mixed.election, 1);
    await desk.scanEnvelope(mixed.codes.good);
    await expectInputError(desk.markEnvelope('B-1', 'struck', ' '), 'Give a reason');
    await expectInputError(desk.markEnvelope('B-1', 'struck', mixed.codes.good), 'without a sticker');
    await expectInputError(desk.markEnvelope('B-1', 'struck', `It held ${mixed.good[1].paper.serial}.`), 'serial');
    await expectInputError(desk.markEnvelope('B-1', 'struck', 'so '.repeat(200)), 'at most 500');
    await expectInputError(desk.markEnvelope('B-2', 'struck', 'Slip'), 'knows no envelope');
    expect((await desk.markEnvelope('b 01', 'ink-signature', 'Unsigned')).envelope.stack).toBe('rejected');
    expect((await desk.markEnvelope('B-1', 'struck', 'Slip')).envelope.stack).toBeNull();
    expect((await desk.scanEnvelope(mixed.codes.good)).envelope).toMatchObject({ number: 'B-2', stack: 'accepted' });
    expect(desk.store.records).toHaveLength(4);
  });

  test('wants a reason for a hand count that differs', async () => {
    const desk = await deskAt(mixed.election, 1);
    await desk.scanEnvelope(mixed.codes.good);
    await expectInputError(desk.countTrays({ byHand: [0, 1, 0], reason: '' }), 'why the hand count');
    await expectInputError(desk.countTrays({ byHand: [NaN, 0, 0], reason: 'x' }), 'whole numbers');
    await desk.countTrays({ byHand: [2, 0, 0], reason: 'One is a local ballot.' });
    expect(desk.overview()).toMatchObject({ trays: [0, 0, 0], finished: { envelopes: true } });
  });

  test('shows nothing that the disk did not take', async () => {
    const desk = await deskAt(mixed.election, 1);
    const { add } = desk.store;
    desk.store.add = () => Promise.reject(new Error('The disk is full.'));
    await expect(desk.scanEnvelope(mixed.codes.good)).rejects.toThrow('full');
    desk.store.add = add;
    expect((await desk.scanEnvelope(mixed.codes.good)).envelope.number).toBe('B-1');
  });

  test('checks a sticker as a scan would, and records nothing', async () => {
    const desk = await deskAt(mixed.election, 1);
    for (const [verdict, code] of Object.entries(mixed.codes)) {
      const { envelope } = await desk.checkEnvelope(code);
      expect([envelope.verdict, envelope.stack === 'accepted']).toEqual([verdict, verdict === 'good']);
    }
    expect(desk.overview().lines).toBe(0);
    await desk.scanEnvelope(mixed.codes.good);
    expect(await desk.checkEnvelope(mixed.codes.good)).toMatchObject({ envelopes: [{ number: 'B-1' }] });
    await expectInputError(desk.checkEnvelope('9400111899223197428490'), 'not a whole sticker');
  });

  test('sorts nothing before the seal', async () => {
    const desk = await deskAt(await after('roll', OPTIONS), 1);
    await expectInputError(desk.scanEnvelope(mixed.codes.good), 'after the seal');
  });
});

describe('the merge', () => {
  test('gives the protocol’s stacks for any split among stations and any order of files', async () => {
    const { election, good, codes } = mixed;
    const stickers = [...good.slice(0, 3).map(({ sticker }) => sticker), ...Object.values(codes)];
    const scan = fc.record({
      ...{ sticker: fc.constantFrom(...stickers), inkSignatureIsGood: fc.constantFrom(true, true, true, false) },
      ...{ at: fc.nat(3), savesNow: fc.boolean(), turn: fc.nat(), otherTurn: fc.nat() },
    });
    const property = fc.asyncProperty(fc.array(scan, { minLength: 4, maxLength: 12 }), async (scans) => {
      const desks = await Promise.all([0, 1, 2, 3].map((number) => deskAt(election, number)));
      for (const label of 'BCD') await desks[0].addStation(label);
      const [files, stickerOf] = [[], new Map()];
      for (const { sticker, inkSignatureIsGood, at, savesNow, ...turns } of scans) {
        const [{ number }] = await desks[at].scanAll([{ sticker }]);
        stickerOf.set(number, sticker);
        if (!inkSignatureIsGood) await desks[at].markEnvelope(number, 'ink-signature', 'Unsigned');
        if (at > 0 && savesNow) files.push({ file: await desks[at].file(), ...turns });
      }
      for (const at of [1, 2, 3]) files.push({ ...scans[at], file: await desks[at].file() });

      const merged = async (turn) => {
        const records = [...desks[0].store.records];
        const lead = await deskAt(election, 0, { load: async () => records, add: async () => undefined });
        const results = await lead.merge(files.toSorted((a, b) => a[turn] - b[turn]).map(({ file }) => file));
        expect(results.filter(({ refused }) => refused)).toEqual([]);
        const { envelopes } = lead.station.ledger;
        return [...envelopes.all.values()].map((each) => [each.number, envelopes.stackOf(each)]);
      };
      const stacks = await merged('turn');
      expect(await merged('otherTurn')).toEqual(stacks);
      const expected = (await sortEnvelopes(election.view, scans)).map(({ stack }, i) => stack + scans[i].sticker);
      expect(stacks.map(([number, stack]) => stack + stickerOf.get(number)).sort()).toEqual(expected.sort());
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });

  test('opens nothing until every station is in and every envelope is moved', async () => {
    const { lead, stations, town, office } = await centre(2);
    const [b, c] = stations;
    await b.scanAll(town.slice(0, 4));
    await c.scanAll(town.slice(2, 6));
    await lead.scanAll(town.slice(6));
    await b.count();
    await lead.takeFrom(b, c);
    await expectInputError(lead.open(), 'stations A and C are not yet counted');
    for (const desk of [lead, c]) await desk.count();
    await lead.takeFrom(c);
    await expectInputError(lead.open(), '2 envelopes must be moved');
    expect(lead.overview().lead.moves).toMatchObject([
      { number: 'B-3', at: 'accepted', stack: 'eligibility-problem', rival: { number: 'C-1' } },
      { number: 'B-4', rival: { number: 'C-2' } },
    ]);
    await lead.confirmMove('B-3');
    await lead.markEnvelope('B-4', 'struck', 'It is the same envelope as C-2.');
    await expectInputError(lead.openGroups(false, [{ byHand: 7, reason: '' }]), 'why the hand count of style “town”');
    await expectInputError(lead.openGroups(false, [{ byHand: 2, reason: 'Lost' }]), 'too few envelopes');
    await lead.open();
    expect(receivedByStyle(office.state)).toEqual([8, 0]);
    expect(office.state.mail.unopened).toEqual({ rejected: 0, 'eligibility-problem': 1 });
    await expectInputError(lead.markEnvelope('B-1', 'ink-signature', 'Late doubt'), 'has been opened');
    await expectInputError(lead.markEnvelope('B-3', 'struck', 'Slip'), 'counted on the board');
  });

  test('waits again on the next day, for a count made under the new plan', async () => {
    const { lead, stations, town } = await centre(2);
    const [b, c] = stations;
    await b.scanAll(town.slice(0, 3));
    for (const desk of stations) await desk.count();
    await lead.takeFrom(b, c);
    await lead.open();
    await b.takeFrom(lead);
    await b.scanAll(town.slice(3));
    for (const desk of stations) await desk.count();
    await lead.takeFrom(b, c);
    await expectInputError(lead.open(), 'station C are not');
    await c.takeFrom(lead);
    expect(await c.scanEnvelope(town[0].sticker)).toMatchObject({ envelopes: [{ number: 'B-1', isOpened: true }] });
    await expectInputError(c.markEnvelope('B-4', 'struck', 'Slip'), 'Only station B or the lead');
    await expectInputError(lead.retireStation(0, 'Broken'), 'cannot be closed');
    await lead.retireStation(2, 'Its computer broke.');
    await lead.open();
    expect(lead.overview().groups.map(({ size }) => size)).toEqual([3, 5]);
  });

  test('keeps an opened envelope accepted, whatever a journal says later', async () => {
    const { lead, stations, town } = await centre(1);
    const [b] = stations;
    await b.scanAll(town.slice(0, 3));
    await b.count();
    await lead.takeFrom(b);
    await b.markEnvelope('B-1', 'ink-signature', 'Unsigned after all');
    await b.scanAll(town.slice(0, 1));
    await lead.open();
    await lead.takeFrom(b);
    expect(lead.overview().lead).toMatchObject({
      ...{ stacks: [3, 0, 1], openedInError: [{ number: 'B-1' }] },
      moves: [{ number: 'B-4', stack: 'eligibility-problem' }],
    });
  });
});

describe('opening', () => {
  test('holds back a group that is too small, and keeps one for the last of the mail', async () => {
    const { lead, town, farm, office } = await centre();
    await lead.scanAll([...town.slice(0, 7), ...farm.slice(0, 2)]);
    await lead.count();
    expect(lead.overview().lead.piles.last).toEqual([
      { style: 0, toOpen: 7, held: [], toCome: 1, isPooled: false },
      { style: 1, toOpen: 0, held: ['A-8', 'A-9'], toCome: 6, isPooled: false },
    ]);
    await lead.open(true);
    expect(receivedByStyle(office.state)).toEqual([4, 0]);
    expect(stepsOf(lead.overview()).find(({ id }) => id === 'opening').note).toBe('1 group opened, 5 held back');
    await expectInputError(lead.open(true), 'nothing new');
    await lead.scanAll([town[7], farm[2]]);
    await lead.count();
    await lead.open();
    expect(receivedByStyle(office.state)).toEqual([8, 3]);
  });

  test('posts a cured signature as a correction, once, though posting fails part of the way', async () => {
    const { lead, town, office } = await centre();
    await lead.scanAll(town.slice(0, 4));
    await lead.markEnvelope('A-4', 'ink-signature', 'Unsigned');
    await lead.count();
    await lead.open();
    expect(office.state.mail.unopened.rejected).toBe(1);
    await lead.markEnvelope('A-4', 'in-order', 'The voter has sent a signed form.');
    await lead.scanAll(town.slice(4, 6));
    await lead.count();

    const post = office.post.bind(office);
    office.post = (make) => post(make).then(() => Promise.reject(new Error('The power failed.')));
    await expect(lead.open()).rejects.toThrow('power');
    office.post = post;
    const again = await lead.reloaded();
    await expectInputError(again.beginBatch(1), 'not on the board yet');
    for (let i = 0; i < 2; i++) await again.postOpening();
    expect(office.state.mail).toMatchObject({ deliveries: 2, corrections: 1, unopened: { rejected: 0 } });
    expect(receivedByStyle(office.state)).toEqual([6, 0]);
  });

  test('lets the canvass board admit an envelope whose ballot came after it was scanned', async () => {
    const { lead, stations, office } = await centreOn(mixed.election, 1);
    const [b] = stations;
    const facts = await b.scanAll([mixed.late, { sticker: mixed.codes.spoiled }]);
    expect(facts[0].verdict).toBe('no-ballot');
    await office.post(async (desk) => {
      const ballot = mixed.election.view.blobs.get(bodyOf(mixed.late.entry).blob);
      await desk.outbox.put(await ballot);
      return [mixed.late.entry];
    });
    await lead.takeFrom(b);
    await expectInputError(lead.admit('B-1', 'It came in time.'), 'station B are not');
    await b.count();
    await lead.takeFrom(b);
    await expectInputError(lead.admit('B-2', 'It came in time.'), 'not a sound envelope of a late ballot');
    await lead.admit('B-1', 'It came in time.');
    expect(office.state.mail.admitted.size).toBe(1);
    expect(lead.overview().lead.late).toMatchObject([{ number: 'B-1', isAdmitted: true, canCorrect: false }]);
  });

  test('goes on from a plan when the lead’s computer is lost, or from the board alone', async () => {
    const { lead, town, office } = await centre();
    await lead.scanAll(town.slice(0, 5));
    await lead.count();
    await lead.open();
    const [restored, bare] = [await deskAt(office, 0), await deskAt(office, 0)];
    await restored.merge([fileOf(await lead.save())], true);
    expect(restored.overview()).toEqual(lead.overview());

    expect(bare.overview().lead.acceptedElsewhere).toBe(5);
    expect((await bare.scanEnvelope(town[0].sticker)).envelope.stack).toBe('eligibility-problem');
    await bare.adoptGroups();
    expect(bare.overview()).toMatchObject({ groups: [{ style: 0, size: 5 }], lead: { acceptedElsewhere: 0 } });
  });
});
