import { describe, expect, it } from 'vitest';
import { MAX_BET, measureContest } from '../../src/lib/audit/contest';
import { decode, encode } from '../../src/lib/base/codec';
import { FREEZE, load, MATCHING, type Freeze } from '../../src/lib/protocol/blobs';
import { sampleTarget } from '../../src/lib/protocol/decryption';
import { MOST_LOCAL_CARDS } from '../../src/lib/protocol/fields';
import { SAMPLE_SHARE } from '../../src/lib/protocol/packet';
import { sampleShareMessage } from '../../src/lib/protocol/private-decryption';
import { closeRound, freezeAudit } from '../../src/lib/protocol/roles/audit-board';
import { postMatching } from '../../src/lib/protocol/roles/paper-matching';
import { beginAudit, gatherEvidence } from '../../src/lib/rehearsal/audit-step';
import { act, after, bodyOf, checkOf, closeAndSeal, county, expectInputError } from '../support/election';
import { expectOnlyFailure, expectRefusal, flipped, runSteps, verify, vote, type Election } from '../support/election';

const LOCAL = { local: 4 };
const evidence = new Uint8Array(32);

/** The audit with its first round drawn; by default, of every card. */
async function drawn(election: Election, sizes?: number[]) {
  const { ledger, dice } = await beginAudit(election);
  await act(election, election.cast.official, 'draw', {
    round: 0,
    sizes: sizes ?? ledger.plans.map(({ cards }) => cards),
  });
  return { ledger, dice, received: await gatherEvidence(election, ledger, dice) };
}

async function close(election: Election, ledger, received) {
  const { entry, file } = await closeRound(county(election), ledger, received);
  await election.post(entry);
  election.packet.push(file);
}

describe('the freeze', () => {
  it('comes after the tally and the matching', async () => {
    const untallied = await after('seal');
    await runSteps(untallied, 'mix', 'matching');
    for (const election of [untallied, await after('envelopes')]) {
      const posting = act(election, election.cast.official, 'freeze', { blob: evidence });
      await expectRefusal(posting, 'entries', 'the tally and the matching must come first');
    }
  });

  const faults: [string, (freeze: Freeze) => unknown][] = [
    ['do not fit', (f) => f.localCounts.pop()],
    ["do not fit the election's contests", (f) => (f.localStyles[0].contests = [0, 3])],
    ["do not fit the election's contests or limits", (f) => (f.localPhantoms = MOST_LOCAL_CARDS)],
    ['"Council" has more local votes', (f) => (f.localCounts[1] = [3, 0, 0])],
    ['"Mayor" has more local votes', (f) => (f.localCounts[0] = [3, 2])],
    ['known contests in order', (f) => f.audited.reverse()],
    ['does not list known contests', (f) => (f.audited[1].contest = 3)],
    ['it does not audit "Council", which is opposed, and gives no reason', (f) => f.audited.pop()],
    ['"Mayor", which is opposed, or any other', (f) => Object.assign(f, { audited: [], reason: 'No time.' })],
    ['"Clerk", which is unopposed', (f) => f.audited.push({ contest: 2, cards: 5, assertions: [] })],
    ['a bet in "Mayor"', (f) => (f.method.risk = 'kaplan-markov')],
    ['no late ballot has been admitted', (f) => (f.admitted = true)],
    ['bounds do not name known contests', (f) => (f.bounds = [{ contest: 3, cards: 1 }])],
    ['the bound of 1 for "Council" is below the 2 records', (f) => (f.bounds = [{ contest: 1, cards: 1 }])],
    ['the bound of 5 for "Council" is no number of cards', (f) => (f.bounds = [{ contest: 1, cards: 5 }])],
    ['audits "Council" over 5 ballots, and there are 7', (f) => (f.bounds = [{ contest: 1, cards: 4 }])],
    ['audits "Mayor" over 9 ballots, and there are 10', (f) => f.audited[0].cards--],
    ['each reported winner of "Council" against each loser', (f) => f.audited[1].assertions.pop()],
    [
      'each reported winner of "Mayor"',
      ({ audited: [{ assertions }] }) => (assertions[0].loser = assertions[0].winner),
    ],
    ['winner of "Mayor"', ({ audited: [{ assertions }] }) => (assertions[0].winner = assertions[0].loser)],
    ['a bet in "Mayor" is too large', (f) => (f.audited[0].assertions[0].bet = MAX_BET + 1)],
  ];

  it.each(faults)('is refused: %s', async (reason, change) => {
    const election = await after('matching', LOCAL);
    const { entry } = await freezeAudit(county(election), election.electorate.local);
    const freeze = await load(election.view.blobs, FREEZE, bodyOf<'freeze'>(entry).blob);
    change(freeze);
    const posting = act(election, election.cast.official, 'freeze', {
      blob: await county(election).put(FREEZE, freeze),
    });
    const check = reason.includes('which is opposed') ? 'audit-coverage' : 'audit-plan';
    expect((await expectRefusal(posting, check, reason)).blame).toBe('the county');
  });

  it.each([
    ['the manifest lists a batch twice', (local) => local.manifest.push(local.manifest[0])],
    ['a style does not list known contests in order', (local) => local.styles[0].reverse()],
    ['the manifest has more than', (local) => local.manifest.push({ batch: 'Huge', cards: MOST_LOCAL_CARDS })],
    ['card 5 of batch "Local 1" is not on the manifest', (local) => (local.cards[0].position.index = 5)],
    ['card 0 of batch "Local 1" is not on the manifest', (local) => (local.cards[0].position.index = 0)],
    ['card 1 of batch "Other" is not on the manifest', (local) => (local.cards[0].position.batch = 'Other')],
    ['card 1 of batch "Local 1" has two records', (local) => (local.cards[1].position.index = 1)],
    ['card 1 of batch "Local 1" does not fit its style', (local) => (local.cards[0].style = 2)],
    ['card 2 of batch "Local 1" does not fit its style', (local) => (local.cards[1].marks[0] = 2)],
    [
      "is a remote ballot's paper",
      (local) => {
        local.manifest.push({ batch: 'MERGE remote 1', cards: 1 });
        local.cards[0].position.batch = 'MERGE remote 1';
      },
    ],
  ])('is not made if %s', async (message, change) => {
    const election = await after('matching', LOCAL);
    const local = structuredClone(election.electorate.local);
    change(local);
    await expectInputError(freezeAudit(county(election), local), message);
  });
});

