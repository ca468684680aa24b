// The audit's population, and which of its cards each round draws. All of it follows from the board alone.
import type { Losses } from '../audit/contest';
import { samplerOf, type Sampler } from '../audit/sample';
import { range, sum } from '../base/lists';
import { addCounts, type Counts } from '../election/totals';
import type { Freeze } from './blobs';
import { admittedBallots, admittedByContest, usesBallotBox } from './mail';
import { minimumGroup } from './mixing';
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

/** Local cards by style, local phantoms, mixed rows by style, remote phantoms by style, then each bound's shortfall. */
export function strataOf(state: State, local: Local): Stratum[] {
  const { contests, styles } = state.charter.definition;
  const added = admittedByContest(state);
  return [
    ...local.localStyles.map((style): Stratum => ({ kind: 'local', ...style })),
    // Nobody knows what a card without a record carries, so it counts against every contest.
    { kind: 'phantom', cards: local.localPhantoms, contests: range(contests.length) },
    ...state.styles.map(({ sealed }, style): Stratum => {
      return { kind: 'remote', style, cards: sealed.rows, contests: styles[style].contests };
    }),
    ...remotePhantoms(state, local).map((cards, style): Stratum => {
      return { kind: 'phantom', cards, contests: styles[style].contests };
    }),
    ...local.bounds.map(({ contest, cards }): Stratum => {
      const covered = cardsWith(local.localStyles, contest) + local.localPhantoms;
      const shortfall = cards + (local.admitted ? added[contest] : 0) - covered;
      return { kind: 'phantom', cards: Math.max(0, shortfall), contests: [contest] };
    }),
  ];
}

export const cardsWith = (strata: readonly Pick<Stratum, 'cards' | 'contests'>[], contest: number): number =>
  sum(strata.filter(({ contests }) => contests.includes(contest)).map(({ cards }) => cards));

export const phantomsWith = (strata: readonly Stratum[], contest: number): number =>
  cardsWith(
    strata.filter(({ kind }) => kind === 'phantom'),
    contest,
  );

export const remoteCounts = (state: State): Counts => known(state.tally?.counts, 'tally');

export const combinedCounts = (state: State, { localCounts }: Pick<Freeze, 'localCounts'>): Counts =>
  addCounts(remoteCounts(state), localCounts);

/** Rows without a paper. */
export type MissingRows = Pick<Losses, 'sealed' | 'unmatched'>;

/** The board shows whose envelope is missing, so opening one of a few unmatched rows could expose that voter. */
export const missingOf = (state: State, rows: number): MissingRows =>
  rows < minimumGroup(state) ? { sealed: rows, unmatched: 0 } : { sealed: 0, unmatched: rows };

const unmatchedRows = ({ papers }: State['styles'][number]): number[] =>
  range(papers.length).filter((row) => papers[row] === 0);

/** By style: the rows that the latest matching leaves too few to open. */
export const sealedRows = (state: State): Set<number>[] =>
  state.styles.map(unmatchedRows).map((rows) => new Set(missingOf(state, rows.length).sealed > 0 ? rows : []));

/** By style. */
export const missingRows = (state: State): MissingRows[] =>
  (state.audit?.sealed ?? sealedRows(state)).map((sealed, style) => ({
    sealed: sealed.size,
    unmatched: unmatchedRows(state.styles[style]).filter((row) => !sealed.has(row)).length,
  }));

/** What is known before the dice are rolled about the contest's cards that will have no paper. */
export function lossesOf(state: State, strata: readonly Stratum[], contest: number, missing: MissingRows[]): Losses {
  const losses = { phantoms: 0, sealed: 0, unmatched: 0, remoteCards: 0, remoteVotes: remoteCounts(state)[contest] };
  for (const stratum of strata.filter(({ contests }) => contests.includes(contest))) {
    if (stratum.kind === 'phantom') losses.phantoms += stratum.cards;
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
  const { freeze, strata, dice, rounds } = audit;
  const sampler = samplers.get(audit) ?? samplerOf(known(dice, 'seed'), strata, freeze.method);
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
  { kind: 'local' | 'phantom' } | ({ kind: 'remote'; sealed: boolean } & Row)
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
    if (within.kind !== 'remote') return { card, contests, kind: within.kind };
    const [style, row] = [within.style, card - start];
    return { card, contests, kind: 'remote', style, row, sealed: audit.rounds[round].sealed[style].has(row) };
  });
}

export const rowsToOpen = (cards: readonly DrawnCard[]): (DrawnCard & Row)[] =>
  cards.flatMap((card) => (card.kind === 'remote' && !card.sealed ? [card] : []));
