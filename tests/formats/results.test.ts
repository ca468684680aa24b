import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { canvassCsv } from '../../src/lib/formats/results/canvass';
import { nistResults } from '../../src/lib/formats/results/nist-results';
import { hasSharedData, sharedData } from '../support/shared';
import { electionOf } from './support';

const definition = await electionOf({
  ...{ jurisdiction: 'Example County', date: '2028-11-07' },
  contests: [
    { name: 'Council', party: 'Red', voteFor: 2, options: ['=A', 'No Name', 'Write-in'] },
    { name: 'Measure', options: ['Yes/For', 'No/Against'] },
  ],
  styles: [
    { id: 'City', contests: ['Council', 'Measure'] },
    { id: 'Rural', contests: ['Measure'] },
  ],
});
const outcome = {
  definition,
  counts: [
    [9, 5, 1],
    [8, 6],
  ],
  ballotsByStyle: [10, 5],
  fingerprint: 'ABCD',
  rehearsal: false,
};
const report = (changes = {}) => JSON.parse(nistResults({ ...outcome, ...changes }, new Date('2028-11-09T10:00:00Z')));
function canvass(changes = {}) {
  const [headings, ...rows] = canvassCsv({ ...outcome, ...changes })
    .trim()
    .split('\r\n');
  const cells = (row) => row.replace(/"(.*)"/, (_, text) => text.replaceAll(',', '')).split(',');
  return rows.map((row) => Object.fromEntries(cells(row).map((cell, i) => [cells(headings)[i], cell])));
}
const objectsIn = (value) => (typeof value === 'object' ? [value, ...Object.values(value).flatMap(objectsIn)] : []);
const recordsIn = (value) => objectsIn(value).filter((record) => !Array.isArray(record));

test('the canvass has a row for each option, in the overseas unit', () => {
  const columns = ['Reporting Unit', 'Contest', 'Choice', 'Votes', 'Contest Ballots', 'Contest Undervotes'];
  expect(canvass().map((row) => columns.map((column) => row[column]).join())).toEqual([
    "Overseas,Council,'=A,9,10,5",
    'Overseas,Council,No Name,5,10,5',
    'Overseas,Council,Write-in,1,10,5',
    'Overseas,Measure,Yes/For,8,15,1',
    'Overseas,Measure,No/Against,6,15,1',
  ]);
});

test.each(['joined', 'county'])(
  'results with local ballots (%s) are not called remote, and claim no turnout',
  (unit) => {
    expect(canvass({ unit })[0]).toMatchObject({ Votes: '9', 'Contest Ballots': '', 'Contest Undervotes': '' });
    const records = recordsIn(report({ unit }));
    expect(new Set(records.flatMap((record) => record.GpUnitId ?? record.GpUnitIds ?? []))).toEqual(new Set([unit]));
    expect(records.filter((record) => record['@id'] === unit)).toHaveLength(1);
    expect(JSON.stringify(records[0])).not.toMatch(/Remote ballots only|Undervotes|BallotsCast/);
  },
);

test('the NIST report has the votes, and every reference leads somewhere', () => {
  const [{ Contest, BallotCounts }] = report().Election;
  expect(Contest.map((contest) => contest['@type'].split('.')[1])).toEqual([
    'CandidateContest',
    'BallotMeasureContest',
  ]);
  expect(Contest.map(({ ContestSelection }) => ContestSelection.map(({ VoteCounts }) => VoteCounts[0].Count))).toEqual(
    outcome.counts,
  );
  expect(Contest.map(({ OtherCounts }) => OtherCounts[0].Undervotes)).toEqual([5, 1]);
  expect(BallotCounts[0].BallotsCast).toBe(15);
  const records = recordsIn(report());
  const ids = records.flatMap((record) => record['@id'] ?? []);
  const references = records
    .flatMap(Object.entries)
    .flatMap(([key, value]) => (/(?<!Application)Ids?$/.test(key) ? value : []));
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining(references));
});

test('only a rehearsal is marked as a test, and a missing date is owned up to', () => {
  expect([report().IsTest, report({ rehearsal: true }).IsTest]).toEqual([false, true]);
  expect(canvassCsv(outcome)).not.toContain('TEST');
  expect(canvass({ rehearsal: true }).every(({ Status }) => Status.startsWith('TEST'))).toBe(true);
  expect(report({ definition: { ...definition, date: '' } }).Notes).toContain('states no date');
});

test.skipIf(!hasSharedData)("the NIST report has the shape of NIST's own", () => {
  const theirs = ['gen-01', 'gen-03', 'prim-03'].flatMap((name) =>
    recordsIn(JSON.parse(readFileSync(sharedData(`county/nist/err-${name}.json`), 'utf8'))),
  );
  const fields = (record) =>
    Object.entries(record).map(([key, value]) => `${record['@type'].split('.')[1]}.${key} ${value.constructor.name}`);
  const ours = recordsIn(report({ rehearsal: true }));
  const known = new Set(theirs.flatMap(fields));
  // Optional fields of the standard that its samples do not use.
  const unused =
    /^(Election\.)?BallotCounts|\.(ExternalIdentifier|PrimaryPartyIds|IsTest|Notes|TestType|ComposingGpUnitIds|OtherType) /;
  expect(ours.flatMap(fields).filter((field) => !known.has(field) && !unused.test(field))).toEqual([]);
  for (const record of ours) {
    const same = theirs.filter((other) => other['@type'] === record['@type']).map(fields);
    expect(fields(record)).toEqual(
      expect.arrayContaining(same[0]?.filter((field) => same.every((other) => other.includes(field))) ?? []),
    );
  }
});
