import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runJson, scratch } from '../support/cli';
import { pageAt } from './pages';

const at = scratch();

it('reads the practice files that the manual shows, with no warning', async () => {
  const blocks = pageAt('docs/files.md')
    .all('code')
    .filter(({ lang }) => lang === 'csv');
  const read = blocks.map(({ value }, i) => (writeFileSync(at(`${i}.csv`), value), runJson('inspect', at(`${i}.csv`))));
  expect(await Promise.all(read)).toMatchObject([
    { kind: 'cvr', count: 3, totals: { Mayor: { 'Candidate A': 2, 'Candidate B': 1 } }, warnings: [] },
    { kind: 'manifest', count: 3, warnings: [] },
  ]);
});
