import { describe, expect, it } from 'vitest';
import { layoutsOf, markedIn, withoutOvervotes } from '../../src/lib/election/marks';
import { printBallot } from '../../src/lib/election/paper';
import { addCounts, countBallot, distinctNames, toTotals, zeroCounts } from '../../src/lib/election/totals';
import { DEFINITION } from '../support/election';

const [town, farm] = layoutsOf(DEFINITION);

describe('marks', () => {
  it("lie in the order of their style's contests", () => {
    expect(farm.slots).toEqual([
      { contest: 0, start: 0, options: 2, voteFor: 1 },
      { contest: 2, start: 2, options: 1, voteFor: 1 },
    ]);
    expect(markedIn(Uint8Array.of(0, 1, 1, 0, 1), town.slots[1])).toEqual([0, 2]);
  });

  it('lose only the contest that is overvoted', () => {
    const marks = Uint8Array.of(1, 1, 1, 0, 1);
    expect([...withoutOvervotes(marks, town)]).toEqual([0, 0, 1, 0, 1]);
    expect([...marks]).toEqual([1, 1, 1, 0, 1]);
  });

  it('are printed as names', () => {
    const paper = { serial: 'S', style: 0, marks: Uint8Array.of(0, 0, 1, 0, 1) };
    const { contests, ...head } = printBallot(DEFINITION, true, paper);
    expect(head).toMatchObject({ rehearsal: true, date: '2030-11-05', style: 'town', serial: 'S' });
    expect(contests.map(({ name, choices }) => [name[0].text, choices.map(({ name }) => name[0].text)])).toEqual([
      ['Mayor', []],
      ['Council', ['Cy', 'Ed']],
    ]);
  });
});

describe('totals', () => {
  it('count an overvoted contest for nobody', () => {
    const counts = zeroCounts(DEFINITION.contests);
    countBallot(counts, town, Uint8Array.of(1, 1, 1, 1, 0));
    countBallot(counts, farm, Uint8Array.of(0, 1, 1));
    expect(toTotals(DEFINITION.contests, addCounts(counts, counts))).toEqual({
      Mayor: { Ada: 0, Ben: 2 },
      Council: { Cy: 2, Di: 2, Ed: 0 },
      Clerk: { Flo: 2 },
    });
  });

  it('tell equal names apart by party, then by ID, then by place', () => {
    const named = (...items: string[][]) => distinctNames(items.map(([name, party, id]) => ({ name, party, id })));
    expect(named(['A', 'Oak', '1'], ['A', '', '2'], ['B', 'Oak', '3'])).toEqual(['A (Oak)', 'A (2)', 'B']);
    expect(named(['A', 'Oak', '1'], ['A', 'Oak', '2'])).toEqual(['A (1)', 'A (2)']);
    expect(named(['A', 'Oak', '1'], ['A', 'Oak', '2'], ['A (1)', '', '3'])).toEqual([
      'A (1) (1)',
      'A (2)',
      'A (1) (3)',
    ]);
  });
});
