// The audit's population, and which of its cards each round draws. All of it follows from the board alone.
import type { Losses } from '../audit/contest';
import { drawSample } from '../audit/sample';
import { range, sum } from '../base/lists';
import { addCounts, type Counts } from '../election/totals';
import type { Freeze } from './blobs';
import { minimumGroup } from './mixing';
import { phantomsOf } from './population';
import { known, type Audit, type State, type Stratum } from './state';

/** Local cards by style, local phantoms, the mixed rows by style, then remote phantoms by style. */
export function strataOf(state: State, local: Pick<Freeze, 'localStyles' | 'localPhantoms'>): Stratum[] {
  const { contests, styles } = state.charter.definition;
  return [
    ...local.localStyles.map((style): Stratum => ({ kind: 'local', ...style })),
    // Nobody knows what a card without a record carries, so it counts against every contest.
    { kind: 'phantom', cards: local.localPhantoms, contests: range(contests.length) },
    ...state.styles.map(({ sealed }, style): Stratum => {
      return { kind: 'remote', style, cards: sealed.rows, contests: styles[style].contests };
    }),
    ...phantomsOf(state).map((cards, style): Stratum => ({ kind: 'phantom', cards, contests: styles[style].contests })),
  ];
}

export const cardsWith = (strata: readonly Pick<Stratum, 'cards' | 'contests'>[], contest: number): number =>
  sum(strata.filter(({ contests }) => contests.includes(contest)).map(({ cards }) => cards));

export const remoteCounts = (state: State): Counts => known(state.tally?.counts, 'tally');

export const combinedCounts = (state: State, { localCounts }: Pick<Freeze, 'localCounts'>): Counts =>
  addCounts(remoteCounts(state), localCounts);

const unmatchedRows = (state: State, style: number): number =>
  state.styles[style].papers.filter((papers) => papers === 0).length;

/** The board shows whose envelope is missing, so opening one of a few unmatched rows could expose that voter. */
const hidesUnmatched = (state: State, style: number): boolean => unmatchedRows(state, style) < minimumGroup(state);

/** What is known before the dice are rolled about the contest's cards that will have no paper. */
export function lossesOf(state: State, strata: readonly Stratum[], contest: number): Losses {
  const losses = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: remoteCounts(state)[contest] };
  for (const stratum of strata.filter(({ contests }) => contests.includes(contest))) {
    if (stratum.kind === 'phantom') losses.phantoms += stratum.cards;
    if (stratum.kind !== 'remote') continue;
    losses.remoteCards += stratum.cards;
    losses[hidesUnmatched(state, stratum.style) ? 'sealed' : 'unmatched'] += unmatchedRows(state, stratum.style);
  }
  return losses;
}

/** By audited contest: its whole sample as of the given round, in the order drawn. Rounds count from 0. */
export function samplesOf({ freeze, strata, dice, rounds }: Audit, round: number): number[][] {
  const sizes = range(Math.max(0, ...freeze.audited.map(({ contest }) => contest + 1))).fill(0);
  freeze.audited.forEach(({ contest }, i) => (sizes[contest] = rounds[round].sizes[i]));
  const samples = drawSample(known(dice, 'seed'), strata, sizes);
  return freeze.audited.map(({ contest }) => samples[contest]);
}

export interface Row {
  style: number;
  row: number;
}

/** `card` is the number in the population. Local cards come first, so it is also their index among the records. */
export type DrawnCard = { card: number } & (
  { kind: 'local' | 'phantom' } | ({ kind: 'remote'; sealed: boolean } & Row)
);

/** The cards that a round draws and no earlier one did, in the population's order. */
export function freshCards(state: State, round: number): DrawnCard[] {
  const audit = known(state.audit, 'audit');
  const earlier = new Set(round > 0 ? samplesOf(audit, round - 1).flat() : []);
  const cards = [...new Set(samplesOf(audit, round).flat())].filter((card) => !earlier.has(card)).sort((a, b) => a - b);
  const hidden = state.styles.map((_, style) => hidesUnmatched(state, style));
  let [stratum, start] = [0, 0];
  return cards.map((card) => {
    while (card >= start + audit.strata[stratum].cards) start += audit.strata[stratum++].cards;
    const within = audit.strata[stratum];
    if (within.kind !== 'remote') return { card, kind: within.kind };
    const [style, row] = [within.style, card - start];
    return { card, kind: 'remote', style, row, sealed: hidden[style] && state.styles[style].papers[row] === 0 };
  });
}

export const rowsToOpen = (cards: readonly DrawnCard[]): (DrawnCard & Row)[] =>
  cards.flatMap((card) => (card.kind === 'remote' && !card.sealed ? [card] : []));
