import { describe, expect, it } from 'vitest';
import { concat } from '../../src/lib/base/bytes';
import { decode } from '../../src/lib/base/codec';
import { CIPHERTEXT } from '../../src/lib/crypto/elgamal';
import { deal } from '../../src/lib/crypto/key-ceremony';
import { shuffle } from '../../src/lib/crypto/shuffle-prover';
import { readAuditShare } from '../../src/lib/exchange/audit-share';
import { G } from '../../src/lib/group/constants';
import { aggregate } from '../../src/lib/protocol/aggregation';
import { SHUFFLE } from '../../src/lib/protocol/blobs';
import { sampleTarget } from '../../src/lib/protocol/decryption';
import { mixStatement } from '../../src/lib/protocol/mixing';
import { SAMPLE_SHARE } from '../../src/lib/protocol/packet';
import { judgeSampleShare } from '../../src/lib/protocol/private-decryption';
import { decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { addUpBallots, publishTally } from '../../src/lib/protocol/roles/official';
import { ceremonyOf } from '../../src/lib/protocol/state';
import { beginAudit } from '../../src/lib/rehearsal/audit-step';
import { RecordRefused } from '../../src/lib/trustee/trusted-record';
import { act, after, bodyOf, closeAndSeal, county, exclude, expectInputError } from '../support/election';
import { forceOntoBoard, foundedWith, group, runSteps, stranger, vote } from '../support/election';
import { answer, guardian, mixer, sit, written } from './support';

const DECRYPT = { task: 'decrypt' };

async function addedUp(from) {
  const election = from ?? (await after('seal'));
  await election.post(await addUpBallots(county(election)));
  return election;
}

/** The record is sound, and allows no decryption for this reason. */
async function expectWithheld(election, reason) {
  const { briefing, act } = await sit(election, guardian(election));
  expect(briefing.offers.filter(({ choice }) => choice.task !== 'skip')).toEqual([]);
  await expectInputError(act(DECRYPT), reason);
}

/** A dishonest board logs the entries, and the guardian refuses its record. */
async function expectRefused(election, entries, reason) {
  await forceOntoBoard(election, ...entries);
  const sitting = sit(election, guardian(election));
  await expect(sitting).rejects.toThrow(RecordRefused);
  await expect(sitting).rejects.toThrow(reason);
}

describe('a guardian refuses', () => {
  it('a tally before the seal', async () => {
    const [early, sealed] = [await after('voting'), await after('seal')];
    await expectWithheld(early, 'until the county seals');
    await expectRefused(early, [await addUpBallots(county(sealed))], 'no such entry may come between the close and');
  });

  it('a group below the minimum', async () => {
    const election = await after('roll', { keepMinimumGroup: true });
    await vote(election, [0, 1, 2, 4]);
    await closeAndSeal(election);
    await expectWithheld(election, 'The totals will not be decrypted until local ballots have joined them.');
    const blob = await county(election).outbox.put(await aggregate(election.view.state, election.view));
    const sum = await county(election).sign('encrypted-tally', { blob });
    await expectRefused(election, [sum], 'until local ballots have joined them');
  });

  it("a single voter's ciphertext", async () => {
    const election = await after('seal');
    const [desk, { state, blobs }] = [county(election), election.view];
    // The first voter's five options in place of their sums, and a last option to make up the length.
    const ballot = await blobs.get(state.ballots[0].blob);
    const blob = await desk.outbox.put(concat([ballot.slice(CIPHERTEXT, 6 * CIPHERTEXT), new Uint8Array(CIPHERTEXT)]));
    const entry = await desk.sign('encrypted-tally', { blob });
    await expectRefused(election, [entry], 'not the sum of the counted ballots. At fault: the county.');
  });

  it('an unmixed row', async () => {
    const election = await after('tally');
    await expectWithheld(election, 'until it is shuffled by mixer "1"');
    // A mixer passes its input off as its output.
    const desk = election.deskOf(election.cast.mixers[0]);
    const statement = mixStatement(election.view.state, 0, 0);
    const proof = await shuffle(statement, { ...election.view, outbox: desk.outbox, random: desk.random });
    const blob = await desk.put(SHUFFLE, { ...proof, output: statement.input.chunks });
    await expectRefused(election, [await desk.sign('mix', { style: 0, blob })], 'At fault: mixer "1".');
  });

  it('a mixer skipped without consent', async () => {
    const election = await after('tally');
    await answer(election, mixer(election));
    await answer(election, guardian(election, 1), { task: 'skip', mixer: 1 });
    await expectWithheld(election, 'until it is shuffled by mixer "2"');

    const outOfTurn = await after('tally');
    const entry = await outOfTurn.deskOf(outOfTurn.cast.mixers[1]).sign('mix', { style: 0, blob: new Uint8Array(32) });
    await expectRefused(outOfTurn, [entry], "not this mixer's turn");
  });

  it('a second tally over other ballots, in the same record or a fork, even with an old key file', async () => {
    const [first, without] = [await addedUp(), await after('voting')];
    await exclude(without, 0);
    await runSteps(without, 'seal', 'seal');
    const second = await addUpBallots(county(without));
    await without.post(second);

    let kept;
    const memory = { recall: async () => kept, keep: async (standing) => void (kept = standing) };
    const otherTab = await sit(without, guardian(first), { memory });
    const { updatedKey } = await (await sit(first, guardian(first), { memory })).act(DECRYPT);
    await expectInputError(sit(without, updatedKey), 'does not extend');
    await expectInputError(sit(without, guardian(first), { memory }), 'does not extend');
    await expectInputError(otherTab.act(DECRYPT), 'does not extend');
    await expectInputError(sit(await after('seal'), updatedKey), 'older than the last one');
    expect((await (await sit(first, updatedKey)).act(DECRYPT)).updatedKey).toBeNull();
    await expectRefused(first, [second], 'already been added up');
  });

  it('a row outside the sample', async () => {
    const election = await after('matching');
    const { dice } = await beginAudit(election);
    await expectWithheld(election, 'no audit round is under way');
    await act(election, election.cast.official, 'draw', { round: 0, sizes: [0, 1] });
    const session = await sit(election, guardian(election));
    expect(session.briefing.offers[0].what[0]).toContain('the votes on 1 of the 6 shuffled ballots');
    expect(JSON.stringify(session.briefing)).not.toContain(dice);
    // Other dice are the only way to name other rows.
    await expectInputError(session.act({ task: 'audit', dice: '1'.repeat(20) }), 'not the dice roll');

    const { kind, write } = await session.act({ task: 'audit', dice: dice.replace(/.{5}/g, '$& ') });
    const { share } = readAuditShare('share', new Uint8Array(await (await written(write)).arrayBuffer()));
    const target = sampleTarget(election.view.state, 0);
    expect([kind, await judgeSampleShare(election.view, target, decode(SAMPLE_SHARE, share))]).toEqual([
      'audit-share',
      'good',
    ]);
  });

  it('a checkpoint short of the witness quorum', async () => {
    const witnesses = [{ name: 'witness.invalid', key: stranger().signer.publicKey }];
    const election = await foundedWith({ witnesses, witnessQuorum: 1 });
    await expectRefused(election, [], "signed by 0 of the election's witnesses, and needs 1");
  });

  it('another election, an unconfirmed one, and one that changed its enrolment', async () => {
    const [own, other] = [await after('founding'), await foundedWith({ quorum: 3 })];
    await expectInputError(sit(own, guardian(own), { fingerprint: undefined }), "Give the election's fingerprint");
    await expectInputError(sit({ ...own, store: other.store }, guardian(own)), 'election with that fingerprint');
    const { updatedKey } = await answer(own, guardian(own));
    await expectInputError(sit(other, updatedKey), 'is the record of another election');

    const { guardians } = own.view.state.charter;
    const swapped = await foundedWith({ guardians: guardians.with(0, { ...guardians[0], exchangeKey: G }) });
    await expectInputError(sit(swapped, guardian(own)), 'does not name guardian "1" with this key');
  });
});

describe('a bad share names its author', () => {
  it('in the ceremony, which goes on without the dealer', async () => {
    const election = await after('founding');
    const [cheat, ceremony] = [election.cast.guardians[2], ceremonyOf(election.view.state)];
    const masked = { ...ceremony, exchangeKeys: ceremony.exchangeKeys.with(0, G) };
    await act(election, cheat, 'dealing', deal(group, masked, 2, cheat.key.secret, cheat.random));
    await answer(election, guardian(election, 0));
    await expectWithheld(election, 'waiting for guardian "2" to deal');
    await answer(election, guardian(election, 1));

    const complaint = await answer(election, guardian(election, 0));
    expect(complaint.briefing.offers[0].title).toBe('Report the bad share from guardian "3"');
    for (const i of [0, 1]) {
      const { briefing } = await answer(election, guardian(election, i));
      expect(briefing.faults).toMatchObject([{ blame: 'guardian "3"' }]);
    }
    expect((await sit(election, guardian(election, 2))).briefing.withheld[0]).toContain('no further part');
    await runSteps(election, 'roll', 'roll');
    expect(election.view.state.phase).toBe('open');
  });

  it('in a decryption, which goes on with the others', async () => {
    const election = await addedUp();
    const { guardians } = election.cast;
    const [another] = await decryptForBoard(election.deskOf(guardians[0]), guardians[0].key);
    await act(election, guardians[2], 'tally-share', bodyOf(another));
    for (const i of [0, 1]) {
      const { briefing } = await answer(election, guardian(election, i));
      expect(briefing.faults).toMatchObject([{ blame: 'guardian "3"' }]);
    }
    await election.post(await publishTally(county(election)));
    expect(election.view.state.tally.counts).not.toBeNull();
  });
});

describe('a mixer', () => {
  it('waits for the seal and its turn, and is passed over once a quorum consents', async () => {
    const why = async (election, i) => (await sit(election, mixer(election, i))).briefing.withheld[0];
    expect(await why(await after('voting'), 0)).toContain('has not sealed');
    const election = await after('tally');
    expect(await why(election, 1)).toContain('mixer "1" must shuffle first');
    for (const i of [0, 1]) await answer(election, guardian(election, i), { task: 'skip', mixer: 0 });
    expect(await why(election, 0)).toContain('going on without you');
    const last = await sit(election, guardian(election));
    await expectInputError(last.act({ task: 'skip', mixer: 1 }), 'does not allow that');

    await answer(election, mixer(election, 1));
    expect(await why(election, 1)).toContain('already on the board');
    const { briefing } = await answer(election, guardian(election));
    expect(briefing.offers[0].why.at(-1)).toBe('Enough guardians consented to going on without mixer "1".');
  });
});
