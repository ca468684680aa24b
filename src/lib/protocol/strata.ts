// The audit's population: every card that it can draw, in runs that are alike. It follows from the board alone.
import { range } from '../base/lists';
import type { Freeze } from './blobs';
import { cardsIn, cardsWith } from './cards';
import { admittedBallots, admittedByContest, usesBallotBox } from './mail';
import { joinedCards, poolsOf } from './pools';
import { phantomsOf } from './voter-count';
import type { State, Stratum } from './state';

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
