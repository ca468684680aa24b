import { expect, test } from 'vitest';
import { entriesOf } from '../../src/lib/ui/verify/facts';

test.each([
  [1, 4, 4, 'Entry 4'],
  [2, 27, 29, 'Entries 27 and 29'],
  [3, 27, 29, 'Entries 27 to 29'],
  [3, 27, 30, 'Entries between 27 and 30'],
])('%i entries from %i to %i are "%s"', (count, first, last, words) => {
  expect(entriesOf({ count, first, last })).toBe(words);
});
