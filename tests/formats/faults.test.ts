// Faults that users of other audit tools reported, each in every layout where it can occur. Numbers are threads of
// votingworks/arlo, or of ColoradoRLA after "CO".
import { describe, expect, test } from 'vitest';
import { winnersOf } from '../../src/lib/audit/claims';
import { measureContest, nextSampleSize, planContest } from '../../src/lib/audit/contest';
import { measureColorado } from '../../src/lib/audit/km-colorado';
import { layoutOf } from '../../src/lib/election/marks';
import { arloFiles } from '../../src/lib/formats/audit/arlo';
import { retrievalList } from '../../src/lib/formats/audit/retrieval';
import { readAs } from '../../src/lib/formats/read';
import { localFigures } from '../../src/lib/protocol/local-ballots';
import { drawOf } from '../../src/lib/protocol/scoresheet';
import { county, dominion, manifest, MAYOR, MEASURE } from './audit-support';
import { electionOf, file, lines, refusal, totalsOf, workbook } from './support';
import { batchIn, exportOf, FORMATS, manifestFor, TABLES } from './vendors';

const TWO = [[['Ash']], [['Birch']]];
const NO_LOSSES = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: [0, 0, 0] };
const textOf = (input) => input.files[0].blob.text();
const asWorkbook = async (text) =>
  file(
    await workbook({
      S: text
        .trimEnd()
        .split(/\r?\n/)
        .map((row) => row.split(',')),
    }),
    'renamed.csv',
  );
const figuresOf = (desk) => localFigures(desk.inputs.election.contests, desk.local());

/** The overstatement, in votes, when the audit board reads `marked` from the paper of a card, or finds no such contest. */
function discrepancy(desk, card, marked) {
  const { styles, cards } = desk.local();
  const { style, marks } = cards.at(card);
  const record = { layout: layoutOf(desk.inputs.election.contests, styles[style]), marks };
  const draw = drawOf({ record, papers: [{ serial: null, contests: marked ? [{ contest: 0, marked }] : [] }] }, 0);
  return measureContest(planContest({ voteFor: 1, cards: 100, votes: [60, 40] }, NO_LOSSES), [draw]).overstatements[0];
}

