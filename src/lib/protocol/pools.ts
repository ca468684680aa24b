// Remote ballots that are decrypted only together with local ones: the pools of Sub-MERGE and Batch-MERGE, and VAULT.
import { groupBy, range, sameNumbers, sum } from '../base/lists';
import { counted } from '../base/words';
import { CIPHERTEXT } from '../crypto/elgamal';
import { MAX_BLOB_BYTES } from '../board/blobs';
import type { Counts } from '../election/totals';
import { runsIn, type Join } from './blobs';
import { MOST_LOCAL_CARDS } from './fields';
import { minimumGroup } from './mixing';
import { cardsIn, cardsWith, isRising, type Cards } from './cards';
import { styleName, type Pool, type Stack, type State } from './state';

export const usesVault = ({ charter }: State): boolean => charter.definition.variant === 'vault';
export const usesBatches = ({ charter }: State): boolean => charter.definition.variant === 'batch';

/** From the seal on: whether local ballots must be joined to the remote ones before anything is added up. */
export const needsJoin = (state: State): boolean =>
  usesVault(state) || state.styles.some(({ pooled, sealed }) => pooled && sealed.rows > 0);

export const awaitsJoin = (state: State): boolean => needsJoin(state) && !state.join;

export const poolsOf = ({ join }: State): Pool[] => join?.pools ?? [];

/** The local cards that are on the board, encrypted. */
export const joinedCards = ({ join }: State): Cards[] => (join ? runsIn(join) : []);

/** The rows that go through the mix, by style. A pooled style has none. */
export const mixedCards = ({ styles, charter }: State): Cards[] =>
  styles.map(({ mixed }, style) => ({ contests: charter.definition.styles[style].contests, cards: mixed.rows }));

/** The remote ballots' own tally. Null until it is decrypted, and for good where it is decrypted only with local ones. */
export const remoteTally = (state: State): Counts | null => (state.join ? null : (state.tally?.counts ?? null));

export const contestsIn = (cards: readonly Cards[]): number[] =>
  [...new Set(cards.flatMap(({ contests, cards }) => (cards > 0 ? contests : [])))].sort((a, b) => a - b);

/** The least number of local cards that a group needs, in a contest that so many remote ballots carry. */
export const fillersNeeded = (state: State, remote: number): number =>
  remote > 0 ? Math.max(1, minimumGroup(state) - remote) : 0;

export const isPoolBox = (batch: string): boolean => /^MERGE pool \d+$/.test(batch);

/** Of contests too scarce to hide a pool, those that mixed rows carry too. They hide it instead, in their own sum. */
export const withMixedRows = (state: State, whole: readonly number[]): Set<number> => {
  const mixed = new Set(contestsIn(mixedCards(state)));
  return new Set(whole.filter((contest) => mixed.has(contest)));
};

/** The pools as a join describes them. Each ballot must be a counted one. */
export function describePools(state: State, pools: Join['pools'], whole: readonly number[] = []): Pool[] {
  const elsewhere = withMixedRows(state, whole);
  const styleOf = new Map(state.ballots.map(({ entry, style }) => [entry, style ?? 0]));
  let stacksSoFar = 0;
  return pools.map(({ ballots, fillers }, number) => {
    const byStyle = [...groupBy(ballots, (entry) => styleOf.get(entry) ?? 0)].sort(([a], [b]) => a - b);
    const stacks = byStyle.map(([style, { length }]): Omit<Stack, 'batch'> => {
      return { style, contests: state.charter.definition.styles[style].contests, remote: length, cards: length };
    });
    for (const { contests, cards } of fillers) {
      const alike = stacks.find((stack) => sameNumbers(stack.contests, contests));
      if (alike) alike.cards += cards;
      else stacks.push({ style: null, contests, remote: 0, cards });
    }
    const batch = (): string => (usesBatches(state) ? `MERGE batch ${number + 1}` : `MERGE pool ${++stacksSoFar}`);
    return {
      ...{ ballots, fillers, contests: contestsIn(stacks).filter((contest) => !elsewhere.has(contest)), counts: null },
      stacks: stacks.map((stack) => ({ ...stack, batch: batch() })),
    };
  });
}

export const remoteCardsOf = ({ stacks }: Pool): Cards[] =>
  stacks.map(({ contests, remote }) => ({ contests, cards: remote }));

function partitionProblem(state: State, { pools }: Join): string | null {
  const pooled = state.ballots.filter(({ status, style }) => status === 'counted' && state.styles[style ?? 0].pooled);
  const waiting = new Map(pooled.map(({ entry, style }) => [entry, style ?? 0]));
  const poolOfStyle = new Map<number, number>();
  for (const [pool, { ballots }] of pools.entries()) {
    if (ballots.length === 0 || !isRising(ballots, Infinity)) return `pool ${pool + 1} does not list ballots in order`;
    for (const entry of ballots) {
      const style = waiting.get(entry);
      if (style === undefined) return `entry ${entry} is no counted ballot that was still waiting for a pool`;
      waiting.delete(entry);
      // Papers are counted by style, and a pool's zombies follow from that count.
      if (!usesBatches(state) && (poolOfStyle.get(style) ?? pool) !== pool)
        return `it splits ${styleName(state, style)}`;
      poolOfStyle.set(style, pool);
    }
  }
  return waiting.size > 0 ? `it leaves ${counted(waiting.size, 'ballot')} out of every pool` : null;
}

function groupProblem(state: State, { pools, vault, whole }: Join): string | null {
  const { contests } = state.charter.definition;
  const described = describePools(state, pools, whole);
  const groups = [
    ...described.map((pool, i) => {
      return { name: `pool ${i + 1}`, remote: remoteCardsOf(pool), local: pool.fillers, hides: true };
    }),
    { name: 'the combined tally', remote: mixedCards(state), local: vault, hides: usesVault(state) },
  ];
  const carried = [...described.map((pool) => pool.contests), contestsIn([...mixedCards(state), ...vault])];
  const options = sum([range(contests.length), ...carried.slice(0, -1)].flat().map((c) => contests[c].options.length));
  if (options * CIPHERTEXT > MAX_BLOB_BYTES) return 'its pools are too many for one tally';
  const shared = whole.find((contest) => carried.filter((list) => list.includes(contest)).length !== 1);
  if (shared !== undefined) return `no one group holds every ballot with "${contests[shared].name}"`;
  for (const { name, remote, local } of groups.filter(({ hides }) => hides)) {
    for (const contest of contestsIn(remote).filter((contest) => !whole.includes(contest))) {
      const [has, needs] = [cardsWith(local, contest), fillersNeeded(state, cardsWith(remote, contest))];
      if (has < needs)
        return `${name} has ${counted(has, 'local ballot')} with "${contests[contest].name}", and needs ${needs}`;
    }
  }
  return null;
}

/** A clause that says why the board cannot take this join, its ciphertexts aside, or null. */
export function joinProblem(state: State, join: Join): string | null {
  const { length } = state.charter.definition.contests;
  const runs = runsIn(join);
  if (!runs.every(({ contests, cards }) => cards > 0 && isRising(contests, length)) || !isRising(join.whole, length)) {
    return "its local ballots do not fit the election's contests";
  }
  if (cardsIn(runs) > MOST_LOCAL_CARDS) return `it has more than ${MOST_LOCAL_CARDS} local ballots`;
  if (join.vault.length > 0 && !usesVault(state)) return 'it has local ballots outside every pool';
  return partitionProblem(state, join) ?? groupProblem(state, join);
}
