import { describe, expect, test } from 'vitest';
import { toHex } from '../../src/lib/base/bytes';
import { ENTRIES } from '../../src/lib/protocol/entries';
import { verdictOf } from '../../src/lib/ui/verify/verdict';
import { groupsOf } from '../../src/lib/ui/verify/groups';
import { parseShare } from '../../src/lib/ui/verify/request';
import { PAGE_ROWS } from '../../src/lib/verify/board-index';
import { KINDS } from '../../src/lib/verify/entry-words';
import { Observation } from '../../src/lib/verify/observation';
import { after, checkOf, closeAndSeal, county, engine, exclude, flipped, forceOntoBoard } from '../support/election';
import { fork, mark, missigned, runSteps, spoil, stranger, vote, voterNumber } from '../support/election';
import { early, fingerprint, forks, lastBundle, later, logOf, sizeOf, tampered } from '../support/histories';

async function observe(store) {
  const observation = new Observation(store);
  const { report, record } = await observation.open({ engine });
  const rows = async (query) => (await observation.page(query)).rows;
  return { observation, report, ...record, rows, last: async () => (await rows({ page: Infinity })).at(-1) };
}

const due = ({ timeline }) =>
  timeline.flatMap(({ toCome }) => toCome.filter(({ isDue }) => isDue).map(({ what, who }) => `${what}: ${who}`));

describe('the board', () => {
  test("gives each ballot's standing before the seal and after it, and finds a voter's entries", async () => {
    const election = await fork(later);
    await spoil(election, 0);
    await exclude(election, 1);
    await vote(election, [2], { attempt: 1 });
    await election.post((await missigned(election, 4)).entry);
    const standings = async () =>
      (await (await observe(election.store)).rows({ kind: 'ballot' })).map(({ ballot }) => ballot.status);
    expect(await standings()).toEqual(['spoiled', 'excluded', 'provisional', 'provisional', 'provisional', 'invalid']);
    const late = await mark(election, 5);
    await closeAndSeal(election);
    await election.post(late.entry);
    expect(await standings()).toEqual(['spoiled', 'excluded', 'counted', 'counted', 'withheld', 'invalid', 'late']);

    const { observation, rows } = await observe(election.store);
    const page = await observation.page({ voter: ` ${voterNumber(1)} ` });
    expect(page.voter).toContain('is on the roll, with ballot style "farm"');
    expect(page.rows.map(({ text }) => text)).toEqual([
      expect.stringMatching(`^Kiosk 1 of centre ".+" posted an encrypted ballot for voter "${voterNumber(1)}"`),
      `The county excluded voter "${voterNumber(1)}" from the count. Its reason: "Voted in person."`,
    ]);
    expect(await observation.page({ voter: 'nobody' })).toMatchObject({
      rows: [],
      voter: expect.stringContaining('not on'),
    });
    expect((await rows({ role: 'poll-worker' })).map(({ kind }) => kind)).toEqual(['Spoiled attempt']);
    const [first] = await rows({ entries: [3, 1e9] });
    expect([first.index, first.hashes[0][1]]).toEqual([3, toHex(await (await logOf(election)).leafAt(3))]);
  });

  test('is paged across bundles, and follows the log as it grows or forks', async () => {
    const election = await fork(early);
    const source = { name: 'the host', read: (path, most) => served.read(path, most) };
    let served = early.store;
    const { observation, rows } = await observe(source);
    const desk = county(election);
    const reasons = Array.from({ length: 300 }, (_, i) => `Reason ${i}`);
    await election.post(
      await Promise.all(reasons.map((reason) => desk.sign('exclusion', { voter: voterNumber(5), reason }))),
    );
    served = election.store;
    expect((await observation.again({ engine })).record.board.counts).toMatchObject({ ballot: 2, exclusion: 300 });
    const page = await observation.page({ kind: 'exclusion', at: 256 });
    expect([page.matches, page.pages, page.rows.length]).toEqual([300, 300 / PAGE_ROWS, PAGE_ROWS]);
    expect(page.rows.map(({ index }) => index)).toEqual(expect.arrayContaining([255, 256]));
    for (const { index, text } of page.rows) expect(text).toContain(`"Reason ${index - sizeOf(early)}"`);

    served = forks.longer.store;
    const { report, record } = await observation.again({ engine, fingerprint });
    expect([checkOf(report, 'history').status, record.canFollow, report.election.pinned]).toEqual([
      'fail',
      false,
      true,
    ]);
    expect([await rows({ voter: voterNumber(0) }), (await rows({ voter: voterNumber(4) })).length]).toEqual([[], 1]);
  });

  test('shows the entry that was refused, and those after it', async () => {
    const election = await fork(early);
    const forged = await election.deskOf(stranger()).sign('mix', { style: 99, blob: new Uint8Array(32) });
    await forceOntoBoard(election, forged, Uint8Array.of(1, 2, 3), await county(election).sign('close', {}));
    const { rows, board, timeline } = await observe(election.store);
    expect((await rows({ page: 99 })).slice(-4).map(({ standing, text }) => [standing, text])).toEqual([
      ['accepted', expect.stringContaining('encrypted ballot')],
      ['refused', 'An unknown key shuffled the ballots of ballot style 100.'],
      ['unchecked', 'This is not an entry of any known form.'],
      ['unchecked', 'The county closed the voting.'],
    ]);
    expect([board.accepted, board.size]).toEqual([sizeOf(early), sizeOf(early) + 3]);
    expect(timeline.find(({ status }) => status === 'now').period).toBe('voting');
  });

  test('picks out a changed entry in a damaged log, and says when there is none to show', async () => {
    const { rows, timeline } = await observe(await tampered(lastBundle, flipped));
    expect((await rows({ kind: 'ballot' })).map(({ standing }) => standing)).toEqual([
      ...Array(3).fill('unchecked'),
      'damaged',
    ]);
    expect(timeline).toEqual([]);
    expect((await (await observe(await tampered(lastBundle))).last()).text).toContain('lacks this entry');
    expect((await observe(await tampered('checkpoint'))).board).toContain('checkpoint is missing');
  });

  test('has a name of its own for every kind of entry', () => {
    expect(new Set(Object.keys(ENTRIES).map((kind) => KINDS[kind][0])).size).toBe(Object.keys(ENTRIES).length);
  });
});

