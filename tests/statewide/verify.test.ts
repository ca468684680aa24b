// Every check of a state's audit, made to fail by a state that signs what it publishes.
import { describe, expect, it } from 'vitest';
import { reportLines } from '../../src/cli/report-lines';
import { verdictOf } from '../../src/lib/ui/verify/verdict';
import { auditStandingOf } from '../../src/lib/county/audit-standing';
import { winnersOf } from '../../src/lib/audit/claims';
import { InputError } from '../../src/lib/base/errors';
import { DirectoryOffice } from '../../src/lib/directory/office';
import { planState, post } from '../../src/lib/rehearsal/state-audit';
import { pathsIn, sourceIn, storeIn } from '../../src/lib/board/folders';
import { readReport } from '../../src/lib/formats/report-file';
import { rehearseState } from '../../src/lib/rehearsal/rehearse-state';
import { addUpHandCounts, auditAt, planStateAudit } from '../../src/lib/statewide/auditor';
import { decode } from '../../src/lib/base/codec';
import { HAND_COUNT } from '../../src/lib/protocol/blobs';
import { freeze } from '../../src/lib/rehearsal/audit-step';
import { StateLedger } from '../../src/lib/statewide/ledger';
import { frozenCounty } from '../../src/lib/statewide/merge-county';
import { STATE_COUNTS } from '../../src/lib/statewide/packet';
import { readReturn, writeReturn } from '../../src/lib/statewide/plain-files';
import { verifySource } from '../../src/lib/verify/any-source';
import { mergeReports, sumUp } from '../../src/lib/verify/directory-report';
import { checkOf, engine, expectInputError, filesOf, flipped, idsWith, storeOf, verify } from '../support/election';
import { stateAfter, verifyState } from '../support/state';
import { forged, reportOn, type Changes } from './forge';

const [honest, attacked] = [await stateAfter('founding'), await stateAfter('founding', { attack: 'flip-outcome' })];
const [result, overturned] = [await rehearseState(honest), await rehearseState(attacked)];
const { plan, plans } = await auditAt(honest.office);
const PLAIN = 2;
const [winner] = winnersOf(plans[0], plans[0].votes);

const entryOf = (entries, type: string) => entries.find((entry) => entry.type === type);
const remove = (list: unknown[], test) => list.splice(list.findIndex(test), 1);

describe('three counties, one without MERGE', () => {
  it("confirm the state's winner, who lost in one of them", async () => {
    const winners = plan.counties.map(({ parts }) => winnersOf(plans[0], parts[0].votes));
    expect(winners[1]).toHaveLength(1);
    expect(winners[1]).not.toEqual(winnersOf(plans[0], plans[0].votes));
    const report = await verifyState(honest, { fingerprint: result.fingerprint });
    const { counted: ballots, tally, totals, audit } = result;
    expect(report).toMatchObject({ ok: true, complete: true, outcome: 'confirmed', ballots, tally, totals, audit });
    expect(idsWith(report, 'pass')).toEqual(
      expect.arrayContaining(['state-plan', 'state-risk', 'state-part', 'state-answers']),
    );
    expect(checkOf(report, 'state-answers').detail).toContain('ask the county whether that is its key');
  });

  it('go to a hand count, which finds the true winner, if one county flips the overall winner', async () => {
    const differ = attacked.counties.map(({ encrypted, electorate }) =>
      encrypted.some((vote, i) => vote !== electorate.remote[i]),
    );
    expect(differ).toEqual([true, false]);
    expect(overturned.audit.contests[0]).toMatchObject({
      outcome: 'hand-count',
      handCount: { changed: true, standing: 'settled' },
    });
    const { winners } = result.audit.contests[0];
    expect(await verifyState(attacked)).toMatchObject({
      ok: true,
      complete: true,
      outcome: 'hand-count',
      handCounts: [{ winners }],
    });
  });

  it('are unfinished in a directory with no plan, though each county has finished', async () => {
    const entries = (all) => all.splice(all.indexOf(entryOf(all, 'plan')));
    expect(await reportOn(attacked, { entries })).toMatchObject({ ok: true, complete: false });
  });

  it('fail if a listing has the right fingerprint and the wrong hash', async () => {
    const report = await reportOn(honest, { entries: (all) => (entryOf(all, 'listing').election[31] ^= 1) });
    expect(checkOf(report, 'record')).toMatchObject({
      status: 'fail',
      detail: expect.stringContaining('another hash'),
    });
  });

  it("show no winner of their own for the state's hand count", async () => {
    const [own] = attacked.counties;
    const report = await verify({ ...own, store: sourceIn(attacked.office.store, own.folder) } as never);
    expect(report).toMatchObject({ complete: true, outcome: 'hand-count', handCounts: [] });
    expect(auditStandingOf(own.view.state)).toEqual({
      isOver: true,
      contests: [{ contest: 0, verdict: 'state', winners: [] }],
    });
  });

  it('are not audited by another directory that lists them', async () => {
    const store = await storeOf(
      (await filesOf(honest.office.store as never)).filter(({ path }) => path.startsWith('county-')),
    );
    const { signer, directory } = honest.office;
    const office = await DirectoryOffice.found(store, signer, { ...directory.charter, office: 'The nation' });
    await office.post([...directory.elections.values()].map((listing) => ({ type: 'listing', ...listing })));
    const { ok, unaudited } = await verifySource(store, { engine });
    expect([ok, unaudited[0]]).toEqual([
      true,
      `Mayor (County 1, which leaves it to the directory ${result.fingerprint})`,
    ]);
  });

  it('are checked as far as the public can without the packet', async () => {
    const report = await verifyState(honest, { packet: undefined });
    expect(report).toMatchObject({ ok: true, complete: true, audit: null });
    expect(idsWith(report, 'skipped')).toEqual(expect.arrayContaining(['state-risk', 'state-part', 'state-answers']));
  });

  it("each say by themselves that the state's contests are not theirs to confirm", async () => {
    const [own] = honest.counties;
    const report = await verify({ ...own, store: sourceIn(honest.office.store, own.folder) } as never);
    expect(report.audit.contests[0]).toMatchObject({ statewide: true, risk: 1 });
    expect(verdictOf(report).title).toBe('Verified, but the state’s audit decides');
    expect(reportLines(report).join()).toContain(`decides Mayor. Verify its directory, ${result.fingerprint}`);
    expect(checkOf(report, 'state-part')).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining(result.fingerprint),
    });
  });
});

