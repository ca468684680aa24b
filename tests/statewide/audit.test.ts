import { describe, expect, it } from 'vitest';
import { range } from '../../src/lib/base/lists';
import { fingerprintOf } from '../../src/lib/election/fingerprint';
import { FREEZE, load } from '../../src/lib/protocol/blobs';
import { freezeAudit } from '../../src/lib/protocol/roles/audit-board';
import { samplesOf } from '../../src/lib/protocol/sampling';
import { freeze } from '../../src/lib/rehearsal/audit-step';
import { rehearseState } from '../../src/lib/rehearsal/rehearse-state';
import { localOf } from '../../src/lib/rehearsal/stage';
import { gatherAnswers, planState, post, rollState } from '../../src/lib/rehearsal/state-audit';
import { countiesDrawn, sharesOf } from '../../src/lib/statewide/allocation';
import { auditAt, closeStateRound, drawStateRound, planStateAudit } from '../../src/lib/statewide/auditor';
import { mapContests, renameKey } from '../../src/lib/statewide/contest-map';
import { StateLedger } from '../../src/lib/statewide/ledger';
import { answerFrom, frozenCounty } from '../../src/lib/statewide/merge-county';
import { readDrawList, writeDrawList } from '../../src/lib/statewide/plain-files';
import { beginning } from '../../src/lib/statewide/progress';
import { firstEntryOf } from '../../src/lib/directory/entries';
import {
  act,
  after,
  bodyOf,
  checkOf,
  county,
  DEFINITION,
  expectInputError,
  expectRefusal,
  flipped,
  stranger,
} from '../support/election';
import { stateAfter, verifyState } from '../support/state';
import { reportOn } from './forge';

const bytes = (fill: number) => new Uint8Array(32).fill(fill);
const directory = fingerprintOf(bytes(9));
const NO_LOSSES = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: [] };

const contestOf = (name: string, options: string[], more = {}) => ({
  ...{ id: name, name, party: '', voteFor: 1, ...more },
  options: options.map((option) => ({ id: option, name: option, writeIn: option.startsWith('Write') })),
});
const countyWith = (n: number, ...contests) => ({
  ...{ name: `County ${n}`, election: bytes(n), frozen: bytes(0) },
  contests: contests.map((defined, own) => ({
    own,
    defined,
    cards: 100,
    votes: defined.options.map((_, i) => 10 * n + i),
    losses: NO_LOSSES,
  })),
});

describe('the contest map', () => {
  it('pairs contests and options by name, in any order and spelling, and write-in lines in turn', () => {
    const { contests, parts } = mapContests([
      countyWith(1, contestOf('U.S. Senator', ['Ada', 'Ben', 'Write-in'])),
      countyWith(2, contestOf('Levy', ['Yes', 'No']), contestOf('US  SENATOR', ['Written', 'Write in', 'BEN', 'ada'])),
    ]);
    expect(contests.map(({ name, options }) => [name, options.map((option) => option.name)])).toEqual([
      ['U.S. Senator', ['Ada', 'Ben', 'Write-in', 'Written']],
      ['Levy', ['Yes', 'No']],
    ]);
    expect(parts).toMatchObject([
      [{ contest: 0, own: 0, options: [0, 1, 2], votes: [10, 11, 12, 0] }],
      [
        { contest: 0, own: 1, options: [3, 2, 1, 0], votes: [23, 22, 21, 20] },
        { contest: 1, own: 0 },
      ],
    ]);
  });

  it("follows the state's renames", () => {
    const counties = [
      countyWith(1, contestOf('Governor', ['Ada', 'Ben'])),
      countyWith(2, contestOf('Gov', ['B.', 'Ada'])),
    ];
    const renames = { [renameKey(counties[1], 0)]: 'Governor', [renameKey(counties[1], 0, 0)]: 'Ben' };
    expect(mapContests(counties, renames).parts[1]).toMatchObject([{ contest: 0, options: [1, 0] }]);
  });

  const twoThirds = { threshold: { numerator: 2, denominator: 3 } };
  it.each([
    [
      'is that county\'s second "levy"',
      [contestOf('Levy', ['Yes', 'No'], twoThirds), contestOf('levy', ['Yes', 'No'], twoThirds)],
    ],
    ['has two options with one name', [contestOf('Mayor', ['Ada', 'ADA'])]],
    ['is not won by the same rule', [contestOf('Levy', ['Yes', 'No'])]],
    ['is not won by the same rule', [contestOf('Levy', ['No', 'Yes'], twoThirds)]],
  ])('refuses a contest that %s', (problem, contests) =>
    expectInputError(
      () => mapContests([countyWith(1, contestOf('Levy', ['Yes', 'No'], twoThirds)), countyWith(2, ...contests)]),
      problem,
    ),
  );
});

