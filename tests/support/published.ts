import { readFileSync } from 'node:fs';
import { sharedData } from './shared';

/** The figures that the shared data gives for one county file, with its votes in the form of `Totals`. */
export function published(file) {
  const figures = JSON.parse(readFileSync(sharedData('county/totals.json'), 'utf8')).files[file];
  return { ...figures, totals: Object.fromEntries((figures.contests ?? []).map(({ name, votes }) => [name, votes])) };
}
