import { describe, expect, it } from 'vitest';
import { decode, encode } from '../../src/lib/base/codec';
import { sum } from '../../src/lib/base/lists';
import { layoutOf, markedIn } from '../../src/lib/election/marks';
import { countBallot, zeroCounts } from '../../src/lib/election/totals';
import { forecastBatches } from '../../src/lib/protocol/batch-forecast';
import { boxFinder, planBatchJoin } from '../../src/lib/protocol/batch-join';
import { papersDue } from '../../src/lib/protocol/batch-population';
import { FREEZE, load } from '../../src/lib/protocol/blobs';
import { allowedDecryptions } from '../../src/lib/protocol/decryption';
import { withoutFillers } from '../../src/lib/protocol/local-batches';
import { openBatchLedger, openLedger } from '../../src/lib/protocol/open-ledger';
import { BATCH_ROUND, BATCHES } from '../../src/lib/protocol/packet';
import { drawRound, freezeAudit, signRound } from '../../src/lib/protocol/roles/audit-board';
import { closeBatchRound, freezeBatches } from '../../src/lib/protocol/roles/batch-audit';
import { postEnvelopes, sortEnvelopes } from '../../src/lib/protocol/roles/envelope-sorting';
import { joinLocal } from '../../src/lib/protocol/roles/joining';
import { beginAnyAudit, countBatches } from '../../src/lib/rehearsal/audit-step';
import { localBatchesOf } from '../../src/lib/rehearsal/batch-totals';
import { join } from '../../src/lib/rehearsal/join-step';
import { act, after, bodyOf, county, DEFINITION, expectInputError, expectOnlyFailure } from '../support/election';
import { expectRefusal, group, runSteps, verify, type Election } from '../support/election';

const definition = { ...DEFINITION, minimumGroup: 6 };
const BATCH = { definition, variant: 'batch', voters: 8, local: 240, drop: 0.125, mixers: 1 } as const;
const EVERY = [248, 244];

const filesOf = (election: Election) => localBatchesOf(election.electorate);
const localOf = (election: Election) => withoutFillers(filesOf(election), election.joined);

type Forgery = (files: Election['packet'], freeze) => unknown;

/** `forge` changes the files and the freeze, which then names them afresh. */
async function begin(local = localOf, forge?: Forgery) {
  const election = await after('matching', BATCH);
  const { entry, files } = await freezeBatches(county(election), local(election));
  await election.post(forge ? await forged(election, entry, files, forge) : entry);
  await act(election, election.cast.official, 'seed', { dice: '31415926535897932384' });
  election.packet.push(...files);
  const fillers = new Set([...election.joined].map(({ batch }) => batch));
  for (const card of election.electorate.local.cards) {
    const { index, batch } = card.position;
    if (!fillers.has(batch)) election.shelves.set(`${index}/${batch}`, card);
  }
  return election;
}

async function forged(election: Election, entry, files, forge: Forgery) {
  const desk = county(election);
  const freeze = await load(election.view.blobs, FREEZE, bodyOf<'freeze'>(entry).blob);
  forge(files, freeze);
  return desk.sign('freeze', { blob: await desk.put(FREEZE, { ...freeze, cvrs: group.sha256([files[1].bytes]) }) });
}

async function drawn(election: Election, sizes?: number[]) {
  const ledger = openBatchLedger(election.view, election.packet);
  await election.post(await drawRound(county(election), ledger, sizes));
  return { ledger, counts: countBatches(election, ledger.retrievals()) };
}

/** One round, from a ledger opened afresh as after a reload. */
async function round(election: Election, sizes?: number[], change = (_): unknown => _) {
  const { ledger, counts } = await drawn(election, sizes);
  change(counts);
  const { entry, file } = await closeBatchRound(county(election), ledger, { counts });
  await election.post(entry);
  election.packet.push(file);
  return ledger.summary();
}

