// Sub-MERGE and VAULT-MERGE: the join, and what is done with its cards.
import { describe, expect, it, vi } from 'vitest';
import { concat } from '../../src/lib/base/bytes';
import { decode, encode } from '../../src/lib/base/codec';
import { range } from '../../src/lib/base/lists';
import { addCounts, countBallot, zeroCounts } from '../../src/lib/election/totals';
import { aggregate, combinedCounts } from '../../src/lib/protocol/aggregation';
import { JOIN, load, MATCHING, TALLY } from '../../src/lib/protocol/blobs';
import { allowedDecryptions } from '../../src/lib/protocol/decryption';
import { planJoin } from '../../src/lib/protocol/fillers';
import { resultOf } from '../../src/lib/protocol/hand-counts';
import { localContext, pullList } from '../../src/lib/protocol/joined-cards';
import * as joinedCards from '../../src/lib/protocol/joined-cards';
import { JOINED, JOINED_PATH, ROUND, roundPath } from '../../src/lib/protocol/packet';
import { joinProblem } from '../../src/lib/protocol/pools';
import { closeRound, drawRound, freezeAudit } from '../../src/lib/protocol/roles/audit-board';
import { decryptForBoard } from '../../src/lib/protocol/roles/guardian';
import { joinLocal } from '../../src/lib/protocol/roles/joining';
import { mixAll } from '../../src/lib/protocol/roles/mixer';
import { addUpBallots, publishTally } from '../../src/lib/protocol/roles/official';
import { matchPapers, postMatching, postRescan } from '../../src/lib/protocol/roles/paper-matching';
import { join as joinRule } from '../../src/lib/protocol/rules/join';
import { settingOf } from '../../src/lib/protocol/state';
import { beginAudit, gatherEvidence } from '../../src/lib/rehearsal/audit-step';
import { join } from '../../src/lib/rehearsal/join-step';
import { localOf } from '../../src/lib/rehearsal/stage';
import { act, after, bodyOf, checkOf, county, DEFINITION, engine, expectInputError } from '../support/election';
import {
  expectOnlyFailure,
  expectRefusal,
  flipped,
  group,
  idsWith,
  runSteps,
  storeOf,
  verify,
} from '../support/election';

const SUB = { variant: 'sub', voters: 3, local: 12, mixers: 1 } as const;
const VAULT = { variant: 'vault', voters: 4, local: 6, mixers: 1 } as const;
/** Three voters of the town, which is enough, and two of the farm. */
const SMALL = { keepMinimumGroup: true, voters: 5, local: 8, mixers: 1 };

const SECRET = new Uint8Array(32);
const planOf = (election, local = election.electorate.local) => planJoin(election.view.state, local);

function countsOf({ view }, cards) {
  const counts = zeroCounts(DEFINITION.contests);
  for (const { style, marks } of cards) countBallot(counts, view.state.layouts[style], marks);
  return counts;
}

/** Posts a join that the county has changed after making it. */
async function forged(options, change) {
  const election = await after('seal', options);
  const desk = county(election);
  const { entry } = await joinLocal(desk, planOf(election), SECRET);
  const posted = await load(election.view.blobs, JOIN, bodyOf<'join'>(entry).blob);
  await change(posted, election);
  return act(election, election.cast.official, 'join', { blob: await desk.put(JOIN, posted) });
}

