// The audit's population, and which of its cards each round draws. All of it follows from the board alone.
import type { Losses } from '../audit/contest';
import { samplerOf, type Sampler } from '../audit/sample';
import { range, sum } from '../base/lists';
import { addCounts, type Counts } from '../election/totals';
import type { Freeze } from './blobs';
import { cardsIn, cardsWith } from './cards';
import { admittedBallots, admittedByContest, usesBallotBox, zombiesOf } from './mail';
import { minimumGroup } from './mixing';
import { joinedCards, poolsOf } from './pools';
import { phantomsOf } from './population';
import { known, type Audit, type State, type Stratum } from './state';

type Local = Pick<Freeze, 'localStyles' | 'localPhantoms' | 'bounds' | 'admitted'>;

/** By style: the remote ballots that may exist and have no record. */
function remotePhantoms(state: State, { admitted }: Local): number[] {
  const voters = phantomsOf(state);
  if (admitted) for (const { style } of admittedBallots(state)) voters[style ?? 0]--;
  // If the county goes on past a stop for extra papers, any of them may be a real vote. In a ballot box they are
  // expected of the voters whose electronic ballots were lost.
  return state.styles.map(({ found, envelopes, sealed }, style) =>
    usesBallotBox(state)
      ? Math.max(voters[style], found - sealed.rows)
      : voters[style] + Math.max(0, found - envelopes),
  );
}

function joinedStrata(state: State): Stratum[] {
  const pools = poolsOf(state);
  let end = cardsIn(pools.flatMap(({ fillers }) => fillers));
  return [
    ...pools.flatMap(({ stacks }, pool) =>
      stacks.map(({ cards, contests }, stack): Stratum => ({ kind: 'pool', pool, stack, cards, contests })),
    ),
    ...(state.join?.vault ?? []).map(({ cards, contests }): Stratum => {
      return { kind: 'vault', first: (end += cards) - cards, cards, contests };
    }),
  ];
}

/**
 * Local cards by style, local phantoms, mixed rows by style, remote phantoms by style, each bound's shortfall, each
 * pool's stacks, then the vault.
 */
export function strataOf(state: State, local: Local): Stratum[] {
  const { contests, styles } = state.charter.definition;
  const added = admittedByContest(state);
  return [
    ...local.localStyles.map((style): Stratum => ({ kind: 'local', ...style })),
    // Nobody knows what a card without a record carries, so it counts against every contest.
    { kind: 'phantom', cards: local.localPhantoms, contests: range(contests.length) },
    ...state.styles.map(({ mixed }, style): Stratum => {
      return { kind: 'remote', style, cards: mixed.rows, contests: styles[style].contests };
    }),
    ...remotePhantoms(state, local).map((cards, style): Stratum => {
      return { kind: 'phantom', cards, contests: styles[style].contests };
    }),
    ...local.bounds.map(({ contest, cards }): Stratum => {
      const covered = cardsWith([...local.localStyles, ...joinedCards(state)], contest) + local.localPhantoms;
      const shortfall = cards + (local.admitted ? added[contest] : 0) - covered;
      return { kind: 'phantom', cards: Math.max(0, shortfall), contests: [contest] };
    }),
    ...joinedStrata(state),
  ];
}

export const phantomsWith = (strata: readonly Stratum[], contest: number): number =>
  cardsWith(
    strata.filter(({ kind }) => kind === 'phantom'),
    contest,
  );

/** Of every encrypted ballot: the remote ones, and the local ones that joined them. */
export const talliedCounts = (state: State): Counts => known(state.tally?.counts, 'tally');

export const combinedCounts = (state: State, { localCounts }: Pick<Freeze, 'localCounts'>): Counts =>
  addCounts(talliedCounts(state), localCounts);

/** One style's ballots without a paper. */
export type MissingRows = Pick<Losses, 'sealed' | 'unmatched'> & { zombies: number };

/** The board shows whose envelope is missing, so opening one of a few unmatched rows could expose that voter. */
export const missingOf = (state: State, style: number, rows: number): MissingRows => ({
  ...{ sealed: 0, unmatched: 0, zombies: 0 },
  [state.styles[style].pooled ? 'zombies' : rows < minimumGroup(state) ? 'sealed' : 'unmatched']: rows,
});

const unmatchedRows = ({ papers }: State['styles'][number]): number[] =>
  range(papers.length).filter((row) => papers[row] === 0);

const isOneAudit = ({ charter }: State): boolean => charter.definition.variant === 'oneaudit';

/** By style: the rows that the latest matching leaves too few to open. ONEAudit opens no unmatched row. */
export const sealedRows = (state: State): Set<number>[] =>
  state.styles
    .map(unmatchedRows)
    .map((rows) => new Set(isOneAudit(state) || rows.length < minimumGroup(state) ? rows : []));

/** By style: the unmatched rows that are enough to be decrypted as one sum. */
export const averagedRows = (state: State): Set<number>[] =>
  state.styles
    .map(unmatchedRows)
    .map((rows) => new Set(isOneAudit(state) && rows.length >= minimumGroup(state) ? rows : []));

/** By style. */
export function missingRows(state: State): MissingRows[] {
  const { sealed, averaged } = state.audit ?? { sealed: sealedRows(state), averaged: averagedRows(state) };
  return state.styles.map((progress, style) => ({
    sealed: sealed[style].size - averaged[style].size,
    unmatched: averaged[style].size + unmatchedRows(progress).filter((row) => !sealed[style].has(row)).length,
    zombies: progress.pooled ? zombiesOf(progress) : 0,
  }));
}

/** What is known before the dice are rolled about the contest's cards that will have no paper. */
export function lossesOf(state: State, strata: readonly Stratum[], contest: number, missing: MissingRows[]): Losses {
  const pools = poolsOf(state).flatMap(({ stacks, counts, contests }) => {
    if (!contests.includes(contest)) return [];
    const own = stacks.filter((stack) => stack.contests.includes(contest));
    const zombies = sum(own.map(({ style }) => (style === null ? 0 : missing[style].zombies)));
    return [{ cards: cardsWith(own, contest), zombies, votes: known(counts, 'tally')[contest] }];
  });
  const remoteVotes = talliedCounts(state)[contest].map(
    (all, option) => all - sum(pools.map(({ votes }) => votes[option])),
  );
  const losses = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes, pools };
  for (const stratum of strata.filter(({ contests }) => contests.includes(contest))) {
    if (stratum.kind === 'phantom') losses.phantoms += stratum.cards;
    // The vault hides the remote tally, so the combined one stands in for it.
    if (stratum.kind === 'vault') losses.remoteCards += stratum.cards;
    if (stratum.kind === 'pool' && !poolsOf(state)[stratum.pool].contests.includes(contest)) {
      losses.remoteCards += stratum.cards;
      losses.sealed += stratum.cards;
    }
    if (stratum.kind !== 'remote') continue;
    losses.remoteCards += stratum.cards;
    losses.sealed += missing[stratum.style].sealed;
    losses.unmatched += missing[stratum.style].unmatched;
  }
  return losses;
}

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
