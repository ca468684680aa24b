// ONEAudit: the records of cards that have only a tally between them.
import type { Position } from '../election/cards';
import type { Matching } from './blobs';
import { cardsWith } from './cards';
import { poolsOf } from './pools';
import type { DrawnCard } from './sampling';
import type { Comparison } from './scoresheet';
import { known, type State } from './state';

export function poolRecord(state: State, pool: number): Comparison['record'] {
  const { stacks, counts, contests } = poolsOf(state)[pool];
  return {
    averageIn: (contest) =>
      contests.includes(contest)
        ? { pool, cards: cardsWith(stacks, contest), votes: known(counts, 'tally')[contest] }
        : 'sealed',
  };
}

/** `votes` are by option of the style, over its averaged rows. */
export function unmatchedRecord(state: State, style: number, votes: readonly number[]): Comparison['record'] {
  const cards = known(state.audit, 'audit').averaged[style].size;
  return {
    averageIn(contest) {
      const { start, options } = known(
        state.layouts[style].slots.find((slot) => slot.contest === contest),
        'such contest',
      );
      return { cards, votes: votes.slice(start, start + options) };
    },
  };
}

/** Where a pool's card lies. A zombie, which stands for a paper that never came, lies nowhere. */
export function placeInPool(
  state: State,
  matching: Matching,
  { pool, stack, index }: DrawnCard & { kind: 'pool' },
): Position[] {
  const { style, cards, remote, batch } = poolsOf(state)[pool].stacks[stack];
  const papers = cards - remote + (style === null ? 0 : matching[style].paperOnly);
  return index <= papers ? [{ batch, index }] : [];
}
