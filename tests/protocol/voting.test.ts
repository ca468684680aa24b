import { describe, expect, it } from 'vitest';
import { range } from '../../src/lib/base/lists';
import { parseSticker } from '../../src/lib/election/sticker';
import { MOST_BALLOTS } from '../../src/lib/protocol/fields';
import { phantomsOf } from '../../src/lib/protocol/voter-count';
import { castBallots } from '../../src/lib/protocol/roles/kiosk';
import { act, after, bodyOf, checkOf, closeAndSeal, exclude, expectInputError } from '../support/election';
import { expectOnlyFailure, expectRefusal, mark, runSteps, spoil, statuses, stranger } from '../support/election';
import { verify, vote, voterNumber, type Election } from '../support/election';

const upload = (election: Election, { sticker }) => election.post(parseSticker(sticker).entry);

describe('a kiosk', () => {
  it('casts only while voting is open', async () => {
    for (const step of ['ceremony', 'voting'] as const) {
      await expectInputError(mark(await after(step), 0), 'Voting is not open.');
    }
  });

  it("refuses someone who is not on the roll, or has another's card", async () => {
    const election = await after('roll');
    const session = { voter: 'nobody', card: election.cardOf(0), attempt: 0, marks: new Uint8Array(5) };
    const casting = castBallots(election.deskOf(election.cast.kiosks[0]), [session]);
    await expectInputError(casting, 'Voter "nobody" is not on this election\'s roll.');
    await expectInputError(mark(election, 0, { card: election.cardOf(1) }), 'not the card on the roll');
  });

  it.each([
    ['too few marks', [1, 0, 0]],
    ['a double mark', [2, 0, 0, 0, 0]],
    ['an overvote', [1, 1, 0, 0, 0]],
    ['three votes where two are allowed', [1, 0, 1, 1, 1]],
  ])('refuses %s, in words that do not depend on the choices', async (_, marks) => {
    const casting = mark(await after('roll'), 0, { marks: Uint8Array.from(marks) });
    await expect(casting).rejects.toMatchObject({
      name: 'InputError',
      message: "The choices do not fit this voter's ballot.",
    });
  });
});

describe('which ballot counts', () => {
  it("is each voter's first, at whichever kiosk", async () => {
    const election = await after('roll');
    await vote(election, [1], { kiosk: 1, marks: Uint8Array.of(0, 1, 0) });
    await vote(election, [1], { marks: Uint8Array.of(1, 0, 1) });
    expect(statuses(election)).toEqual(['provisional', 'provisional']);
    await closeAndSeal(election);
    expect(statuses(election)).toEqual(['counted', 'withheld']);
    await runSteps(election, 'tally', 'tally');
    expect(election.view.state.tally.counts).toEqual([[0, 1], [0, 0, 0], [0]]);
  });

  it.each(
    ['first spoil second', 'first second spoil', 'spoil first second'].flatMap((order) => [
      order,
      order.split(' ').reverse().join(' '),
    ]),
  )('is the one that was not spoiled, when they arrive as: %s', async (order) => {
    const election = await after('roll');
    const ballots = { first: await mark(election, 0), second: await mark(election, 0, { attempt: 1 }) };
    for (const next of order.split(' '))
      await (next === 'spoil' ? spoil(election, 0) : election.post(ballots[next].entry));
    await closeAndSeal(election);
    const byAttempt = election.view.state.ballots.toSorted((a, b) => a.attempt - b.attempt);
    expect(byAttempt.map(({ status }) => status)).toEqual(['spoiled', 'counted']);
  });

  it('is untouched by a spoil of another voter, kiosk or attempt', async () => {
    const election = await after('roll');
    await vote(election, [0]);
    await spoil(election, 1);
    await spoil(election, 0, { kiosk: 1 });
    await spoil(election, 0, { attempt: 1 });
    await closeAndSeal(election);
    expect(statuses(election)).toEqual(['counted']);
  });

  it('is none of an excluded voter', async () => {
    const election = await after('roll');
    await vote(election, [0, 1]);
    await exclude(election, 0);
    await vote(election, [0], { attempt: 1 });
    await closeAndSeal(election);
    expect(statuses(election)).toEqual(['excluded', 'counted', 'excluded']);
    await expectRefusal(exclude(election, 1), 'entries', 'no such entry may come');
  });

  it('is none that comes after the seal, though it is logged', async () => {
    const election = await after('roll');
    const { entry } = await mark(election, 0);
    await vote(election, [1]);
    await closeAndSeal(election);
    await election.post(entry);
    await runSteps(election, 'tally', 'tally');
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, ballots: 1 });
    expect(checkOf(report, 'seal').detail).toBe('Ballots: 1 counted and 1 late.');
  });
});