const resigned = (change) => async (answer) => {
  const filled = await readReturn('', answer.signed, honest.office.directory.hash);
  change(filled);
  answer.signed = await writeReturn(honest.plain[0].signer, filled);
};
const drawnIn = (answers) => answers.slice(0, PLAIN).find(({ draws }) => draws[0].length > 0).draws[0][0];
/** The other option, on both the record and its paper, which leaves the risk as it was. */
const turn = (draw) => Object.assign(draw, { figures: [1 - draw.figures[0]], papers: [[1 - draw.figures[0]]] });
const swapNames = ({ contests: [{ options }] }) =>
  ([options[0].name, options[1].name] = [options[1].name, options[0].name]);

describe('a dishonest state fails', () => {
  it('nothing while it changes nothing', async () => {
    for (const stage of [honest, attacked])
      expect(await reportOn(stage, {})).toMatchObject({ ok: true, complete: true });
  });

  it.each<[string, string, Changes]>([
    ['state-plan', 'risk limit is not from', { plan: (p) => (p.riskLimit = 501) }],
    ['state-plan', 'not one list of assertions', { plan: (p) => p.audited.pop() }],
    ['state-plan', 'not ones that an election can have', { plan: (p) => (p.contests[0].voteFor = 0) }],
    [
      'state-plan',
      'one county, or one name, twice',
      { plan: (p) => p.counties.push({ ...p.counties[0], name: 'Again' }) },
    ],
    ['state-plan', 'known contests, each once', { plan: (p) => p.counties[0].parts.push(p.counties[0].parts[0]) }],
    ['state-plan', 'not each a different one', { plan: (p) => (p.counties[0].parts[0].options = [0, 0]) }],
    ['state-plan', 'do not fit its options or its ballots', { plan: (p) => (p.counties[0].parts[0].cards = 1) }],
    ['state-plan', 'more than 200000000 ballots', { plan: (p) => (p.counties[0].parts[0].cards = 2 ** 31) }],
    ['state-plan', 'does not test each reported winner', { plan: (p) => p.audited[0].assertions.pop() }],
    ['state-plan', 'is too large', { plan: (p) => (p.audited[0].assertions[0].bet = 2_000_000) }],
    ['state-plan', 'two options with one name', { plan: (p) => (p.contests[0].options[1].name = 'ADA.') }],
    [
      'state-plan',
      'two contests with one name',
      { plan: (p) => (p.contests.push({ ...p.contests[0], id: '2' }), p.audited.push(p.audited[0])) },
    ],
    ['state-part', "another party's", { plan: (p) => (p.contests[0].party = 'Green') }],
    ['state-plan', 'an audit has one plan', { entries: (all) => all.push(entryOf(all, 'plan')) }],
    ['state-plan', 'the plan must come first', { entries: (all) => all.unshift(entryOf(all, 'seed')) }],
    ['state-plan', 'rolled already', { entries: (all) => all.push(entryOf(all, 'seed')) }],
    ['state-plan', '20 digits', { entries: (all) => (entryOf(all, 'seed').dice = '123') }],
    ['state-plan', 'not the time for that round', { entries: (all) => remove(all, ({ type }) => type === 'seed') }],
    ['state-plan', 'do not extend', { entries: (all) => (entryOf(all, 'draw').sizes = [1000]) }],
    ['state-plan', 'not under way', { entries: (all) => all.push(all.at(-1)) }],
    ['state-plan', 'does not give each contest an outcome', { entries: (all) => (all.at(-1).outcomes = []) }],
    [
      'state-plan',
      'contests that are still open',
      { entries: (all) => all.push({ type: 'escalation', contests: [0], reason: 'Why not.' }) },
    ],
    ['state-plan', 'is missing', { entries: (all) => (entryOf(all, 'plan').blob = new Uint8Array(32)) }],
    [
      'state-risk',
      'has no state-round-1.bin',
      { packet: (files) => remove(files, ({ path }) => path === 'state-round-1.bin') },
    ],
    [
      'state-risk',
      'not the file whose hash',
      { entries: (all) => (entryOf(all, 'round').evidence = new Uint8Array(32)) },
    ],
    ['state-risk', 'not one answer for each county', { round: ({ answers }) => answers.pop() }],
    ['state-risk', 'one sound line', { round: ({ answers }) => (drawnIn(answers).figures = [7]) }],
    ['state-risk', 'one sound line', { round: ({ answers }) => answers[0].draws[0].push(drawnIn(answers)) }],
    ['state-risk', 'one risk for each', { round: ({ risks }) => risks.pop() }],
    ['state-risk', 'and its papers give', { round: ({ risks }) => (risks[0] /= 2) }],
    ['state-risk', 'over the limit', { plan: (p) => (p.riskLimit = 1) }],
    ['state-part', 'another freeze', { plan: (p) => (p.counties[0].frozen = flipped(p.counties[0].frozen)) }],
    ['state-part', 'did not leave to it', { plan: (p) => (p.counties[0].parts[0].own = 3) }],
    ['state-part', 'the options or the rule', { plan: (p) => (p.contests[0].options[1].writeIn = true) }],
    ['state-part', 'though the state has an option of that name', { plan: swapNames }],
    ['state-part', "do not give the plan's ballots and votes", { cards: (file) => file.manifest[0].cards++ }],
    ['state-part', 'as many cards of each style', { cards: (file) => (file.cards = file.cards.slice(1)) }],
    ['state-part', 'known contests in order', { cards: (file) => (file.localStyles[0].contests = [4]) }],
    ['state-part', 'lists a batch twice', { cards: (file) => file.manifest.push(file.manifest[0]) }],
    ['state-part', 'calls "Mayor" confirmed', { entries: (all) => all.pop() }],
    ['state-answers', 'County 1: Round 1 scores other papers', { round: ({ answers }) => turn(drawnIn(answers)) }],
    [
      'state-answers',
      'County 3: Round 1 scores other papers',
      { round: ({ answers }) => turn(answers[PLAIN].draws[0][0]) },
    ],
    ['state-answers', 'is not in the packet', { round: ({ answers }) => (answers[PLAIN].signed = null) }],
    [
      'state-answers',
      'changed since it was signed',
      { round: ({ answers }) => (answers[PLAIN].signed = flipped(answers[PLAIN].signed)) },
    ],
    [
      'state-answers',
      'another audit',
      { round: ({ answers }) => resigned((r) => (r.directory = flipped(r.directory)))(answers[PLAIN]) },
    ],
    ['state-answers', "another round's", { round: ({ answers }) => resigned((r) => (r.round = 1))(answers[PLAIN]) }],
    [
      'state-answers',
      'a reading for each paper',
      { round: ({ answers }) => resigned((r) => r.papers.pop())(answers[PLAIN]) },
    ],
    [
      'state-answers',
      'known contests and options',
      { round: ({ answers }) => resigned((r) => (r.papers[0].reading.contests[0].marked = [9]))(answers[PLAIN]) },
    ],
    [
      'record',
      'does not list it',
      { entries: (all) => all.push({ type: 'withdrawal', election: all[0].election, reason: 'Gone.' }) },
    ],
    ['record', 'no record in the folder "moved"', { entries: (all) => (all[0].folder = 'moved') }],
    [
      'record',
      'no folder "county-1"',
      { packet: (files) => files.splice(0, Infinity, ...files.filter(({ path }) => !path.startsWith('county-1/'))) },
    ],
  ])('%s: %s', async (id, detail, changes) => {
    const report = await reportOn(honest, changes);
    expect(idsWith(report, 'fail')).toEqual([id]);
    expect(checkOf(report, id).detail).toContain(detail);
    expect([report.ok, checkOf(report, id).remedy]).toEqual([false, expect.any(String)]);
  });

  const before = (type: string) => (all) => all.splice(all.findIndex((entry) => entry.type === type));
  it.each<[string, Changes]>([
    ['leaves the county out', { plan: (p) => p.counties.splice(1, 1), entries: before('seed') }],
    [
      "not those on the county's board",
      { plan: (p) => p.counties[0].parts[0].votes[winner]--, entries: before('seed') },
    ],
    ["not those on the county's board", { plan: (p) => p.counties[0].parts[0].cards++, entries: before('seed') }],
    ['the state has no audit', { entries: before('plan') }],
    ['just the contests that the county left', { plan: (p) => (p.counties[1].parts = []), entries: before('seed') }],
    ["is not the state's dice roll", { entries: (all) => (before('draw')(all), (all.at(-1).dice = '1'.repeat(20))) }],
  ])('state-part: %s', async (detail, changes) => {
    expect(checkOf(await reportOn(honest, changes), 'state-part')).toMatchObject({
      status: 'fail',
      detail: expect.stringContaining(detail),
    });
  });

  it('state-answers, where a county has signed for fewer rounds than the state has scored', async () => {
    const { store, packet } = await forged(honest, {});
    const early = await stateAfter('matching');
    await planState(early);
    await store.remove(await pathsIn(store, 'county-1'));
    await store.write((await filesOf(early.office.store as never)).filter(({ path }) => path.startsWith('county-1/')));
    const report = await verifySource(store, { engine, packet });
    expect(checkOf(report, 'state-answers')).toMatchObject({
      status: 'fail',
      detail: expect.stringContaining('does not go as far'),
    });
  });

  it('record, where a live directory lists a rehearsal, or a folder holds no election', async () => {
    const store = await storeOf(
      (await filesOf(honest.office.store as never)).filter(({ path }) => path.startsWith('county-')),
    );
    const office = await DirectoryOffice.found(store, honest.office.signer, {
      ...honest.office.directory.charter,
      mode: 'live',
    });
    await DirectoryOffice.found(storeIn(store, 'inner'), honest.office.signer, honest.office.directory.charter);
    const [first, second] = honest.office.directory.elections.values();
    await office.post([
      { type: 'listing', ...first },
      { type: 'listing', ...second, folder: 'inner' },
    ]);
    const { detail, status } = checkOf(await verifySource(store, { engine }), 'record');
    expect([status, detail]).toEqual([
      'fail',
      expect.stringMatching(/is a rehearsal, and the other is not.*is a directory of many/),
    ]);
  });

  it('state-answers, where a county without MERGE was shown the names in another order', async () => {
    const swapped = resigned((filled) => swapNames(filled));
    const report = await reportOn(honest, { round: ({ answers }) => swapped(answers[PLAIN]) });
    expect(idsWith(report, 'fail')).toEqual(['state-answers']);
    expect(checkOf(report, 'state-answers').detail).toContain('other names');
  });

  it("fingerprint, where a folder holds another county's record", async () => {
    const report = await reportOn(honest, { entries: ([a, b]) => ([a.folder, b.folder] = [b.folder, a.folder]) });
    expect(idsWith(report, 'fail')).toContain('fingerprint');
  });

  /** One vote and its paper, from one county to another, which leaves the sums as they were. */
  const shift = (from, to) =>
    [from, to].forEach(({ counts: [count] }, i) => {
      count.papers += 2 * i - 1;
      count.votes[winner] += 2 * i - 1;
    });
  it.each<[string, string, Changes]>([
    ['state-plan', 'waiting for a hand count', { entries: (all) => all.push(all.at(-1)) }],
    ['state-plan', 'does not follow from its totals', { handCount: ({ results }) => (results[0].standing = 'tied') }],
    [
      'state-plan',
      'does not follow from its totals',
      { handCount: ({ results }) => Object.assign(results[0], { count: null, winners: [5] }) },
    ],
    [
      'state-risk',
      'does not follow from state-hand-count.bin',
      { handCount: ({ results: [r] }) => Object.assign(r, { count: null, winners: [1 - r.winners[0]] }) },
    ],
    ['state-risk', 'one hand count for each county', { sheets: ({ sheets }) => sheets.pop() }],
    ['state-risk', 'does not fit its contests', { sheets: ({ sheets }) => (sheets[0].counts[0].papers = 0) }],
    [
      'state-answers',
      "County 2: The state's hand count does not have",
      { sheets: ({ sheets }) => shift(sheets[1], sheets[0]) },
    ],
    [
      'state-answers',
      "County 3: The state's hand count does not have",
      { sheets: ({ sheets }) => shift(sheets[PLAIN], sheets[0]) },
    ],
  ])('%s at the hand count: %s', async (id, detail, changes) => {
    const report = await reportOn(attacked, changes);
    expect(idsWith(report, 'fail')).toEqual([id]);
    expect(checkOf(report, id).detail).toContain(detail);
  });

  it('nothing by renaming, which the report shows', async () => {
    const report = await reportOn(honest, { plan: (p) => (p.contests[0].options[0].name = 'Adeline') });
    expect(checkOf(report, 'state-part')).toMatchObject({
      status: 'pass',
      detail: expect.stringContaining('"Ada" in "Mayor" is counted as "Adeline"'),
    });
  });
});