describe.each(FORMATS)('%s', (format) => {
  const load = (cards, rows, options = {}, theirs = [MAYOR], ours: object[] = [MAYOR], more = {}) =>
    county({ cvrs: exportOf(format, theirs, cards, options), m: manifestFor(format, ...rows) }, ours, more);

  test('1154: the third card of records 1, 2 and 5 is record 5', async () => {
    const desk = await load([[['Birch']], [['Ash']], [['Ash']]], ['8,3'], { records: [5, 1, 2] });
    expect(desk.cards()[2]).toBe(`${batchIn(format, 8)} #3 010`);
  });

  test("986: batch 8 is offered the manifest's 08, and is not taken for it", async () => {
    const desk = await load(TWO, ['08,2']);
    expect(desk.asked()).toEqual([`batch-name: *batch:${batchIn(format, '08')}, add`]);
    expect(desk.ballots).toThrow(`batch "${batchIn(format, 8)}"`);
  });

  test('2204, CO 667: a gap is shown by batch, and its cards are phantoms', async () => {
    const desk = await load(TWO, ['8,4']);
    expect(desk.open()).toMatchObject([{ text: expect.stringMatching(/8" has 4 cards on the manifest and 2 CVRs/) }]);
    expect(figuresOf(desk.accept())).toMatchObject({ localPhantoms: 2 });
  });

  test('845: an overvote counts for nobody, and its card stays', async () => {
    const desk = await load([...TWO, [['Ash', 'Birch']]], ['8,3']);
    expect(figuresOf(desk)).toMatchObject({ localStyles: [{ contests: [0], cards: 3 }], localCounts: [[1, 1, 0]] });
  });

  test('2099: an overvote agrees with two marks on the paper', async () => {
    expect(discrepancy(await load([...TWO, [['Ash', 'Birch']]], ['8,3']), 2, [0, 1])).toBe(0);
  });

  test('1549: no vote agrees with an unqualified write-in on the paper', async () => {
    expect(discrepancy(await load([...TWO, [[]]], ['8,3']), 2, [2])).toBe(0);
  });

  test("2023, 2143: two parties' contests of one name stay apart", async () => {
    const governors = [
      { name: 'Governor', party: 'DEM', options: ['Ash'] },
      { name: 'Governor', party: 'REP', options: ['Birch'] },
    ];
    const desk = await load(
      [
        [['Ash'], null],
        [null, ['Birch']],
        [null, ['Birch']],
      ],
      ['8,3'],
      {},
      governors,
      governors.toReversed(),
    );
    expect(desk.ballots().counts).toEqual([[2], [1]]);
  });

  test('1007, 1917: "US Senate" is offered "U.S. Senator", and is neither merged nor dropped', async () => {
    const desk = await load(TWO, ['8,2'], {}, [{ ...MAYOR, name: 'US Senate' }], [{ ...MAYOR, name: 'U.S. Senator' }]);
    expect(desk.asked()).toEqual(['contest-unknown: *contest:1']);
    expect(desk.accept().ballots().counts).toEqual([[1, 1, 0]]);
  });

  test('vxsuite 2680: CVRs of another election are refused, naming a contest', async () => {
    const election = await electionOf({ contests: [MEASURE] });
    expect(await refusal(readAs('cvr', exportOf(format, [MAYOR], TWO), { election }))).toContain('no contest "Mayor"');
    const desk = await load(TWO, ['8,2'], {}, [MAYOR], [MEASURE]);
    expect(desk.accept().ballots).toThrow(/"Mayor".*check that it is from this election/);
    expect(desk.choose('leave-out').asked()[0]).toBe('contest-absent: ');
  });

  const REDACTIONS = {
    'dominion-csv': [
      [',0,0,1\r', ',*,*,*\r'],
      [',0,0,1\r', ',X,X,X\r'],
      [',0,0,1\r', ',Redacted per 24-72-205.5,,\r'],
    ],
    'clear-ballot': [[',0,0,1\r', ',*,*,*\r']],
    ess: [[',Write-in', ',Redacted']],
    'dominion-json': [
      [/\[\{"CandidateId":3.*?\]\}\]/, '"*** REDACTED ***"'],
      [/(?<="RecordId":1,.*"Cards":)\[.*?\]\}\](?=\}\})/, '[]'],
    ],
    hart: [['<Value>1</Value><WriteInData>', '<Value>X</Value><WriteInData>']],
    nist: [['"ContestSelectionId":"cs-3"', '"ContestSelectionId":"REDACTED"']],
  };

  test.each(REDACTIONS[format])(
    'SHANGRLA 113: a redacted card keeps its place, as a phantom (%#)',
    async (from, to) => {
      const desk = await load([[['Write-in']], ...TWO], ['8,3'], { edit: (text) => text.replace(from, to) });
      expect(desk.asked()).toEqual(['redacted: *accept']);
      expect(desk.inputs.files[0].warnings.join()).toContain('not a blank ballot');
      expect(
        desk
          .accept()
          .cards()
          .map((card) => card.slice(-6)),
      ).toEqual(['#2 100', '#3 010']);
      expect(figuresOf(desk)).toMatchObject({ localPhantoms: 1 });
    },
  );

  test('SHANGRLA 113: a card whose votes are emptied is asked about', async () => {
    const desk = await load([[null], ...TWO], ['8,3']);
    expect(desk.asked()).toEqual(['no-contest: *redacted, none']);
    expect(figuresOf(desk.accept())).toMatchObject({ localPhantoms: 1 });
    desk.settlements = {};
    expect(figuresOf(desk.choose('none'))).toMatchObject({ localPhantoms: 0 });
  });

  test('1529, 2133: CVRs given as a manifest are named for what they are', async () => {
    expect(await refusal(readAs('manifest', exportOf(format, [MAYOR], TWO)))).toMatch(
      /seems to be a.* CVR.*, not a ballot manifest/,
    );
  });
});

