import { expect, test } from 'vitest';
import { done, reminder, stepsAhead, stepsFrom, toDo } from '../../src/lib/county/steps';

test('a reminder does not hide the step after it', () => {
  const titles = { backup: '', voting: '', seal: '', results: '' };
  const ahead = (backup) => stepsAhead(stepsFrom(titles, { backup, voting: done(), seal: toDo() })).map(({ id }) => id);
  expect(ahead(reminder('The roll has changed since'))).toEqual(['backup', 'seal']);
  expect(ahead(toDo())).toEqual(['backup']);
  expect(ahead(done())).toEqual(['seal']);
});
