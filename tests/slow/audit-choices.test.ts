// Whole audits under each choice that the freeze and the rounds leave to the county.
import { describe, expect, it } from 'vitest';
import { RISK_FUNCTIONS, SAMPLERS } from '../../src/lib/audit/method';
import { decode, encode } from '../../src/lib/base/codec';
import { positionKey } from '../../src/lib/election/cards';
import { forecastAudit } from '../../src/lib/protocol/audit-forecast';
import { HAND_COUNT, load, MATCHING } from '../../src/lib/protocol/blobs';
import { sampleTarget } from '../../src/lib/protocol/decryption';
import { drawLog } from '../../src/lib/protocol/draw-log';
import { openLedger } from '../../src/lib/protocol/open-ledger';
import { COUNTS } from '../../src/lib/protocol/packet';
import { closeRound, drawRound, freezeAudit, judgeShareFile } from '../../src/lib/protocol/roles/audit-board';
import { postHandCount, surveyLocal } from '../../src/lib/protocol/roles/audit-board';
import { postRescan } from '../../src/lib/protocol/roles/paper-matching';
import { writeInBalance } from '../../src/lib/protocol/write-ins';
import { gatherEvidence } from '../../src/lib/rehearsal/audit-step';
import { verdictOf } from '../../src/lib/ui/verify/verdict';
import { act, after, bodyOf, checkOf, county, DEFINITION, expectInputError } from '../support/election';
import { expectOnlyFailure, expectRefusal, fork, group, runSteps, verify, type Election } from '../support/election';

const [mayor, council, clerk] = DEFINITION.contests;
const definition = {
  ...DEFINITION,
  contests: [
    { ...mayor, threshold: { numerator: 2, denominator: 3 } },
    { ...council, options: council.options.map((option, i) => ({ ...option, writeIn: i === 2 })) },
    clerk,
  ],
};
const COUNTY = { definition, voters: 20, local: 180, mixers: 1, keepMinimumGroup: true };
const DICE = '31415926535897932384';

async function begin(election: Election, choices = {}, local = election.electorate.local) {
  const { entry, files, localCards } = await freezeAudit(county(election), local, choices);
  await election.post(entry, await county(election).sign('seed', { dice: DICE }));
  election.packet.push(...files);
  for (const card of localCards) election.shelves.set(positionKey(card.position), card);
}

/** One round, from a ledger opened afresh as after a reload. */
async function round(election: Election, sizes?: number[], extra = {}) {
  const ledger = await openLedger(election.view, election.packet);
  await election.post(await drawRound(county(election), ledger, sizes));
  const work = { ...(await gatherEvidence(election, ledger, DICE)), ...extra };
  const { entry, file } = await closeRound(county(election), ledger, work);
  await election.post(entry);
  election.packet.push(file);
  return ledger;
}

describe('the method', () => {
  const methods = RISK_FUNCTIONS.flatMap((risk) => SAMPLERS.map((sampler) => ({ risk, sampler })));

  it.each(methods)('$risk with the $sampler sampler confirms a supermajority and two seats', async (method) => {
    const election = await after('matching', COUNTY);
    await begin(election, { method });
    let ledger = await round(election, [3, 3]);
    while (ledger.summary().outcome === 'open') ledger = await round(election);
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, outcome: 'confirmed', audit: { method }, unaudited: [] });
    expect(report.audit).toEqual(ledger.summary());
    expect(report.audit.contests.map(({ kind }) => kind)).toEqual(['supermajority', 'vote-for-n']);
    const drawn = new Set(drawLog(election.view.state).contests.flatMap(({ draws }) => draws));
    expect(new Set(ledger.compared().map(({ card }) => card + 1))).toEqual(drawn);
  });

  it('fetches a card once under Kaplan-Markov, and scores it each time that it is drawn', async () => {
    const election = await after('matching', COUNTY);
    await begin(election, { method: { risk: 'kaplan-markov', sampler: 'rivest' } });
    const ledger = await round(election, [100, 0]);
    expect(ledger.drawsOf(0)).toHaveLength(100);
    expect(ledger.compared().length).toBeLessThan(90);
  });
});

