import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { localBallotsOf } from '../../src/lib/formats/audit/ballots';
import { loadAuditFile } from '../../src/lib/formats/audit/load';
import { county, dominion, manifest, MAYOR, MEASURE } from './audit-support';
import { electionOf, file, lines, refusal } from './support';

const ash = (...places) => dominion(places.map((place) => `${place},1,0,0`));

describe('files that agree', () => {
  test("give the cards by style, in the election's order of contests and options", async () => {
    const theirs = [MEASURE, { ...MAYOR, options: ['WRITE IN', 'Birch', 'Ash'] }];
    const cvrs = dominion(['1,2,1,0,1,0,0,1', '1,1,9,1,0,,,', '1,1,4,1,0,1,0,0'], theirs);
    const desk = await county({ cvrs, m: manifest('1,1,2', '1,2,1') }, [MAYOR, MEASURE]);
    expect(desk.look()).toEqual({
      mismatches: [],
      open: 0,
      figures: { batches: 2, cards: 3, records: 3, phantoms: 0 },
    });
    expect(desk.cards()).toEqual(['1 / 1 #1 00110', '1 / 2 #1 10001', '1 / 1 #2 10']);
    expect(desk.ballots()).toMatchObject({
      styles: [[0, 1], [1]],
      counts: [
        [1, 0, 1],
        [2, 1],
      ],
    });
  });

  test('are refused when stored by a newer version, repeated, or of another kind', async () => {
    const desk = await county({ cvrs: ash('1,1,1'), m: manifest('1,1,1') });
    expect(() => localBallotsOf({ ...desk.ballots(), version: 2 as 1 })).toThrow(/newer version/);
    const { files, election } = desk.inputs;
    expect(await refusal(loadAuditFile(file('Voter ID,Style\n1,1'), { election }))).toMatch(/a voter roll. Give CVRs/);
    const unknown = await refusal(loadAuditFile(file('Batch,Position,Ballot Style,Mayor\n1,1,1,Ash'), { election }));
    expect(unknown).toMatch(/for an audit: row 1 has .*\nCVRs are .*\nA ballot manifest .*\nBatch totals .*$/);
    files.push(files[0]);
    expect(desk.look).toThrow('Two files are called cvrs');
    Object.assign(files[0], { version: 2 });
    expect(desk.look).toThrow(/cvrs was stored by a newer version/);
    expect((await county({}, [MAYOR], { uncounted: -1 })).look).toThrow(/whole number from 0/);
  });
});

