// Which box a pooled ballot's paper goes in. Only the join says so.
import { poolsOf } from '../protocol/pools';
import type { State } from '../protocol/state';

const known = new WeakMap<object, Map<number, string>>();

/** By the ballot's entry. Worked out once, as every scan asks. */
export function boxesByEntry(state: State): Map<number, string> {
  if (!state.join) return new Map();
  let boxes = known.get(state.join);
  if (!boxes) {
    const styleOf = new Map(state.ballots.map(({ entry, style }) => [entry, style]));
    const pairs = poolsOf(state).flatMap(({ ballots, stacks }) => {
      const labels = new Map(stacks.map(({ style, batch }) => [style, batch]));
      return ballots.map((entry) => [entry, labels.get(styleOf.get(entry) ?? 0) ?? ''] as const);
    });
    known.set(state.join, (boxes = new Map(pairs)));
  }
  return boxes;
}

/** For a paper out of a ballot box, where no style is split between boxes. */
export const boxOfStyle = (state: State, style: number): string | null =>
  poolsOf(state)
    .flatMap(({ stacks }) => stacks)
    .find((stack) => stack.style === style)?.batch ?? null;
