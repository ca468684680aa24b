import { describe, expect, it } from 'vitest';
import { approve, decline, matchStyles, withdraw } from '../../src/lib/roll/approval';
import { rollLinesOf } from '../../src/lib/roll/draft';
import { addCertificates } from '../../src/lib/roll/intake';
import { DOD_NUMBERS, numbersAreCardIds } from '../../src/lib/roll/private-ids';
import { reviewOf } from '../../src/lib/roll/review';
import { readRollFile } from '../../src/lib/roll/roll-file';
import { VoterSearch } from '../../src/lib/roll/search';
import { lines, workbook } from '../formats/support';
import { issueCard, newAuthority, revocationList } from '../support/authority';
import { bundle, input, NOW, STYLES, trusting, withCards, withRoll } from './support';

const read = (content, choice?, cards?) => readRollFile(input(content), choice, cards);

describe('a roll’s file', () => {
  it('lists every bad row, and keeps the others', async () => {
    const rows = [
      'A,1,Ann,257000046',
      ',1,Bo,',
      'C,,Cy,',
      'D,1,Di,',
      'D,2,Di,',
      '1.2E+11,1,Ed,',
      'F,1,Fay,Jr,x',
      'G,1,Gil,12',
      `${'9'.repeat(65)},1,,`,
      'Total,9,,',
    ];
    const { voters, badRows } = await read(lines('Roll of Tiny County', 'Voter ID,Ballot Style,Name,EDIPI', ...rows));
    expect(voters).toEqual([{ id: 'A', style: '1', name: 'Ann', cardId: '0257000046' }]);
    const reasons = [
      'number is empty',
      'style is empty',
      'also in row 7',
      'also in row 6',
      'destroyed',
      'no heading',
      'not a DoD ID',
      '64 bytes',
      'not a voter',
    ];
    expect(badRows).toEqual(reasons.map((reason, i) => expect.stringMatching(`^f, row ${i + 4}, .*${reason}`)));
  });

  it('asks for columns that it cannot guess, and reads those that the clerk maps', async () => {
    const csv = lines('Key;Area;Who', '007;2;Zoë');
    expect(await read(csv)).toMatchObject({
      headings: ['Key', 'Area', 'Who'],
      refusal: expect.stringContaining('Choose'),
    });
    const columns = { id: 0, style: 1, name: [2], cardId: null };
    expect((await read(csv, { columns })).voters).toEqual([{ id: '007', style: '2', name: 'Zoë', cardId: '' }]);
    expect((await read(csv, { columns: { ...columns, id: 2 } })).refusal).toContain('column of its own');
  });

  it('finds the roll among a workbook’s sheets', async () => {
    const book = await workbook({
      Notes: [['a', 'b']],
      Roll: [
        ['Voter ID', 'First Name', 'Last Name', 'Ballot Style'],
        [12, 'Ann', 'Oak', 2],
      ],
    });
    expect(await read(book)).toMatchObject({ sheet: 1, voters: [{ id: '12', name: 'Ann Oak', style: '2' }] });
    expect((await read(book, { sheet: 0 })).headings).toEqual(['a', 'b']);
  });

  it('refuses what is no table, and a table with no voter', async () => {
    await expect(read('%PDF-1.7')).rejects.toThrow('seems to be a PDF');
    await expect(read('')).rejects.toThrow('no table in it');
    expect((await read('Voter ID,Ballot Style\n')).refusal).toContain('No row');
  });

  it('is refused if its voter numbers are DoD IDs', async () => {
    const columns = { id: 0, style: 1, name: [], cardId: null };
    expect((await read(lines('DoD ID,Style', '1000000001,1'), { columns })).refusal).toContain('DoD IDs');
    expect((await read(lines('Voter ID,Style,DoD ID', 'V-1000000001,1,1000000001'))).refusal).toBe(DOD_NUMBERS);
    expect((await read(lines('Voter ID,Style', '257000046,1'), {}, [{ cardId: '0257000046' }])).refusal).toBe(
      DOD_NUMBERS,
    );
  });

  it('is not refused for one chance match among many', () => {
    const numbers = (first) => Array.from({ length: 500 }, (_, i) => String(first + i));
    const voters = numbers(1e9).map((id) => ({ id }));
    expect(
      numbersAreCardIds(
        voters,
        numbers(1e9 + 499).map((cardId) => ({ cardId })),
      ),
    ).toBe(false);
  });
});

