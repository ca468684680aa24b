// What the counting centre may do besides sorting and matching: corrections, late ballots, write-ins, a ballot box.
import { describe, expect, it } from 'vitest';
import { formatSerial, SERIAL } from '../../src/lib/election/serial';
import { parseSticker } from '../../src/lib/election/sticker';
import { outcomeOf } from '../../src/lib/phone/outcome';
import { load, MATCHING } from '../../src/lib/protocol/blobs';
import { resultOf } from '../../src/lib/protocol/hand-counts';
import { admissionProblem } from '../../src/lib/protocol/mail';
import { freezeAudit } from '../../src/lib/protocol/roles/audit-board';
import { EnvelopeIndex, postAdmission, postCorrection } from '../../src/lib/protocol/roles/envelope-sorting';
import { postEnvelopes, sortEnvelopes } from '../../src/lib/protocol/roles/envelope-sorting';
import { postMatching } from '../../src/lib/protocol/roles/paper-matching';
import { phantomsWith } from '../../src/lib/protocol/strata';
import { judge } from '../../src/lib/protocol/voter-history';
import { historyOf } from '../../src/lib/protocol/voter-index';
import { totalWriteIns } from '../../src/lib/protocol/write-ins';
import { act, after, bodyOf, checkOf, closeAndSeal, county, exclude, expectInputError } from '../support/election';
import { expectOnlyFailure, expectRefusal, fork, mark, missigned, runSteps, spoil } from '../support/election';
import { verify, vote, type Election } from '../support/election';

const reason = 'So decided.';
const official = (election: Election, type, body) => act(election, election.cast.official, type, body);

/** Whether a hand count of the first contest would go on the board, with a minimum group of 3. */
function isPublished({ view: { state } }: Election, papers: number): boolean {
  const definition = { ...state.charter.definition, minimumGroup: 3, waiveMinimumGroup: false };
  const guarded = { ...state, charter: { ...state.charter, definition } };
  return resultOf(guarded, { contest: 0, votes: [papers, 0], papers }).count !== null;
}

describe('a scan', () => {
  it('names its voter and ballot, and is the same however the sticker was typed', async () => {
    const { view, mail } = await after('seal');
    const index = new EnvelopeIndex(view);
    const [scan, again, other] = await Promise.all(
      [mail[1].sticker, ` ${mail[1].sticker.toLowerCase()}`, mail[2].sticker].map((code) => index.scan(code)),
    );
    const { entry } = view.state.ballots[1];
    expect(scan).toMatchObject({ voter: 'V000002', kiosk: 0, attempt: 0, style: 1, entry, verdict: 'good' });
    expect(again).toEqual(scan);
    expect(other.id).not.toBe(scan.id);
  });
});

describe('numbered entries', () => {
  it('may say the same thing twice, and only in turn', async () => {
    const election = await after('matching');
    const { state, blobs } = election.view;
    const matching = await load(blobs, MATCHING, state.matching);
    const rejected = [{ stack: 'rejected', reason: 'unreadable' }] as const;
    const both = async () => [
      await postEnvelopes(county(election), rejected),
      await postMatching(county(election), matching),
    ];
    const first = await both();
    await election.post(first);
    await election.post(await both());
    expect(state.mail).toMatchObject({ deliveries: 3, matchings: 3, unopened: { rejected: 2 } });
    await expectRefusal(
      official(election, 'envelopes', { ...bodyOf(first[0]), rejected: 2 }),
      'entries',
      'next delivery',
    );
    await expectRefusal(official(election, 'matching', { ...bodyOf(first[1]), number: 9 }), 'entries', 'next matching');
  });
});

describe('a correction', () => {
  it('moves an envelope between stacks until its paper is matched', async () => {
    const election = await after('envelopes');
    const { state } = election.view;
    const [{ entry: ballot }, { entry: other }] = state.ballots;
    const correct = async (from, to, entry = ballot) =>
      election.post(await postCorrection(county(election), { from, to, ballot: entry, reason }));
    await expectInputError(correct('rejected', 'accepted'), 'no envelope in that stack');
    await correct('accepted', 'rejected');
    expect([state.ballots[0].received, state.mail.unopened.rejected]).toEqual([false, 1]);

    const body = { number: 1, from: 'rejected', to: 'accepted', ballot, reason };
    for (const [changes, check, text] of [
      [{ number: 0 }, 'entries', 'not the next correction'],
      [{ reason: ' ' }, 'entries', 'no reason'],
      [{ to: 'rejected' }, 'matching', 'the stack that it is in'],
      [{ to: 'eligibility-problem' }, 'matching', 'for no purpose'],
      [{ ballot: 0 }, 'matching', 'no counted ballot'],
      [{ ballot: other }, 'matching', 'already been accepted'],
      [{ from: 'accepted', to: 'rejected' }, 'matching', 'has not been accepted'],
    ] as const) {
      await expectRefusal(official(election, 'correction', { ...body, ...changes }), check, text);
    }
    await correct('rejected', 'eligibility-problem');
    await correct('eligibility-problem', 'accepted');
    await runSteps(election, 'matching', 'matching');
    await expectInputError(correct('accepted', 'rejected'), 'its paper matched');
    expect(checkOf(await verify(election), 'matching').detail).toContain('6 envelopes accepted, after 3 corrections');
  });
});

