import { describe, expect, it } from 'vitest';
import { range } from '../../src/lib/base/lists';
import type { Random } from '../../src/lib/crypto/random';
import { layoutsOf } from '../../src/lib/election/marks';
import { countBallot, zeroCounts } from '../../src/lib/election/totals';
import { allowedDecryptions } from '../../src/lib/protocol/decryption';
import { phantomsOf } from '../../src/lib/protocol/voter-count';
import { decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { mixAll } from '../../src/lib/protocol/roles/mixer';
import { addUpBallots, publishSerials, publishTally } from '../../src/lib/protocol/roles/official';
import { act, after, bodyOf, checkOf, closeAndSeal, county, DEFINITION, expectInputError } from '../support/election';
import { expectOnlyFailure, expectRefusal, idsWith, runSteps, statuses, verify, vote } from '../support/election';
import type { Election } from '../support/election';

const blob = new Uint8Array(32);

function trueCounts({ electorate }: Election, voters = range(6)) {
  const counts = zeroCounts(DEFINITION.contests);
  for (const { style, marks } of voters.map((voter) => electorate.remote[voter])) {
    countBallot(counts, layoutsOf(DEFINITION)[style], marks);
  }
  return counts;
}

async function decrypt(election: Election, guardians: number[]) {
  for (const guardian of guardians.map((i) => election.cast.guardians[i])) {
    await election.post(await decryptForBoard(election.deskOf(guardian), guardian.key));
  }
}

const decide = (election: Election, stop = 0, reason = 'The canvass board has looked into it.') =>
  act(election, election.cast.official, 'decision', { stop, reason });

/** Each of these voters meets a kiosk whose `bytes` or `fork` repeats itself. */
async function voteWithStuck(election: Election, voters: number[], part: 'bytes' | 'fork') {
  for (const [kiosk, voter] of voters.entries()) {
    const player = election.cast.kiosks[kiosk];
    const sound: Random = player.random;
    player.random = { ...sound, [part]: election.randomFor('stuck')[part] };
    await vote(election, [voter], { kiosk });
    player.random = sound;
  }
}

describe('the tally', () => {
  it.each([
    [3, [0, 1]],
    [3, [0, 2]],
    [3, [2, 1]],
    [5, [0, 1, 2]],
    [5, [4, 1, 3]],
    [1, [0]],
  ])('and the serial numbers are decrypted, of %i guardians, by %j', async (guardians, present) => {
    const election = await after('seal', { guardians });
    await election.post(await addUpBallots(county(election)));
    await runSteps(election, 'mix', 'mix');
    await decrypt(election, present.slice(1));
    const short = `${present.length} guardians must send good shares, and ${present.length - 1} did.`;
    await expectInputError(publishTally(county(election)), short);
    await expectInputError(publishSerials(county(election), 0), short);

    await decrypt(election, present);
    await election.post(await publishTally(county(election)));
    for (const style of [0, 1]) await election.post(await publishSerials(county(election), style));
    await runSteps(election, 'mail', 'matching');
    expect(election.view.state.tally.counts).toEqual(trueCounts(election));
    expect(election.view.state.styles.flatMap(({ papers }) => papers)).toEqual([1, 1, 1, 1, 1, 1]);
  });

  it('is added up once, before any share, and published once', async () => {
    const [before, done] = [await after('seal'), await after('tally')];
    for (const election of [before, done]) {
      const { guardians, official } = election.cast;
      const reason = 'not waiting to be decrypted';
      await expectRefusal(act(election, guardians[0], 'tally-share', { blob }), 'entries', reason);
      await expectRefusal(act(election, official, 'tally', { guardians: [0, 1], blob }), 'entries', reason);
    }
    await expectRefusal(act(done, done.cast.official, 'encrypted-tally', { blob }), 'entries', 'already been added up');
  });

  it('has its serial numbers published once, and not before the mix', async () => {
    for (const election of [await after('tally'), await after('serials')]) {
      const posting = act(election, election.cast.official, 'serials', { style: 0, guardians: [0, 1], blob });
      await expectRefusal(posting, 'entries', 'not waiting to be decrypted');
    }
  });

  it('counts a ballot whose contests mostly have no options', async () => {
    const empty = range(20).map((i) => ({ id: `${i}`, name: `Office ${i}`, party: '', voteFor: 1, options: [] }));
    const contests = [DEFINITION.contests[0], ...empty];
    const definition = { ...DEFINITION, contests, styles: [{ id: 'all', contests: range(contests.length) }] };
    const report = await verify(await after('audit', { definition, voters: 2 }));
    expect(report).toMatchObject({ ok: true, complete: true, ballots: 2 });
  });

  it.each([[[0]], [[0, 0]], [[1, 0]], [[0, 2]], [[0, 1, 2]]])('does not rest on guardians %j', async (guardians) => {
    const election = await after('mix');
    await decrypt(election, [0, 1]);
    const body = { ...bodyOf<'serials'>(await publishSerials(county(election), 0)), guardians };
    await expectRefusal(act(election, election.cast.official, 'serials', body), 'serial-decryption', 'a quorum');

    const sealed = await after('seal');
    await sealed.post(await addUpBallots(county(sealed)));
    await decrypt(sealed, [0, 1]);
    await expectRefusal(
      act(sealed, sealed.cast.official, 'tally', { guardians, blob }),
      'tally-decryption',
      'a quorum',
    );
  });

  it.each([
    ['no ballot at all', []],
    ['a style with none', [1, 3]],
  ])('is finished and verified with %s', async (_, voters) => {
    const election = await after('roll');
    await vote(election, voters);
    await closeAndSeal(election, [0, voters.length]);
    await runSteps(election, 'tally', 'audit');
    expect(election.view.state.tally.counts).toEqual(trueCounts(election, voters));
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, complete: true, ballots: voters.length });
    expect(idsWith(report, 'skipped')).toEqual(['fingerprint']);
  });
});

