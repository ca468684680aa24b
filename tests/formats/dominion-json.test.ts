import { describe, expect, test } from 'vitest';
import { readAs } from '../../src/lib/formats/read';
import { cardsOf, electionOf, file, folder, refusal, totalsOf, withLimits, zip } from './support';

const list = (...List) => ({ Version: '5', List });
const contest = (Id, Description, more = {}) => ({ Id, Description, VoteFor: 1, NumOfRanks: 0, ...more });
const candidate = (Id, ContestId, Description, Type = 'Regular') => ({ Id, ContestId, Description, Type });
const LISTS = {
  'ContestManifest.json': list(contest(1, 'Mayor'), contest(2, 'Measure')),
  'CandidateManifest.json': list(
    candidate(10, 1, 'A'),
    candidate(11, 1, 'Write-in', 'WriteIn'),
    candidate(20, 2, 'Yes'),
    candidate(21, 2, 'No'),
  ),
  'BallotTypeManifest.json': list({ Id: 1, Description: 'North' }),
  'PartyManifest.json': list({ Id: 1, Description: 'Red' }, { Id: 2, Description: 'Blue' }),
};
const mark = (CandidateId, more = {}) => ({ CandidateId, IsVote: true, IsAmbiguous: false, ...more });
const voted = (Id, ...Marks) => ({ Id, Marks });
const reading = (...Contests) => ({ IsCurrent: true, BallotTypeId: 1, Contests });
const session = (RecordId, Original, more = {}) => ({ TabulatorId: 3, BatchId: 4, RecordId, Original, ...more });
const exported = (...Sessions) => ({ Version: '5', ElectionId: 'General', Sessions });
const read = (cvrs, members = {}, options = {}) =>
  readAs('cvr', folder({ ...LISTS, 'CvrExport.json': cvrs, ...members }), options);
const ONE = session(1, reading(voted(1, mark(10))));

describe('a Dominion JSON export', () => {
  test('version 4: takes the current reading, and only the marks that are votes', async () => {
    const adjudicated = session(
      2,
      { ...reading(voted(1, mark(10))), IsCurrent: false },
      { Modified: reading(voted(1, mark(11))) },
    );
    const faint = session(9, reading(voted(2, mark(20), mark(21, { IsVote: false, IsAmbiguous: true })), voted(1)));
    const cvr = await read(exported(faint, adjudicated));
    expect(cvr).toMatchObject({ format: 'dominion-json', title: 'General', warnings: [] });
    expect(cardsOf(cvr)).toEqual([
      ['3 / 4', 2, 'North #2', '0010'],
      ['3 / 4', 1, 'North #1', '01'],
    ]);
    expect(totalsOf(cvr)).toEqual({ Mayor: { A: 0, 'Write-in': 1 }, Measure: { Yes: 1, No: 0 } });
  });

  test('version 5: reads several cards to a record, over several files, from a ZIP or its folder', async () => {
    const Cards = [{ Contests: [voted(1, mark(10))] }, { Contests: [voted(2, mark(21))] }];
    const members = {
      ...LISTS,
      'CvrExport_10.json': exported(session(1, { IsCurrent: true, BallotTypeId: 2, Cards })),
      'CvrExport_2.json': JSON.stringify(exported(session(5, reading(voted(1)))), null, 2),
      'CvrExport_3.json': exported(),
      '__MACOSX/._CvrExport_2.json': 'litter',
    };
    const nested = Object.fromEntries(Object.entries(members).map(([name, content]) => [`export/${name}`, content]));
    for (const input of [folder(members), file(await zip(members)), file(await zip(nested))]) {
      expect(cardsOf(await readAs('cvr', input))).toEqual([
        ['3 / 4', 3, 'North', '00'],
        ['3 / 4', 1, '2 #1', '10'],
        ['3 / 4', 2, '2 #2', '01'],
      ]);
    }
  });

  test("keeps an overvote's marks, but not marks that the export says are no overvote", async () => {
    const both = voted(2, mark(20, { IsVote: false }), mark(21, { IsVote: false }));
    const cvr = await read(exported(session(1, reading(both)), session(2, reading({ ...both, Overvotes: 0 }))));
    expect(cardsOf(cvr).map((card) => card[3])).toEqual(['11', '00']);
    expect(totalsOf(cvr).Measure).toEqual({ Yes: 0, No: 0 });
  });

  test('leaves out ranked contests by name, and keeps their cards and contests with no candidates', async () => {
    const contests = list(contest(1, 'Mayor', { NumOfRanks: 3 }), contest(2, 'Measure'), contest(3, 'Vacant'));
    const cvr = await read(exported(ONE, session(2, reading(voted(3)))), { 'ContestManifest.json': contests });
    expect(cvr.warnings).toEqual([
      'dir: the ranked contest "Mayor" is left out.',
      expect.stringContaining('this card has no contest'),
    ]);
    expect(cvr.votes.cards.length).toBe(2);
    expect(Object.keys(totalsOf(cvr))).toEqual(['Measure', 'Vacant']);
  });

  test('is read beside notes and checksums', async () => {
    const inner = await zip({ ...LISTS, 'CvrExport.json': exported(ONE) });
    const sent = await zip({ 'cvrs.zip': inner, 'README.txt': 'As asked.', 'cvrs.zip.sha256': 'ab12' });
    expect((await readAs('cvr', file(sent))).votes.cards).toHaveLength(1);
  });

  test('warns of a candidate with no name', async () => {
    const cvr = await read(exported(ONE), { 'CandidateManifest.json': list(candidate(10, 1, '')) });
    expect(totalsOf(cvr).Mayor).toEqual({ 10: 1 });
    expect(cvr.warnings).toEqual([expect.stringContaining('List[0]: the candidate has no name')]);
  });

  test('keeps apart two ballot types with one description', async () => {
    const types = list({ Id: 1, Description: 'North' }, { Id: 2, Description: 'North' });
    const cvr = await read(exported(ONE, session(2, { ...ONE.Original, BallotTypeId: 2 })), {
      'BallotTypeManifest.json': types,
    });
    expect(cvr.votes.styles.map(({ id }) => id)).toEqual(['North (1)', 'North (2)']);
  });

  test('tells contests of one name apart by party', async () => {
    const sessions = [
      session(1, reading(voted(1, mark(10, { PartyId: 1 })))),
      session(2, reading(voted(2, mark(20, { PartyId: 2 })))),
    ];
    const cvr = await read(exported(...sessions), {
      'ContestManifest.json': list(contest(1, 'Governor'), contest(2, 'Governor')),
    });
    expect(Object.keys(totalsOf(cvr))).toEqual(['Governor (Red)', 'Governor (Blue)']);
  });

  test('streams a file of many chunks, whatever its strings hold, and reports progress', async () => {
    const sessions = Array.from({ length: 3000 }, (_, i) => ({
      ...ONE,
      RecordId: i,
      ImageMask: `"}]{\\`.repeat(i % 50),
    }));
    const input = file(
      await zip({ ...LISTS, 'CvrExport.json': { Sessions: sessions, ElectionId: 'Last' } }, { level: 0 }),
    );
    const done: number[] = [];
    const cvr = await readAs('cvr', input, { onProgress: (bytes) => done.push(bytes) });
    expect([cvr.title, totalsOf(cvr).Mayor.A]).toEqual(['Last', 3000]);
    expect(new Set(done).size).toBeGreaterThan(3);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(done.at(-1)).toBe(input.files[0].blob.size);
  });
});