describe('the join', () => {
  it('fills a box with whole batches, as valid cards with the same totals', async () => {
    const election = await after('seal', BATCH);
    const local = filesOf(election);
    const plan = planBatchJoin(election.view.state, local, { size: 2 });
    expect(plan.pools.map(({ ballots }) => ballots.length)).toEqual([2, 2, 2, 2]);
    expect(new Set(plan.batches.flat()).size).toBe(plan.batches.flat().length);
    for (const batch of plan.batches.flat()) {
      const cards = [...plan.cards].filter(({ position }) => position.batch === batch);
      const [layout, counts] = [
        layoutOf(definition.contests, plan.styles[cards[0].style]),
        zeroCounts(definition.contests),
      ];
      for (const { marks } of cards) countBallot(counts, layout, marks);
      expect(counts).toEqual(local.totals.find((own) => own.batch === batch).counts);
      expect(cards).toHaveLength(12);
      expect(cards.every(({ marks }) => layout.slots.every((s) => markedIn(marks, s).length <= s.voteFor))).toBe(true);
    }
  });

  const scarce = (...council: number[]) => ({
    manifest: council.map((_, i) => ({ batch: `${i}`, cards: 12 })),
    totals: council.map((votes, i) => ({
      batch: `${i}`,
      contests: [0, 1, 2],
      counts: [[6, 6], [votes, votes, 0], [9]],
    })),
  });

  it('judges a filler by its votes over the vote-for, and not by its cards', async () => {
    const { state } = (await after('seal', BATCH)).view;
    expect(planBatchJoin(state, scarce(0, 2, 0))).toMatchObject({ batches: [['1']], whole: [] });
    expect(planBatchJoin(state, scarce(1, 0, 1))).toMatchObject({ batches: [['0', '2']], whole: [] });
    const merged = planBatchJoin(state, scarce(1, 0, 0, 0), { size: 2 });
    expect([merged.pools.length, merged.whole]).toEqual([1, [1]]);
    const partial = { ...scarce(1, 5), totals: scarce(1).totals };
    await expectInputError(() => planBatchJoin(state, partial), 'Too few local votes in "Council"');
  });

  it('adds up the votes of its fillers before it rounds them, as the verifier will', async () => {
    const { state } = (await after('seal', BATCH)).view;
    const local = scarce(0, 0, 0, 0);
    for (const { counts } of local.totals) counts[1][0] = 1;
    // Two more cards must be proved, and two votes can be on one.
    expect(planBatchJoin(state, local)).toMatchObject({ batches: [['0', '1', '2']], whole: [] });
  });

  it('is found out if its made-up cards are blank', async () => {
    const election = await after('seal', { ...BATCH, voters: 2 });
    const plan = planBatchJoin(election.view.state, filesOf(election));
    for (const { marks } of plan.cards) marks.fill(0);
    const { entry, file } = await joinLocal(county(election), plan, new Uint8Array(32));
    await election.post(entry);
    election.packet.push(file);
    election.joined = [...plan.cards].map(({ position }) => position);
    await runSteps(election, 'tally', 'audit');
    expectOnlyFailure(await verify(election), 'joined-ballots', 'the county', 'pool 1 has too few votes in "Mayor"');
  });

  it('on arrival, boxes the awaited ballots apart, and tells each envelope its box', async () => {
    const election = await after('seal', BATCH);
    const { state } = election.view;
    await election.post(
      await postEnvelopes(county(election), await sortEnvelopes(election.view, election.mail.slice(3))),
    );
    const [come, awaited] = [true, false].map((is) =>
      state.ballots.filter((b) => b.received === is).map((b) => b.entry),
    );
    const planned = (filled = []) => planBatchJoin(state, filesOf(election), { when: 'on-arrival', filled });
    expect(planned([come.slice(3)]).pools.map(({ ballots }) => ballots)).toEqual([
      come.slice(3),
      come.slice(0, 3),
      awaited,
    ]);
    await expectInputError(() => planned([awaited]), 'is not accepted');
    await expectInputError(() => planBatchJoin(state, filesOf(election), { size: 0 }), 'one remote ballot or more');
    await election.post((await joinLocal(county(election), planned(), new Uint8Array(32))).entry);
    expect([come[0], awaited[0], 0].map(boxFinder(state))).toEqual(['MERGE batch 1', 'MERGE batch 2', undefined]);
  });
});

