import { expect, test } from 'vitest';
import { decode } from '../../src/lib/base/codec';
import { pageBarcode } from '../../src/lib/election/printouts';
import { formatSerial } from '../../src/lib/election/serial';
import { stepsOf } from '../../src/lib/intake/checklist';
import { MATCHING } from '../../src/lib/protocol/blobs';
import { matchPapers } from '../../src/lib/protocol/roles/paper-matching';
import { closeRound, drawRound } from '../../src/lib/protocol/roles/audit-board';
import { beginAudit, gatherEvidence } from '../../src/lib/rehearsal/audit-step';
import { after, county, expectInputError } from '../support/election';
import { centre, deskAt, opened, OPTIONS, papersIn } from '../intake/support';

const STRANGER = { serial: formatSerial(new Uint8Array(10).fill(7)) };
const page = ({ serial }, number) => pageBarcode(serial, number);
const posted = async ({ view, state }) => decode(MATCHING, await view.blobs.get(state.matching));

test('papers are scanned only from an opened group, into a batch', async () => {
  const { lead, town } = await centre();
  await expectInputError(lead.beginBatch(0), 'group that the lead has opened');
  await expectInputError(lead.beginBatch(null), 'group that the lead has opened');
  await expectInputError(lead.scanPaper(town[0].papers[0].serial), 'Start a batch');
});

test('a paper has one position, whatever its pages and second scans', async () => {
  const { lead, town } = await opened();
  const [a, b, c] = papersIn(town);
  await lead.beginBatch(0);
  await expectInputError(lead.beginBatch(0), 'close the batch');
  await expectInputError(lead.scanPaper(`${a.serial[0] === '1' ? 2 : 1}${a.serial.slice(1)}`), 'characters is wrong');
  await expectInputError(lead.scanPaper(page(a, 0)), 'not a serial number');
  await lead.scanPaper(page(a, 1));
  expect(await lead.scanPaper(page(a, 3))).toMatchObject({ scanned: 'page', paper: { index: 1, missing: [2] } });
  expect(await lead.scanPaper(page(b, 2))).toMatchObject({
    paper: { batch: 'Remote A-1', index: 2, missing: [1] },
    before: { index: 1, missing: [2] },
  });
  expect((await lead.scanPaper(page(a, 2))).paper).toMatchObject({ index: 1, missing: [] });
  expect(await lead.scanPaper(page(a, 2))).toMatchObject({ is: 'seen-paper', papers: [{ index: 1 }] });

  const { paper } = await lead.scanPaper(c.serial.toLowerCase().replaceAll('-', ' '));
  expect((await lead.scanPaper(page(c, 1))).is).toBe('seen-paper');
  await expectInputError(lead.noteMissingPage(paper.id, 0), 'Give a page');
  expect((await lead.noteMissingPage(paper.id, 2)).paper.missing).toEqual([2]);
  await expectInputError(lead.closeBatch({ byHand: 4, reason: '' }), 'why the hand count of the batch');
  await lead.closeBatch({ byHand: 3, reason: '' });
  expect((await lead.typesOf()).incomplete.map(({ index }) => index)).toEqual([2, 3]);
});

test('two stations’ papers give the types, the paper-only stack and the write-in names', async () => {
  const { lead, stations, town, farm, office } = await opened(1);
  const [b] = stations;
  const [towns, farms] = [papersIn(town), papersIn(farm)];
  await lead.shelve(0, [...towns.slice(0, 4), STRANGER]);
  await b.shelve(0, towns.slice(3, 6));
  await b.beginBatch(1);
  for (const { serial } of [farms[0], ...farms.slice(0, 7)]) await b.scanPaper(serial, true);
  await b.strikePaper('B/4', 'Scanned twice');
  await expectInputError(b.strikePaper('B/1', 'Slip'), 'Only the lead');
  await expectInputError(b.recordWriteIns('B/1', 1, ['Gus']), 'takes no written name');
  await expectInputError(b.recordWriteIns('B/1', 0, ['Gus', 'Hal']), 'at most 1');
  await b.recordWriteIns('B/1', 0, ['Gus']);
  await b.recordWriteIns('B/2', 0, ['Hal']);
  await b.recordWriteIns('B/2', 0, [' gus']);
  for (const id of ['A/4', 'A/5']) await lead.recordWriteIns(id, 0, ['Gus']);
  await expectInputError(b.finishPapers(), 'close the batch');
  await b.closeBatch({ byHand: 7, reason: '' });
  await lead.takeFrom(b);
  await expectInputError(lead.postTypes(), 'the papers of station B');
  await b.finishPapers();
  await lead.takeFrom(b);
  await expectInputError(lead.postTypes(), 'number of papers in group 2');
  await lead.explainGroup(1, 'One envelope was empty.');

  expect(await lead.typesOf()).toMatchObject({
    ...{ oneToOne: 12, notMatching: 3, excess: [], writeIns: [{ contest: 0, name: 'Gus', votes: 2 }] },
    duplicated: [
      [
        { batch: 'Remote A-1', index: 4 },
        { batch: 'Remote B-1', index: 1 },
      ],
    ],
    paperOnly: [{ ...STRANGER, batch: 'Remote A-1', index: 5, style: 0 }],
  });
  await lead.postTypes();
  const shelves = {
    'A-1': [...towns.slice(0, 4), { ...STRANGER, style: 0 }],
    'B-1': towns.slice(3, 6),
    'B-2': farms.slice(0, 7),
  };
  const scanned = Object.entries(shelves).flatMap(([name, papers]) =>
    papers.map((paper, i) => ({ ...paper, position: { batch: `Remote ${name}`, index: i + 1 } })),
  );
  expect(await posted(office)).toEqual((await matchPapers(office.view, scanned)).matching);
  expect(office.state.stops).toEqual([]);

  const status = (desk) => stepsOf(desk.overview()).find(({ id }) => id === 'matching').status;
  expect(status(await lead.reloaded())).toBe('done');
  await lead.strikePaper('B/5', 'It is a local ballot.');
  expect(status(lead)).toBe('to-do');
  await expectInputError(lead.postTypes(), 'number of papers in group 2');
});

