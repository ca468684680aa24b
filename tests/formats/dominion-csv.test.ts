import { describe, expect, test } from 'vitest';
import { readAs } from '../../src/lib/formats/read';
import { cardsOf, electionOf, file, lines, refusal, totalsOf, withLimits, workbook } from './support';

const MAYOR = ['Mayor (Vote For=1)|A|DEM', 'Mayor (Vote For=1)|B|REP', 'Mayor (Vote For=1)|Write-in|'];
const MEASURE = ['Measure (Vote For=1)|Yes|', 'Measure (Vote For=1)|No|'];

/** Columns are "contest|choice|party". Rows are tabulator, batch, record, ballot type and marks. */
function csv(rows, columns = [...MAYOR, ...MEASURE]) {
  const headings = (i) => columns.map((column) => column.split('|')[i]).join();
  return lines(
    'General,5.2.16.1',
    `,,,,,${headings(0)}`,
    `,,,,,${headings(1)}`,
    `CvrNumber,TabulatorNum,BatchId,RecordId,BallotType,${headings(2)}`,
    ...rows.map((row, i) => `${i + 1},${row}`),
  );
}
const read = (content, options = {}) => readAs('cvr', file(content), options);
const ROWS = ['7,2,5,X,1,0,0,0,1', '7,2,1,X,0,1,0,,', '8,2,1,Y,1,1,0,1,0', '7,2,2,X,0,0,0,1,0'];
const CARDS = [
  ['7 / 2', 3, 'X #2', '10001'],
  ['7 / 2', 1, 'X #1', '010'],
  ['8 / 2', 1, 'Y', '11010'],
  ['7 / 2', 2, 'X #2', '00010'],
];

describe('a Dominion CSV', () => {
  test('ranks cards by record ID, and keeps an overvote that counts for nobody', async () => {
    const cvr = await read(csv(ROWS));
    expect(cvr).toMatchObject({ format: 'dominion-csv', title: 'General', warnings: [] });
    expect(cardsOf(cvr)).toEqual(CARDS);
    expect(totalsOf(cvr)).toEqual({ Mayor: { A: 1, B: 1, 'Write-in': 0 }, Measure: { Yes: 2, No: 1 } });
    expect(cvr.batches).toEqual([
      { batch: '7 / 2', cards: 3 },
      { batch: '8 / 2', cards: 1 },
    ]);
    expect(cvr.votes.contests[0].options.map(({ writeIn }) => writeIn)).toEqual([false, false, true]);
  });

  test('gives cards by index as an array does', async () => {
    const { cards } = (await read(csv(ROWS))).votes;
    for (const index of [0, 3, 4, -1, -4, -5]) expect(cards.at(index)).toEqual([...cards].at(index));
  });

  test('keeps every card as its columns grow', async () => {
    const marks = (i) => [i & 1, (i >> 1) & 1, 0, (i >> 2) & 1, (i >> 3) & 1];
    const rows = Array.from({ length: 3000 }, (_, i) => `1,1,${3000 - i},X,${marks(i)}`);
    expect(cardsOf(await read(csv(rows)))).toEqual(rows.map((_, i) => ['1 / 1', 3000 - i, 'X', marks(i).join('')]));
  });

  test.each<[string, (text: string) => string]>([
    ['="7" in the IDs', (text) => text.replace(/^(\d),(\d),(\d),(\d)/gm, '="$1",="$2",="$3",="$4"')],
    ['="7" inside quotes', (text) => text.replace(/^(\d),(\d)/gm, '$1,"=""$2"""')],
    ['numbers as decimals', (text) => text.replace(/,(\d)(?=,|\n)/g, ',$1.0')],
    ['a title above', (text) => `From the county\n\n${text}`],
    ['rows without their last empty cells', (text) => text.replace(/,+$/gm, '')],
    [
      'merged contest headings',
      (text) => text.replace(/(\w+ \(Vote For=1\))((,\1)+)/g, (_, one, more) => one + more.replaceAll(one, '')),
    ],
    [
      'an empty ImprintedId',
      (text) =>
        text
          .replace(/^(?=,)/gm, ',,')
          .replace(/^(?=\d)/gm, ',u-1,')
          .replace('CvrN', 'ImprintedId,UniqueVotingIdentifier,CvrN'),
    ],
    [
      'a column of remarks',
      (text) => text.replace('For=1)\n', 'For=1),Remarks\n').replace(',0,0,0,1\n', ',0,0,0,1,torn\n'),
    ],
  ])('reads the same with %s', async (_, change) => {
    expect(change(csv(ROWS))).not.toBe(csv(ROWS));
    const cvr = await read(change(csv(ROWS)));
    expect([cvr.title, cardsOf(cvr)]).toEqual(['General', CARDS]);
  });

  test('reads the same as a workbook named .csv', async () => {
    const rows = csv(ROWS)
      .split('\n')
      .map((row) => row.split(',').map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));
    expect(cardsOf(await readAs('cvr', file(await workbook({ CVR: rows }), 'cvr.csv')))).toEqual(CARDS);
  });

  test('leaves out a ranked contest, and keeps the card that has no other', async () => {
    const ranked = ['A(1)', 'A(2)'].map((name) => `"Board (Number of positions=1, Number of ranks=2)"|${name}|`);
    const cvr = await read(csv(['1,1,1,X,1,0,,', '1,1,2,X,0,1,1,0'], [...ranked, ...MEASURE]));
    expect(totalsOf(cvr)).toEqual({ Measure: { Yes: 1, No: 0 } });
    expect(cardsOf(cvr).map((card) => card[3])).toEqual(['', '10']);
    expect(cvr.warnings).toEqual([
      'f: the ranked contest "Board" is left out.',
      expect.stringMatching(/row 5: this card has no contest/),
    ]);
  });

  test('keeps style IDs unique when a ballot type looks like a numbered one', async () => {
    const cvr = await read(csv([...ROWS, '9,1,1,X #1,1,0,0,,']));
    expect(cvr.votes.styles.map(({ id }) => id)).toEqual(['X #2', 'X #3', 'X #1', 'Y']);
  });
});