describe('a Dominion JSON export is refused', () => {
  const withReading = (Original) => exported(ONE, session(2, Original));
  const text = JSON.stringify(withReading(reading()));
  test.each([
    [exported({ ...ONE, BatchId: undefined }), /BatchId: this must be a whole number, but it is missing/],
    [exported({ ...ONE, Original: null }), /Original: this must be an object/],
    [exported({ ...ONE, Modified: reading() }), /Sessions\[0\]: exactly one of Original and Modified/],
    [withReading({ ...reading(), IsCurrent: false }), /Sessions\[1\]: exactly one/],
    [withReading(reading(voted(7))), /Contests\[0\].Id: .*ContestManifest.json, but it is "7"/],
    [withReading(reading(voted(1, mark(20)))), /Marks\[0\].CandidateId: .*candidate for "Mayor"/],
    [withReading(reading(voted(1, mark(10, { IsVote: 'false' })))), /IsVote: this must be true or false/],
    [withReading(reading(voted(1), voted(1))), /"Mayor" is on the card twice/],
    [exported(ONE, ONE), /Sessions\[1\]: record 1 of batch "3 \/ 4" is also at .*Sessions\[0\]/],
    [exported(), /holds no cards/],
    [exported(ONE, 7), /something other than records/],
    [exported(null, ONE), /something stands between two records/],
    [{ Version: '5' }, /no list called "Sessions"/],
    [text.slice(0, -20), /Sessions\[1\]: .*cut short/],
    [text.replace('"RecordId":2', '"RecordId" 2'), /Sessions\[1\]: this is not valid JSON/],
    [`{"Sessions":${'['.repeat(100)}`, /nested more than 32/],
  ])('case %#: $1', async (cvrs, message) => {
    expect(await refusal(read(cvrs))).toMatch(message);
  });

  test.each([
    [{ 'ContestManifest.json': {} }, /ContestManifest.json: there is no list/],
    [{ 'ContestManifest.json': list({ Id: 1 }) }, /List\[0\]: the entry needs/],
    [{ 'ContestManifest.json': list(contest(1, 'A'), contest(1, 'B')) }, /List\[1\]: the Id 1 is used twice/],
    [{ 'ContestManifest.json': list(contest(1, 'A', { VoteFor: 0 })) }, /List\[0\].VoteFor/],
    [{ 'ContestManifest.json': list(contest(1, ' ')) }, /List\[0\].Description: the contest has no name/],
    [{ 'old/ContestManifest.json': list() }, /several exports/],
    [{ 'CvrExport_2.json': { ...exported(), ElectionId: 'Primary' } }, /ElectionId: this file is from/],
  ])('with bad files, case %#: $1', async (members, message) => {
    expect(await refusal(read(exported(ONE), members))).toMatch(message);
  });

  test('when incomplete', async () => {
    const { 'ContestManifest.json': contests } = LISTS;
    expect(await refusal(readAs('cvr', folder(LISTS)))).toMatch(/no CvrExport file/);
    expect(
      await refusal(readAs('cvr', folder({ 'ContestManifest.json': contests, 'CvrExport.json': exported(ONE) }))),
    ).toMatch(/CandidateManifest.json is missing/);
    expect(await refusal(readAs('cvr', file(exported(ONE))))).toMatch(/only one file.*whole ZIP or folder/);
  });

  test('when one record is too large', async () => {
    const cvrs = exported({ ...ONE, ImageMask: 'x'.repeat(400_000) });
    expect(await withLimits({ jsonBytes: 100_000 }, () => refusal(read(cvrs)))).toMatch(
      /Sessions\[0\]: one record is larger/,
    );
  });

  test('when it is from another election', async () => {
    const election = await electionOf({ contests: [{ name: 'Mayor', options: ['A', 'Write-in'] }] });
    expect(await refusal(read(exported(ONE), {}, { election }))).toMatch(
      /ContestManifest.json, List\[1\]: the election has no contest "Measure"/,
    );
  });
});
