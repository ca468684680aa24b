import { groupBy } from '../../base/lists';
import type { Batch } from '../../election/cards';
import { looseName } from '../names';

const MOST_OFFERED = 12;

const words = (name: string): string => (looseName(name).match(/\p{L}+|\p{N}+/gu) ?? []).join(' ');
const numbers = (name: string): string => (looseName(name).match(/\d+/g) ?? []).join(' ');
const ownName = (name: string): string => name.slice(name.lastIndexOf(' / ') + 1);
const hasTabulator = ({ batch }: Batch): boolean => batch.includes(' / ');

/** What two spellings of a batch may share, surest first, and when sharing it is enough for a suggestion. */
const LIKENESSES: { key(batch: Batch): string; suffices(a: Batch, b: Batch): boolean }[] = [
  { key: ({ batch }) => words(batch), suffices: () => true },
  { key: ({ batch }) => words(ownName(batch)), suffices: (a, b) => hasTabulator(a) !== hasTabulator(b) },
  { key: ({ batch }) => numbers(batch), suffices: (a, b) => a.cards === b.cards },
  {
    key: ({ batch }) => numbers(ownName(batch)),
    suffices: (a, b) => a.cards === b.cards && hasTabulator(a) !== hasTabulator(b),
  },
  { key: ({ cards }) => String(cards), suffices: () => false },
  { key: () => 'any', suffices: () => false },
];

/** For each of `ours`: those of `theirs` that it may be, likeliest first, and the one that it very likely is. */
export function nearBatches<T extends Batch>(
  ours: readonly Batch[],
  theirs: readonly T[],
): { offered: T[]; likely?: T }[] {
  const indices = LIKENESSES.map(({ key }) => ({ ours: groupBy(ours, key), theirs: groupBy(theirs, key) }));
  return ours.map((batch) => {
    const offered = new Set<T>();
    let likely: T | undefined;
    LIKENESSES.forEach(({ key: keyOf, suffices }, i) => {
      const key = keyOf(batch);
      const alike = (key && indices[i].theirs.get(key)) || [];
      const alone = alike.length === 1 && indices[i].ours.get(key)?.length === 1;
      if (alone && suffices(batch, alike[0])) likely ??= alike[0];
      for (const other of alike.slice(0, MOST_OFFERED)) offered.add(other);
    });
    return { offered: [...new Set([...(likely ? [likely] : []), ...offered])].slice(0, MOST_OFFERED), likely };
  });
}