test('a batch of a lost station is scanned again elsewhere, and its late lines are passed over', async () => {
  const { lead, stations, town, farm } = await opened(1);
  const [b] = stations;
  await b.beginBatch(0);
  await b.scanPaper(papersIn(town)[0].serial);
  await lead.takeFrom(b);
  await lead.retireStation(1, 'Its computer broke.');
  await lead.shelve(1, papersIn(farm));
  await expectInputError(lead.postTypes(), '“Remote B-1” to be scanned');
  await expectInputError(lead.redoBatch('Remote B-2'), 'no batch');
  await lead.redoBatch('Remote B-1');
  for (const { serial } of papersIn(town)) await lead.scanPaper(serial);
  for (let i = 0; i < 40; i++) await b.scanPaper(STRANGER.serial, true);
  await lead.takeFrom(b);
  await lead.closeBatch({ byHand: 8, reason: '' });
  expect(await lead.typesOf()).toMatchObject({ oneToOne: 16, paperOnly: [] });
});

test('a county that has had no mail can still post its matching', async () => {
  const { lead, office } = await centre();
  expect(await lead.typesOf()).toMatchObject({ oneToOne: 0, notMatching: 16 });
  await lead.postTypes();
  expect(office.state.mail.matchings).toBe(1);
});

test('a ballot box has no envelopes, and a paper too many is told before it stops the count', async () => {
  const { lead, election, office } = await centre(0, {
    ...OPTIONS,
    voters: 6,
    definition: { ...OPTIONS.definition, ballotBox: true },
  });
  expect(stepsOf(lead.overview()).map(({ id }) => id)).toEqual(['stations', 'papers', 'matching', 'report']);
  await expectInputError(lead.recordWithoutSticker(), 'no envelopes');
  await lead.shelve(null, [...papersIn(election.mail), ...election.opened, STRANGER]);
  await expectInputError(lead.postTypes(), 'style of 1 paper-only ballot');
  await lead.setStyle(STRANGER.serial, 1);
  expect(await lead.typesOf()).toMatchObject({ oneToOne: 6, excess: [{ style: 1, papers: 4, most: 3 }] });
  await lead.postTypes();
  expect(office.state.stops).toMatchObject([{ kind: 'extra-papers' }]);
});

test('after a serial number error, every batch is scanned again and the rescan is posted', async () => {
  const election = await after('envelopes', { ...OPTIONS, keepMinimumGroup: false });
  const board = { view: election.view, post: async (make) => election.post(await make(county(election))) };
  const lead = await deskAt(board, 0);
  await lead.adoptGroups();
  const batches = [0, 1].map((style) => election.opened.filter((paper) => paper.style === style));
  for (const [group, papers] of batches.entries()) await lead.shelve(group, papers.toReversed());
  await lead.postTypes();
  await expectInputError(lead.beginRescan('Serial number error'), 'between two rounds');

  const { ledger, dice } = await beginAudit(election);
  await election.post(
    await drawRound(
      county(election),
      ledger,
      ledger.plans.map(() => 1),
    ),
  );
  await election.post((await closeRound(county(election), ledger, await gatherEvidence(election, ledger, dice))).entry);
  await expectInputError(lead.redoBatch('Remote A-1'), 'or in a rescan');
  await expectInputError(lead.recordWithoutSticker(), 'The audit has begun');
  await expectInputError(lead.postTypes(), 'frozen');
  await lead.beginRescan('Serial number error');
  for (const [group, papers] of batches.entries()) {
    await expectInputError(lead.postTypes(), 'to be scanned');
    await lead.redoBatch(`Remote A-${group + 1}`);
    for (const { serial } of papers) await lead.scanPaper(serial);
    await lead.closeBatch({ byHand: papers.length, reason: '' });
  }
  const places = async () =>
    (await posted({ view: board.view, state: board.view.state }))[0].rows.map(([{ index }]) => index);
  const before = await places();
  await lead.postTypes();
  expect(await places()).toEqual(before.map((index) => 9 - index));
  expect(lead.overview()).toMatchObject({ isRescan: false, isPaperTime: false, lead: { isMatched: true } });
});