describe("the state's plan", () => {
  const choices = {
    counties: [countyWith(1, contestOf('Mayor', ['Ada', 'Ben']))],
    riskLimit: 50,
    risk: 'betting' as const,
  };
  const { random } = stranger();

  it('refuses a county whose cards cannot be audited, or have none of its contests, or whose name is taken', async () => {
    const card = { position: { batch: 'A', index: 1 }, style: 0, marks: Uint8Array.of(1, 0) };
    const local = { styles: [[0]], cards: [card], manifest: [{ batch: 'A', cards: 1 }] };
    const plan = (name: string, changes) => () =>
      planStateAudit({ ...choices, plain: [{ name, local: { ...local, ...changes } }] }, random);
    await expectInputError(plan('Plain', { manifest: [] }), 'is not on the manifest');
    await expectInputError(plan('Plain', { cards: [] }), "No ballot of Plain has any of the state's contests");
    await expectInputError(plan('County 1', {}), 'one name, twice');
  });

  it('shares the draws among counties by their cards, and ends with all of each', () => {
    const counties = [10, 30, 60].map((cards, n) => {
      const own = countyWith(n, contestOf('Mayor', ['Ada', 'Ben']));
      return { ...own, contests: [{ ...own.contests[0], cards, votes: [2, 1] }] };
    });
    const { plan } = planStateAudit({ ...choices, counties }, random);
    const rolled = (run: number) => ({
      ...beginning({ hash: bytes(9), fingerprint: directory }, plan),
      dice: `${run}`,
    });
    expect(sharesOf(rolled(0), [100])).toEqual([[10], [30], [60]]);
    const first = range(1000).map((run) => countiesDrawn(rolled(run), 0, 1)[0]);
    [100, 300, 600].forEach((due, n) =>
      expect(Math.abs(first.filter((drawn) => drawn === n).length - due)).toBeLessThan(50),
    );
  });
});

describe("a county's freeze", () => {
  const statewide = { directory, contests: [0] };

  it('leaves some contests to the state, and audits the rest itself with the same dice', async () => {
    const election = await after('matching');
    await freeze(election, statewide);
    const { audited } = election.view.state.audit.freeze;
    expect(audited.map(({ contest, assertions }) => [contest, assertions.length])).toEqual([
      [0, 0],
      [1, 2],
    ]);
  });

  it('draws apart from any other county that has the same dice and the same number of cards', async () => {
    const samples = [];
    for (const seed of ['tiny', 'other']) {
      const election = await after('matching', { seed });
      await freeze(election, statewide);
      await act(election, election.cast.official, 'seed', { dice: '1'.repeat(20) });
      await act(election, election.cast.official, 'draw', { round: 0, sizes: [6, 0] });
      samples.push(samplesOf(election.view.state.audit, 0)[0]);
    }
    expect(samples[0]).not.toEqual(samples[1]);
    expect(samples[0].toSorted()).toEqual(samples[1].toSorted());
  });

  it.each([
    ['Kaplan-Markov', (plan) => (plan.method.risk = 'kaplan-markov')],
    ['by a fingerprint', (plan) => (plan.statewide.directory = 'the state')],
    ['audited contests to leave', (plan) => (plan.statewide.contests = [])],
    ['audited contests to leave', (plan) => (plan.statewide.contests = [0, 2])],
    ['does not test each reported winner', (plan) => (plan.statewide.contests = [0, 1])],
  ])('is refused: %s', async (problem, change) => {
    const election = await after('matching');
    const desk = county(election);
    const { entry } = await freezeAudit(desk, localOf(election), { statewide });
    const plan = await load(election.view.blobs, FREEZE, bodyOf<'freeze'>(entry).blob);
    change(plan);
    await expectRefusal(
      act(election, election.cast.official, 'freeze', { blob: await desk.put(FREEZE, plan) }),
      'audit-plan',
      problem,
    );
  });

  it('is not made with a contest that the election lacks, or with Kaplan-Markov', async () => {
    const election = await after('matching');
    await expectInputError(freeze(election, { directory, contests: [7] }), "Only the election's own contests");
    const method = { risk: 'kaplan-markov', sampler: 'rivest' } as const;
    await expectInputError(freezeAudit(county(election), localOf(election), { statewide, method }), 'Kaplan-Markov');
  });

  it('lets it join only that state, and only before any dice', async () => {
    const election = await after('matching');
    await expectInputError(frozenCounty(election.view, directory, 'Tiny'), 'has not frozen');
    await freeze(election, statewide);
    await expectInputError(frozenCounty(election.view, fingerprintOf(bytes(8)), 'Tiny'), 'leaves no contest');
    await act(election, election.cast.official, 'seed', { dice: '1'.repeat(20) });
    await expectInputError(frozenCounty(election.view, directory, 'Tiny'), 'dice of its own');
  });
});