const root = newAuthority('Root');
const [one, two, three] = [1, 2, 3].map((n) => issueCard(root, n));
const cards = await withCards(await trusting(bundle(root)), one, two, three);
const loaded = await withRoll(
  cards,
  lines(
    'Voter ID,Style,Name,DoD ID',
    `A,1,Ann,${one.cardId}`,
    `B,02,Bo,${two.cardId}`,
    'C,2,"Voter, Númber3",',
    'D,2,Di,',
  ),
);
const approved = approve(loaded, reviewOf(loaded, STYLES).certain);

describe('approval', () => {
  it('puts nothing on the board but approved voters’ numbers, styles and keys', () => {
    expect(rollLinesOf(loaded, STYLES)).toEqual([]);
    expect(rollLinesOf(structuredClone(approved), STYLES)).toEqual([{ voter: 'A', style: 0, card: one.card.key }]);
  });

  it('offers style 2 for 02, and waits for the clerk', () => {
    expect(reviewOf(approved, STYLES).unknownStyles).toEqual([{ spelling: '02', voters: 1, near: '2' }]);
    expect(rollLinesOf(matchStyles(approved, [['02', '2']]), STYLES)[1]).toMatchObject({ voter: 'B', style: 1 });
  });

  it('suggests a voter by name, or by the number typed', () => {
    const [search, [card]] = [new VoterSearch(loaded.voters), reviewOf(approved, STYLES).waiting];
    expect(search.likely(card, [{ voter: 'D' }]).map(({ id }) => id)).toEqual(['D', 'C']);
    expect(search.find('numb vo').map(({ id }) => id)).toEqual(['C']);
    expect(reviewOf(decline(approved, card.thumbprint), STYLES).waiting).toEqual([]);
  });

  it('never gives one card, key or person to two voters', async () => {
    const [sameKey, samePerson] = [issueCard(root, 9, { keys: one.keys }), issueCard(root, 1)];
    const draft = await withCards(approved, sameKey, samePerson);
    for (const { thumbprint } of [one, sameKey, samePerson]) {
      expect(() => approve(draft, [['C', thumbprint]])).toThrow('already approved for voter "A"');
    }
    expect(() =>
      approve(
        draft,
        ['C', 'D'].map((id) => [id, three.thumbprint]),
      ),
    ).toThrow('for voter "C"');
    expect(rollLinesOf(approve(withdraw(draft, 'A'), [['C', one.thumbprint]]), STYLES)).toMatchObject([{ voter: 'C' }]);
  });

  it('refuses a stranger, a failed card, and another person’s card', async () => {
    const bad = issueCard(root, 8, { usage: 0x80 });
    const draft = await withCards(approved, bad);
    expect(() => approve(draft, [['Z', three.thumbprint]])).toThrow('no voter "Z"');
    expect(() => approve(draft, [['C', bad.thumbprint]])).toThrow('cannot be used');
    expect(() => approve(draft, [['A', three.thumbprint]])).toThrow('another DoD ID');
  });

  it('replaces a card only by the clerk’s own choice', async () => {
    const fresh = issueCard(root, 1);
    const draft = await withCards(approved, fresh);
    expect(reviewOf(draft, STYLES).certain).toEqual([]);
    const replaced = approve(draft, [['A', fresh.thumbprint]]);
    expect(rollLinesOf(replaced, STYLES)[0].card).toEqual(fresh.card.key);
    expect(replaced.declined).toEqual([one.thumbprint]);
  });

  it('holds back an approved card that is later revoked, and says so', async () => {
    const draft = await addCertificates(approved, [input(revocationList(root, [one]))], 'authorities', NOW);
    expect(rollLinesOf(draft, STYLES)).toEqual([]);
    expect(reviewOf(draft, STYLES).failed).toMatchObject([{ cardId: one.cardId }]);
  });

  it('names voters whom a new roll leaves out', async () => {
    expect(reviewOf(await withRoll(approved, lines('Voter ID,Style', 'A,1')), STYLES).departed).toEqual(['B']);
  });

  it('stops when the cards show that the voter numbers are DoD IDs', async () => {
    const draft = await withRoll(approved, lines('Voter ID,Style', 'A,1', `${three.cardId},1`));
    expect(() => approve(draft, [[three.cardId, three.thumbprint]])).toThrow(DOD_NUMBERS);
    expect(rollLinesOf(draft, STYLES)).toEqual([]);
    const inside = await withRoll(approved, lines('Voter ID,Style', `12-${three.cardId},1`));
    expect(() => approve(inside, [[`12-${three.cardId}`, three.thumbprint]])).toThrow('would publish it');
  });
});