describe('the report on a directory', () => {
  it('shows what there is to judge in every county, however many', async () => {
    const report = await reportOn(honest, { plan: (p) => (p.contests[0].name = 'Chief') });
    const [first] = report.directory.counties;
    const note = first.others.find(({ id }) => id === 'state-part');
    const counties = [...'abcdefg'].map((name) => ({ ...first, others: [{ ...note, detail: `Judge: ${name}.` }] }));
    expect(checkOf(sumUp(report, { ...report.directory, counties }), 'state-part').detail).toContain('Judge: g.');
  });

  it('names an election that has been withdrawn', async () => {
    const entries = (all) =>
      all.splice(2, Infinity, { type: 'withdrawal', election: all[1].election, reason: 'Gone.' });
    expect(checkOf(await reportOn(honest, { entries }), 'directory').detail).toMatch(/withdrawn.*county-2.*Gone/);
  });

  it("names a county that keeps a contest of the state's to itself", async () => {
    const stage = await stateAfter('matching');
    const [[first, second], directory] = [stage.counties, stage.office.directory.fingerprint];
    await freeze(first, { directory, contests: [0] });
    await freeze(second);
    const counties = [{ name: first.name, ...(await frozenCounty(first.view, directory, first.name)) }];
    await post(stage, planStateAudit({ counties, riskLimit: 50, risk: 'betting' }, stage.random));
    expect((await verifyState(stage)).unaudited).toEqual(["Mayor (County 2, which is not in the state's audit of it)"]);
  });

  it("lets no county's extra papers stand in for another's missing ones", async () => {
    const audit = { ...(await auditAt(attacked.office)), handCount: null };
    const [kept, lost] = audit.plan.counties.map(({ parts }) => parts[0].cards);
    const sheets = [kept + lost, 0, audit.plan.counties[PLAIN].parts[0].cards].map((papers, county) => ({
      counts: [{ contest: 0, papers, votes: [Number(county === 0), 0] }],
      signed: null,
    }));
    const { blob, files } = addUpHandCounts(new StateLedger(audit), sheets, [], attacked.random);
    const { results } = decode(HAND_COUNT, blob);
    expect(results[0].standing).toBe('missing-could-change');
    const posting = (standing) =>
      reportOn(attacked, {
        sheets: (file) => Object.assign(file, decode(STATE_COUNTS, files[0].bytes)),
        handCount: (posted) => (posted.results = [{ ...results[0], standing }]),
      });
    const report = await posting('missing-could-change');
    expect(idsWith(report, 'fail')).toEqual(['state-answers']);
    expect(report.audit.contests[0].handCount).toMatchObject({ missing: lost, standing: 'missing-could-change' });
    expect(idsWith(await posting('settled'), 'fail')).toEqual(['state-risk']);
  });
});

