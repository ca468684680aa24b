// The ballots whose papers never came: which of them stay encrypted, and what they will cost the audit.
import type { Losses } from '../audit/contest';
import { range, sum } from '../base/lists';
import { cardsWith } from './cards';
import { zombiesOf } from './mail';
import { minimumGroup } from './mixing';
import { poolsOf } from './pools';
import { known, type State, type Stratum } from './state';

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
  const remoteVotes = known(state.tally?.counts, 'tally')[contest].map(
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
