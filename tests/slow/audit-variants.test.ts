import { describe, expect, it } from 'vitest';
import { FIGURES } from '../../src/lib/audit-room/batch-entries';
import { worksheetCsv } from '../../src/lib/audit-room/hand-count';
import { Shelf } from '../../src/lib/audit-room/shelf';
import { sum } from '../../src/lib/base/lists';
import { layoutOf } from '../../src/lib/election/marks';
import { countBallot, zeroCounts } from '../../src/lib/election/totals';
import { countyFilesOf } from '../../src/lib/formats/audit/write-county';
import { postEnvelopes, sortEnvelopes } from '../../src/lib/protocol/roles/envelope-sorting';
import { verifyRecord } from '../../src/lib/verify/verify';
import { after, county, DEFINITION, engine, expectInputError } from '../support/election';
import { inputOf, roomOn } from '../audit-room/support';

const withMinimum = { keepMinimumGroup: true, voters: 12, local: 36 };
const beside = { ...DEFINITION, styles: [DEFINITION.styles[0], { ...DEFINITION.styles[1], sub: true }] };
const BATCH = { ...withMinimum, variant: 'batch' };

function trueCounts({ electorate: { definition, remote, local } }) {
  const { contests, styles } = definition;
  const counts = zeroCounts(contests);
  for (const { style, marks } of remote) countBallot(counts, layoutOf(contests, styles[style].contests), marks);
  for (const { style, marks } of local.cards) countBallot(counts, layoutOf(contests, local.styles[style]), marks);
  return counts;
}

async function verified(room) {
  const packet = await room.packet();
  return verifyRecord(packet, { engine, packet });
}

describe('a round of single ballots', () => {
  it.each([
    ['pools alone', { ...withMinimum, variant: 'sub', drop: 0.1 }, /MERGE pool/],
    ['a pool beside a packed style', { ...withMinimum, definition: beside, pack: true }, /MERGE pool.*MERGE remote/],
    ['the vault', { ...withMinimum, variant: 'vault' }, /Local.*MERGE remote/],
    ['ONEAudit', { ...withMinimum, variant: 'oneaudit', drop: 0.5 }, /MERGE remote/],
  ])('with %s counts each once, and finds no discrepancy in honest papers', async (_, options, places) => {
    const election = await after('matching', options);
    const sitting = await roomOn(election);
    const { room } = sitting;
    await room.load(sitting.files());
    const { cards } = (await room.forecast({})).contests[0];
    expect([cards, (await sitting.local()).ready.totals]).toEqual([48, trueCounts(election)]);
    await sitting.drawn([48, 0]);
    const { underWay, batches } = await sitting.frozen();
    expect(underWay.papers.map(({ position }) => position.batch).join()).toMatch(places);
    expect(sum(batches.map((batch) => batch.cards))).toBe(36 + election.opened.length);
    expect(underWay.papers.length + underWay.paperless).toBe(48);
    if (underWay.shares) await room.takeShares(await sitting.shares());
    await sitting.enter((__, i) => i === underWay.papers.length - 1 && { status: 'not-found' });
    await sitting.reload().close([]);
    const found = (await sitting.frozen()).discrepancies.filter(({ wasFetched }) => wasFetched);
    expect(found.map(({ paper }) => paper)).toEqual(['Not found']);
    expect(await verified(sitting.room)).toMatchObject({ ok: true, audit: { rounds: 1 } });
  });

  it('keeps the remote papers’ write-in votes out of a vault’s packet', async () => {
    const { room, files, local, frozen } = await roomOn(await after('matching', { ...withMinimum, variant: 'vault' }));
    await room.load(files());
    await room.freeze((await local()).ready.basis, [{ contest: 0, name: 'Zed', votes: 1 }]);
    expect((await frozen()).summary.writeIns).toEqual([]);
  });
});