describe('the freeze', () => {
  it.each<[string, (local, election: Election) => unknown]>([
    ['lists a batch twice', ({ manifest }) => manifest.push(manifest[0])],
    ['more than 10000000 cards', ({ manifest }) => manifest.push({ batch: 'Heap', cards: 10_000_000 })],
    ['has two lines of totals', ({ totals }) => totals.push(totals[0])],
    ['is not on the manifest', ({ totals }) => (totals[0].batch = 'Elsewhere')],
    ['more votes in "Mayor" than its 12 cards', ({ totals }) => (totals[0].counts[0] = [7, 6])],
    ['more votes in "Council"', ({ totals }) => (totals[0].contests = [0, 2])],
    ["do not fit the election's contests", ({ totals }) => totals[0].counts.pop()],
    ['would count twice', (local, election) => (local.totals = filesOf(election).totals)],
    ['more cards on the board than on the manifest', (local) => (local.manifest = [])],
    ['whose papers are counted in their pool', ({ manifest }) => manifest.push({ batch: 'MERGE batch 1', cards: 1 })],
    ['joined.bin', (local) => delete local.joined],
  ])('refuses the batches: %s', async (reason, change) => {
    const election = await after('matching', BATCH);
    const local = { ...localOf(election), manifest: [...filesOf(election).manifest] };
    change(local, election);
    await expectInputError(freezeBatches(county(election), local), reason);
  });

  it('allows no audit of single cards, no other method and no rescan', async () => {
    const election = await after('matching', BATCH);
    await expectInputError(freezeAudit(county(election), election.electorate.local), 'audited by batch');
    await expectInputError(
      freezeBatches(county(await after('founding')), localOf(election)),
      'does not use Batch-MERGE',
    );
    await expectRefusal(
      begin(localOf, (_, { method }) => (method.sampler = 'arlo')),
      'audit-plan',
      'Kaplan-Markov',
    );
    await expectRefusal(
      begin(localOf, (_, freeze) => (freeze.admitted = true)),
      'audit-plan',
      'keeps a phantom',
    );
    const begun = await begin();
    await expectInputError(openLedger(begun.view, begun.packet), 'audited by batch');
    await round(begun, [1, 1]);
    const rescan = { number: 1, blob: begun.view.state.matching, reason: 'Again.' };
    await expectRefusal(act(begun, begun.cast.official, 'rescan', rescan), 'entries', 'no serial numbers');
  });

  it("keeps the fillers' totals out of the packet, and counts them once", async () => {
    const election = await begin();
    const { totals } = decode(BATCHES, election.packet.find(({ path }) => path === 'batches.bin').bytes);
    expect(totals.map(({ batch }) => batch)).not.toContain(election.joined.at(0).batch);
    const [mayor] = openBatchLedger(election.view, election.packet).summary().contests;
    const cast = [...election.electorate.remote, ...election.electorate.local.cards];
    expect(mayor).toMatchObject({ cards: 248, phantoms: 0 });
    expect(mayor.votes.map(({ votes }) => votes)).toEqual([0, 1].map((o) => sum(cast.map(({ marks }) => marks[o]))));
  });

  it('takes a batch without totals off the lead, and draws nothing once that could be all of it', async () => {
    const withPending = (cards: number) => (election: Election) => {
      const local = localOf(election);
      return { ...local, manifest: [...local.manifest, { batch: 'Not yet counted', cards }] };
    };
    const [none, some, many] = [
      await round(await begin()),
      await round(await begin(withPending(30))),
      await round(await begin(withPending(248))),
    ];
    expect(some.contests[0].phantoms).toBe(30);
    expect(some.contests[0].batches.totalBound).toBeGreaterThan(none.contests[0].batches.totalBound);
    expect(many).toMatchObject({ outcome: 'hand-count', sampled: 0 });
  });

  it('is forecast, with more draws for more missing mail', async () => {
    const election = await after('matching', { ...BATCH, voters: 24, drop: 1 });
    const { missing, contests } = forecastBatches(election.view.state, localOf(election));
    const [first, last] = [contests[0].points[0], contests[0].points.at(-1)];
    expect([missing, first.missing, last.missing]).toEqual([24, 0, 24]);
    expect(last.expected).toBeGreaterThan(first.expected);
    expect(last.batches.ballots).toBeGreaterThan(first.batches.ballots);
    const heap = { ...localOf(election), manifest: [...filesOf(election).manifest, { batch: 'Heap', cards: 300 }] };
    expect(forecastBatches(election.view.state, heap).contests[0].points[0].firstRound).toBeNull();
  });
});