describe('a round', () => {
  it('waits for every county, and goes on without a contest that is given up meanwhile', async () => {
    const stage = await stateAfter('matching', {
      definition: { ...DEFINITION, styles: [{ id: 'all', contests: [0, 1] }] },
    });
    await planState(stage);
    const { audit, ledgers, plains } = await rollState(stage);
    const ledger = new StateLedger(audit);
    await expectInputError(() => closeStateRound(ledger, [], stage.random), 'No round is under way');
    ledger.audit = await post(stage, drawStateRound(ledger));
    expect(answerFrom(ledger.audit, 0, 0, ledgers[0])).toBeNull();
    await expectInputError(() => closeStateRound(ledger, [], stage.random), 'not one answer for each county');
    await expectInputError(post(stage, drawStateRound(ledger)), 'not the time for that round');
    expect(await verifyState(stage)).toMatchObject({
      ok: true,
      complete: false,
      stage: expect.stringContaining('under way'),
    });

    ledger.audit = await post(stage, {
      entry: { type: 'escalation', contests: [1], reason: 'A court ordered it.' },
      files: [],
    });
    expect(ledger.audit.rounds[0].sizes).toEqual([expect.any(Number), 0, 0]);
    const answers = await gatherAnswers(stage, ledger.audit, ledgers, plains);
    const { outcomes } = await post(stage, closeStateRound(ledger, answers, stage.random));
    expect(outcomes).toEqual(['confirmed', 'hand-count', 'confirmed']);
    expect(await verifyState(stage)).toMatchObject({ ok: true, complete: false });
  });

  it('lapses if its last contest is given up', async () => {
    const stage = await stateAfter('matching');
    await planState(stage);
    await post(stage, drawStateRound(new StateLedger((await rollState(stage)).audit)));
    await post(stage, {
      entry: { type: 'escalation', contests: [0], reason: 'One county never answered.' },
      files: [],
    });
    expect(await auditAt(stage.office)).toMatchObject({ rounds: [], outcomes: ['hand-count'] });
  });
});

describe('a whole audit', () => {
  it.each(['oneaudit', 'vault', 'sub', 'ballot-box'] as const)('verifies under %s, with lost mail', async (variant) => {
    const stage = await stateAfter('founding', { variant, drop: 0.1, voters: 24 });
    const { audit } = await rehearseState(stage);
    expect(audit.sampled).toBeGreaterThan(0);
    expect(await verifyState(stage)).toMatchObject({ ok: true, complete: true, outcome: audit.outcome, audit });
  });

  it("keeps the state's hand count private where a county must keep its own", async () => {
    const stage = await stateAfter('founding', { attack: 'flip-outcome', keepMinimumGroup: true, drop: 0.1 });
    const { handCount } = (await rehearseState(stage)).audit.contests[0];
    expect(handCount.published).toBe(false);
    const { votes, papers } = handCount;
    const report = await reportOn(stage, { handCount: ({ results }) => (results[0].count = { votes, papers }) });
    expect(checkOf(report, 'state-part')).toMatchObject({
      status: 'fail',
      detail: expect.stringContaining('had to withhold'),
    });
  });

  it.each([
    [{ variant: 'batch' }, 'cannot use batches'],
    [{ counties: 19 }, 'at least as many remote voters'],
    [{ counties: 0 }, 'from 1 to 5000 counties'],
    [{ local: 0 }, 'needs a local ballot'],
  ])('is not rehearsed with %o', (options, problem) =>
    expectInputError(stateAfter('founding', options as never), problem),
  );
});

it("a draw list must be the state's, unchanged", async () => {
  const { signer } = stranger('office');
  const founding = firstEntryOf({
    mode: 'live',
    title: 'General',
    office: 'State',
    origin: 'state.invalid',
    key: signer.publicKey,
  });
  const list = {
    founding,
    county: 0,
    round: null,
    name: 'Plain',
    contests: DEFINITION.contests,
    papers: [],
    byHand: [0],
  };
  const file = await writeDrawList(signer, list);
  expect((await readDrawList('list', file)).list).toMatchObject({ name: 'Plain', byHand: [0] });
  for (const bad of [
    flipped(file),
    await writeDrawList(stranger().signer, list),
    await writeDrawList(signer, { ...list, byHand: [3] }),
  ]) {
    await expectInputError(readDrawList('list', bad), 'not signed by the state');
  }
});