describe('an extra paper', () => {
  it('keeps its phantom when another envelope is accepted and left unopened', async () => {
    const election = await after('mail');
    const [doubled, held] = election.mail.filter(({ papers }) => papers[0].style === 0);
    doubled.papers.push(doubled.papers[0]);
    election.mail = election.mail.filter((envelope) => envelope !== held);
    await runSteps(election, 'envelopes', 'matching');
    await official(election, 'decision', { stop: 0, reason });
    await election.post(await postEnvelopes(county(election), await sortEnvelopes(election.view, [held])));
    await election.post((await freezeAudit(county(election), election.electorate.local)).entry);
    expect(phantomsWith(election.view.state.audit.strata, 0)).toBe(1);
  });
});

describe('a late ballot', async () => {
  // Voters 0 to 2 are counted. Late: a second for voter 0, a spoiled one, an excluded voter's, two of voter 6, a forgery.
  const base = await after('roll', { voters: 9, local: 4 });
  await vote(base, [0, 1, 2]);
  const late = [await mark(base, 0, { attempt: 1 }), await mark(base, 3), await mark(base, 4)];
  late.push(await mark(base, 6), await mark(base, 6, { attempt: 1 }), (await missigned(base, 7)) as never);
  await spoil(base, 3);
  await exclude(base, 4);
  await closeAndSeal(base, [3, 1]);
  await base.post(late.slice(0, 5).map(({ entry }) => entry));
  await runSteps(base, 'tally', 'matching');
  const [second, spoiled, excluded, timely, twin] = base.view.state.ballots.slice(3).map(({ entry }) => entry);

  async function admitted() {
    const election = await fork(base);
    await election.post(await postAdmission(county(election), { ballot: timely, reason }));
    return election;
  }

  it('is admitted only for a voter who is not otherwise counted', async () => {
    expect(admissionProblem(base.view.state, twin)).toBeNull();
    const election = await admitted();
    for (const [ballot, text] of [
      [election.view.state.ballots[0].entry, 'late ballot'],
      [second, 'already has a ballot that counts'],
      [spoiled, 'was spoiled'],
      [excluded, 'is excluded'],
      [twin, 'already has a ballot that counts'],
    ] as const) {
      await expectRefusal(official(election, 'admission', { ballot, reason }), 'admissions', text);
    }
    await expectRefusal(official(election, 'admission', { ballot: twin, reason: '' }), 'entries', 'no reason');
  });

  it('fails the check if it is not valid', async () => {
    const election = await fork(base);
    await election.post(late[5].entry);
    const admission = { ballot: election.view.state.size - 1, reason };
    await expectInputError(postAdmission(county(election), admission), 'not valid');
    await official(election, 'admission', admission);
    expect(checkOf(await verify(election), 'admissions')).toMatchObject({ status: 'fail', blame: 'the county' });
  });

  it('gives up its phantom only to a card beyond the manifest', async () => {
    const { local } = base.electorate;
    const card = { position: { batch: 'Local 1', index: 5 }, style: 0, marks: late[3].paper.marks };
    const cards = [...local.cards, card];
    const frozen = async (changes) => {
      const election = await admitted();
      const { entry, files } = await freezeAudit(county(election), { ...local, ...changes });
      await election.post(entry);
      election.packet.push(...files);
      const { strata, freeze } = election.view.state.audit;
      return { election, council: [phantomsWith(strata, 1), freeze.audited[1].cards] };
    };
    const added = [{ batch: 'Local 1', cards: 1 }];
    expect((await frozen({})).council).toEqual([1, 5]);
    expect((await frozen({ admitted: added })).council).toEqual([1, 5]);
    const { election, council } = await frozen({ admitted: added, cards, bounds: [{ contest: 1, cards: 2 }] });
    expect(council).toEqual([0, 5]);
    const report = await verify(election);
    expect([report.ok, checkOf(report, 'admissions').detail]).toEqual([true, expect.stringContaining('a card beyond')]);

    await expectInputError(frozen({ admitted: [{ ...added[0], cards: 0 }] }), '0 cards cannot stand for 1');
    await expectInputError(frozen({ admitted: [{ batch: 'Other', cards: 1 }] }), 'is not on the manifest');
    const apart = {
      manifest: [...local.manifest, { batch: 'Other', cards: 0 }],
      admitted: [{ batch: 'Other', cards: 1 }],
    };
    await expectInputError(frozen(apart), 'must hold 1 card with "Mayor"');
    await expectInputError(frozen({ admitted: added, cards: [] }), 'fewer local cards than admitted ballots');
  });

  it('is not given away by a hand count that has its paper and the tally has not', async () => {
    const election = await admitted();
    await election.post((await freezeAudit(county(election), base.electorate.local)).entry);
    expect([7, 8].map((papers) => isPublished(election, papers))).toEqual([true, false]);
  });

  it('shows on a phone as admitted, and as proved only by the thorough check', async () => {
    const { state } = (await admitted()).view;
    const standings = [3, 4].map((i) => {
      const sticker = { ...bodyOf<'sticker'>(parseSticker(late[i].sticker).entry), kiosk: state.kiosks[0].actor.key };
      return judge(historyOf(state, sticker.voter), true, sticker).standing;
    });
    expect(standings).toEqual(['admitted', 'late']);
    const shown = (is) => outcomeOf({} as never, { answer: { standing: 'admitted', method: { is } } } as never);
    expect([shown('thorough'), shown('quick')]).toEqual(['admitted', 'admitted-unproved']);
  });
});