describe('the rounds', () => {
  it('confirm from a shared sample with no guardian, and the verifier agrees', async () => {
    const election = await begin();
    expect(await round(election, [1, 1])).toMatchObject({ outcome: 'open' });
    const { ledger, counts } = await drawn(election);
    expect(allowedDecryptions(election.view.state)).toEqual([]);
    const { entry, file } = await closeBatchRound(county(election), ledger, { counts });
    await election.post(entry);
    election.packet.push(file);
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, outcome: 'confirmed', tally: null, audit: ledger.summary() });
    expect(report.audit.batches.counted).toBeLessThan(sum(ledger.counted.map(({ size }) => size)));
    expect(ledger.summary().contests[0].batches.inFull).toBe(false);
  });

  it('confirm after a count of every batch only if what is missing cannot matter', async () => {
    const summary = await round(await begin(), EVERY);
    expect(summary).toMatchObject({ outcome: 'confirmed', sampled: 248 });
    expect(summary.contests[0]).toMatchObject({ risk: 0, missing: 1, batches: { inFull: true } });
    const emptied = (counts) =>
      counts.slice(0, 9).forEach(([mayor]) => Object.assign(mayor, { votes: [0, 0], papers: 0 }));
    const { contests } = await round(await begin(), EVERY, emptied);
    expect(contests.map(({ outcome }) => outcome)).toEqual(['hand-count', 'confirmed']);
  });

  it('score a missing paper or page as a zombie', async () => {
    const risks = async (lost: number) => {
      const election = await begin();
      const losing = election.view.state.audit.freeze.audited[0].assertions[0].loser;
      const without = (counts) => {
        const [count] = counts.find(([own]) => own.votes[losing] > 0);
        count.votes[losing] -= lost;
        count.papers -= lost;
      };
      return (await round(election, [6, 0], without)).contests[0];
    };
    const [whole, short] = [await risks(0), await risks(1)];
    // The zombie stands in for the loser's lost vote, which would otherwise look like an understatement.
    expect(short).toMatchObject({ missing: whole.missing + 1, risk: whole.risk });
  });

  it('never confirm once a box holds more papers than are due, even in the place of a lost one', async () => {
    const election = await begin();
    const pool = openBatchLedger(election.view, election.packet).batches.at(-1);
    expect(papersDue(pool)).toBe(sum(pool.held.map(({ cards }) => cards)) - 1);
    const summary = await round(election, EVERY, (counts) => counts.at(-1)[0].papers++);
    expect(summary.batches.overfull).toEqual(['MERGE batch 1']);
    expect(summary.contests).toMatchObject([0, 1].map(() => ({ outcome: 'hand-count', risk: 1 })));
  });

  it('go through with boxes filled on arrival, though more mail comes after the join', async () => {
    const election = await after('seal', BATCH);
    const { state } = election.view;
    const [early, late] = [election.mail.slice(0, 4), election.mail.slice(4, 7)];
    const sorted = await sortEnvelopes(election.view, early);
    await election.post(await postEnvelopes(county(election), sorted));
    await join(election, { when: 'on-arrival' });
    await runSteps(election, 'tally', 'serials');
    election.mail = late;
    await runSteps(election, 'envelopes', 'envelopes');
    const papers = early.flatMap((envelope) => envelope.papers);
    election.opened.push(...papers);
    election.boxed.set(boxFinder(state)(sorted[0].entry), papers);
    await runSteps(election, 'matching', 'matching');
    const { ledger } = await beginAnyAudit(election);
    expect(ledger.batches.slice(-2).map(({ awaited }) => awaited.length)).toEqual([0, 1]);
    expect(await round(election, EVERY)).toMatchObject({ contests: [{ missing: 1 }, {}], batches: { overfull: [] } });
    expect(await verify(election)).toMatchObject({ ok: true, outcome: 'confirmed', tally: null });
  });

  it("know a ballot box's missing papers by their style", async () => {
    const boxed = { ...definition, variant: 'batch', ballotBox: true } as const;
    const election = await after('audit', { ...BATCH, definition: boxed, variant: undefined });
    const pool = openBatchLedger(election.view, election.packet).batches.at(-1);
    expect(sum(pool.awaited.map(({ cards }) => cards))).toBe(1);
    expect(await verify(election)).toMatchObject({ ok: true, outcome: 'confirmed', tally: null });
  });

  it("end in a hand count that keeps a missing voter's votes off the board", async () => {
    const election = await after('audit', { ...BATCH, voters: 24, local: 12, drop: 0.05, attack: 'flip-outcome' });
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, outcome: 'hand-count' });
    const { name, handCount } = report.audit.contests.find((contest) => contest.handCount?.changed);
    expect(handCount).toMatchObject({ missing: 1, published: false });
    expect(report.handCounts.find((own) => own.name === name).count).toBeNull();
  });
});