describe('the timeline', () => {
  test('says at each step what is next, and whom it waits for', async () => {
    const election = await after('founding');
    const [a, b, c] = election.view.state.charter.guardians.map(({ name }) => `"${name}"`);
    const observation = new Observation(election.store);
    const next = async (from, to) => {
      if (from) await runSteps(election, from, to ?? from);
      return (await observation.again({ engine })).record;
    };
    const shuffle = `Shuffle the ballots: mixer "${election.view.state.charter.mixers[0].name}"`;
    const envelopes = 'List the envelopes that came: the county';
    expect(due(await next())).toEqual([
      `Make the parts of the election key: guardians ${a}, ${b} and ${c}`,
      'Post the voter roll: the county',
    ]);
    expect(due(await next('ceremony', 'roll'))).toEqual(['Close the voting: the county']);
    expect(due(await next('voting'))).toEqual(['Seal the list of ballots: the county']);
    expect(due(await next('seal'))).toEqual(['Add up the encrypted ballots: the county', shuffle, envelopes]);
    expect(due(await next('tally', 'mix'))).toEqual([
      `Decrypt the serial numbers: 2 of the guardians ${a}, ${b} and ${c}`,
      envelopes,
    ]);
    expect(due(await next('serials', 'matching'))).toEqual(['Freeze the totals and the plan of the audit: the county']);

    const { timeline, board } = await next('audit');
    expect(timeline.flatMap(({ status, toCome }) => [status, ...toCome])).toEqual(timeline.map(() => 'done'));
    const happenings = timeline.flatMap((chapter) => chapter.happenings);
    expect(happenings.reduce((all, { count }) => all + count, 0)).toBe(board.size);
    expect(timeline[1].happenings[0]).toMatchObject({ kind: 'ballot', text: '6 ballots.' });
    expect(timeline[3].happenings.at(-1).text).toContain('The county froze the totals');
  });

  test('names the kiosks that the seal waits for, and marks what is out of the ordinary', async () => {
    const election = await fork(early);
    await exclude(election, 0);
    await election.post(await county(election).sign('close', {}));
    const seen = await observe(election.store);
    expect(due(seen)).toEqual([
      expect.stringMatching(/sign off: kiosk 1 .* and kiosk 2 /),
      expect.stringMatching(/count .*: poll worker 1/),
    ]);
    expect(seen.timeline.map(({ status }) => status)).toEqual(['done', 'done', 'now', 'later', 'later']);
    expect(seen.timeline[1].happenings.filter(({ isUnusual }) => isUnusual).map(({ kind }) => kind)).toEqual([
      'exclusion',
    ]);
  });
});

describe('the page’s words', () => {
  test('failures come first, and the rest under the paper’s stages in its order', () => {
    const check = (id, status, ...paper) => ({ id, status, paper });
    const checks = [
      check('a', 'pass'),
      check('b', 'pass', 'public 3'),
      check('c', 'skipped', 'public 1'),
      check('d', 'fail', 'centre 2'),
      check('e', 'pass', 'kiosk 2'),
      check('f', 'pass', 'centre 9'),
    ];
    expect(groupsOf(checks).map((group) => group.checks.map(({ id }) => id).join(''))).toEqual([
      'd',
      'e',
      'cb',
      'f',
      'a',
    ]);
  });

  test('a verdict is green only with a fingerprint, and a part is not the whole', () => {
    const report = { ok: true, complete: true, outcome: 'confirmed', checks: [], election: { pinned: true } };
    expect([report, { ...report, election: { pinned: false } }].map((each) => verdictOf(each).tone)).toEqual([
      'good',
      'warn',
    ]);
    const awaited = verdictOf({ ...report, complete: false, outcome: 'hand-count', stage: '' });
    expect([awaited.title, awaited.meaning]).toEqual(['Unfinished', expect.stringContaining('could not confirm')]);
    const titleOf = (...ids) => verdictOf({ ok: false, checks: ids.map((id) => ({ id, status: 'fail' })) }).title;
    expect([titleOf('dice'), titleOf('dice', 'risk')]).toEqual(['Failed against what you saw', 'Failed']);
    const directory = { parts: { done: [1], of: 2 }, listed: 2, counties: [{ others: [] }] };
    expect(verdictOf({ ...report, complete: false, directory }).title).toBe('Checked in part');
    expect(['', '2 of 5', ' 1/1 '].map(parseShare)).toEqual([undefined, { part: 2, of: 5 }, { part: 1, of: 1 }]);
    for (const text of ['0 of 2', '3 of 2', '2', '1.5 of 2']) expect(parseShare(text)).toContain('such as 2 of 5');
  });
});