describe('the choice of fillers', () => {
  const only = ({ electorate: { local } }, keep) => ({ ...local, cards: local.cards.filter(keep) });

  it('fills each style to the minimum with cards of that style, and uses none twice', async () => {
    const election = await after('seal', SUB);
    const { pools, cards, whole, vault } = planOf(election);
    expect(pools.map(({ ballots, fillers }) => [ballots.length, fillers.map((card) => cards.at(card).style)])).toEqual([
      [2, [0]],
      [1, [1, 1]],
    ]);
    expect([whole, vault, new Set(pools.flatMap(({ fillers }) => fillers)).size]).toEqual([[], [], 3]);
  });

  it('leaves alone a batch that hides an admitted late ballot', async () => {
    const election = await after('seal', SUB);
    const { local } = election.electorate;
    const cards = local.cards.map((card, i) => ({
      ...card,
      position: { batch: i < 6 ? 'Late' : 'Box', index: i + 1 },
    }));
    const { pools } = planOf(election, { ...local, cards, admitted: [{ batch: 'Late', cards: 1 }] });
    expect(pools.flatMap(({ fillers }) => fillers)).toEqual([6, 7, 9]);
  });

  it('takes cards with other contests where the county has none alike', async () => {
    const election = await after('seal', SUB);
    const cards = range(5).map((i) => ({
      position: { batch: 'A', index: i + 1 },
      style: 0,
      marks: Uint8Array.of(1, 0, 1, 1, 0, 1),
    }));
    const local = { styles: [[0, 1, 2]], cards, manifest: [{ batch: 'A', cards: 5 }] };
    election.electorate = { ...election.electorate, local };
    await runSteps(election, 'tally', 'audit');
    const stacks = election.view.state.join.pools.map((pool) =>
      pool.stacks.map(({ remote, cards }) => [remote, cards]),
    );
    expect(stacks).toEqual([
      [
        [2, 2],
        [0, 1],
      ],
      [
        [1, 1],
        [0, 2],
      ],
    ]);
    expect((await verify(election)).ok).toBe(true);
  });

  it("makes one pool of those that share a contest too small to go round, and says that it is the county's all", async () => {
    const election = await after('seal', SUB);
    const { pools, whole } = planOf(
      election,
      only(election, ({ style }, i) => style === 1 && i < 2),
    );
    expect([pools.map(({ ballots, fillers }) => [ballots.length, fillers.length]), whole]).toEqual([[[3, 1]], [1, 2]]);
  });

  it.each([undefined, 'vault'])(
    'adds such a contest up with the mixed rows that carry it too, and scores the pool at its worst (%s)',
    async (variant) => {
      const election = await after('seal', { ...SMALL, variant });
      const { state } = election.view;
      const { remote } = election.electorate;
      election.electorate = { ...election.electorate, local: { styles: [], cards: [], manifest: [] } };
      await runSteps(election, 'tally', 'matching');
      expect(state.join.pools).toMatchObject([{ contests: [2], counts: [[], [], [expect.any(Number)]] }]);
      expect(state.tally.counts).toEqual(countsOf(election, remote));

      const { ledger, dice } = await beginAudit(election);
      await election.post(await drawRound(county(election), ledger, [5, 0]));
      const { entry, file } = await closeRound(county(election), ledger, await gatherEvidence(election, ledger, dice));
      await election.post(entry);
      election.packet.push(file);
      expect(ledger.drawsOf(0).filter(({ record }) => record === 'sealed')).toHaveLength(2);
      expect(ledger.findings(0).overstated).toBe(0);
      expect((await verify(election)).ok).toBe(true);
    },
  );
});