describe('batches', () => {
  test('need both kinds of file', async () => {
    expect((await county({ cvrs: ash('1,1,1') })).asked()).toEqual(['file-missing: ']);
    expect((await county({ m: manifest('1,1,1') })).asked()).toEqual(['file-missing: ']);
    expect((await county({})).choose('none').cards()).toEqual([]);
  });

  test.each([
    ['Tabulator,Batch,Ballots\n01,008,1', '*batch:01 / 008'],
    ['Batch,Ballots\n8,1', '*batch:8'],
    ['Batch,Ballots\nICC 1-8,1', '*batch:ICC 1-8'],
    ['Batch,Ballots\nGEN-0008,1', '*batch:GEN-0008'],
  ])('that differ in spelling are offered, and not taken: %j', async (m, offered) => {
    const desk = await county({ cvrs: ash('1,8,1'), m });
    expect(desk.asked()).toEqual([`batch-name: ${offered}, add`]);
    expect(desk.ballots).toThrow(/Settle 1 mismatch first. The CVRs have batch "1 \/ 8"/);
    expect(desk.accept().cards()).toEqual([`${offered.slice(7)} #1 100`]);
    expect(desk.ballots().decisions).toEqual([
      { mismatch: expect.stringContaining('"1 / 8"'), choice: expect.stringContaining('It is') },
    ]);
  });

  test('of another tabulator, or that two could be, are not suggested, and only one gets the place', async () => {
    expect((await county({ cvrs: ash('1,8,1'), m: manifest('2,8,1') })).asked()[0]).toBe(
      'batch-not-listed: batch:2 / 8, add',
    );
    const desk = await county({ cvrs: ash('1,8,1', '2,8,1'), m: 'Batch,Ballots\n8,1' });
    expect(desk.choose('batch:8', 'batch:8').asked()).toEqual(['batch-not-listed: add']);
    expect(desk.choose('add').cards()).toEqual(['8 #1 100', '2 / 8 #1 100']);
  });

  test('with no CVRs, or too few, give phantoms', async () => {
    const desk = await county({ cvrs: ash('1,1,1', '1,1,3'), m: manifest('1,1,4', '1,2,5', '1,3,0') });
    expect(desk.asked()).toEqual(['too-few-records: *gaps, end', 'batch-no-records: *accept']);
    expect(desk.accept().cards()).toEqual(['1 / 1 #1 100', '1 / 1 #3 100']);
    expect(desk.look().figures).toEqual({ batches: 3, cards: 9, records: 2, phantoms: 7 });
    desk.settlements = {};
    expect(desk.choose('end', 'accept').cards()).toEqual(['1 / 1 #1 100', '1 / 1 #2 100']);
    expect((await county({ cvrs: ash('1,1,9'), m: manifest('1,1,4') })).asked()).toEqual(['too-few-records: *end']);
  });

  test('with too many CVRs keep them all', async () => {
    const desk = await county({ cvrs: ash('1,1,1', '1,1,2'), m: manifest('1,1,1') });
    expect(desk.asked()).toEqual(['too-many-records: *accept']);
    expect(desk.accept().local().manifest).toEqual([{ batch: '1 / 1', cards: 2 }]);
  });

  test('on two manifests never take the smaller count', async () => {
    const files = { cvrs: ash('1,1,1', '1,1,2'), a: manifest('1,1,1'), b: manifest('1,1,2') };
    expect((await county(files)).asked()[0]).toBe('manifest-repeat: once, add');
    expect((await county(files)).choose('once').look()).toMatchObject({ open: 0, figures: { cards: 2 } });
    expect((await county(files)).choose('add').look().figures.cards).toBe(3);
  });

  test('in two CVR files are joined, replaced or kept apart', async () => {
    const split = await county({ a: ash('1,1,1', '1,1,7'), b: dominion(['1,1,4,0,1,0']), m: manifest('1,1,3') });
    expect(split.asked()).toEqual(['cvr-repeat: *join, apart']);
    expect(split.accept().cards()).toEqual(['1 / 1 #1 100', '1 / 1 #2 010', '1 / 1 #3 100']);
    const files = { a: ash('1,1,1'), b: dominion(['1,1,1,0,1,0']), m: manifest('1,1,1') };
    expect((await county(files)).asked()).toEqual(['cvr-repeat: keep:a, keep:b, apart']);
    expect((await county(files)).choose('keep:b').cards()).toEqual(['1 / 1 #1 010']);
    expect((await county(files)).choose('apart', 'batch:1 / 1', 'add').cards()).toEqual([
      '1 / 1 #1 100',
      'b / 1 / 1 #1 010',
    ]);
  });

  test('of overseas papers are left out only if they hold nothing else', async () => {
    const remoteBatches = [{ batch: '1 / 2', cards: 2 }];
    const withCards = (cards) =>
      county({ cvrs: ash('1,1,1', '1,2,1'), m: manifest('1,1,1', `1,2,${cards}`) }, [MAYOR], { remoteBatches });
    expect((await withCards(2)).choose('leave-out').local().manifest).toEqual([{ batch: '1 / 1', cards: 1 }]);
    expect((await withCards(3)).asked()).toEqual(['remote-batch: ']);
  });

  test('take admitted late ballots on top of the manifest', async () => {
    const admitted = [
      { batch: '1 / 1', cards: 1 },
      { batch: '1 / 9', cards: 1 },
    ];
    const desk = await county({ cvrs: ash('1,1,1', '1,1,2', '1,9,1'), m: manifest('1,1,1') }, [MAYOR], { admitted });
    expect(desk.local()).toMatchObject({
      admitted,
      manifest: [
        { batch: '1 / 1', cards: 1 },
        { batch: '1 / 9', cards: 0 },
      ],
    });
  });

  test('lose no card of the manifest and give no place twice, whatever is chosen', async () => {
    const place = fc.tuple(fc.constantFrom('1,1', '1,01', '2,1', '2,3'), fc.integer({ min: 1, max: 5 }));
    const cvrs = fc.uniqueArray(place, { minLength: 1, selector: String }).map((places) => ash(...places.map(String)));
    const rows = fc.uniqueArray(place, { minLength: 1, selector: ([batch]) => batch });
    const property = fc.asyncProperty(cvrs, cvrs, rows, fc.infiniteStream(fc.nat(9)), async (a, b, listed, picks) => {
      const desk = await county({ a, b, m: manifest(...listed.map(String)) });
      for (let [next] = desk.open(); next; [next] = desk.open())
        desk.choose(next.choices[picks.next().value % next.choices.length].id);
      const { cards, manifest: batches } = desk.local();
      const sizes = new Map(batches.map(({ batch, cards }) => [batch, cards]));
      expect(sizes.size).toBe(batches.length);
      for (const [batch, count] of listed) expect(sizes.get(batch.replace(',', ' / '))).toBeGreaterThanOrEqual(count);
      expect(
        [...cards].filter(({ position }) => position.index < 1 || position.index > (sizes.get(position.batch) ?? 0)),
      ).toEqual([]);
      expect(new Set([...cards].map(({ position }) => JSON.stringify(position))).size).toBe(cards.length);
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });
});

describe('contests', () => {
  const m = manifest('1,1,1');

  test("that are plainly the election's cannot be left out", async () => {
    const desk = await county({ cvrs: dominion(['1,1,1,0,1,0'], [{ ...MAYOR, name: 'Chief Executive' }]), m });
    expect(desk.choose('leave-out').asked()).toEqual(['contest-unknown: *contest:1']);
    expect(desk.accept().cards()).toEqual(['1 / 1 #1 010']);
  });

  test('that no overseas voter has are left out, and one on no local card needs saying', async () => {
    const cvrs = dominion(['1,1,1,0,1,0,1,0'], [MAYOR, MEASURE]);
    expect((await county({ cvrs, m })).accept().cards()).toEqual(['1 / 1 #1 010']);
    const desk = await county({ cvrs, m }, [MAYOR, { name: 'Judge', options: ['Cedar', 'Dogwood'] }]);
    expect(desk.asked()).toEqual(['contest-unknown: contest:2, leave-out']);
    expect(desk.choose('leave-out').asked()).toEqual(['contest-absent: on-no-card']);
    expect(desk.choose('on-no-card').ballots().styles).toEqual([[0]]);
  });

  test('that the CVRs rank cannot be said to be on no card', async () => {
    const cvrs = dominion(['1,1,1,0,1,0,1,0'], [MAYOR, MEASURE]).replaceAll(
      'Measure (Vote For=1)',
      'Measure (Number of ranks=2)',
    );
    expect((await county({ cvrs, m }, [MAYOR, MEASURE])).asked()).toEqual(['contest-absent: ']);
  });

  test('of one name and the same options are asked about', async () => {
    const desk = await county({ cvrs: dominion(['1,1,1,1,0,0,1'], [MEASURE, MEASURE]), m }, [MEASURE, MEASURE]);
    expect(desk.choose('contest:2', 'contest:1').cards()).toEqual(['1 / 1 #1 0110']);
  });

  test("take the election's number to vote for, once the official says so", async () => {
    const desk = await county({ cvrs: dominion(['1,1,1,1,1,0']), m }, [{ ...MAYOR, voteFor: 2 }]);
    expect(desk.asked()).toEqual(['vote-for: election']);
    expect(desk.choose('election').ballots().counts).toEqual([[1, 1, 0]]);
  });
});

describe('options', () => {
  const withOptions = (options, ...marks) =>
    county({
      cvrs: dominion(
        marks.map((row, i) => `1,1,${i + 1},${row}`),
        [{ name: 'Mayor', options }],
      ),
      m: manifest(`1,1,${marks.length}`),
    });

  test('are offered their near match, and a winner cannot be set aside', async () => {
    const desk = await withOptions(['Ash', 'BIRCH (I)'], '0,1');
    expect(desk.asked()).toEqual(['option-unknown: *option:1']);
    expect(desk.accept().cards()).toEqual(['1 / 1 #1 010']);
  });

  test('can be write-ins or count for nobody, and an overvote stays one', async () => {
    const marks = ['1,0,0', '1,0,0', '0,0,1', '0,1,1'];
    const desk = await withOptions(['Ash', 'Birch', 'Cedar'], ...marks);
    expect(desk.asked()).toEqual(['option-unknown: *write-in, no-vote']);
    expect(desk.accept().cards().slice(2)).toEqual(['1 / 1 #3 001', '1 / 1 #4 011']);
    desk.settlements = {};
    expect(desk.choose('no-vote').cards().slice(2)).toEqual(['1 / 1 #3 000', '1 / 1 #4 000']);
  });

  test('that the CVRs lack are shown', async () => {
    expect((await withOptions(['Ash'], '1')).open()).toMatchObject([
      { kind: 'option-absent', text: expect.stringContaining('"Birch"') },
    ]);
  });

  test('of one name are asked about', async () => {
    const election = await electionOf({ contests: [MAYOR] });
    election.contests[0].options[1].name = 'Ash';
    const desk = await county({ cvrs: ash('1,1,1'), m: manifest('1,1,1') }, [MAYOR], { election });
    expect(desk.asked()[0]).toBe('option-unknown: *option:0, option:1');
  });
});

describe('batch totals', () => {
  const files = { cvrs: dominion(['1,1,1,1,0,0', '1,1,2,1,1,0', '1,2,1,0,0,1']), m: manifest('1,1,2', '1,2,1') };

  test('that agree raise nothing', async () => {
    expect((await county({ ...files, t: lines('Batch,Birch,Ash,Write-In', '1,0,1,0', '02,0,0,1') })).asked()).toEqual(
      [],
    );
  });

  test('that differ are shown by column and batch', async () => {
    const desk = await county({ ...files, t: lines('Batch,Mayor - Ashe,Mayor - Birch', '1,2,0', '9,0,0') });
    expect(desk.asked()[0]).toBe('totals-column: *0:0, 0:-2, skip');
    expect(
      desk
        .choose('0:0')
        .open()
        .map(({ text }) => text),
    ).toEqual([
      't differs from the CVRs of batch "1 / 1": "Mayor - Ash" has 2 against 1.',
      't has batch "9", and the manifest does not.',
      't has no totals for "1 / 2".',
    ]);
  });
});
