import { keyOf, type Bytes } from '../base/bytes';
import { sum } from '../base/lists';
import { column } from '../group/vectors';

/** A point's print is the first 16 bytes of its x. Matching a given print takes far more work than anyone can do. */
export const PRINT = 16;

/** The print of the first point of each item. */
export const printsOf = (vector: Bytes, size: number): Bytes => column(vector, PRINT, size / PRINT, 0);

/**
 * Each place that holds a print found more than once, in order. Millions of prints would not fit in a Set, so a sorted
 * copy of their first eight bytes picks out the few that are worth comparing.
 */
export function repeatedPrints(lists: readonly Bytes[]): { list: number; index: number }[] {
  const forEachPrint = (visit: (head: bigint, list: number, index: number) => void): void =>
    lists.forEach((prints, list) => {
      const view = new DataView(prints.buffer, prints.byteOffset, prints.length);
      for (let at = 0; at < prints.length; at += PRINT) visit(view.getBigUint64(at), list, at / PRINT);
    });

  const heads = new BigUint64Array(sum(lists.map(({ length }) => length / PRINT)));
  let filled = 0;
  forEachPrint((head) => (heads[filled++] = head));
  heads.sort();
  const suspects = new Set<bigint>();
  for (let i = 1; i < heads.length; i++) if (heads[i] === heads[i - 1]) suspects.add(heads[i]);
  if (suspects.size === 0) return [];

  const uses = new Map<string, number>();
  const places: { list: number; index: number; print: string }[] = [];
  forEachPrint((head, list, index) => {
    if (!suspects.has(head)) return;
    const print = keyOf(lists[list].subarray(index * PRINT, (index + 1) * PRINT));
    uses.set(print, (uses.get(print) ?? 0) + 1);
    places.push({ list, index, print });
  });
  return places.filter(({ print }) => uses.get(print) !== 1).map(({ list, index }) => ({ list, index }));
}
