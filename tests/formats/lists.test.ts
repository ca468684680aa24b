import { describe, expect, test } from 'vitest';
import { readAs, readCountyFile } from '../../src/lib/formats/read';
import { electionOf, file, folder, lines, refusal, withLimits, workbook, zip } from './support';

describe('a manifest', () => {
  const HEADINGS = 'Batch Name,Number of Ballots';
  const read = (...rows) => readAs('manifest', file(lines(...rows)));
  const pairs = ({ batches }) => batches.map(({ batch, cards }) => [batch, cards]);

  test.each([
    '# of Ballot',
    '. of Ballots',
    'NumBallots',
    '# of Ballot Cards',
    'BALLOT COUNT',
    'Total Ballots',
    'Count',
  ])('may count under "%s"', async (count) => {
    const manifest = await readCountyFile(
      file(lines(`County,Tabulator ID ,Batch,${count},Location`, 'C,2,08,25,', 'C,1,08,"1,250",Box 1')),
    );
    expect(manifest).toEqual({
      kind: 'manifest',
      format: 'manifest',
      shelves: [
        { tabulator: '2', name: '08', container: '' },
        { tabulator: '1', name: '08', container: 'Box 1' },
      ],
      warnings: [],
      leftOut: [],
      batches: [
        { batch: '2 / 08', cards: 25 },
        { batch: '1 / 08', cards: 1250 },
      ],
    });
  });

  test('keeps doubled spaces and leading zeros, and names the county only among several', async () => {
    expect(pairs(await read(HEADINGS, 'City  Hall,1', '08,2', '8,3'))).toEqual([
      ['City  Hall', 1],
      ['08', 2],
      ['8', 3],
    ]);
    expect(pairs(await read(`County,${HEADINGS}`, 'East,1,5', 'West,1,6'))).toEqual([
      ['East / 1', 5],
      ['West / 1', 6],
    ]);
  });

  test.each([
    ['25.0', 25],
    ['1 250', 1250],
    ['2.5E+01', 25],
    ["'025", 25],
  ])('reads the count %s', async (count, cards) => {
    expect(pairs(await read(HEADINGS, `A,${count}`))).toEqual([['A', cards]]);
  });

  test.each([
    [[HEADINGS, 'Early,6', 'Polls,6'], 12, []],
    [[HEADINGS, 'Total Life Center,6', 'Polls,7'], 13, [/row 2, column A: "Total Life Center" is read as a batch/]],
    [[HEADINGS, 'A,1', 'B,2', 'Total Life Center,6', 'C,7'], 16, [/"Total Life Center" is read as a batch/]],
    [['Tabulator Name,Tabulator ID,Batch Description,Ballots Counted', 'North,1,A,4', 'North,2,A,5'], 9, []],
    [[`${HEADINGS},Duplicated,Rejected`, 'A,40,2,1'], 40, []],
    [[`${HEADINGS},First,Last`, 'A,40,1,40', 'B,10,41,50'], 50, []],
    [[HEADINGS, 'A,2', 'B,4', 'C,6'], 12, [/row 4: batch "C" equals the sum/]],
    [[HEADINGS, 'A,40', 'B,0'], 40, [/row 3: there are no ballots in "B"/]],
    [[HEADINGS, '12-Mar,40'], 40, [/row 2, column A: the batch name is a date/]],
    [['Batch,Ballots,Cards', 'A,20,40'], 40, [/"Cards" is the one read/]],
  ])('accepts %j', async (rows, cards, warnings) => {
    const manifest = await readCountyFile(file(lines(...rows)));
    expect(pairs(manifest).reduce((sum, [, count]) => sum + count, 0)).toBe(cards);
    expect(manifest.warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
  });

  test.each([
    ...['TOTAL', 'Grand total:', 'Subtotal', 'Early Voting Total', 'Sum', 'Total for county'].map((name) => [
      [HEADINGS, 'A,40', 'B,35', `${name},75`],
      /^f, row 4, column A: ".*" seems to be a total/,
    ]),
    [[`Box,${HEADINGS}`, '1,A,40', 'Total,,40'], /row 3, column A: "Total" seems to be a total/],
    [[HEADINGS, 'A,5', 'B,7', 'C,4', 'D,4', 'Total Early,12', 'Total Mail,8'], /row 6, column A: "Total Early" seems/],
    [[HEADINGS, 'A,5', 'B,7', 'Total for county,13'], /row 4, column A: "Total for county" seems/],
    [[HEADINGS, 'Total for county,12', 'A,5', 'B,7'], /row 2, column A: "Total for county" seems/],
    [[HEADINGS, 'A,40', ',40'], /row 3, column A: the batch name is empty/],
    [[HEADINGS, 'A,40', 'A,2'], /row 3, column A: batch "A" is also in row 2/],
    [[HEADINGS, '2.00E+09,40'], /spreadsheet has destroyed the batch name/],
    [[HEADINGS, '#REF!,40'], /spreadsheet has destroyed/],
    [[HEADINGS, '"A\nB",40'], /runs over several lines/],
    [[HEADINGS, 'A,'], /row 2, column B: the number of ballots is empty/],
    ...['-1', '2.5', '1.000', '1.2E+03', 'about 25'].map((count) => [
      [HEADINGS, `A,${count}`],
      /column B: the number of ballots is ".*". Write a whole number/,
    ]),
    [['Batch;Ballots', 'A;1,000'], /is "1,000"/],
    [[HEADINGS, 'A,600123456'], /over the limit/],
    [[HEADINGS, 'A,1,250'], /row 2, column C: "250" is under no heading/],
    [[`${HEADINGS},Location`, 'A,1,Shelf', 'B,2,"Top', 'C,3,Top"'], /row 3, column C: .*swallowed the next row/],
    [[`${HEADINGS},Location`, 'A,1,Shelf', 'B,2,"', 'C,3,"'], /row 4: a quotation mark is never closed/],
    [['Batch,Batch Name,Ballots', '1,A,4'], /seem to mean the same/],
    [[HEADINGS], /no batches below the headings/],
    [['Batch,Papers', 'A,4'], /not a ballot manifest: row 1 has "Batch", "Papers".*"Number of Ballots"/],
  ])('refuses %j', async (rows: string[], message) => {
    expect(await refusal(read(...rows))).toMatch(message);
  });

  test('is refused past the limit on rows', async () => {
    expect(await withLimits({ listRows: 1 }, () => refusal(read(HEADINGS, 'A,1', 'B,2')))).toMatch(
      /row 3: there are more than 1 batches/,
    );
  });

  test('of several counties takes each batch name from its folder or file', async () => {
    const [east, west] = [lines(HEADINGS, '1,5'), lines(HEADINGS, '1,6')];
    for (const input of [
      file(await zip({ 'West/m.csv': west, 'East/m.csv': east })),
      folder({ 'East.csv': east, 'West.csv': west, '.DS_Store': 'x' }),
    ]) {
      expect(pairs(await readAs('manifest', input))).toEqual([
        ['East / 1', 5],
        ['West / 1', 6],
      ]);
    }
    const { files } = file(east);
    expect(await refusal(readAs('manifest', { name: 'two', files: [...files, ...files] }))).toMatch(/same name/);
  });
});

test('a table with too many columns, or too many options, is refused', async () => {
  const wide = (count) =>
    file(lines(`Batch,${Array.from({ length: count }, (_, i) => `C${i}`)}`, `1${',0'.repeat(count)}`));
  expect(await refusal(readCountyFile(wide(16_384)))).toContain('row 1: there are more than 16,384 columns');
  expect(await refusal(readCountyFile(wide(501)))).toContain('over 500 options');
});

test('turnout beside batch totals is no candidate, and does not make them a manifest', async () => {
  const totals = await readCountyFile(file(lines('Batch,Registered Voters,Times Cast,A,B,Total', '1,50,4,1,2,3')));
  expect(totals).toMatchObject({ kind: 'batch-totals', batches: [{ counts: [[1, 2]] }] });
});

describe('batch totals', () => {
  const read = (rows, options = {}) => readAs('batch-totals', file(lines(...rows)), options);
  const names = ({ contests }) => contests.map(({ name, options }) => [name, ...options.map((option) => option.name)]);
  const contests = [
    { name: 'Mayor', options: ['Candidate A', 'Candidate B'] },
    { name: 'Bond', options: ['Yes', 'No'] },
    { name: 'Levy', voteFor: 2, options: ['Yes', 'No'] },
  ];

  test("leave out the columns that are nobody's votes", async () => {
    const totals = await readCountyFile(
      file(lines('Batch,Total Ballots,A - DEM,B - REP,Undervotes,Total Votes,Notes', '1,10,5,4,1,9,torn')),
    );
    expect(totals).toMatchObject({ kind: 'batch-totals', batches: [{ batch: '1', counts: [[5, 4]] }] });
    expect(totals.kind === 'batch-totals' && names(totals)).toEqual([['Unnamed contest', 'A - DEM', 'B - REP']]);
  });

  test('may hold several contests', async () => {
    const rows = ['Batch Name,Bond - Yes,Levy - Yes,Bond - No,Levy - No', '1,1,2,3,4'];
    for (const options of [{}, { election: await electionOf({ contests }) }]) {
      const totals = await read(rows, options);
      expect(names(totals)).toEqual([
        ['Bond', 'Yes', 'No'],
        ['Levy', 'Yes', 'No'],
      ]);
      expect(totals.batches[0].counts).toEqual([
        [1, 3],
        [2, 4],
      ]);
    }
  });

  test("take the contest's name from the election", async () => {
    const totals = await read(['Batch,Candidate B,Candidate A', '1,1,2'], { election: await electionOf({ contests }) });
    expect(names(totals)).toEqual([['Mayor', 'Candidate B', 'Candidate A']]);
  });

  test.each([
    [['Batch,Yes,No', '1,1,2'], /column B: "Yes" is an option in "Bond", "Levy"/],
    [['Batch,Candidate A,CANDIDATE B', '1,1,2'], /column C: .*Did you mean "Candidate B"/],
    [['Batch,Candidate A,Candidate A', '1,1,2'], /column C: "Candidate A" has two columns/],
    [['Batch,Candidate A,Candidate B', '1,1,n/a'], /row 2, column C: the number of votes is "n\/a"/],
    [['Batch,Candidate A,,Candidate B', '1,1,7,2'], /row 2, column C: "7" is under no heading/],
    [['Batch,Candidate A,Candidate B', '1,1,2', 'Totals,1,2'], /row 3, column A: "Totals" seems to be a total/],
    [['Batch,Ballots', '1,2'], /seems to be a ballot manifest, not candidate totals by batch/],
  ])('refuse %j', async (rows, message) => {
    expect(await refusal(read(rows, { election: await electionOf({ contests }) }))).toMatch(message);
  });

  test('of several counties are joined by heading, not by position', async () => {
    const join = (west) => readAs('batch-totals', folder({ 'East.csv': 'Batch,A,B\n1,1,2', 'West.csv': west }));
    expect((await join('Batch,B,A\n1,3,4')).batches).toEqual([
      { batch: 'East / 1', counts: [[1, 2]] },
      { batch: 'West / 1', counts: [[4, 3]] },
    ]);
    expect(await refusal(join('Batch,A,C\n1,3,4'))).toMatch(/West.csv: its columns differ/);
  });
});

describe('a roll', () => {
  const HEADINGS = 'Voter ID,Ballot Style';
  const read = (rows, options = {}) => readAs('roll', file(lines(...rows)), options);
  const styled = async (...ids) => ({
    election: await electionOf({
      contests: [{ name: 'C', options: ['A'] }],
      styles: ids.map((id) => ({ id, contests: ['C'] })),
    }),
  });

  test("is read under the county's headings, with IDs as text", async () => {
    const roll = await read([
      'DoD ID,Last Name,First Name,Precinct,voter_id,Style Code',
      '1234567890,A,Voter,9,007,N',
      ',,,9,7,S',
    ]);
    expect(roll.voters).toEqual([
      { id: '007', style: 'N', name: 'Voter A' },
      { id: '7', style: 'S' },
    ]);
    expect(roll.warnings).toEqual([]);
  });

  test('says which columns it had to guess', async () => {
    const roll = await read(['ID,Name,Ward', '1,"A, Voter",2']);
    expect(roll.voters).toEqual([{ id: '1', style: '2', name: 'A, Voter' }]);
    expect(roll.warnings).toEqual([
      expect.stringMatching(/"ID" is read as .*published/),
      expect.stringMatching(/"Ward" is read as the ballot style/),
    ]);
  });

  test('needs no editing where a style differs by leading zeros or case', async () => {
    const roll = await read([HEADINGS, '1,02', '2,02', '3,NORTH', '4,20'], await styled('2', '20', 'North'));
    expect(roll.voters.map(({ style }) => style)).toEqual(['2', '2', 'North', '20']);
    expect(roll.warnings).toEqual([
      expect.stringMatching(/row 2, column B: the style "02" is taken to be the election's "2"/),
      expect.stringContaining('NORTH'),
    ]);
  });

  test.each([
    [[HEADINGS, '1,Northe'], /row 2, column B: the election has no ballot style "Northe". Did you mean "North"\?/],
    [[HEADINGS, '1,002'], /no ballot style "002"/],
    [[HEADINGS, '1,2', '1,2'], /row 3, column A: voter "1" is also in row 2/],
    [[HEADINGS, '6.00123E+11,2'], /spreadsheet has destroyed the voter ID/],
    [[HEADINGS, '1,2', 'Total,2'], /"Total" is not a voter/],
    [
      [HEADINGS, ',2', '2,2', '3,'],
      /row 2, column A: the voter ID is empty.*\nf, row 4, column B: the ballot style is empty/,
    ],
    [[HEADINGS, ...Array(30).fill(',2')], /after row 21 were not checked/],
    [['DoD ID,Ballot Style', '1,2'], /not a voter roll.*"Voter ID" and "Ballot Style"/],
  ])('refuses case %#: $1', async (rows, message) => {
    expect(await refusal(read(rows, await styled('2', '02', 'North')))).toMatch(message);
  });

  test('refuses an ID longer than a workbook keeps', async () => {
    const book = await workbook({ Roll: [HEADINGS.split(','), [1234567890123450000, 1]] });
    expect(await refusal(readAs('roll', file(book)))).toMatch(/row 2, column A: a spreadsheet has destroyed/);
  });
});

test('a county spelled in two ways is one county, and a batch number with all its digits is kept', async () => {
  const rows = lines('County,Batch,Cards', 'Clay,1E+00,5', 'CLAY.,2.5E+01,6', 'Ｃｌａｙ,３,7');
  expect((await readAs('manifest', file(rows))).batches.map(({ batch }) => batch)).toEqual(['1', '25', '3']);
  expect((await readAs('manifest', file(`${rows}Clai,4,1`))).warnings).toEqual([
    expect.stringContaining('"Clay", "Clai"'),
  ]);
});