describe('mixing', () => {
  const skip = (election: Election, guardian: number, mixer: number) =>
    act(election, election.cast.guardians[guardian], 'skip-mixer', { mixer });

  it('goes in turn, once for each mixer and known style', async () => {
    const election = await after('tally');
    const { mixers } = election.cast;
    const reason = "not this mixer's turn";
    expect(await mixAll(election.deskOf(mixers[1]))).toEqual([]);
    await expectRefusal(act(election, mixers[1], 'mix', { style: 0, blob }), 'entries', reason);
    await expectRefusal(act(election, mixers[0], 'mix', { style: 2, blob }), 'entries', reason);
    await election.post(await mixAll(election.deskOf(mixers[0])));
    await expectRefusal(act(election, mixers[0], 'mix', { style: 0, blob }), 'entries', reason);
  });

  it.each([0, 1])('goes on without mixer %i once a quorum of guardians consents', async (absent) => {
    const election = await after('tally');
    election.cast.mixers.splice(absent, 1);
    await skip(election, 0, absent);
    await runSteps(election, 'mix', 'mix');
    expect(allowedDecryptions(election.view.state)).toEqual([]);
    await skip(election, 2, absent);
    await runSteps(election, 'mix', 'serials');
    expect(election.view.state.styles.map(({ mixedBy }) => mixedBy)).toEqual([[1 - absent], [1 - absent]]);
    expect(checkOf(await verify(election), 'mix-proofs')).toMatchObject({
      status: 'pass',
      detail: '2 shuffles proved.',
    });
  });

  it('never skips the last mixer, or one who does not exist', async () => {
    const election = await after('tally');
    await expectRefusal(skip(election, 0, 2), 'entries', 'names no mixer');
    await skip(election, 0, 0);
    await skip(election, 0, 1);
    await skip(election, 1, 0);
    await expectRefusal(skip(election, 1, 1), 'entries', 'no other mixer would be left');
  });
});

async function expectHeld(election: Election, reason: string) {
  const { official, mixers, guardians } = election.cast;
  for (const type of ['encrypted-tally', 'matching', 'freeze'] as const) {
    await expectRefusal(act(election, official, type, { number: 0, blob }), 'entries', reason);
  }
  await expectRefusal(act(election, mixers[0], 'mix', { style: 0, blob }), 'entries', reason);
  await expectRefusal(act(election, guardians[0], 'tally-share', { blob }), 'entries', reason);
  await expectInputError(mixAll(election.deskOf(mixers[0])), reason.slice(1));
  expect(await decryptForBoard(election.deskOf(guardians[0]), guardians[0].key)).toEqual([]);
}

describe('the minimum group', () => {
  it('sends a style with fewer counted ballots to a pool, and holds the tally for it', async () => {
    const election = await after('roll', { keepMinimumGroup: true });
    await vote(election, range(5));
    await closeAndSeal(election);
    expect(election.view.state.styles.map(({ pooled }) => pooled)).toEqual([false, true]);
    const adding = act(election, election.cast.official, 'encrypted-tally', { blob: new Uint8Array(32) });
    await expectRefusal(adding, 'entries', 'until local ballots have joined them');
  });

  it('is met by exactly that many, or by none', async () => {
    const election = await after('roll', { keepMinimumGroup: true });
    await vote(election, [0, 2, 4]);
    await closeAndSeal(election);
    await runSteps(election, 'tally', 'tally');
    expect(election.view.state.tally.counts).toEqual(trueCounts(election, [0, 2, 4]));
  });
});