describe('the seed and the rounds', () => {
  it('takes one seed of 20 digits or more', async () => {
    const election = await after('matching');
    const seed = (dice) => act(election, election.cast.official, 'seed', { dice });
    await expectRefusal(seed('1'.repeat(20)), 'entries', 'may come between the seal and the freeze');
    await election.post((await freezeAudit(county(election), election.electorate.local)).entry);
    expect(await verify(election)).toMatchObject({ ok: true, stage: expect.stringContaining('waiting for the dice') });
    for (const dice of ['1'.repeat(19), `${'1'.repeat(20)}x`])
      await expectRefusal(seed(dice), 'audit-plan', '20 digits');
    await seed('1'.repeat(20));
    await expectRefusal(seed('2'.repeat(20)), 'entries', 'may come during the audit');
  });

  it('draws and closes in turn, and never shrinks a sample or reopens a contest', async () => {
    const election = await after('matching');
    await beginAudit(election);
    const draw = (round, ...sizes) => act(election, election.cast.official, 'draw', { round, sizes });
    const result = (round, ...outcomes) =>
      act(election, election.cast.official, 'round', { round, evidence, outcomes });
    const [sizes, outcomes] = ['its sample sizes do not extend', 'does not give each contest an outcome'];

    await expectRefusal(result(0, 'open', 'open'), 'entries', 'not under way');
    await expectRefusal(draw(1, 2, 2), 'entries', 'not the time for that round');
    for (const bad of [[2], [2, 2, 2], [7, 2]]) await expectRefusal(draw(0, ...bad), 'audit-plan', sizes);
    await draw(0, 2, 2);
    await expectRefusal(draw(1, 3, 3), 'entries', 'not the time for that round');
    await expectRefusal(result(0, 'open'), 'audit-plan', outcomes);
    await result(0, 'open', 'hand-count');
    await expectRefusal(result(0, 'open', 'confirmed'), 'entries', 'not under way');
    await expectRefusal(draw(1, 1, 2), 'audit-plan', sizes);
    await expectRefusal(draw(1, 3, 3), 'audit-plan', sizes);
    await draw(1, 3, 2);
    await expectRefusal(result(1, 'confirmed', 'confirmed'), 'audit-plan', outcomes);
    await result(1, 'confirmed', 'hand-count');
    const awaitingTheCount = { ok: true, complete: false, outcome: 'hand-count' };
    expect(await verify(election, { packet: undefined })).toMatchObject(awaitingTheCount);
  });

  it('goes on until the risk is low enough, and opens no row twice', async () => {
    const election = await after('matching', { voters: 20, local: 80 });
    const { ledger, dice, received } = await drawn(election, [2, 2]);
    await close(election, ledger, received);
    expect(await verify(election)).toMatchObject({ ok: true, complete: false, outcome: null, audit: { rounds: 1 } });

    await act(election, election.cast.official, 'draw', { round: 1, sizes: [60, 30] });
    await close(election, ledger, await gatherEvidence(election, ledger, dice));
    const rows = [0, 1].flatMap((round) =>
      sampleTarget(election.view.state, round).rows.map((row) => JSON.stringify(row)),
    );
    expect(new Set(rows).size).toBe(rows.length);
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, complete: true, outcome: 'confirmed', audit: { rounds: 2 } });
    expect(report.audit).toEqual(ledger.summary());
  });

  it('sends an outcome that the kiosks flipped to a hand count', async () => {
    const election = await after('audit', { voters: 40, attack: 'flip-outcome' });
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, complete: true, outcome: 'hand-count' });
    expect(report.audit.contests.filter(({ overstated }) => overstated > 0)).toMatchObject([{ outcome: 'hand-count' }]);
  });
});