describe('the freeze', () => {
  it('may leave a contest out for a reason, and every report says so', async () => {
    const election = await after('matching', COUNTY);
    await expectInputError(begin(election, { targets: [0] }), 'gives no reason');
    await expectInputError(begin(election, { targets: [2] }), 'Only a contest that is opposed');
    await begin(election, { targets: [0], reason: 'The state chose.' });
    await round(election, [100]);
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, outcome: 'confirmed', unaudited: ['Council'] });
    expect(report.audit).toMatchObject({ unaudited: ['Council'], reason: 'The state chose.' });
    expect(checkOf(report, 'audit-coverage')).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('"Council"'),
    });
    expect(verdictOf(report).meaning).toContain('did not audit Council');
  });

  it('makes phantoms of the cards that a bound allows and no record shows', async () => {
    const election = await after('matching', COUNTY);
    await begin(election, {}, { ...election.electorate.local, bounds: [{ contest: 1, cards: 95 }] });
    await round(election, [200, 105]);
    const { ok, audit } = await verify(election);
    expect(ok).toBe(true);
    expect(audit.contests).toMatchObject([
      { bounded: false, phantoms: 0, missing: 0 },
      { bounded: true, phantoms: 5, missing: 5, cards: 105 },
    ]);
  });

  it('puts write-in names in the packet and not on the board', async () => {
    const election = await after('matching', COUNTY);
    const writeIns = [{ contest: 1, name: 'Zebedee', votes: 2 }];
    await expectInputError(begin(election, { writeIns: [{ ...writeIns[0], contest: 0 }] }), 'no write-in line');
    await begin(election, { writeIns });
    const { state } = election.view;
    expect(writeInBalance(state, writeIns)).toEqual([{ contest: 1, tallied: state.tally.counts[1][2], named: 2 }]);
    expect((await verify(election)).audit.writeIns).toEqual([{ ...writeIns[0], contest: 'Council' }]);
    for await (const path of election.store.list()) {
      expect(Buffer.from(await election.store.read(path, Infinity)).includes('Zebedee')).toBe(false);
    }
  });

  it('sets each listed winner against all the write-in lines together', async () => {
    const lines = ['1', '2'].map((line) => ({ id: `line-${line}`, name: `Write-in ${line}`, writeIn: true }));
    const contests = [mayor, { ...council, options: [...council.options.slice(0, 2), ...lines] }, clerk];
    const election = await after('matching', { ...COUNTY, definition: { ...DEFINITION, contests } });
    const local = structuredClone(election.electorate.local);
    const town = local.cards.filter(({ style }) => style === 0);
    town.forEach(({ marks }, i) => marks.set([1, ...[0, 1, 2].map((choice) => +(choice === i % 3))], 2));
    await begin(election, {}, local);
    const { assertions } = election.view.state.audit.freeze.audited[1];
    expect(assertions.map(({ bet }) => bet > 0)).toEqual([true, true, false, false]);
    expect((await round(election, [0, 0])).summary().contests[1]).toMatchObject({ margin: 0, outcome: 'hand-count' });
  });

  it('says when the write-in lines could hold a winner', async () => {
    const couldWin = async (change) => {
      const election = await after('matching', COUNTY);
      const local = structuredClone(election.electorate.local);
      for (const { style, marks } of local.cards) if (style === 0) change(marks);
      await begin(election, {}, local);
      return (await verify(election)).audit.contests[1].writeInsCouldWin;
    };
    expect([await couldWin(() => {}), await couldWin((marks) => marks.set([1, 0, 1], 2))]).toEqual([false, true]);
  });

  it('is forecast before any matching, and the first round is as forecast', async () => {
    const election = await after('envelopes', { ...COUNTY, local: 40, drop: 0.5 });
    const { local } = election.electorate;
    const forecast = forecastAudit(election.view.state, await surveyLocal(election.view, local));
    expect(forecast.missing).toBe(10);
    expect(forecast.contests[0].points[0].firstRound).toBeLessThan(forecast.contests[0].points.at(-1).firstRound);
    for (const { points } of forecast.contests) {
      expect([points[0].missing, points.at(-1).missing]).toEqual([0, 10]);
      expect(points.at(-1).expected).toBeLessThanOrEqual(points.at(-1).firstRound);
    }
    await runSteps(election, 'matching', 'matching');
    await begin(election);
    const sizes = (await openLedger(election.view, election.packet)).proposedSizes();
    expect(sizes).toEqual(forecast.contests.map(({ points }) => points.at(-1).firstRound));
  });
});