describe('the verifier', () => {
  it.each<[string, (evidence, outcomes: string[]) => unknown]>([
    ['not one count for each batch', ({ counts }) => counts.pop()],
    ['just the contests that drew it', ({ counts }) => counts[0].pop()],
    ['more votes than its papers can hold', ({ counts }) => (counts[0][0].papers = 0)],
    ['a risk of 0.01', ({ risks }) => (risks[0] = 0.01)],
    ['confirms "Mayor" at a risk of', (_, outcomes) => (outcomes[0] = 'confirmed')],
  ])('fails a round: %s', async (reason, change) => {
    const election = await begin();
    const { ledger, counts } = await drawn(election, [1, 1]);
    const { entry, file } = await closeBatchRound(county(election), ledger, { counts });
    const [evidence, { outcomes }] = [decode(BATCH_ROUND, file.bytes), bodyOf<'round'>(entry)];
    change(evidence, outcomes);
    const signed = await signRound(county(election), 0, encode(BATCH_ROUND, evidence), outcomes);
    await election.post(signed.entry);
    election.packet.push(signed.file);
    expectOnlyFailure(await verify(election), /risk/.test(reason) ? 'risk' : 'discrepancies', 'the county', reason);
  });

  it.each<[string, (totals) => unknown]>([
    ['do not follow from batches.bin', (totals) => totals[0].counts[0].fill(0)],
    ['has two lines of totals', (totals) => totals.push(totals[0])],
  ])('fails the frozen totals: %s', async (reason, change) => {
    const election = await begin(localOf, ([, file]) => {
      const held = decode(BATCHES, file.bytes);
      change(held.totals);
      file.bytes = encode(BATCHES, held);
    });
    expectOnlyFailure(await verify(election), 'local-ballots', 'the county', reason);
  });
});