describe('the board refuses', () => {
  it('a spoil, exclusion or sticker for someone who is not on the roll', async () => {
    const election = await after('roll');
    const body = { voter: voterNumber(9), attempt: 0, ballot: new Uint8Array(32), secretHash: new Uint8Array(32) };
    const reason = 'voter "V000010" is not on the roll';
    await expectRefusal(spoil(election, 9), 'entries', reason);
    await expectRefusal(exclude(election, 9), 'entries', reason);
    await expectRefusal(act(election, election.cast.kiosks[0], 'sticker', body), 'entries', reason);
  });

  it("a spoil from another centre's poll worker, or of no kiosk", async () => {
    const election = await after('roll');
    const [centre, worker] = [stranger('centre B'), stranger('worker B')];
    await act(election, election.cast.official, 'centre', { code: 'B', key: centre.signer.publicKey });
    await act(election, centre, 'device', { role: 'poll-worker', key: worker.signer.publicKey });
    for (const { signer } of [election.cast.kiosks[0], worker]) {
      const body = { voter: voterNumber(0), kiosk: signer.publicKey, attempt: 0 };
      await expectRefusal(act(election, worker, 'spoil', body), 'entries', "a kiosk of this poll worker's centre");
    }
  });

  it('an exclusion without a reason', async () => {
    const election = await after('roll');
    const posting = act(election, election.cast.official, 'exclusion', { voter: voterNumber(0), reason: ' ' });
    await expectRefusal(posting, 'entries', 'gives no reason');
  });

  it('a count of an unknown style, or a second count', async () => {
    const election = await after('roll');
    const count = (style) => act(election, election.cast.pollWorker, 'count', { completed: [{ style, votes: 1 }] });
    await expectRefusal(count(2), 'entries', 'unknown ballot style');
    await count(0);
    await expectRefusal(count(1), 'entries', 'already posted a count');
  });

  it('a ballot once it is full', async () => {
    const election = await after('roll');
    election.view.state.ballots.length = MOST_BALLOTS;
    await expectRefusal(vote(election, [0]), 'entries', 'a board holds 500000 ballots');
  });
});

describe('the seal waits', () => {
  it('for each kiosk to sign off, and for every ballot that it signed off', async () => {
    const election = await after('roll');
    const { official, kiosks } = election.cast;
    const delayed = await mark(election, 0);
    const seal = () => runSteps(election, 'seal', 'seal');
    await act(election, official, 'close', {});
    await act(election, kiosks[0], 'sign-off', { ballots: 1 });
    await expectRefusal(act(election, kiosks[0], 'sign-off', { ballots: 0 }), 'entries', 'already signed off');
    await expectRefusal(seal(), 'entries', 'waiting for kiosk 1 of centre "A" and kiosk 2 of centre "A".');
    await act(election, kiosks[1], 'sign-off', { ballots: 0 });
    await expectRefusal(seal(), 'entries', 'waiting for kiosk 1 of centre "A".');
    await election.post(delayed.entry);
    await seal();
    expect(statuses(election)).toEqual(['counted']);
  });

  it('for no kiosk that is written off with a reason, whose ballots still count', async () => {
    const election = await after('roll');
    const { official, kiosks } = election.cast;
    const writeOff = ({ signer }, reason) => act(election, official, 'write-off', { kiosk: signer.publicKey, reason });
    await vote(election, [0]);
    await act(election, official, 'close', {});
    await expectRefusal(writeOff(official, 'Lost.'), 'entries', 'names no kiosk');
    await expectRefusal(writeOff(kiosks[0], ''), 'entries', 'gives no reason');
    for (const kiosk of kiosks) await writeOff(kiosk, 'Lost.');
    await runSteps(election, 'seal', 'seal');
    expect(statuses(election)).toEqual(['counted']);
  });
});