describe('a round', () => {
  it('judges each share as it comes, and keeps who signed off', async () => {
    const election = await after('matching', COUNTY);
    await begin(election);
    const ledger = await openLedger(election.view, election.packet);
    await election.post(await drawRound(county(election), ledger, [100, 50]));
    const work = await gatherEvidence(election, ledger, DICE);
    expect(await judgeShareFile(election.view, work.shares[0])).toMatchObject({ verdict: 'good' });
    expect(await judgeShareFile(election.view, work.shares[0].slice(1))).toEqual({
      verdict: 'damaged',
      guardian: null,
    });
    const signOff = { auditors: ['First member'], notes: 'None.' };
    const { entry, file } = await closeRound(county(election), ledger, { ...work, ...signOff });
    await expectInputError(closeRound(county(election), ledger, work), 'Open it again');
    await election.post(entry);
    await expectInputError(openLedger(election.view, election.packet), 'round-1.bin that the board names is not here');
    expect((await openLedger(election.view, [...election.packet, file])).signOffs).toEqual([signOff]);
  });
});

describe('a rescan', () => {
  const REMOTE = { voters: 30, mixers: 1, keepMinimumGroup: true, drop: 0.07 };

  /** The first scan has every paper one place out. */
  async function misscanned() {
    const election = await after('matching', REMOTE);
    const right = await load(election.view.blobs, MATCHING, election.view.state.matching);
    const wrong = structuredClone(right);
    for (const position of wrong.flatMap(({ rows }) => rows.flat())) position.index = (position.index % 28) + 1;
    await act(election, election.cast.official, 'matching', {
      number: 1,
      blob: await county(election).put(MATCHING, wrong),
    });
    await begin(election);
    const rescan = async (matching = right, reason = 'Serial number error.') =>
      election.post(await postRescan(county(election), matching, reason));
    return { election, right, rescan };
  }

  it('leaves earlier draws scored as missing, and finds the papers of later ones', async () => {
    const { election, right, rescan } = await misscanned();
    await expectRefusal(rescan(), 'entries', 'between two rounds');
    const before = await round(election, [1, 0]);
    expect(before.serialErrors).toHaveLength(1);

    const extra = structuredClone(right);
    extra[0].paperOnly++;
    await expectRefusal(rescan(extra), 'matching', 'more papers than the scan before');
    extra[1].rows[extra[1].rows.findIndex(({ length }) => length > 0)] = [];
    await expectRefusal(rescan(extra), 'matching', 'too many papers of ballot style "town"');
    await expectRefusal(rescan(right, ''), 'entries', 'no reason');
    await rescan();
    expect((await openLedger(election.view, election.packet)).proposedSizes()[0]).toBeGreaterThan(1);
    const ledger = await round(election, [30, 15]);
    expect(ledger.drawsOf(0)[0].papers).toEqual([]);
    const report = await verify(election);
    expectOnlyFailure(report, 'serial-errors', 'the scanner that matched the papers');
    expect(report.audit).toMatchObject({ rescans: 1, serialErrors: 1, contests: [{ missing: 3 }, {}] });
  });

  it('cannot unseal a row by claiming a paper for it', async () => {
    const { election, right, rescan } = await misscanned();
    await round(election, [0, 0]);
    const style = right.findIndex(({ rows }) => rows.some(({ length }) => length === 0));
    const { rows } = right[style];
    const [sealed, donor] = [0, 1].map((papers) => rows.findIndex(({ length }) => length === papers));
    [rows[sealed], rows[donor]] = [rows[donor], []];
    await rescan();
    await round(election, [30, 15]);
    const opened = sampleTarget(election.view.state, 1).rows;
    expect(opened).toHaveLength(27);
    expect(opened.some((row) => row.style === style && row.row === sealed)).toBe(false);
  });
});

