import { describe, expect, test } from 'vitest';
import { readAs } from '../../src/lib/formats/read';
import { cardsOf, electionOf, file, folder, lines, refusal, totalsOf, workbook, zip } from './support';

const read = (content, election) => readAs('cvr', content.files ? content : file(content), { election });

describe('ES&S', () => {
  const head = 'Cast Vote Record,Batch,Ballot Style,Tabulator CVR,Council 1,Council 2,Ward 1,Ward 2,Board,';
  const rows = [
    '="5",08,S,21,A ,B,C,D,Write-in,Write-in',
    '1,08,S,22,B,undervote,overvote,D,,',
    '2,08,S,23,overvote,overvote,C,D,E,undervote',
  ];

  test('gives vote-for-N from its columns, and no contest from an identifier', async () => {
    const cvr = await read(lines(head, ...rows));
    expect(totalsOf(cvr)).toEqual({
      Council: { A: 1, B: 2 },
      'Ward 1': { C: 2 },
      'Ward 2': { D: 3 },
      Board: { E: 1, 'Write-in': 2 },
    });
    expect(cvr.votes.contests.map(({ voteFor }) => voteFor)).toEqual([2, 1, 1, 2]);
    expect(cardsOf(cvr).map(([batch, index]) => `${batch} ${index}`)).toEqual(['08 3', '08 1', '08 2']);
  });

  test('warns of columns that may be one contest, and reads no remarks as votes', async () => {
    const cvr = await read(lines('Cast Vote Record,Batch,Board B,Board A,Notes', '1,1,A,B,Torn', '2,1,B,Undervote.,'));
    expect(totalsOf(cvr)).toEqual({ 'Board B': { A: 1, B: 1 }, 'Board A': { B: 1 } });
    expect(cvr.warnings[0]).toContain('"B" has votes in both');
  });

  test('joins numbered columns wherever they stand, if they are on the same cards', async () => {
    const cvr = await read(
      lines('Cast Vote Record,Batch,Board 2,Town 1,Board 1,Town 2', '1,1,A,C,B,', '2,1,B,,undervote,D'),
    );
    expect(totalsOf(cvr)).toEqual({ Board: { A: 1, B: 2 }, 'Town 1': { C: 1 }, 'Town 2': { D: 1 } });
  });

  test.each(['Unnamed: 3', 'Column1', '...4', 'Board.1', 'Board2'])('takes "%s" for the second vote', async (made) => {
    const cvr = await read(
      lines(`Cast Vote Record,Counting Group,Batch,Board,${made}`, '1,Mail,1,A,B', '2,Mail,1,B,C'),
    );
    expect(totalsOf(cvr)).toEqual({ Board: { A: 1, B: 2, C: 1 } });
    expect(cvr.warnings[0]).toContain(`made up "${made}"`);
  });

  test("does not take a workbook's error for a contest that is not on the card", async () => {
    const text = (cell, value) => `<c r="${cell}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const sheet =
      `<row r="1">${text('A1', 'Cast Vote Record')}${text('B1', 'Batch')}${text('C1', 'Mayor')}</row>` +
      `<row r="2">${text('A2', 1)}${text('B2', 1)}<c r="C2" t="e"><v>#N/A</v></c></row>`;
    expect(await refusal(read(await workbook({ S: sheet })))).toMatch(
      /row 2, column C: "#N\/A" is a spreadsheet's error/,
    );
  });

  test('puts listed cards in the order in which the tabulator numbered them', async () => {
    const votes = lines('Cast Vote Record,Precinct,Mayor', '1,P,A', '2,P,B');
    const list = lines('Cast Vote Record,Batch,Tabulator CVR', '1,7,0001000012', '2,7,0001000003');
    expect(cardsOf(await read(folder({ votes, list }))).map(([, index]) => index)).toEqual([2, 1]);
  });

  test('from another election is refused', async () => {
    const election = await electionOf({ contests: [{ name: 'Mayor', options: ['A'] }] });
    expect(await refusal(read(lines(head, ...rows), election))).toMatch(/no contest "Council"/);
  });

  test.each([
    [lines(head, '1,1,S,2.00E+09,A,B,,,,'), /row 2, column D: a spreadsheet has destroyed/],
    [lines(head, '1,1,S,2,Redacted,,,,,'), /not a blank ballot/],
    [lines(head, '1,1,S,2,A,a.,,,,'), /seem to be one option/],
    [lines(head, '1,1,S,2,A,A,,,,'), /"A" has two votes/],
    [lines(head, '1a,1,S,2,A,B,,,,'), /"1a" is not a whole number/],
    [lines(head, rows[1], rows[1]), /record 1 of batch "08" is also at/],
    [`${head}\n1,1,S,2,A`, /ends in the middle/],
    [lines('Cast Vote Record,Batch', '1,1'), /no votes/],
    [`Cast Vote Record,Batch,${Array.from({ length: 2001 }, (_, i) => `Q${i}`)}`, /row 1: over 2,000 headings/],
    [lines('Cast Vote Record,Batch,Hash', ...Array.from({ length: 501 }, (_, i) => `${i},1,h${i}`)), /over 500 values/],
  ])('refuses case %#: $1', async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('Clear Ballot', () => {
  const head =
    'BoxID,BoxPosition,BallotStyleID,Choice_1_1:Q: One:Vote For 1:Yes:NP,Choice_2_1:Q: One:Vote For 1:No:NP,Choice_3_1:Mayor:2:Vote For 1:A:X';

  test('counts an overvote for nobody, and leaves a ranked contest out', async () => {
    const cvr = await read(lines(head, 'B,5,1,1,0,1', 'B,2,1,1,1,0', 'B,1,2,,,1'));
    expect(totalsOf(cvr)).toEqual({ 'Q: One': { Yes: 1, No: 0 } });
    expect(cardsOf(cvr)).toEqual([
      ['B', 3, '1', '10'],
      ['B', 2, '1', '11'],
      ['B', 1, '2', ''],
    ]);
    expect(cvr.leftOut).toEqual([{ name: 'Mayor', kind: 'ranked' }]);
  });

  const tables = {
    'x.cvr.csv': 'BallotID,Choice_1_1,Choice_2_1\nA+1,1,\nA+3,,1',
    'x.contests.csv': 'ContestID,ContestName\n1,Mayor\n2,Mayor',
    'x.choices.csv': 'ChoiceID,ContestID,ChoiceName\n1,1,A\n2,2,B',
  };

  test('keeps contests of one name apart in its older tables', async () => {
    expect(totalsOf(await read(folder(tables)))).toEqual({ 'Mayor (1)': { A: 1 }, 'Mayor (2)': { B: 1 } });
  });

  test.each([
    [lines(head, 'B,1,1,0 (0%),1,0'), /"0 \(0%\)".*without percentages/],
    [lines(head, 'B,1,1,1,,0'), /row 2, column E: the cell is empty/],
    [lines('BoxID,Choice 1 1 Mayor', 'B,1'), /does not name a contest/],
    [lines('BoxID,Choice_1_1:Mayor', 'B,1'), /does not name a contest/],
    [tables['x.cvr.csv'], /Give the whole folder/],
    [folder({ ...tables, 'y.cvr.csv': '' }), /one cvr.csv, not 2/],
    [folder({ ...tables, 'x.contests.csv': 'a,b' }), /headings are not Clear Ballot's/],
    [folder({ ...tables, 'x.contests.csv': 'ContestID,ContestName\n1,A\n1,B' }), /used twice/],
    [folder({ ...tables, 'x.cvr.csv': 'BallotID,Choice_9_1\nA+1,1' }), /not in the export's lists/],
    [folder({ ...tables, 'x.cvr.csv': 'BallotID,Choice_1_1\nA,1' }), /not a box and a number/],
  ])('refuses case %#: $1', async (content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});

describe('Hart', () => {
  const option = (name, value = 1) =>
    `<Option><Id>${name}</Id>${name ? `<Name>${name}</Name>` : '<WriteInData/>'}<Value>${value}</Value></Option>`;
  const contest = (options, more = '') =>
    `<Contest><Name>City\n  Council</Name><Id>c</Id><Options>${options.join('')}</Options>${more}</Contest>`;
  const card = (sequence, ...contests) =>
    `\ufeff<Cvr><Contests>${contests.join('')}</Contests><BatchSequence>${sequence}</BatchSequence><BatchNumber>7</BatchNumber></Cvr>`;
  const [a, b, written] = [option('A'), option('B'), option('')];

  test('works out the number to vote for, and counts no overvoted or void marks', async () => {
    const cvr = await read(
      await zip({
        'a.xml': card(1, contest([a], '<Undervotes>1</Undervotes>')),
        'b.xml': card(2, contest([written, written])),
        'c.xml': card(5, contest([a, b, written], '<Overvoted/>')),
        'd.xml': card(4, contest([b], '<InvalidStraightPartyVote/>')),
      }),
    );
    expect(totalsOf(cvr)).toEqual({ 'City Council': { A: 1, B: 0, 'Write-in': 2 } });
    expect(cardsOf(cvr)[2]).toEqual(['7', 4, 'Style', '1110']);
  });

  test('asks for ZIPs in a ZIP one at a time', async () => {
    const inner = await zip({ 'a.xml': card(1, contest([a])) });
    expect(await refusal(read(await zip({ '1.zip': inner, '2.zip': inner })))).toMatch(/member 1.zip: .*Give each ZIP/);
  });

  test.each([
    [card(1, contest([option('A', 2)])), /Value: "2" is not a mark/],
    [card(1, contest([a]), contest([b])), /on the card twice/],
    [folder({ a: card(1, contest([a])), b: '<Other><A/></Other>' }), /dir\/b: this is not a Hart card/],
    [folder({ a: card(1, contest([a])), b: card(1, contest([a])) }), /also at dir\/a/],
  ])('refuses case %#: $1', async (content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});

describe('NIST', () => {
  const mark = (ContestSelectionId, more = {}) => ({
    ContestSelectionId,
    SelectionPosition: [{ HasIndication: 'yes', IsAllocable: 'yes', ...more }],
  });
  const contest = (...CVRContestSelection) => ({ ContestId: 'c', CVRContestSelection });
  const report = (...CVRContest) => ({
    CVR: [
      {
        ...{ '@type': 'CVR.CVR', CreatingDeviceId: 't', BatchId: '08', CurrentSnapshotId: 'new' },
        CVRSnapshot: [
          { '@id': 'old', CVRContest: [contest(mark('y'))] },
          { '@id': 'new', CVRContest },
        ],
      },
    ],
    Election: [
      {
        Contest: [{ '@id': 'c', Name: 'Q', ContestSelection: ['y', 'n'].map((id) => ({ '@id': id, Selection: id })) }],
      },
    ],
  });

  test('warns of a contest that has only an ID', async () => {
    const { warnings } = await read(JSON.stringify(report(contest(mark('y')))).replace('"Name":"Q",', ''));
    expect(warnings.join()).toContain('Contest[0]: this has no name, and is called by its ID, "c"');
  });

  test("counts the current snapshot's allocable marks", async () => {
    expect(cardsOf(await read(report(contest(mark('y', { IsAllocable: 'no' }), mark('n')))))).toEqual([
      ['t / 08', 1, 'Style', '01'],
    ]);
  });

  test.each([
    [report({ ContestId: 'x' }), /CVR\[0\].*no contest with the ID "x"/],
    [report(contest(mark('x'))), /no selection with the ID "x"/],
    [report(contest(), contest()), /on the card twice/],
    [report(contest(mark('y', { HasIndication: true }))), /not yes, no or unknown/],
    [report(contest(mark('y', { HasIndication: undefined }))), /HasIndication: this is missing/],
    [report(contest(mark('y', { NumberVotes: 2 }))), /several votes/],
  ])('refuses case %#: $1', async (content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});
