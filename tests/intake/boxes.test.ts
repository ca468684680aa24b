import { expect, test } from 'vitest';
import { sum } from '../../src/lib/base/lists';
import { styleBarcode } from '../../src/lib/election/printouts';
import { stepsOf } from '../../src/lib/intake/checklist';
import { codeIn, ownWords, parseStyleCode, wholeCodeIn } from '../../src/lib/intake/codes';
import { boxFinder, planBatchJoin } from '../../src/lib/protocol/batch-join';
import { joinLocal } from '../../src/lib/protocol/roles/joining';
import { localBatchesOf } from '../../src/lib/rehearsal/batch-totals';
import { after, expectInputError } from '../support/election';
import { centreOn, OPTIONS, papersIn } from './support';

const { definition } = OPTIONS;
const FARM_IS_SUB = { ...definition, styles: [definition.styles[0], { ...definition.styles[1], sub: true }] };
const MIXED = { ...OPTIONS, voters: 6, local: 20, definition: FARM_IS_SUB };
const BATCHED = { ...OPTIONS, voters: 6, local: 20, variant: 'batch' };

const counts = (...numbers) => numbers.map((byHand) => ({ byHand, reason: '' }));
const boxesAt = (lead) => lead.overview().lead.boxes;
const fullCount = ({ styles, fillers }) => {
  const due = styles.map(({ due }) => due);
  return { byHand: [...due, fillers + sum(due)], reason: '' };
};

test('the barcode of a page with no serial number has its style and page alone', () => {
  expect(styleBarcode(25, 2)).toBe('MV1T:25:2');
  expect([parseStyleCode('mv1t:1:2'), wholeCodeIn(']Q1MV1T:1:2'), codeIn('MV1T:1')]).toEqual([
    ...[0, 'MV1T:1:2', 'MV1T:1'],
  ]);
  expect(['MV1T:0:1', 'MV1T:1', 'MV1T:1:0'].map(wholeCodeIn)).toEqual([null, null, null]);
  expect(() => ownWords('torn MV1T:1:2', 'a reason')).toThrow('in words');
});

test('one pooled envelope is opened into its box, beside a style that is scanned', async () => {
  const { lead, office, town, farm } = await centreOn(await after('serials', MIXED));
  const [first] = await lead.scanAll([farm[0], ...town]);
  expect(first).toMatchObject({ stack: 'accepted', isPooled: true, box: 'MERGE pool 1' });
  await lead.count();
  expect(lead.overview().lead.piles.moreExpected[1]).toMatchObject({ toOpen: 1, held: [] });
  await expectInputError(lead.openGroups(false, counts(3, 2)), 'the envelopes for the boxes differs');
  await lead.openGroups(false, counts(3, 1));
  await lead.beginBatch(0);
  await expectInputError(lead.scanPaper(styleBarcode(2, 1)), 'give it to the lead');
  await lead.closeBatch({ byHand: 0, reason: '' });
  await lead.shelve(0, papersIn(town));
  await expectInputError(lead.postTypes(), '“MERGE pool 1” to be filled and counted');

  const [{ label, fillers, styles }] = boxesAt(lead);
  expect(styles).toEqual([{ style: 1, due: 1, envelopes: ['A-1'] }]);
  await expectInputError(lead.recordBoxWriteIns(label, 0, ['Zed']), 'Shuffle and count');
  await expectInputError(lead.countBox('MERGE pool 9', { byHand: [], reason: '' }), 'has no box');
  await expectInputError(lead.countBox(label, { byHand: [1, fillers], reason: '' }), 'differs');
  await expectInputError(lead.countBox(label, { byHand: [1, 0], reason: 'Slip.' }), 'cannot hold fewer');
  await lead.countBox(label, { byHand: [1, fillers + 1], reason: '' });
  await expectInputError(lead.recordBoxWriteIns(label, 2, ['Zed']), 'takes no written name');
  await expectInputError(lead.recordBoxWriteIns(label, 0, Array(99).fill('Zed')), 'takes at most');
  await lead.recordBoxWriteIns(label, 0, ['Zed', '', 'zed']);
  await lead.postTypes();
  expect(office.state.styles.map(({ found }) => found)).toEqual([3, 1]);
  expect(await (await lead.reloaded()).typesOf()).toMatchObject({
    ...{ oneToOne: 3, paperOnly: [], pooled: { papers: 1, missing: 2 } },
    writeIns: [{ contest: 0, name: 'Zed', votes: 2 }],
  });

  // A later envelope turns out to be empty.
  await lead.scanAll([farm[1]]);
  await lead.count();
  await lead.openGroups(false, counts(1));
  expect(lead.overview().lead).toMatchObject({ isMatched: false, boxes: [{ isDue: true }] });
  await lead.countBox(label, { byHand: [1, fillers + 1], reason: 'One was empty.' });
  await lead.postTypes();
  expect(office.state.styles[1]).toMatchObject({ found: 1, envelopes: 2 });
});