describe('contests of one name', () => {
  const governor = (...choices) => choices.map((choice) => `Governor (Vote For=1)|${choice}`);
  const [dem, rep] = [governor('A|DEM', 'B|DEM'), governor('C|REP', 'D|REP')];

  test.each([
    ['side by side', ['1,1,1,D,1,0,,', '1,1,2,R,,,0,1'], [...dem, ...rep], 1],
    ['side by side, one of them on no card', ['1,1,1,D,1,0,,'], [...dem, ...rep], 0],
    ['apart', ['1,1,1,D,1,0,,,,', '1,1,2,R,,,,,0,1'], [...dem, ...MEASURE, ...rep], 1],
  ])('stay apart when %s', async (_, rows, columns, D) => {
    expect(totalsOf(await read(csv(rows, columns)))).toMatchObject({
      'Governor (DEM)': { A: 1, B: 0 },
      'Governor (REP)': { C: 0, D },
    });
  });

  test('stay apart on one card when their choices repeat', async () => {
    expect(totalsOf(await read(csv(['1,1,1,X,1,0,1,0'], [...MEASURE, ...MEASURE])))).toEqual({
      'Measure (1)': { Yes: 1, No: 0 },
      'Measure (2)': { Yes: 1, No: 0 },
    });
  });

  test("are matched to the election's by their options", async () => {
    const contests = [
      { name: 'Governor', options: ['C', 'D'] },
      { name: 'Governor', options: ['A', 'B'] },
    ];
    const text = csv(['1,1,1,D,1,0,,', '1,1,2,R,,,0,1'], [...dem, ...rep]);
    expect((await read(text, { election: await electionOf({ contests }) })).votes.contests).toHaveLength(2);
    expect(await refusal(read(text, { election: await electionOf({ contests: [contests[1]] }) }))).toMatch(
      /column H: the file has more contests called "Governor"/,
    );
  });
});