describe('phantoms', () => {
  const nothing = async () => {};
  // Voters 0 and 1 are counted. Voters 2 and 4 have the first style too.
  const cases: [string, (election: Election) => Promise<unknown>, number[] | undefined, number[]][] = [
    ['are the rest of the roll without a count', nothing, undefined, [2, 2]],
    ['leave out an excluded voter without a count', (e) => exclude(e, 2), undefined, [1, 2]],
    ['are none if the count agrees', nothing, [1, 1], [0, 0]],
    ['make up a larger count', nothing, [2, 1], [1, 0]],
    ['never exceed the roll', nothing, [100, 1], [2, 0]],
    ['include a voter who only spoiled', (e) => spoil(e, 2), [1, 1], [1, 0]],
    ['include a voter who only has a sticker', async (e) => upload(e, await mark(e, 2)), [1, 1], [1, 0]],
    ['leave out a voter whose vote was excluded', (e) => vote(e, [2]).then(() => exclude(e, 2)), [2, 1], [0, 0]],
    ['are not hidden by excluding someone who never came', (e) => exclude(e, 2), [2, 1], [1, 0]],
    ['are not hidden by excluding someone who gave up', (e) => spoil(e, 2).then(() => exclude(e, 2)), [2, 1], [1, 0]],
  ];

  it.each(cases)('%s', async (_, happen, count, phantoms) => {
    const election = await after('roll');
    await vote(election, [0, 1]);
    await happen(election);
    await closeAndSeal(election, count);
    expect(phantomsOf(election.view.state)).toEqual(phantoms);
  });

  it('come from the roll if a centre with a kiosk has no poll worker, and the count is not said to pass', async () => {
    const election = await after('roll');
    const [centre, kiosk] = [stranger('centre B'), stranger('kiosk B')];
    await act(election, election.cast.official, 'centre', { code: 'B', key: centre.signer.publicKey });
    await act(election, centre, 'device', { role: 'kiosk', key: kiosk.signer.publicKey });
    election.cast.kiosks.push(kiosk);
    await vote(election, [0, 1]);
    await closeAndSeal(election, [1, 1]);
    expect(checkOf(await verify(election), 'voter-count')).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('the roll stands in for it, which leaves 4 voters unaccounted for'),
    });
  });

  it('come from the roll if nothing at all has come from a centre', async () => {
    const election = await after('roll');
    await act(election, election.cast.official, 'centre', { code: 'B', key: stranger().signer.publicKey });
    await vote(election, [0, 1]);
    await closeAndSeal(election, [1, 1]);
    expect(phantomsOf(election.view.state)).toEqual([2, 2]);
  });
});

describe('an uploaded sticker', () => {
  const KIOSK = 'kiosk 1 of centre "A"';

  it('passes if its ballot comes by the seal, or it was spoiled', async () => {
    const election = await after('roll');
    const [kept, spoiled] = [await mark(election, 0), await mark(election, 1)];
    await upload(election, kept);
    await upload(election, spoiled);
    expect(checkOf(await verify(election), 'uploaded-stickers').status).toBe('skipped');
    await election.post(kept.entry);
    await spoil(election, 1);
    await closeAndSeal(election);
    expect(checkOf(await verify(election), 'uploaded-stickers')).toMatchObject({ detail: '2 stickers uploaded.' });
  });

  it('exposes a kiosk that dropped the ballot, or sent it late', async () => {
    const election = await after('roll');
    const ballot = await mark(election, 0);
    await closeAndSeal(election);
    const place = `Entry ${election.view.state.size} (sticker`;
    await upload(election, ballot);
    expectOnlyFailure(await verify(election), 'uploaded-stickers', KIOSK, place, 'voter "V000001"');
    await election.post(ballot.entry);
    expectOnlyFailure(await verify(election), 'uploaded-stickers', KIOSK, place);
  });

  it('exposes a kiosk that logged other ballots, and the report names the first few', async () => {
    const election = await after('roll');
    for (const voter of range(6)) await upload(election, await mark(election, voter));
    const [{ entry }] = await vote(election, range(6));
    await closeAndSeal(election);
    const texts = [bodyOf<'ballot'>(entry).voter, 'And 1 more failure of this check.'];
    expectOnlyFailure(await verify(election), 'uploaded-stickers', KIOSK, ...texts);
  });
});