describe('write-in names', () => {
  it('are totalled whatever their case, spacing or order', () => {
    const names = [' josé  Ruiz', 'Jose\u0301 Ruiz', 'Al'].map((name) => ({ contest: 0, name }));
    const totals = [
      { contest: 0, name: 'José Ruiz', votes: 2 },
      { contest: 0, name: 'Al', votes: 1 },
    ];
    expect([totalWriteIns(names), totalWriteIns(names.toReversed())]).toEqual([totals, totals]);
  });
});

describe('a ballot box', () => {
  const BOX = { variant: 'ballot-box' } as const;

  it('has no stickers or envelopes', async () => {
    const election = await after('serials', BOX);
    const text = 'has no stickers or envelopes';
    await expectInputError(() => new EnvelopeIndex(election.view), text);
    await expectRefusal(election.post(await postEnvelopes(county(election), [])), 'entries', text);
    const sticker = { voter: 'V000001', attempt: 0, ballot: new Uint8Array(32), secretHash: new Uint8Array(32) };
    await expectRefusal(act(election, election.cast.kiosks[0], 'sticker', sticker), 'entries', text);
    await runSteps(election, 'mail', 'audit');
    const report = await verify(election);
    expect(report).toMatchObject({ ok: true, complete: true });
    expect(checkOf(report, 'matching').detail).toContain('6 papers in the ballot box');
  });

  it('stops if a style has more papers than the board, and audits each extra one as a phantom', async () => {
    const election = await after('envelopes', BOX);
    election.opened.push(election.opened.find(({ style }) => style === 0));
    await runSteps(election, 'matching', 'matching');
    const blame = 'a kiosk, or whoever handled the ballot box';
    expectOnlyFailure(await verify(election), 'matching', blame, '"town" has 4 papers for 3 counted ballots');
    await official(election, 'decision', { stop: 0, reason });
    await election.post((await freezeAudit(county(election), election.electorate.local)).entry);
    expect(election.view.state.audit.freeze.audited.map(({ cards }) => cards)).toEqual([7, 4]);
  });

  it('does not give away, by a hand count, the one paper that has no electronic ballot', async () => {
    const election = await after('envelopes', BOX);
    election.opened.push({ ...election.opened[0], serial: formatSerial(new Uint8Array(SERIAL)) });
    await runSteps(election, 'matching', 'matching');
    await official(election, 'decision', { stop: 0, reason });
    await election.post((await freezeAudit(county(election), election.electorate.local)).entry);
    expect([6, 7].map((papers) => isPublished(election, papers))).toEqual([true, false]);
  });
});