describe('closing a round', () => {
  it('needs one under way', async () => {
    const election = await after('matching');
    const { ledger } = await beginAudit(election);
    await expectInputError(close(election, ledger, { shares: [], papers: [] }), 'No round is under way');
  });

  it.each([
    ['one reading for each paper', (papers) => papers.pop()],
    ['not one reading', (papers) => papers[0].push(null)],
    ['each once and in order', (papers) => papers[0][0].contests.reverse()],
    ['known contests', (papers) => (papers[0][0].contests[1].contest = 3)],
    ['known contests and options', (papers) => (papers[0][0].contests[0].marked = [2])],
    ['options, each once', (papers) => (papers[0][0].contests[0].marked = [0, 0])],
  ])('needs %s', async (message, change) => {
    const election = await after('matching');
    const { ledger, received } = await drawn(election);
    change(received.papers);
    await expectInputError(close(election, ledger, received), message);
  });

  it('passes over bad, forged, repeated and damaged shares, and names only a signed bad one', async () => {
    const election = await after('matching');
    const { ledger, received } = await drawn(election);
    const [first, second] = received.shares;
    const share = decode(SAMPLE_SHARE, first);
    const parts = share.parts.map((part) => flipped(part));
    const message = sampleShareMessage(election.view.state, 0, parts);
    const signature = await election.cast.guardians[share.guardian].signer.sign(message);
    const [forged, bad] = [{ parts }, { parts, signature }].map((changes) =>
      encode(SAMPLE_SHARE, { ...share, ...changes }),
    );
    const closeWith = (...shares) => close(election, ledger, { ...received, shares });

    const short = '2 guardians must send good shares for this round, and 1 did.';
    await expect(closeWith(forged, second, second, first.slice(1))).rejects.toMatchObject({ message: short });
    await expectInputError(closeWith(bad, second), `${short} The share from "${share.guardian + 1}" is bad.`);
    await closeWith(first.slice(1), bad, forged, second, first);
    expect((await verify(election)).ok).toBe(true);
  });
});