describe('the board refuses a join', () => {
  it.each([
    [
      'with too few fillers',
      SUB,
      ({ pools }) => pools[1].fillers[0].cards--,
      'pool 2 has 1 local ballot with "Mayor", and needs 2',
    ],
    [
      'with no vault',
      VAULT,
      ({ vault }) => vault.splice(0),
      'the combined tally has 0 local ballots with "Mayor", and needs 1',
    ],
    ['that leaves a ballot out', SUB, ({ pools }) => pools[0].ballots.pop(), 'it leaves 1 ballot out'],
    [
      'that counts a ballot twice',
      SUB,
      ({ pools }) => (pools[1].ballots = pools[0].ballots),
      'still waiting for a pool',
    ],
    [
      'with an empty pool',
      SUB,
      ({ pools }) => pools.push({ ballots: [], fillers: [] }),
      'pool 3 does not list ballots',
    ],
    [
      'that pools a mixed ballot',
      SMALL,
      ({ pools }, { view }) => pools[0].ballots.unshift(view.state.ballots[0].entry),
      'is no counted ballot that',
    ],
    [
      'that splits a style',
      SUB,
      ({ pools }) => pools.push({ ballots: [pools[0].ballots.pop()], fillers: [] }),
      'it splits ballot style "town"',
    ],
    [
      'with a vault that the election lacks',
      SUB,
      ({ pools, vault }) => vault.push(pools[0].fillers[0]),
      'outside every pool',
    ],
    [
      'with an unknown contest',
      SUB,
      ({ pools }) => pools[0].fillers[0].contests.push(9),
      "do not fit the election's contests",
    ],
    [
      'with too many cards',
      VAULT,
      ({ vault }) => vault.forEach((run) => (run.cards = 6e6)),
      'more than 10000000 local ballots',
    ],
    [
      'that calls a shared contest whole',
      SUB,
      ({ whole }) => whole.push(0),
      'no one group holds every ballot with "Mayor"',
    ],
    ['that lacks a file', SUB, ({ pools }) => pools[0].fillers[0].chunks.pop(), 'its files do not fit'],
    [
      'whose proofs were made for another',
      VAULT,
      (posted) => (posted.places = flipped(posted.places)),
      'local ballot 1 does not prove',
    ],
  ])('%s', (_, options, change, reason) =>
    expectRefusal(forged(options, change), 'joined-ballots', reason).then(() => undefined),
  );

  it('that claims millions of cards, without making a list of them', async () => {
    const options = range(200).map((i) => ({ id: `${i}`, name: `${i}`, writeIn: false }));
    const { state } = (await after('seal', VAULT)).view;
    const contests = state.charter.definition.contests.map((contest) => ({ ...contest, options }));
    const wide = { ...state, charter: { ...state.charter, definition: { ...state.charter.definition, contests } } };
    const vault = [{ contests: [0, 1, 2], cards: 1e7, chunks: [] }];
    const blobs = { get: async () => encode(JOIN, { pools: [], vault, whole: [], places: SECRET }) };
    const entry = { index: 0, type: 'join', body: {}, author: { name: 'the county' } };
    const listing = vi.spyOn(joinedCards, 'chunksOf');
    await expectRefusal(joinRule.examine(wide, [entry], { blobs }), 'joined-ballots', 'its files do not fit');
    expect(listing).not.toHaveBeenCalled();
  });

  it('whose tally would not fit one blob', async () => {
    const election = await after('tally', SUB);
    const { state } = election.view;
    const contests = DEFINITION.contests.map((contest) => ({ ...contest, options: { length: 20_000 } }));
    const wide = { ...state, charter: { ...state.charter, definition: { ...state.charter.definition, contests } } };
    expect([state, wide].map((own) => joinProblem(own, state.join))).toEqual([
      null,
      'its pools are too many for one tally',
    ]);
  });

  it('with a card that holds many votes', async () => {
    const posting = forged(SUB, async ({ pools, places }, election) => {
      const { state } = election.view;
      const ballots = [
        { style: 0, context: localContext(places, 0), serial: Uint8Array.of(0), marks: Uint8Array.of(200, 0, 0, 0, 0) },
      ];
      const job = { setting: settingOf(state), styles: [state.layouts[0].slots], ballots, entropy: null };
      pools[0].fillers[0].chunks = [await county(election).outbox.put(concat(await engine.run('encryptBallots', job)))];
    });
    await expectRefusal(posting, 'joined-ballots', 'local ballot 1 does not prove that it holds a valid vote');
  });

  it("whose filler is a voter's ballot", async () => {
    const posting = forged(SUB, async ({ pools }, election) => {
      const ballot = await election.view.blobs.get(election.view.state.ballots[0].blob);
      pools[0].fillers[0].chunks = [await county(election).outbox.put(ballot.slice(0, -64))];
    });
    await expectRefusal(posting, 'joined-ballots', 'local ballot 1 does not prove');
  });

  it('that is the second, or that nothing waits for', async () => {
    for (const election of [await after('tally', SUB), await after('seal')]) {
      const posting = act(election, election.cast.official, 'join', { blob: new Uint8Array(32) });
      await expectRefusal(posting, 'entries', 'no remote ballots are waiting');
      await expectInputError(joinLocal(county(election), null, SECRET), 'No remote ballots are waiting');
    }
  });

  it('and the county will not make one that uses a card twice', async () => {
    const election = await after('seal', SUB);
    const plan = planOf(election);
    plan.pools[1].fillers[1] = plan.pools[1].fillers[0];
    await expectInputError(joinLocal(county(election), plan, SECRET), 'a card is used twice');
  });
});

