// Which cards of the population each round draws. It follows from the board alone.
import { samplerOf, type Sampler } from '../audit/sample';
import { range } from '../base/lists';
import { known, type Audit, type State } from './state';

/** Two of the samplers hash every card of the county, so each audit's sequence is worked out once. */
const samplers = new WeakMap<Audit, Sampler>();

/** By audited contest: its whole sample as of the given round, in the order drawn. Rounds count from 0. */
export function samplesOf(audit: Audit, round: number): number[][] {
  const { freeze, strata, seed, rounds } = audit;
  const sampler = samplers.get(audit) ?? samplerOf(known(seed, 'seed'), strata, freeze.method);
  samplers.set(audit, sampler);
  const sizes = range(Math.max(0, ...freeze.audited.map(({ contest }) => contest + 1))).fill(0);
  freeze.audited.forEach(({ contest }, i) => (sizes[contest] = rounds[round].sizes[i]));
  const samples = sampler(sizes);
  return freeze.audited.map(({ contest }) => samples[contest]);
}

export interface Row {
  style: number;
  row: number;
}

/** `card` is the number in the population. Local cards come first, so it is also their index among the records. */
export type DrawnCard = { card: number; contests: readonly number[] } & (
  | { kind: 'local' | 'phantom' }
  | ({ kind: 'remote'; sealed: boolean } & Row)
  /** `joined` numbers the join's cards. */
  | { kind: 'vault'; joined: number }
  /** `index` is its place in the stack's catalogue, from 1. The last places are the zombies'. */
  | { kind: 'pool'; pool: number; stack: number; index: number }
);

/** The cards that a round draws and no earlier one did, in the population's order. */
export function freshCards(state: State, round: number): DrawnCard[] {
  const audit = known(state.audit, 'audit');
  const earlier = new Set(round > 0 ? samplesOf(audit, round - 1).flat() : []);
  const cards = [...new Set(samplesOf(audit, round).flat())].filter((card) => !earlier.has(card)).sort((a, b) => a - b);
  let [stratum, start] = [0, 0];
  return cards.map((card) => {
    while (card >= start + audit.strata[stratum].cards) start += audit.strata[stratum++].cards;
    const within = audit.strata[stratum];
    const { contests } = within;
    if (within.kind === 'vault') return { card, contests, kind: 'vault', joined: within.first + card - start };
    if (within.kind === 'pool') {
      return { card, contests, kind: 'pool', pool: within.pool, stack: within.stack, index: card - start + 1 };
    }
    if (within.kind !== 'remote') return { card, contests, kind: within.kind };
    const [style, row] = [within.style, card - start];
    return { card, contests, kind: 'remote', style, row, sealed: audit.rounds[round].sealed[style].has(row) };
  });
}

export const rowsToOpen = (cards: readonly DrawnCard[]): (DrawnCard & Row)[] =>
  cards.flatMap((card) => (card.kind === 'remote' && !card.sealed ? [card] : []));

/** The styles that these cards draw an averaged row from. */
export const averagesIn = ({ averaged }: Audit, cards: readonly DrawnCard[]): Set<number> =>
  new Set(cards.flatMap((card) => (card.kind === 'remote' && averaged[card.style].has(card.row) ? [card.style] : [])));