describe('discrepancies', () => {
  const [ADA, BEN] = [Uint8Array.of(1, 0, 0), Uint8Array.of(0, 1, 0)];

  /** Three ballots for Ada and one for Ben, with their envelopes in that order. */
  async function mailed(count = 4, options = {}) {
    const election = await after('roll', { voters: 10, ...options });
    await vote(election, [1, 3, 5], { marks: ADA });
    await vote(election, [7], { marks: BEN });
    await closeAndSeal(election, [0, count]);
    await runSteps(election, 'tally', 'serials');
    return election;
  }

  /** By how many votes each card overstates Ada's lead, lowest first. */
  async function overstatements(election: Election, meddle = async () => {}) {
    await runSteps(election, 'envelopes', 'matching');
    await meddle();
    const { ledger, received } = await drawn(election);
    await close(election, ledger, received);
    return measureContest(ledger.plans[0], ledger.drawsOf(0)).overstatements.sort((a, b) => a - b);
  }

  it('are the difference between the record and the paper', async () => {
    const election = await mailed();
    election.mail[0].papers[0].marks = BEN;
    election.mail[1].papers[0].marks = new Uint8Array(3);
    election.mail[3].papers[0].marks = ADA;
    expect(await overstatements(election)).toEqual([-2, 0, 1, 2]);
    expect((await verify(election)).audit.contests).toMatchObject([{ winners: ['Ada'], overstated: 2, missing: 0 }]);
  });

  it.each([[[ADA, BEN]], [[BEN, ADA]]])(
    'are the least among duplicates, and the worst for the row left out',
    async (marks) => {
      const election = await mailed();
      const [paper] = election.mail[0].papers;
      marks.forEach((own, i) => (election.mail[i].papers = [{ ...paper, marks: own }]));
      expect(await overstatements(election)).toEqual([0, 0, 0, 2]);
    },
  );

  it("take a missing paper to be the loser's", async () => {
    const election = await mailed();
    election.mail = election.mail.slice(1, 3);
    expect(await overstatements(election)).toEqual([0, 0, 0, 2]);
    expect((await verify(election)).audit.contests).toMatchObject([{ missing: 2, overstated: 0 }]);
  });

  it('take a matched paper that has left its shelf to be missing', async () => {
    const election = await mailed();
    expect(await overstatements(election, async () => election.shelves.clear())).toEqual([0, 2, 2, 2]);
    expect((await verify(election)).ok).toBe(true);
  });

  it("take each phantom, remote or local, to be the loser's", async () => {
    const base = await mailed(5);
    const local = { ...base.electorate.local, manifest: [{ batch: 'Unscanned', cards: 2 }] };
    const election = { ...base, electorate: { ...base.electorate, local } };
    expect(await overstatements(election)).toEqual([0, 0, 0, 0, 1, 1, 1]);
    // A local phantom might carry the council's contest too.
    expect((await verify(election)).audit.contests).toMatchObject([{ missing: 3 }, { cards: 2, missing: 2 }]);
  });

  it('keep a few unmatched rows sealed, and score them as the worst record with the worst paper', async () => {
    const election = await mailed(4, { keepMinimumGroup: true });
    election.mail = election.mail.slice(0, 2);
    expect(await overstatements(election)).toEqual([0, 0, 2, 2]);
    const { state } = election.view;
    expect(sampleTarget(state, 0).rows.map(({ row }) => state.styles[1].papers[row])).toEqual([1, 1]);
    expect((await verify(election)).ok).toBe(true);
  });

  it('open unmatched rows once they make up the minimum group', async () => {
    const election = await mailed(4, { keepMinimumGroup: true });
    election.mail = election.mail.slice(0, 1);
    expect(await overstatements(election)).toEqual([0, 0, 2, 2]);
    expect(sampleTarget(election.view.state, 0).rows).toHaveLength(4);
  });

  it('take a paper with the wrong serial number to be missing, and blame the scanner', async () => {
    const election = await mailed();
    const misfile = async () => {
      const [a, b] = [...election.shelves.values()].filter(({ marks }) => marks[0] === 1);
      Object.assign(a, b);
      Object.assign(b, { serial: 'smudged' });
    };
    expect(await overstatements(election, misfile)).toEqual([0, 0, 2, 2]);
    const report = await verify(election);
    expectOnlyFailure(
      report,
      'serial-errors',
      'the scanner that matched the papers',
      'of batch "MERGE remote 1" and paper',
    );
    expect(checkOf(report, 'risk').status).toBe('pass');
  });

  it('gain nothing from a matching that points rows at better papers', async () => {
    const election = await mailed();
    const rotate = async () => {
      const matching = await load(election.view.blobs, MATCHING, election.view.state.matching);
      matching[1].rows.push(matching[1].rows.shift());
      await election.post(await postMatching(county(election), matching));
    };
    expect(await overstatements(election, rotate)).toEqual([0, 2, 2, 2]);
  });
});
