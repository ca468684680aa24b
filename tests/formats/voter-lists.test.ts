import { expect, test } from 'vitest';
import { DEFAULT_REASON, readExclusions, whoVotedCsv } from '../../src/lib/formats/voter-lists';
import { file, folder, lines, refusal, workbook, zip } from './support';

test('who voted holds no formula, and reads back unchanged', async () => {
  const voters = ['007', '=1+1', '+1', '-1', '@A1', "'=1", '="7"', 'a;=1', 'a,"b"', 'Nguyễn', "O'Neil"];
  const csv = whoVotedCsv(voters.map((voter) => ({ voter, style: '=2', status: '-counted' })));
  expect(csv).toContain("\r\n'=1+1,'=2,'-counted\r\n");
  expect(csv).toContain('"a;=1"');
  expect(csv).not.toMatch(/(^|,)"?[=+\-@]/m);
  expect(await readExclusions(file(csv))).toEqual(voters.map((voter) => ({ voter, reason: '-counted' })));
  expect(await readExclusions(file(whoVotedCsv([])))).toEqual([]);
});

test('exclusions come from CSV or xlsx, each voter once and with a reason', async () => {
  const rows = [
    ['Voted in person'],
    ['Name', 'Voter ID', 'Reason'],
    ['x', '01', 'Early'],
    ['y', 2, ''],
    ['x', '01', 'Again'],
  ];
  const expected = [
    { voter: '01', reason: 'Early' },
    { voter: '2', reason: DEFAULT_REASON },
  ];
  expect(await readExclusions(file(lines(...rows.map((row) => row.join(';')))))).toEqual(expected);
  expect(await readExclusions(file(await workbook({ Notes: [['a']], List: rows })))).toEqual(expected);
  // These begin nearly as a ZIP does, and as gzip does.
  for (const heading of ['PK', 'Ë'])
    expect(await readExclusions(file(`${heading},Voter ID\n1,2`))).toEqual(expected.slice(1));
  expect(await readExclusions(file('Voter ID\n2'))).toEqual(expected.slice(1));
});

test.each([
  [() => file('17\n18'), /no column is headed "Voter ID"/],
  [() => file('Voter ID\n2.00E+09'), /row 2, column A: a spreadsheet has destroyed/],
  [() => file('Voter ID,Reason\n,Early'), /voter ID is empty/],
  [() => file('Voter ID\n1\nTotal'), /"Total" is not a voter/],
  [() => file('Voter ID\n1\n---'), /"---" is not a voter/],
  [() => file('%PDF-1.7'), /seems to be a PDF/],
  [() => folder({ a: 'Voter ID\n1', b: 'Voter ID\n2' }), /not one file/],
  [async () => file(await zip({ a: 'Voter ID\n1' })), /not an xlsx workbook/],
  [async () => file(await workbook({ A: [['Voter ID'], [1]], B: [['Voter ID'], [2]] })), /several sheets/],
])('exclusions are refused, case %#: $1', async (input, message) => {
  expect(await refusal(readExclusions(await input()))).toMatch(message);
});