describe.each(TABLES)('%s through a spreadsheet', (format) => {
  const plain = async () => (await textOf(exportOf(format, [MAYOR], TWO))).replace(/="(.*?)"/g, '$1');
  const read = async (edit) => readAs('cvr', file(edit(await plain())));
  const cardsIn = ({ votes }) => [...votes.cards];

  test('1529: a workbook renamed .csv is read', async () => {
    expect(cardsIn(await readAs('cvr', await asWorkbook(await plain())))).toEqual(cardsIn(await read(String)));
  });

  test('1736: ="7" is 7', async () => {
    expect(cardsIn(await read((text) => text.replace(/^(\d+),(\d+),/gm, '="$1",="$2",')))).toEqual(
      cardsIn(await read(String)),
    );
  });

  test('1741: a destroyed batch or imprinted ID is refused', async () => {
    for (const id of [/(?<=^1,(1,)?)8/m, /1-8-1|0001000001|8\+10001/])
      expect(await refusal(read((text) => text.replace(id, '2.00E+09')))).toMatch(
        /row \d, column \w: a spreadsheet has destroyed/,
      );
  });

  test('697: a total row is refused', async () => {
    expect(await refusal(read((text) => `${text}TOTAL\r\n`))).toMatch(/row \d, column \w/);
  });

  test('1885: a percentage in a vote cell is refused', async () => {
    const edit = (text) => text.replace(format === 'ess' ? /Birch/ : /0(?=\r\n$)/, '0 (0%)');
    expect(await refusal(read(edit))).toMatch(/"0 \(0%\)".*without percentages/);
  });

  test('a row that adds cards together is no card, and the manifest must have room for it', async () => {
    const cvrs = `${await plain()}Redacted & Aggregated${','.repeat(format === 'ess' ? 6 : format === 'dominion-csv' ? 8 : 10)}12\r\n`;
    expect((await county({ cvrs, m: manifestFor(format, '8,2') })).asked()).toEqual(['aggregated: ']);
    const desk = await county({ cvrs, m: manifestFor(format, '8,14') });
    expect(desk.asked()).toEqual(['too-few-records: *end', 'aggregated: *accept']);
    expect(figuresOf(desk.accept())).toMatchObject({ localPhantoms: 12, localCounts: [[1, 1, 0]] });
  });
});

describe.each([
  ['manifest', 'Batch,Number of Ballots', ''],
  ['batch-totals', 'Batch,Ash,Birch', ',0'],
] as const)('a %s', (kind, headings, more) => {
  const table = (...rows) => lines(headings, ...rows.map((row) => row + more));
  const names = async (input) => (await readAs(kind, input)).batches.map(({ batch }) => batch);

  test('697: refuses a total row', async () => {
    const text = table('A,40', 'B,35', 'TOTAL,75');
    for (const input of [file(text), await asWorkbook(text)])
      expect(await refusal(names(input))).toMatch(/row 4.*"TOTAL" seems to be a total/);
  });

  test('1769, 2148: accepts a sum that matches by chance', async () => {
    expect(await names(file(table('Early,6', 'Polls,6')))).toEqual(['Early', 'Polls']);
    expect((await readAs(kind, file(table('A,1', 'B,2', 'C,3')))).warnings).toEqual([
      expect.stringContaining('equals the sum'),
    ]);
  });

  test('1529, 1736: is read from a renamed workbook, and with ="7"', async () => {
    expect([await names(await asWorkbook(table('7,1'))), await names(file(table('="7",="1"')))]).toEqual([
      ['7'],
      ['7'],
    ]);
  });

  test('1741, 1885: refuses a destroyed ID and a percentage', async () => {
    expect(await refusal(names(file(table('2.00E+09,1'))))).toContain('destroyed');
    expect(await refusal(names(file(table('A,1', 'B,0 (0%)'))))).toContain('"0 (0%)"');
  });
});