describe.each([
  ['sub', SUB],
  ['vault', VAULT],
])('under %s', (_, options) => {
  it('neither the county nor the board will add up the remote ballots alone, so guardians have nothing to decrypt', async () => {
    const election = await after('seal', options);
    await election.post(await mixAll(election.deskOf(election.cast.mixers[0])));
    const { state } = election.view;
    const desk = county(election);
    await expectInputError(addUpBallots(desk), 'until local ballots have joined them');
    const plain = { ...state, charter: { ...state.charter, definition: DEFINITION } };
    plain.styles = state.styles.map((style) => ({ ...style, pooled: false }));
    const blob = await desk.outbox.put(await aggregate(plain, election.view));
    const posting = () => act(election, election.cast.official, 'encrypted-tally', { blob });
    await expectRefusal(posting(), 'entries', 'until local ballots have joined them');
    await join(election);
    await expectRefusal(posting(), 'tally-aggregation', 'it is not the sum');
    expect(allowedDecryptions(state).filter(({ kind }) => kind === 'tally')).toEqual([]);
  });

  it('every ballot counts once, and no figure on the board or in the packet is the remote tally', async () => {
    const election = await after('audit', options);
    const { state } = election.view;
    const { remote, local } = election.electorate;
    expect(combinedCounts(state, state.audit.freeze)).toEqual(
      addCounts(countsOf(election, remote), countsOf(election, local.cards)),
    );
    expect(state.audit.freeze.audited[0].cards).toBe(remote.length + local.cards.length);
    expect(state.tally.counts).not.toEqual(countsOf(election, remote));
    // All the plaintext cards that there are leave the joined ones' votes unknown.
    const { length } = localOf(election).cards;
    expect([state.audit.freeze.localCounts, length]).toEqual([
      countsOf(election, localOf(election).cards),
      options === SUB ? 9 : 0,
    ]);
    const report = await verify(election);
    expect([report.tally, idsWith(report, 'fail'), idsWith(report, 'skipped')]).toEqual([null, [], ['fingerprint']]);
  });

  it('a hand count with no remote paper stays off the board, where it would give the remote tally', async () => {
    const election = await after('audit', { ...options, voters: 8, local: 4, drop: 1 });
    const [report, bare] = [await verify(election), await verify(election, { packet: undefined })];
    expect([report, bare].map((own) => checkOf(own, 'hand-count').status)).toEqual(['pass', 'skipped']);
    const { ok, handCounts } = report;
    expect([ok, handCounts.map(({ count }) => count)]).toEqual([true, [null, null]]);
  });

  it('the freeze will not take a joined card again', async () => {
    const election = await after('matching', options);
    const { local } = election.electorate;
    await expectInputError(freezeAudit(county(election), local), `The ${JOINED_PATH} that says which`);
    await expectInputError(freezeAudit(county(election), { ...local, joined: election.joined }), 'has two records');
  });

  it('an observer catches a county that counts them twice, or withholds their places', async () => {
    const election = await after('matching', options);
    const { entry, files } = await freezeAudit(county(election), { ...election.electorate.local, joined: [] });
    await election.post(entry);
    expectOnlyFailure(
      await verify(election, { packet: await storeOf(files) }),
      'packet',
      'whoever supplied this packet',
      JOINED_PATH,
    );
    election.packet.push(...files);
    expectOnlyFailure(await verify(election), 'local-ballots', 'the county', 'has two records');
  });
});

