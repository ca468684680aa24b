import { describe, expect, it } from 'vitest';
import { adviceOn } from '../../src/lib/audit-room/advice';
import { commentsIn, toggled } from '../../src/lib/audit-room/entries';
import { diceProblem, repeatProblem, wholeNumber } from '../../src/lib/audit-room/typed';
import { LIMITS } from '../../src/lib/election/definition';
import { auditWords } from '../../src/lib/ui/results/audit-words';
import { shelfOf } from '../../src/lib/ui/audit/words';
import { sideBySide } from '../../src/lib/ui/verify/hand-counts';
import { verdictOf } from '../../src/lib/ui/verify/verdict';

it('takes a dice roll as people type it, and nothing else', () => {
  for (const roll of ['01234 56789-01234,56789', '０1234567890123456789']) expect(diceProblem(roll)).toBe('');
  expect(diceProblem('O1234567890123456789')).toContain('“O” is not a digit');
  expect(diceProblem('012345678901234567890')).toContain('This has 21');
  expect(diceProblem('12'.repeat(10))).toContain('do not look rolled');
  expect(['123 4', '1243', '12345'].map((again) => /\d/.exec(repeatProblem('1234', again))?.[0])).toEqual([
    undefined,
    '3',
    '5',
  ]);
});

it('takes only whole numbers', () => {
  expect([' 0', '1,200', '007'].map(wholeNumber)).toEqual([0, 1200, 7]);
  expect(['', '1.200', '1,2', '-1', '1e3', '9'.repeat(10)].map(wholeNumber)).toEqual(Array(6).fill(null));
});

it('never takes a contest for blank because its last mark was taken away', () => {
  expect([toggled('absent', 2), toggled([2], 0), toggled([0, 2], 2), toggled([2], 2)]).toEqual([
    [2],
    [0, 2],
    [0],
    undefined,
  ]);
});

it('says so when the round’s file has no room for every comment', () => {
  const entry = { position: { batch: 'A', index: 1 }, status: 'read', answers: {}, comment: 'é'.repeat(500) };
  const text = commentsIn(Array(30).fill(entry), []);
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(LIMITS.wordingBytes);
  expect(text).toMatch(/no room for 11 more comments\.$/);
});

describe('start now, or wait', () => {
  const advice = (...contests) =>
    adviceOn({
      missing: 20,
      contests: contests.map((sizes, i) => ({
        name: `Contest ${i + 1}`,
        points: sizes.map((expected, step) => ({ missing: 10 * step, expected })),
      })),
    });

  it.each([
    [[[100, 110, 125]], 'start', 'Contest 1: about 125 ballots'],
    [[[10, 15, 25]], 'start', 'would save little work'],
    [[[100, 120, 140]], 'wait', 'about 140 ballots today, and 100 ballots if all the mail comes'],
    [
      [
        [9, 9, 9],
        [100, 400, null],
      ],
      'wait',
      'Contest 2 would go to a hand count today. With 10 more envelopes, about 400',
    ],
    [
      [
        [9, 9, 9],
        [null, null, null],
      ],
      'hand-count',
      'Contest 2 will need a hand count even if every envelope comes',
    ],
  ])('%j: %s', (contests, verdict, words) => {
    expect(advice(...contests).verdict).toBe(verdict);
    expect(advice(...contests).reasons.join(' ')).toContain(words);
  });
});

it('names a shelf without saying “Batch” twice', () => {
  expect(shelfOf({ container: '4', tabulator: 'TABULATOR A', batchName: 'Batch 7' })).toBe(
    'Container 4 · TABULATOR A · Batch 7',
  );
});

it('excuses no other failure along with a serial number error', () => {
  const titleOf = (...ids) => verdictOf({ ok: false, checks: ids.map((id) => ({ id, status: 'fail' })) }).title;
  expect([titleOf('serial-errors'), titleOf('serial-errors', 'risk'), titleOf('risk')]).toEqual([
    'Failed on a serial number error',
    'Failed',
    'Failed',
  ]);
});

it('sets a hand count beside the totals only where the choices are surely in order', () => {
  const rows = (choices, votes) =>
    sideBySide({ totals: { Mayor: Object.fromEntries(choices) } }, { name: 'Mayor', count: votes && { votes } });
  const ada = ['Ada', 5];
  expect(rows([ada, ['Ben', 4]], [3, 6])).toEqual([
    ['Ada', 5, 3],
    ['Ben', 4, 6],
  ]);
  expect(rows([ada, ['7', 4]], [3, 6])).toEqual([]);
  expect(rows([ada, ['Write-in', 4]], [3, 2, 4])).toEqual([]);
  expect(rows([ada], null)).toEqual([]);
});

it('does not call an audit good that leaves something open', () => {
  const words = (handCount, more = {}) =>
    auditWords({
      ...{ outcome: 'hand-count', sampled: 0, population: 9, unaudited: [], ...more },
      contests: [{ name: 'Mayor', outcome: 'hand-count', handCount, writeInsCouldWin: 'unaudited' in more }],
    });
  const counts = [
    null,
    { standing: 'missing-could-change' },
    { standing: 'settled', changed: true },
    { standing: 'settled' },
  ];
  expect(counts.map((count) => words(count).tone)).toEqual(['warn', 'bad', 'warn', 'good']);
  expect(words(counts[3], { unaudited: ['Clerk'], reason: 'No time' }).meaning.join(' ')).toMatch(
    /Not checked at all: Clerk.*No time.*Write-in votes could win Mayor/,
  );
});
