import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { arloFiles } from '../../src/lib/formats/audit/arlo';
import { retrievalCsv, retrievalList } from '../../src/lib/formats/audit/retrieval';
import { countyFilesOf } from '../../src/lib/formats/audit/write-county';
import { readAs, readCountyFile } from '../../src/lib/formats/read';
import { hasSharedData, sharedData } from '../support/shared';
import { county, dominion, manifest, MAYOR, MEASURE } from './audit-support';
import { file, lines, refusal } from './support';

const textsOf = async (files) =>
  Object.fromEntries(await Promise.all(files.map(async ({ name, blob }) => [name, await blob.text()])));
const rowsOf = (text) => text.replace('\ufeff', '').trimEnd().split(/\r?\n/);

async function exported(desk) {
  const { files, notes } = arloFiles(desk.inputs.election, desk.ballots());
  const [m, cvrs, contests, batchManifest, totals] = Object.values<string>(await textsOf(files));
  return { m, cvrs, contests, batchManifest, totals, notes: notes.join(' ') };
}

describe("Arlo's files", () => {
  const contests = [
    { ...MAYOR, party: 'DEM' },
    MEASURE,
    { name: 'Mayor', party: 'REP', options: ['Cedar', 'Dogwood'] },
  ];
  const cvrs = dominion(['1,1,5,1,1,0,0,1,,', '1,1,2,,,,1,0,0,1', '2,1,1,0,0,1,,,,'], contests);

  test('read back as the same cards, with distinct names and totals that agree', async () => {
    const desk = await county({ cvrs, m: manifest('1,1,2', '2,1,1') }, contests);
    const out = await exported(desk);
    const again = await county({ cvrs: out.cvrs, m: out.m, totals: out.totals }, contests);
    expect(again.look().mismatches).toEqual([]);
    expect(again.ballots()).toEqual(desk.ballots());
    expect(rowsOf(out.contests)).toEqual([
      'Contest Name,Jurisdictions',
      'Mayor (DEM),all',
      'Measure,all',
      'Mayor (REP),all',
    ]);
    expect(await refusal(readCountyFile(file(out.contests)))).toContain("Arlo's list of contests");
    expect((await readAs('manifest', file(out.batchManifest))).batches).toEqual(desk.local().manifest);
    expect(rowsOf(out.cvrs)[4]).toBe('1,1,1,1,1-1-2,3,,,,1,0,0,1');
  });

  test('have no empty cell, no last row that looks like a total, and no formula', async () => {
    const m = lines('Batch,Cards,Box', 'Total recall,2,7', '=A1,1,', 'B,3,7');
    const desk = await county({ cvrs: dominion([',=A1,1,1,0,0']), m });
    const out = await exported(desk.accept());
    expect(rowsOf(out.m)).toEqual([
      'Container,Tabulator,Batch Name,Number of Ballots',
      '7,None,B,3',
      '7,None,Total recall,2',
      "None,None,'=A1,1",
    ]);
    expect(Object.values(out).join()).not.toMatch(/(^|,)"?[=-]/m);
    expect(out.notes).toMatch(/no CVR for 5 cards.*Rename "Total recall"/);
  });

  test('have no quoted nickname in a first row, from which Arlo guesses the separator', async () => {
    const named = [{ name: 'Mayor', options: ["Pat O'Ash", 'Robert "Bob" Birch'] }];
    const out = await exported(await county({ cvrs: dominion(['1,1,1,1,0'], named), m: manifest('1,1,1') }, named));
    expect(rowsOf(out.totals)[0]).toBe("Batch Name,Pat O'Ash,Robert “Bob” Birch");
    expect(out.notes).toContain('Robert “Bob” Birch');
  });

  test.skipIf(!hasSharedData)("match Arlo's own samples", async () => {
    const sample = (name) => readFileSync(sharedData('county/arlo', `waurika-${name}.csv`), 'utf8');
    const { votes } = await readAs('cvr', file(sample('cvrs')));
    const magic = votes.contests.filter(({ name }) => name === 'Master of Magic');
    const desk = await county(
      { cvrs: sample('cvrs'), m: sample('manifest'), totals: sample('batch-totals') },
      magic.map(({ name, options }) => ({ name, options })),
    );
    expect(
      new Set(
        desk
          .accept()
          .look()
          .mismatches.map(({ kind }) => kind),
      ),
    ).toEqual(new Set(['contest-unknown']));
    const out = await exported(desk);
    expect(rowsOf(out.m)).toEqual(rowsOf(sample('manifest')));
    expect(rowsOf(out.totals.replace(/^Tabulator \w \/ /gm, ''))).toEqual(rowsOf(sample('batch-totals')));
    expect(rowsOf(sample('cvrs'))[3].split(',')).toEqual(expect.arrayContaining(rowsOf(out.cvrs)[3].split(',')));
  });
});

test("a rehearsal's ballots load from files with no mismatch", async () => {
  const desk = await county({ cvrs: dominion([',Local 1,1,0,1,0', ',Local 1,2,1,1,0']), m: 'Batch,Cards\nLocal 1,2' });
  const again = await county(await textsOf(countyFilesOf(desk.inputs.election, desk.local())));
  expect(again.cards()).toEqual(['Local 1 #1 010', 'Local 1 #2 110']);
});

describe('a retrieval list', () => {
  const at = (batch, index, more = {}) => ({ position: { batch, index }, ...more });

  test("is in shelf order, with Arlo's columns", async () => {
    const m = lines('Tabulator,Batch,Cards,Location', '1,10,1,Bin 9', '1,9,2,Bin 9', '1,1,1,Bin 10');
    const desk = await county({
      cvrs: dominion(['1,1,1', '1,9,8', '1,9,3', '1,10,1'].map((place) => `${place},1,0,0`)),
      m,
    });
    const more = { tickets: ['3', '7'], audited: true, board: '@A' };
    const wanted = [at('Overseas', 4), at('1 / 1', 1), at('1 / 10', 1), at('1 / 9', 2, more), at('1 / 9', 1)];
    expect(rowsOf(retrievalCsv(retrievalList(desk.ballots(), wanted)))).toEqual([
      'Container,Tabulator,Batch Name,Ballot Number,Imprinted ID,Ticket Numbers,Already Audited,Audit Board',
      'Bin 9,1,9,1,"=""1-9-3""",,N,',
      `Bin 9,1,9,2,"=""1-9-8""","=""3,7""",Y,'@A`,
      'Bin 9,1,10,1,"=""1-10-1""",,N,',
      'Bin 10,1,1,1,"=""1-1-1""",,N,',
      ',,Overseas,4,,,N,',
    ]);
  });

  const cellFor = (batch) => rowsOf(retrievalCsv(retrievalList(undefined, [at(batch, 1)])))[1].slice(0, -',1,N'.length);

  test.each(['3-12', '3/12', 'Nov 5', '5-Nov', '1.10', '2E5', '10:30 AM', '(4)', '123456789012'])(
    'keeps a spreadsheet from changing %s',
    (batch) => {
      expect(cellFor(batch)).toBe(`"=""${batch}"""`);
    },
  );

  test("never makes a formula of a user's text", () => {
    expect(['Early 3', '-3', '=1+1', '1"&A1&"2'].map(cellFor)).toEqual(['Early 3', "'-3", "'=1+1", '"1""&A1&""2"']);
  });

  test('needs no manifest, and keeps 08 apart from 8', () => {
    const rows = retrievalList(undefined, [at('10', 1), at('8', 2), at('08', 3), at('8', 1), at('08', 1)]);
    expect(rowsOf(retrievalCsv(rows))).toEqual([
      'Batch Name,Ballot Number,Already Audited',
      '"=""08""",1,N',
      '"=""08""",3,N',
      '8,1,N',
      '8,2,N',
      '10,1,N',
    ]);
  });
});