describe('a pool', () => {
  it('has no serial numbers and no mix, beside a style that has both', async () => {
    const styles = [DEFINITION.styles[0], { ...DEFINITION.styles[1], sub: true }];
    const options = { definition: { ...DEFINITION, styles }, voters: 6, local: 8, mixers: 1 };
    expect((await after('voting', options)).mail.map(({ papers }) => papers[0].serial.length > 0)).toEqual(
      range(6).map((i) => i % 2 === 0),
    );
    const election = await after('audit', options);
    const progress = election.view.state.styles.map(({ mixedBy, serials }) => [mixedBy, serials !== null]);
    expect(progress).toEqual([
      [[0], true],
      [[], false],
    ]);
    expect(checkOf(await verify(election), 'matching').detail).toContain(
      '3 one-to-one, 0 duplicated, 0 not matching. Pools: 3 papers, 0 zombies',
    );
  });

  it('takes a style that turns out small, whose serial numbers then stay encrypted', async () => {
    const election = await after('audit', SMALL);
    expect(election.view.state.styles.map(({ pooled, serials }) => [pooled, serials === null])).toEqual([
      [false, false],
      [true, true],
    ]);
    expect((await verify(election)).ok).toBe(true);
  });

  it("keeps a remote paper's serial number out of the packet, where it would tell that paper from the fillers", async () => {
    const election = await after('matching', SMALL);
    const { ledger, dice } = await beginAudit(election);
    await election.post(await drawRound(county(election), ledger, [13, 0]));
    const kinds = (await ledger.retrievals()).map(({ kind }) => kind);
    const numbered = (papers) => new Set(kinds.filter((_, i) => papers[i].some((paper) => paper?.serial)));
    const work = await gatherEvidence(election, ledger, dice);
    expect(numbered(work.papers)).toEqual(new Set(['remote', 'pool']));
    const { file } = await closeRound(county(election), ledger, work);
    expect(numbered(decode(ROUND, file.bytes).papers)).toEqual(new Set(['remote']));
  });

  it("holds no mixed row's paper, which would count twice", async () => {
    const election = await after('matching', SMALL);
    const matching = await load(election.view.blobs, MATCHING, election.view.state.matching);
    matching[0].rows[0] = [{ batch: 'MERGE pool 1', index: 1 }];
    const body = { number: 1, blob: await county(election).put(MATCHING, matching) };
    await expectRefusal(act(election, election.cast.official, 'matching', body), 'matching', "in a pool's box");
  });

  it.each([
    ["a pool's one missing voter", [3, 1], true],
    ['the remote tally', [0, 4], true],
    ['neither', [3, 3], false],
  ])("withholds a hand count that, with the mixed rows' own tally, gives %s", async (_, lost, isWithheld) => {
    const styles = [DEFINITION.styles[0], { ...DEFINITION.styles[1], sub: true }];
    const voters = isWithheld ? 8 : 12;
    const election = await after('mail', { ...SMALL, definition: { ...DEFINITION, styles }, voters });
    const left = [...lost];
    election.mail = election.mail.filter(({ papers }) => left[papers[0].style]-- <= 0);
    await runSteps(election, 'envelopes', 'matching');
    await beginAudit(election);
    const count = { contest: 0, votes: [1, 0], papers: voters + SMALL.local - lost[0] - lost[1] };
    expect(resultOf(election.view.state, count).count === null).toBe(isWithheld);
  });

  it('has a pull list that names each filler and its box', async () => {
    const { view, joined } = await after('tally', SUB);
    expect(
      pullList(view.state, joined).map(({ position, into }) => `${position.batch} ${position.index}: ${into}`),
    ).toEqual(['Local 1 1: MERGE pool 1', 'Local 1 2: MERGE pool 2', 'Local 1 4: MERGE pool 2']);
  });

  it('has a zombie for each paper that never came, and scores each paper against its average', async () => {
    const election = await after('voting', SUB);
    await runSteps(election, 'seal', 'mail');
    election.mail = election.mail.filter(({ papers }) => papers[0].style === 0);
    await runSteps(election, 'envelopes', 'matching');
    const { ledger, dice } = await beginAudit(election);
    await election.post(
      await drawRound(
        county(election),
        ledger,
        ledger.plans.map(({ cards }) => cards),
      ),
    );
    expect(ledger.needsGuardians()).toBe(false);
    await closeRound(county(election), ledger, await gatherEvidence(election, ledger, dice));

    const { counts } = election.view.state.join.pools[1];
    const [{ winner, loser }] = ledger.plans[0].assertions;
    const average = (counts[0][winner] - counts[0][loser]) / 3;
    const scored = ledger.compared().filter((card) => card.kind === 'pool' && card.pool === 1);
    expect(scored.map(({ positions }) => positions.length)).toEqual([1, 1, 0]);
    for (const { readings, overstatements } of scored) {
      const marked = readings[0]?.contests[0].marked ?? [loser];
      expect(overstatements[0].votes).toBeCloseTo(
        average - Number(marked.includes(winner)) + Number(marked.includes(loser)),
      );
    }
  });

  it('keeps its zombies through a rescan that finds their papers', async () => {
    const election = await after('envelopes', SUB);
    const counted = async (papers) => (await matchPapers(election.view, [], papers)).matching;
    await election.post(await postMatching(county(election), await counted([2, 0])));
    const { ledger } = await beginAudit(election);
    await election.post(await drawRound(county(election), ledger, [0, 0]));
    const { entry } = await closeRound(county(election), ledger, { shares: [], papers: [] });
    await act(election, election.cast.official, 'round', { ...bodyOf<'round'>(entry), outcomes: ['open', 'open'] });
    await election.post(await postRescan(county(election), await counted([1, 1]), 'A paper was in the wrong box.'));
    await election.post(await drawRound(county(election), ledger, [ledger.plans[0].cards, 0]));
    const drawn = (await ledger.retrievals()).filter((card) => card.kind === 'pool' && card.pool === 1);
    expect(drawn.map(({ positions }) => positions.length)).toEqual([1, 1, 0]);
  });

  it('stops the count when a style has more papers than envelopes', async () => {
    const election = await after('envelopes', SUB);
    election.opened.push(election.opened[0]);
    await runSteps(election, 'matching', 'matching');
    expect(election.view.state.stops.map(({ kind }) => kind)).toEqual(['extra-papers']);
  });

  it('cannot have its figures moved to another, though the totals stay', async () => {
    const election = await after('seal', SUB);
    await join(election);
    await election.post(await addUpBallots(county(election)));
    for (const guardian of election.cast.guardians)
      await election.post(await decryptForBoard(election.deskOf(guardian), guardian.key));
    const body = bodyOf<'tally'>(await publishTally(county(election)));
    const figures = await load(election.view.blobs, TALLY, body.blob);
    const option = figures[3].findIndex((votes) => votes > 0);
    [figures[3][option], figures[5][option]] = [figures[3][option] - 1, figures[5][option] + 1];
    const posting = act(election, election.cast.official, 'tally', {
      ...body,
      blob: await county(election).put(TALLY, figures),
    });
    await expectRefusal(posting, 'tally-decryption', 'its figures for "Mayor"');
  });

  it('is not also a batch of the manifest', async () => {
    const election = await after('matching', SUB);
    const local = localOf(election);
    const manifest = [...local.manifest, { batch: 'MERGE pool 1', cards: 3 }];
    await expectInputError(freezeAudit(county(election), { ...local, manifest }), 'the manifest lists "MERGE pool 1"');
  });

  it("under the minimum is held against the county if it was not the county's all", async () => {
    const election = await after('seal', SUB);
    const { local } = election.electorate;
    election.electorate = { ...election.electorate, local: { ...local, cards: [] } };
    await runSteps(election, 'tally', 'matching');
    expect(checkOf(await verify(election, { packet: undefined }), 'joined-ballots').detail).toContain(
      'no more ballots with "Mayor"',
    );
    election.electorate.local = local;
    await runSteps(election, 'audit', 'audit');
    expectOnlyFailure(await verify(election), 'joined-ballots', 'the county', 'was said to hold them all');
  });

  it('must have a place for each of its cards', async () => {
    const election = await after('seal', SUB);
    const desk = county(election);
    const short = (bytes) => encode(JOINED, { ...decode(JOINED, bytes), places: new Uint8Array(0) });
    // The county names a file with no places, and binds its proofs to that.
    vi.spyOn(group, 'sha256').mockImplementationOnce(([bytes]) => group.sha256([short(bytes)]));
    const { entry, file } = await joinLocal(desk, planOf(election), SECRET);
    await election.post(entry);
    await runSteps(election, 'tally', 'matching');
    const frozen = await freezeAudit(desk, { ...election.electorate.local, joined: [] });
    await election.post(frozen.entry);
    election.packet.push({ ...file, bytes: short(file.bytes) }, ...frozen.files);
    expectOnlyFailure(await verify(election), 'local-ballots', 'the county', `${JOINED_PATH} is malformed`);
  });
});