describe('a Dominion CSV is refused', () => {
  const good = '1,1,1,X,1,0,0,1,0';
  test.each([
    [csv(['1,1,1,X,0 (0%),0,0,,']), /^f, row 5, column F: .*"0 \(0%\)".*without percentages/],
    [csv(['1,1,1,X,2,0,0,,']), /column F: a vote must be 1, 0 or empty, not "2"/],
    [csv(['1,1,1,X,*,,,,', '1,1,X,X,1,0,0,,']), /every card is redacted/],
    [csv(['1,1,1,X,X,0,0,,']), /column F: a vote must be 1, 0 or empty, not "X"/],
    [csv(['1,1,2.00E+09,X,1,0,0,,']), /column D: a spreadsheet has destroyed the record ID.*"2.00E\+09"/],
    [csv(['1,1,1a,X,1,0,0,,']), /column D: the record ID "1a" is not a whole number/],
    [csv(['1,,1,X,1,0,0,,']), /column C: the batch is empty/],
    [csv([good, '2,1,1,X,1,0,0,,', good]), /row 7: record 1 of batch "1 \/ 1" is also at f, row 5/],
    [csv([good, '1,1,2,X,1,,0,1,0']), /row 6, column G: the cell is empty, but .*"Mayor"/],
    [csv(['1,1,2,X,1,0,0,1,']), /row 5, column J: the cell is empty/],
    [csv([`${good},1`]), /column K: "1" is under no heading/],
    [csv([good, '1,1,2,X,1,0,0']).trimEnd(), /row 6: the file ends in the middle/],
    [csv([]), /holds no cards/],
    [csv([good]).replace('BatchId', 'Other'), /row 4: there is no BatchId column/],
    [csv([good]).replace('BallotType', 'RecordId'), /row 4, column E: the headings .* mean the same/],
    [csv([good]).split('\n').slice(3).join('\n'), /row 1: the two rows above/],
    [csv([good]).replace('Measure (Vote For=1)', 'Measure'), /row 2, column I: "Measure" is not a contest's name/],
    [csv([good]).replace('For=1', 'For=0'), /row 2, column F: .* is not a contest's name/],
    [csv([good]).replace(',B,', ',,'), /row 3, column G: the choice has no name/],
  ])('case %#: $1', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });

  test('past the limits on cards and styles', async () => {
    expect(await withLimits({ cards: 3 }, () => refusal(read(csv(ROWS))))).toMatch(
      /row 8: there are more than 3 cards/,
    );
    expect(await withLimits({ cardStyles: 2 }, () => refusal(read(csv(ROWS))))).toMatch(
      /row 7: there are more than 2 styles/,
    );
  });
});

describe('against an election', () => {
  const mayor = { name: 'Mayor', options: ['B', 'A', { name: 'Other', writeIn: true }] };
  const measure = { name: 'Measure', options: ['Yes', 'No'] };
  const against = async (...contests) => read(csv(ROWS), { election: await electionOf({ contests }) });

  test('order and the wording of a write-in do not matter, and a missing contest is a warning', async () => {
    expect((await against(measure, mayor)).warnings).toEqual([]);
    expect((await against(measure, mayor, { ...measure, name: 'Bond' })).warnings).toEqual([
      'f: the election has contests that this file lacks: "Bond".',
    ]);
  });

  test.each([
    [{ name: 'Sheriff' }, /row 2, column I: the election has no contest "Measure". It has "Mayor", "Sheriff"/],
    [{ name: 'Measure 1' }, /no contest "Measure". Did you mean "Measure 1"\?/],
    [{ options: ['YES', 'No'] }, /row 3, column I: .*no option "Yes". Did you mean "YES"\?/],
    [{ voteFor: 2 }, /vote for 1 here, but vote for 2/],
  ])('%j is refused', async (change, message) => {
    expect(await refusal(against(mayor, { ...measure, ...change }))).toMatch(message);
  });

  test('"US Senate" is offered "U.S. Senator", and never merged with it', async () => {
    const election = await electionOf({ contests: [mayor, { ...measure, name: 'U.S. Senator' }] });
    expect(await refusal(read(csv(ROWS).replaceAll('Measure', 'US Senate'), { election }))).toContain(
      'Did you mean "U.S. Senator"?',
    );
  });
});