test('no box is counted once the audit has begun', async () => {
  const { lead } = await centreOn(await after('audit', MIXED));
  await expectInputError(lead.countBox('MERGE pool 1', { byHand: [], reason: '' }), 'between the seal and the audit');
});

test('out of a ballot box, small styles are counted though they bear serial numbers', async () => {
  const options = { ...OPTIONS, voters: 5, local: 20, variant: 'ballot-box' };
  const { lead, office, town, farm } = await centreOn(await after('serials', options));
  const [stray] = papersIn(farm);
  await lead.beginBatch(null);
  await expectInputError(lead.scanPaper(styleBarcode(2, 1)), 'count it into “MERGE pool 1”');
  await lead.closeBatch({ byHand: 0, reason: '' });
  await lead.shelve(null, [...papersIn(town), stray]);
  await lead.setStyle(stray.serial, 1);
  const [{ label, fillers }] = boxesAt(lead);
  await lead.countBox(label, { byHand: [3, fillers + 3], reason: 'One too many.' });
  expect(await lead.typesOf()).toMatchObject({
    paperOnly: [{ box: label }],
    excess: [{ style: 1, papers: 3, most: 2 }],
  });
  await lead.countBox(label, fullCount(boxesAt(lead)[0]));
  await lead.postTypes();
  expect(office.state.styles.map(({ found }) => found)).toEqual([3, 2]);
  expect(office.state.stops).toEqual([]);
});

test.each(['beforehand', 'on-arrival'])('batches made %s give each envelope its box', async (when) => {
  const { lead, office, election } = await centreOn(await after('seal', BATCHED));
  const join = () =>
    office.post(async (desk) => {
      const local = localBatchesOf(election.electorate);
      const plan = planBatchJoin(office.state, local, { when, size: 3 });
      return [(await joinLocal(desk, plan, new Uint8Array(32))).entry];
    });
  if (when === 'beforehand') await join();
  const answers = await lead.scanAll(election.mail.slice(1));
  expect(answers.map(({ box }) => box !== null)).toEqual(Array(5).fill(when === 'beforehand'));
  await lead.count();
  await lead.openGroups(false, counts(5));
  if (when === 'on-arrival') {
    await expectInputError(lead.postTypes(), 'local ballots to be joined');
    await join();
  }
  const boxOf = boxFinder(office.state);
  for (const { number, voter } of answers) {
    const { entry } = office.state.ballots.find((ballot) => ballot.voter === voter);
    expect((await lead.lookUp(number)).envelope.box).toBe(boxOf(entry));
    const holding = boxesAt(lead).filter(({ styles }) => styles.some(({ envelopes }) => envelopes.includes(number)));
    expect(holding.map(({ label }) => label)).toEqual([boxOf(entry)]);
  }
  for (const box of boxesAt(lead).filter(({ isDue }) => isDue)) await lead.countBox(box.label, fullCount(box));
  await lead.postTypes();
  expect(sum(office.state.styles.map(({ found }) => found))).toBe(5);
  const steps = stepsOf(lead.overview());
  expect(steps.filter(({ id, status }) => id === 'papers' || !['done', 'open'].includes(status))).toEqual([]);
});