describe('the vault', () => {
  it('is added up only after the mix', async () => {
    const election = await after('tally', VAULT);
    const posting = act(election, election.cast.official, 'encrypted-tally', { blob: new Uint8Array(32) });
    await expectRefusal(posting, 'entries', 'until they are mixed');
  });

  async function drawn(sizes) {
    const election = await after('matching', VAULT);
    const { ledger, dice } = await beginAudit(election);
    await election.post(await drawRound(county(election), ledger, sizes));
    return { election, ledger, work: await gatherEvidence(election, ledger, dice) };
  }

  it('opens the cards that are drawn, and no other', async () => {
    const { election, ledger, work } = await drawn([6, 0]);
    const { file } = await closeRound(county(election), ledger, work);
    const opened = ledger.compared().filter(({ kind }) => kind === 'vault');
    expect(decode(ROUND, file.bytes).openings).toHaveLength(opened.length);
    expect([opened.length > 0, opened.length < 6]).toEqual([true, true]);
    for (const { record, readings } of opened) expect(record).toEqual(readings[0].contests);
  });

  it("is opened only with the county's own secret", async () => {
    const { election, ledger, work } = await drawn([10, 0]);
    await expectInputError(
      closeRound(county(election), ledger, { ...work, secret: SECRET }),
      'does not fit what is on the board',
    );
    await expectInputError(
      closeRound(county(election), ledger, { ...work, secret: undefined }),
      'not one opening for each',
    );
    expect(ledger.rounds).toBe(0);
  });

  it('shows an observer an opening that is of another card', async () => {
    const { election, ledger, work } = await drawn([10, 0]);
    const { entry, file } = await closeRound(county(election), ledger, work);
    const round = decode(ROUND, file.bytes);
    const bytes = encode(ROUND, { ...round, openings: round.openings.toReversed() });
    await act(election, election.cast.official, 'round', {
      ...bodyOf<'round'>(entry),
      evidence: group.sha256([bytes]),
    });
    election.packet.push({ path: roundPath(0), bytes });
    expectOnlyFailure(await verify(election), 'sample-decryption', 'the county', 'the opening of local ballot 1');
  });
});