describe('a stop', () => {
  const STOPPED = 'the count is stopped until the county posts its decision';

  /** The count is held until the decision and finishes after it, with the failure still on the record. */
  async function expectStop(election: Election, next, ...failure: [string, string, string]) {
    await expectHeld(election, STOPPED);
    const stopped = await verify(election);
    expectOnlyFailure(stopped, ...failure);
    expect(stopped).toMatchObject({ outcome: 'stopped', stage: expect.stringContaining('stopped') });
    await decide(election);
    await runSteps(election, next, 'audit');
    const finished = await verify(election);
    expectOnlyFailure(finished, ...failure);
    expect(finished.complete).toBe(true);
  }

  it('follows ballots that share a ciphertext, whose voters become phantoms', async () => {
    const election = await after('roll');
    const first = election.view.state.size;
    await voteWithStuck(election, [0, 2], 'fork');
    await vote(election, [0, 1, 3, 4], { attempt: 1 });
    await closeAndSeal(election, [3, 2]);
    expect(statuses(election)).toEqual(['shared', 'shared', 'withheld', 'counted', 'counted', 'counted']);
    expect(phantomsOf(election.view.state)).toEqual([2, 0]);
    const blame = 'kiosk 1 of centre "A" or kiosk 2 of centre "A"';
    await expectStop(election, 'tally', 'distinct-ciphertexts', blame, `entries ${first} and ${first + 1} repeat`);
    expect(election.view.state.tally.counts).toEqual(trueCounts(election, [1, 3, 4]));
  });

  it('follows more counted ballots than poll workers saw', async () => {
    const election = await after('roll');
    await vote(election, range(4));
    await closeAndSeal(election, [3, 1]);
    const detail = '"farm" has 2 counted ballots, but poll workers counted 1';
    await expectStop(election, 'tally', 'voter-count', "a kiosk, or the poll workers' count", detail);
  });

  it.each([
    ['one style', [0, 2]],
    ['two styles', [0, 1]],
  ])('follows a serial number repeated in %s, whose rows stay in the tally with no paper', async (_, twins) => {
    const election = await after('roll');
    await voteWithStuck(election, twins, 'bytes');
    await vote(election, [3, 4]);
    await closeAndSeal(election);
    await runSteps(election, 'tally', 'serials');
    await expectStop(election, 'mail', 'distinct-serials', 'a kiosk', '2 rows repeat a serial number');
    expect(election.view.state.tally.counts).toEqual(trueCounts(election, [...twins, 3, 4]));
    expect(election.view.state.styles.flatMap(({ papers }) => papers).sort()).toEqual([0, 0, 1, 1]);
  });

  it('follows more papers than accepted envelopes', async () => {
    const election = await after('mail');
    election.mail[0].papers.push(election.mail[0].papers[0]);
    await runSteps(election, 'envelopes', 'matching');
    const blame = 'whoever handled the envelopes or the papers';
    await expectStop(election, 'audit', 'matching', blame, 'has 4 papers from 3 accepted envelopes');
  });

  it('keeps guardians from a decryption that was waiting', async () => {
    const election = await after('roll');
    await voteWithStuck(election, [0, 2], 'bytes');
    await closeAndSeal(election);
    await runSteps(election, 'mix', 'mix');
    await decrypt(election, [0, 1]);
    await election.post(await addUpBallots(county(election)), await publishSerials(county(election), 0));
    await expectHeld(election, STOPPED);
    await decide(election);
    expect(allowedDecryptions(election.view.state)).toEqual([{ kind: 'tally' }]);
  });

  it('takes a decision of its own, with a reason', async () => {
    const election = await after('roll');
    await vote(election, [0, 1]);
    await closeAndSeal(election, [0, 0]);
    await expectRefusal(decide(election, 2), 'entries', 'names no stop that is waiting');
    await expectRefusal(decide(election, 0, '\n'), 'entries', 'gives no reason');
    await decide(election, 0);
    await expectRefusal(decide(election, 0, 'Again.'), 'entries', 'names no stop that is waiting');
    await expectHeld(election, STOPPED);
  });
});