describe('a board that the copy does not hold', () => {
  const elsewhere = () =>
    forged(honest, { entries: ([first]) => Object.assign(first, { folder: 'away', url: 'https://one.invalid/' }) });

  it('is read from its address', async () => {
    const boardAt = (url: string) => (
      expect(url).toBe('https://one.invalid/'),
      sourceIn(honest.office.store, 'county-1')
    );
    expect(await verifySource((await elsewhere()).store, { engine, boardAt })).toMatchObject({
      ok: true,
      complete: true,
    });
  });

  it('holds up no other if it cannot be reached, and leaves the whole unfinished', async () => {
    const read = () => Promise.reject(new InputError('Cannot fetch it.', { cause: new Error() }));
    const report = await verifySource((await elsewhere()).store, { engine, boardAt: (name) => ({ name, read }) });
    expect(report).toMatchObject({ ok: true, complete: false, outcome: null, tally: null });
    expect(report.directory.counties.map(({ complete }) => complete)).toEqual([false, true, true]);
    expect(checkOf(report, 'record')).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('Cannot fetch it.'),
    });
  });
});

describe('the reports of several machines', () => {
  const saved = async (report, name = 'part.json') => ({
    name,
    report: await readReport(name, new Blob([JSON.stringify(report)])),
  });
  const partOf = async (part: number, of = 2, stage = honest) =>
    saved(await verifyState(stage, { share: { part, of } }), `${part}.json`);

  it('merge into the report of one, and none is complete alone', async () => {
    const parts = [await partOf(2), await partOf(1)];
    for (const { report } of parts)
      expect(report).toMatchObject({ ok: true, complete: false, outcome: null, totals: null });
    expect(parts.map(({ report }) => report.directory.counties.map(({ name }) => name))).toEqual([
      ['County 2'],
      ['County 1', 'County 3'],
    ]);
    const [merged, whole] = [mergeReports(parts), await verifyState(honest)];
    expect({ ...merged, directory: null }).toEqual({ ...whole, directory: null });
  });

  it('do not say that the audit was done again, if one of them had no packet', async () => {
    const blind = await saved(await verifyState(honest, { share: { part: 2, of: 2 }, packet: undefined }));
    const said = (report) => [verdictOf(report).meaning, ...reportLines(report)].join();
    expect(said(await verifyState(honest))).toContain('done again from the observer’s packet');
    const words = said(mergeReports([await partOf(1), blind]));
    expect(words).not.toContain('done again from the observer’s packet');
    expect(words).toContain("only the state's word until");
  });

  it('keep a failure that one of them found', async () => {
    const files = await filesOf(honest.office.store as never);
    const blob = files.find(({ path }) => path.startsWith('county-2/blob/'));
    const store = await storeOf(files.map((file) => (file === blob ? { ...file, bytes: flipped(file.bytes) } : file)));
    const parts = await Promise.all(
      [1, 2].map(async (part) => saved(await verifySource(store, { engine, share: { part, of: 2 } }))),
    );
    expect(parts.map(({ report }) => report.ok)).toEqual([true, false]);
    expect(checkOf(mergeReports(parts), 'blobs')).toMatchObject({
      status: 'fail',
      detail: expect.stringContaining('County 2: '),
    });
  });

  it('are refused unless they are different parts of one copy, and whole', async () => {
    const first = await partOf(1);
    const changed = (changes) => saved({ ...first.report, directory: { ...first.report.directory, ...changes } });
    await expectInputError(() => mergeReports([first, first]), 'cover part 1');
    await expectInputError(async () => mergeReports([first, await partOf(2, 3)]), 'one of 3 parts');
    await expectInputError(async () => mergeReports([first, await changed({ root: '00' })]), 'not of the same copy');
    await expectInputError(
      async () => mergeReports([await changed({ counties: [] })]),
      'each county of their parts once',
    );
    await expectInputError(
      async () => mergeReports([await saved({ ...first.report, election: null })]),
      'could be read',
    );
    await expectInputError(changed({ listed: 'many' }), 'damaged at directory.listed');
    await expectInputError(changed({ version: 2 }), 'newer');
    await expectInputError(saved({ ok: true }), 'not the report on a directory');
  });
});