test('2359: an empty batch gets a warning, adds no card to draw, and stays out of an Arlo export', async () => {
  const desk = await county({ cvrs: dominion(['1,A,1,1,0,0']), m: manifest('1,A,1', '1,B,0') });
  expect(desk.inputs.files[1].warnings).toEqual([expect.stringContaining('no ballots in "1 / B"')]);
  expect(figuresOf(desk)).toMatchObject({ localStyles: [{ cards: 1 }], localPhantoms: 0 });
  for (const { blob } of arloFiles(desk.inputs.election, desk.ballots()).files)
    expect(await blob.text()).not.toMatch(/\bB,/);
});

test('2133: results given as CVRs are named for what they are', async () => {
  expect(await refusal(readAs('cvr', file('Contest,Choice,Votes\nMayor,Ash,3')))).toMatch(
    /election results, not cast vote records/,
  );
});

test('1952: "Tabulator CVR" is no contest', async () => {
  expect(totalsOf(await readAs('cvr', exportOf('ess', [MAYOR], TWO)))).toEqual({ Mayor: { Ash: 1, Birch: 1 } });
});

test('1389: the label is UniqueVotingIdentifier where ImprintedId is empty, and is never a date', async () => {
  const cvrs = (await textOf(exportOf('dominion-csv', [MAYOR], TWO)))
    .replace('CountingGroup', 'UniqueVotingIdentifier')
    .replace('="1-8-1",Mail', ',u-77')
    .replace('="1-8-2"', '1/8/2002');
  const desk = await county({ cvrs, m: manifest('1,8,2') });
  expect(retrievalList(desk.ballots(), [...desk.local().cards]).map(({ imprintedId }) => imprintedId)).toEqual([
    'u-77',
    '',
  ]);
  expect(desk.inputs.files[0].warnings).toEqual([expect.stringContaining('made dates')]);
});

test('1928, CO 596: ballots not yet counted are phantoms', async () => {
  const desk = await county({ cvrs: dominion(['1,1,1,1,0,0']), m: manifest('1,1,1') }, [MAYOR], { uncounted: 4 });
  expect(figuresOf(desk)).toMatchObject({ localPhantoms: 4 });
});

test('1124, CO 516: a corrected manifest is checked again, and old settlements lapse', async () => {
  const withCards = (cards) => county({ cvrs: dominion(['1,1,1,1,0,0']), m: manifest(`1,1,${cards}`) });
  const { settlements } = (await withCards(2)).accept();
  expect(Object.assign(await withCards(3), { settlements }).asked()).toEqual(['too-few-records: *end']);
  expect(Object.assign(await withCards(1), { settlements }).ballots().decisions).toEqual([]);
});

test('806, CO 597: a paper without the contest of its CVR is scored, at its worst', async () => {
  const desk = await county({ cvrs: dominion(['1,1,1,1,0,0', '1,1,2,0,1,0']), m: manifest('1,1,2') });
  expect([discrepancy(desk, 0, null), discrepancy(desk, 1, null)]).toEqual([2, 0]);
});

test('779, CO 531: a card drawn twice counts twice', () => {
  const riskOf = (...times) =>
    measureColorado(
      { winners: [0], losers: [1], lead: 50, cards: 100 },
      times.map((times) => ({ record: [0], paper: [0], times })),
      0.05,
    ).risk;
  expect(riskOf(2, 1)).toBe(riskOf(1, 1, 1));
  expect(riskOf(2, 1)).toBeLessThan(riskOf(1, 1));
});

test('CO 778: a tie has no winner, and no sample is offered for it', () => {
  const tie = { voteFor: 1, cards: 420, votes: [210, 210] };
  expect([winnersOf(tie, tie.votes), nextSampleSize(planContest(tie, NO_LOSSES), NO_LOSSES, [], 0.05)]).toEqual([
    [],
    'hand-count',
  ]);
});

test("vxsuite 7456: a roll's ward 02 is matched to the election's 2, and the clerk is told", async () => {
  const election = await electionOf({ contests: [MAYOR], styles: [{ id: '2', contests: ['Mayor'] }] });
  const { voters, warnings } = await readAs('roll', file('Voter ID,Ward\n1,02'), { election });
  expect(voters).toEqual([{ id: '1', style: '2' }]);
  expect(warnings.join()).toContain(`"02" is taken to be the election's "2"`);
});