describe('a batch audit', () => {
  it('takes no CVRs, and boxes the ballots beforehand or as they came', async () => {
    const election = await after('seal', BATCH);
    const mail = election.mail.slice(0, 8);
    await election.post(await postEnvelopes(county(election), await sortEnvelopes(election.view, mail)));
    const { room, files, local, join, next } = await roomOn(election);
    const [cvrs] = countyFilesOf(DEFINITION, election.electorate.local);
    await expectInputError(room.load([inputOf(cvrs.name, cvrs.blob), files()[1]]), 'audited by batch');
    expect((await next()).note).toBe('No batch totals yet');
    await room.load(files());
    const { basis } = (await local()).ready;
    expect(await room.offerJoin(basis, { when: 'beforehand' })).toMatchObject({ pools: 1, batches: 1, fillers: 12 });
    await join({ when: 'on-arrival' });
    const { boxes, pulls } = (await room.view()).joined;
    expect([boxes.map(({ remote }) => remote), pulls.length]).toEqual([[8, 4], 2]);

    const totals = await files()[0].files[0].blob.text();
    const changed = totals.replace(new RegExp(`(?<=${pulls[0].batchName},)\\d+`), '0');
    await room.load([inputOf('batch-totals.csv', new Blob([changed]))]);
    expect((await local()).problem).toContain('not in these files as they were');
  });

  it('shows no totals before the count, lists what differs, and is restored from its packet', async () => {
    const election = await after('matching', { ...BATCH, drop: 0.1 });
    const sitting = await roomOn(election);
    const { room, count, frozen } = sitting;
    await sitting.drawn([3, 0]);
    expect((await room.view()).canvass).toEqual(trueCounts(election));
    const { papers } = (await frozen()).underWay;
    expect(papers.map(({ box }) => box)).toEqual([
      ...Array(2).fill({ hasRemote: false, due: [12] }),
      { hasRemote: true, due: [23] },
    ]);
    await expectInputError(room.close([]), 'Still to be entered: 3 batches');
    const [ada, ben] = [FIGURES.votes(0, 0), FIGURES.votes(0, 1)];
    for (const typed of ['', '99']) {
      await count(({ figures }, i) => i === 0 && { figures: { ...figures, [ada]: typed } });
      await expectInputError(room.close([]), 'Still to be entered: 1 batch');
    }
    await count(
      ({ figures }, i) => i === 0 && { figures: { ...figures, [ada]: '6', [ben]: '5', [FIGURES.cards]: '11' } },
    );
    await room.close(['Reader', 'Typist']);
    const before = await frozen();
    const [was, lead] = [before.discrepancies[0].record.match(/\d+/g), trueCounts(election)[0]];
    expect(before.discrepancies).toMatchObject([
      {
        round: 0,
        paper: 'Ada: 6; Ben: 5; 1 paper missing',
        overstatement: Math.sign(lead[0] - lead[1]) * (was[0] - was[1] - 1) + 1,
      },
      { ballot: 'Batch “MERGE batch 1”', record: 'Kept secret', paper: '1 paper missing', overstatement: null },
    ]);
    expect(before.inputs.map(({ name }) => name)).toEqual(['manifest.csv']);
    const packet = await room.packet();
    await sitting.reload(new Shelf(sitting.office.state.election, 'another computer')).restore(packet);
    expect(await frozen()).toEqual({ ...before, inputs: [], hasBallots: false });
    expect((await verified(sitting.room)).ok).toBe(true);
  });

  it('goes from a round to a hand count, which need not count a batch again', async () => {
    const election = await after('matching', BATCH);
    const { room, drawn, count, frozen, office } = await roomOn(election);
    await drawn([1, 0]);
    await count();
    await room.close([]);
    await room.sendToHandCount([0, 1]);
    const { batches, summary } = await frozen();
    expect(summary).toMatchObject({ outcome: 'hand-count', batches: { all: 3, counted: 1 } });
    const sheet = worksheetCsv(office.state.charter.definition.contests[0], 0, batches).trim().split('\r\n').slice(1);
    expect(sheet.map((row) => /,\d+$/.test(row)).sort()).toEqual([false, false, true]);
    await room.postHandCount({ contest: 0, votes: trueCounts(election)[0], papers: 48 });
    expect((await frozen()).summary.contests[0].handCount).toMatchObject({ standing: 'settled', changed: false });
    expect((await verified(room)).ok).toBe(true);
  });

  it('counts every paper of a batch that is not found as missing, and names one with too many', async () => {
    const { room, drawn, count, frozen } = await roomOn(await after('matching', BATCH));
    await drawn([3, 0]);
    await count(({ figures }, i) => [{ status: 'not-found' }, { figures: { ...figures, [FIGURES.cards]: '13' } }][i]);
    await room.close([]);
    const { discrepancies, summary } = await frozen();
    expect(discrepancies.map(({ paper }) => paper)).toEqual([
      'Ada: 0; Ben: 0; 12 papers missing',
      expect.stringContaining('1 paper too many'),
    ]);
    expect([summary.contests[0].outcome, summary.batches.overfull.length]).toEqual(['hand-count', 1]);
  });
});
