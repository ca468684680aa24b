import { describe, expect, it } from 'vitest';
import { concat } from '../../src/lib/base/bytes';
import { complain, deal } from '../../src/lib/crypto/key-ceremony';
import { G, ONE } from '../../src/lib/group/constants';
import { checkShares, dealShares } from '../../src/lib/protocol/roles/guardian';
import { ceremonyOf } from '../../src/lib/protocol/state';
import { act, after, bodyOf, expectInputError, expectOnlyFailure, expectRefusal } from '../support/election';
import { flipped, forceOntoBoard, group, runSteps, verify, type Election } from '../support/election';

async function each(election: Election, guardians: number[], step: typeof dealShares) {
  for (const guardian of guardians.map((i) => election.cast.guardians[i])) {
    await election.post(await step(election.deskOf(guardian), guardian.key));
  }
}

function complaintBy({ cast, view: { state } }: Election, guardian: number, dealer: number) {
  const { key, random } = cast.guardians[guardian];
  const delivery = { ceremony: ceremonyOf(state), dealing: state.dealings.get(dealer), dealer, guardian };
  return { dealer, ...complain(group, delivery, key.exchangeSecret, random) };
}

/** Everyone has dealt, and each cheat has masked the first guardian's share for the wrong key. */
async function withBadShares(...cheats: number[]) {
  const election = await after('founding');
  const ceremony = ceremonyOf(election.view.state);
  for (const [i, guardian] of election.cast.guardians.entries()) {
    const exchangeKeys = cheats.includes(i) ? ceremony.exchangeKeys.with(0, G) : ceremony.exchangeKeys;
    const dealing = deal(group, { ...ceremony, exchangeKeys }, i, guardian.key.secret, guardian.random);
    await act(election, guardian, 'dealing', dealing);
  }
  return election;
}

describe('a dealing', () => {
  it.each([
    ['a false proof', (d) => ({ ...d, proofResponses: flipped(d.proofResponses) })],
    ['a point off the curve', (d) => ({ ...d, R: flipped(d.R) })],
    ['a polynomial of too high a degree', (d) => ({ ...d, commitments: concat([d.commitments, G]) })],
  ])('is refused with %s', async (_, change) => {
    const election = await after('founding');
    const [, guardian] = election.cast.guardians;
    const desk = election.deskOf(guardian);
    await forceOntoBoard(election, await desk.sign('dealing', change(bodyOf(await dealShares(desk, guardian.key)))));
    expectOnlyFailure(await verify(election), 'key-ceremony', 'guardian "2"', 'Entry 1 ', 'knows its own secrets');
  });

  it('is refused for another secret than the one pledged', async () => {
    const { cast, deskOf, post } = await after('founding');
    const [guardian] = cast.guardians;
    const entry = await dealShares(deskOf(guardian), { ...guardian.key, secret: ONE });
    await expectRefusal(post(entry), 'key-ceremony', 'not the one that the guardian pledged');
  });

  it('comes once from each guardian', async () => {
    await expectRefusal(each(await after('founding'), [0, 0], dealShares), 'entries', 'has already dealt');
  });
});

describe('the joint key', () => {
  it('waits for every dealing', async () => {
    const election = await after('founding');
    const [guardian] = election.cast.guardians;
    await each(election, [0, 1], dealShares);
    await expectInputError(each(election, [0], checkShares), 'Not every guardian has dealt');
    await expectRefusal(act(election, guardian, 'joint-key', { K: G }), 'entries', 'not every guardian has dealt');
    const complaint = complaintBy(election, 0, 1);
    await expectRefusal(act(election, guardian, 'complaint', complaint), 'entries', 'not every guardian has dealt');
  });

  it('is the one that the dealings make, and every guardian must sign it', async () => {
    const election = await withBadShares();
    const { guardians, official } = election.cast;
    await expectRefusal(act(election, guardians[0], 'joint-key', { K: G }), 'key-ceremony', 'it is not the key');
    await each(election, [0, 1], checkShares);
    await expectRefusal(act(election, official, 'open', {}), 'entries', 'have not finished making the key');
  });
});

describe('a complaint', () => {
  it('is refused if the share is good, or its mask is not the real one', async () => {
    const election = await withBadShares();
    const complaint = complaintBy(election, 0, 1);
    for (const body of [complaint, { ...complaint, S: G }, { ...complaint, S: flipped(G) }]) {
      const posting = act(election, election.cast.guardians[0], 'complaint', body);
      expect((await expectRefusal(posting, 'key-ceremony', 'does not show a bad share')).blame).toBe('guardian "1"');
    }
  });

  it('must name another guardian who is still in', async () => {
    const election = await withBadShares(2);
    const post = (body) => act(election, election.cast.guardians[0], 'complaint', body);
    await expectRefusal(post(complaintBy(election, 0, 0)), 'entries', 'cannot complain of itself');
    await expectRefusal(post({ ...complaintBy(election, 0, 2), dealer: 3 }), 'entries', 'no dealer who is still in');
    await post(complaintBy(election, 0, 2));
    await expectRefusal(post(complaintBy(election, 0, 2)), 'entries', 'no dealer who is still in');
  });

  it('puts a cheat out, and the others finish the election with a new key', async () => {
    const election = await withBadShares(2);
    const { cast, view } = election;
    const { K } = view.state.jointKey;
    await each(election, [1, 0], checkShares);
    expect(view.state.jointKey.K).not.toEqual(K);
    expect(view.state.confirmed.size).toBe(0);
    await expectRefusal(each(election, [2], checkShares), 'entries', 'this guardian has been put out');

    await each(election, [0, 1], checkShares);
    cast.guardians.pop();
    await runSteps(election, 'roll', 'audit');
    const report = await verify(election);
    expectOnlyFailure(report, 'key-ceremony', 'guardian "3"', 'Entry 5 ', 'dealt a bad share');
    expect(report).toMatchObject({ complete: true, tally: (await verify(await after('tally'))).tally });
  });

  it('leaves voting shut if fewer than a quorum remain', async () => {
    const election = await withBadShares(1, 2);
    await each(election, [0, 0, 0], checkShares);
    expect([...election.view.state.confirmed]).toEqual([0]);
    await expectRefusal(act(election, election.cast.official, 'open', {}), 'entries', 'have not finished');
  });
});