describe('the hand count', () => {
  /** Both contests go to one by the board's choice, with no guardian needed. */
  async function called(options = {}) {
    const election = await after('matching', { voters: 20, mixers: 1, keepMinimumGroup: true, ...options });
    await begin(election);
    await expectInputError(postHandCount(county(election), []), 'once no contest is open');
    await round(election, [0, 0], { shares: [], handCount: [0, 1] });
    return election;
  }
  async function post(election: Election, counts, change?) {
    const { entry, file } = await postHandCount(county(election), counts);
    const posted = await load(election.view.blobs, HAND_COUNT, bodyOf<'hand-count'>(entry).blob);
    const evidence = decode(COUNTS, file.bytes);
    change?.(posted, evidence);
    const bytes = encode(COUNTS, evidence);
    const blob = await county(election).put(HAND_COUNT, { ...posted, evidence: group.sha256([bytes]) });
    await act(election, election.cast.official, 'hand-count', { blob });
    election.packet.push({ ...file, bytes });
  }
  const MAYOR = { contest: 0, votes: [9, 7], papers: 16 };

  it('is posted contest by contest, and says when the missing ballots could change the winner', async () => {
    const election = await called();
    await post(election, [MAYOR]);
    const half = await verify(election);
    expect(half.complete).toBe(false);
    expect(checkOf(half, 'hand-count')).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('"Council"'),
    });
    await expectInputError(post(election, [MAYOR]), 'waiting for a hand count');
    await post(election, [{ contest: 1, votes: [9, 2, 8], papers: 10 }]);
    const report = await verify(election);
    expect([report.ok, checkOf(report, 'hand-count').status]).toEqual([true, 'pass']);
    expect(report.handCounts).toMatchObject([
      { name: 'Mayor', winners: ['Ada'], standing: 'missing-could-change', count: { votes: [9, 7] } },
      { name: 'Council', winners: ['Cy', 'Ed'], standing: 'settled' },
    ]);
    expect(report.audit).toEqual((await openLedger(election.view, election.packet)).summary());
    expect(verdictOf(report).meaning).toContain('could still change');
  });

  it('is refused unless it fits the contest and its result follows', async () => {
    const election = await called();
    for (const [text, change] of [
      ['waiting for a hand count', ({ results }) => (results[0].contest = 2)],
      ['waiting for a hand count', ({ results }) => results.push(results[0])],
      ['waiting for a hand count', ({ results }) => results.pop()],
      ['winners are not options', ({ results }) => (results[0].winners = [2])],
      ['for each option', ({ results }) => results[0].count.votes.pop()],
      ['more votes than its papers', ({ results }) => (results[0].count.papers = 15)],
      ['does not follow', ({ results }) => (results[0].winners = [1])],
      ['give away nobody', ({ results }) => Object.assign(results[0], { winners: [1], count: null })],
      ['does not follow', ({ results }) => (results[0].standing = 'settled')],
    ] as const) {
      await expectRefusal(post(election, [MAYOR], change), 'hand-count', text);
    }
  });

  it('keeps its totals off the board where they would give away a missing voter, and the packet holds it to them', async () => {
    const election = await called({ drop: 0.05 });
    const count = { contest: 0, votes: [12, 7], papers: 19 };
    const publishing = post(election, [count], ({ results }) => (results[0].count = count));
    await expectRefusal(publishing, 'hand-count', 'how a few voters voted');
    for (const change of [
      (counts) => counts[0].votes.reverse(),
      (counts) => counts[0].votes[0]++,
      (counts) => (counts[0].contest = 9),
      (counts) => counts.push(counts[0]),
    ]) {
      const lying = await fork(election);
      await post(lying, [count], (_, { counts }) => change(counts));
      expectOnlyFailure(await verify(lying), 'hand-count', 'the county', 'does not follow from hand-count-1.bin');
    }
    await post(election, [count]);
    const report = await verify(election);
    expect(report.handCounts).toEqual([
      { name: 'Mayor', options: ['Ada', 'Ben'], winners: ['Ada'], standing: 'settled', count: null },
    ]);
    expect(report.audit.contests[0].handCount).toMatchObject({ votes: [12, 7], missing: 1, published: false });
    const votes = election.view.state.charter.definition.contests[1].options.map(() => 0);
    await post(election, [{ contest: 1, votes, papers: 0 }]);
    expect(verdictOf(await verify(election)).meaning).toContain("Only the observer's packet has the totals");
  });

  it('says when the write-in lines could hold a winner on the papers alone', async () => {
    const election = await called({ definition, local: 180 });
    const council = async () => (await openLedger(election.view, election.packet)).summary().contests[1];
    expect(await council()).toMatchObject({ writeInsCouldWin: false });
    await post(election, [{ contest: 1, votes: [90, 20, 80], papers: 100 }]);
    expect(await council()).toMatchObject({ writeInsCouldWin: true });
  });

  it('finds the true winner of a supermajority that the kiosks flipped', async () => {
    const only = { ...definition, styles: [{ id: 'all', contests: [0] }] };
    const report = await verify(
      await after('audit', { definition: only, voters: 30, mixers: 1, attack: 'flip-outcome' }),
    );
    expect(report).toMatchObject({ ok: true, outcome: 'hand-count' });
    expect(report.audit.contests[0].handCount).toMatchObject({ changed: true, standing: 'settled' });
  });
});
