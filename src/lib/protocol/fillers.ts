// Which local cards join which remote ballots.
import { groupBy, range, sameNumbers } from '../base/lists';
import type { CastVotes } from '../election/cards';
import { cardsWith, type Cards } from './cards';
import type { LocalBallots } from './local-ballots';
import { minimumGroup } from './mixing';
import { contestsIn, fillersNeeded, mixedCards, usesVault, withMixedRows } from './pools';
import type { State } from './state';

/** Local cards are named by their place in `cards`. */
export interface JoinPlan extends Pick<LocalBallots, 'styles'> {
  cards: CastVotes['cards'];
  /** `ballots` are entries, in order. */
  pools: { ballots: number[]; fillers: number[] }[];
  vault: number[];
  /** Contests with too few ballots in the whole county, all of which are in one group. */
  whole: number[];
}

interface Group {
  styles: number[];
  remote: Cards[];
  local: (Cards & { taken: number[] })[];
}

/** One or two local ballots would hide little of the remote tally, so a pool asks for this share of the minimum. */
export const LEAST_SHARE = 1 / 3;

/** The cards of each local style that are not yet taken. */
class Stock {
  readonly #next: number[];

  constructor(
    readonly styles: LocalBallots['styles'],
    readonly cards: readonly number[][],
  ) {
    this.#next = styles.map(() => 0);
  }

  /** Brings each contest of the group up to `wanted`, as far as the cards last. */
  fill(group: Group, wanted: (remote: number) => number): void {
    // A card just like the remote papers hides them best, in the audit room too.
    const cost = this.styles.map((own) =>
      group.remote.some(({ contests }) => sameNumbers(contests, own)) ? 0 : own.length,
    );
    const order = range(cost.length).sort((a, b) => cost[a] - cost[b]);
    for (const contest of contestsIn(group.remote)) {
      let short = wanted(cardsWith(group.remote, contest)) - cardsWith(group.local, contest);
      for (const style of order) {
        if (short <= 0) break;
        const taken = this.styles[style].includes(contest) ? this.take(style, short) : [];
        if (taken.length > 0) group.local.push({ contests: this.styles[style], cards: taken.length, taken });
        short -= taken.length;
      }
    }
  }

  take(style: number, most = Infinity): number[] {
    const taken = this.cards[style].slice(this.#next[style], this.#next[style] + most);
    this.#next[style] += taken.length;
    return taken;
  }
}

const takenBy = ({ local }: Group): number[] => local.flatMap(({ taken }) => taken);
const carries = ({ remote, local }: Group, contest: number): boolean => cardsWith([...remote, ...local], contest) > 0;

/**
 * One pool for each pooled style, filled with the first local cards that suit it. Where a contest's cards are too few to
 * go round, its pools become one, unless mixed rows carry it too.
 * Under VAULT every other local card joins the mix's output.
 */
export function planJoin(state: State, local: Pick<LocalBallots, 'styles' | 'cards' | 'admitted'>): JoinPlan {
  const { styles, cards, admitted = [] } = local;
  const { definition } = state.charter;
  const byStyle = styles.map((): number[] => []);
  let number = 0;
  // The cards beside an admitted late ballot are what hides it, so they go last.
  const [spared, last] = [new Set(admitted.map(({ batch }) => batch)), styles.map((): number[] => [])];
  for (const { style, position } of cards) (spared.has(position.batch) ? last : byStyle)[style].push(number++);
  const stocked = byStyle.map((first, style) => first.concat(last[style]));
  const needed = (remote: number): number => fillersNeeded(state, remote);
  const groupOf = (own: number[]): Group => ({
    ...{ styles: own, local: [] },
    remote: own.map((style) => ({
      contests: definition.styles[style].contests,
      cards: state.styles[style].sealed.rows,
    })),
  });

  let parts = state.styles.flatMap(({ pooled, sealed }, style) => (pooled && sealed.rows > 0 ? [[style]] : []));
  for (;;) {
    const [stock, pools] = [new Stock(styles, stocked), parts.map(groupOf)];
    const main: Group = { styles: [], remote: mixedCards(state), local: [] };
    const hiding = usesVault(state) ? [...pools, main] : pools;
    for (const group of hiding) stock.fill(group, needed);
    const lacking = hiding.flatMap(({ remote, local }) =>
      contestsIn(remote).filter((contest) => cardsWith(local, contest) < needed(cardsWith(remote, contest))),
    );
    const whole = [...new Set(lacking)].sort((a, b) => a - b);
    const hidden = withMixedRows(state, whole);
    const shared = whole.find(
      (contest) => !hidden.has(contest) && pools.filter((pool) => carries(pool, contest)).length > 1,
    );
    if (shared === undefined) {
      for (const pool of pools) stock.fill(pool, () => Math.ceil(minimumGroup(state) * LEAST_SHARE));
      const counted = groupBy(
        state.ballots.filter(({ status }) => status === 'counted'),
        ({ style }) => style,
      );
      const entriesOf = (style: number): number[] => (counted.get(style) ?? []).map(({ entry }) => entry);
      const rest = (): number[] => styles.flatMap(({ length }, style) => (length > 0 ? stock.take(style) : []));
      return {
        ...{ styles, cards, whole, vault: usesVault(state) ? [...takenBy(main), ...rest()] : [] },
        pools: pools.map((pool) => ({
          ballots: pool.styles.flatMap(entriesOf).sort((a, b) => a - b),
          fillers: takenBy(pool),
        })),
      };
    }
    const merged = pools.filter((pool) => carries(pool, shared));
    parts = [merged, ...pools.filter((pool) => !merged.includes(pool)).map((pool) => [pool])].map((some) =>
      some.flatMap((pool) => pool.styles),
    );
  }
}
