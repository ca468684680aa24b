// The county's own ballots under Batch-MERGE: a manifest and totals by batch, with no cast vote records.
import { canHold } from '../audit/hand-count';
import { groupBy, sum } from '../base/lists';
import { counted } from '../base/words';
import type { Batch, Position } from '../election/cards';
import { LIMITS, type Contest } from '../election/definition';
import { addCounts, fitsContests, zeroCounts, type Counts } from '../election/totals';
import { cardsIn, isRising } from './cards';
import { MOST_LOCAL_CARDS } from './fields';
import { boundsProblem, type LocalBallots, type LocalFigures } from './local-ballots';
import { poolsOf } from './pools';
import type { State } from './state';

export interface BatchTotals {
  batch: string;
  /** The contests that its cards can carry, as known apart from the scanner. Where nothing is known, all of them. */
  contests: number[];
  /** By the election's contest. */
  counts: Counts;
}

/** A batch of the manifest that has no totals is so many phantoms. */
export interface LocalBatches extends Pick<LocalBallots, 'manifest' | 'bounds' | 'joined'> {
  totals: readonly BatchTotals[];
}

export const sizesOf = (manifest: readonly Batch[]): Map<string, number> =>
  new Map(manifest.map(({ batch, cards }) => [batch, cards]));

const fillersIn = (joined: Iterable<Position>): Batch[] =>
  [...groupBy(joined, ({ batch }) => batch)].map(([batch, { length }]) => ({ batch, cards: length }));

/** The county's batches less the fillers, whose votes are in their pools and must be shown nowhere else. */
export function withoutFillers(local: LocalBatches, joined: Iterable<Position>): LocalBatches {
  const gone = sizesOf(fillersIn(joined));
  return { ...local, joined, totals: local.totals.filter(({ batch }) => !gone.has(batch)) };
}

function totalsProblem(all: readonly Contest[], { contests, counts }: BatchTotals, cards: number): string | null {
  const fits =
    isRising(contests, all.length) &&
    fitsContests(all, counts) &&
    counts.every((votes) => votes.every((count) => Number.isInteger(count) && count >= 0));
  if (!fits) return "has totals that do not fit the election's contests";
  const carried = new Set(contests);
  const over = all.find(({ voteFor }, i) => !canHold(carried.has(i) ? cards : 0, voteFor, counts[i]));
  return over ? `has more votes in "${over.name}" than its ${counted(cards, 'card')} can hold` : null;
}

/** A clause that says why these totals are not those of this manifest, or null. */
export function batchesProblem(
  contests: readonly Contest[],
  { manifest, totals, joined = [] }: LocalBatches,
): string | null {
  const sizes = sizesOf(manifest);
  if (sizes.size < manifest.length) return 'the manifest lists a batch twice';
  if (cardsIn(manifest) > MOST_LOCAL_CARDS) return `the manifest has more than ${MOST_LOCAL_CARDS} cards`;
  const fillers = sizesOf(fillersIn(joined));
  for (const [batch, cards] of fillers) {
    if (cards > (sizes.get(batch) ?? 0)) return `batch "${batch}" has more cards on the board than on the manifest`;
  }
  const seen = new Set<string>();
  const problemOf = (own: BatchTotals): string | null => {
    const cards = sizes.get(own.batch);
    if (cards === undefined) return 'has totals, and is not on the manifest';
    if (fillers.has(own.batch)) return 'is counted in its pool, and would count twice';
    if (seen.has(own.batch)) return 'has two lines of totals';
    seen.add(own.batch);
    return totalsProblem(contests, own, cards);
  };
  for (const own of totals) {
    const problem = problemOf(own);
    if (problem) return `batch "${own.batch}" ${problem}`;
  }
  return null;
}

/** What the freeze must say of these batches, or a clause that says why they cannot be audited. */
export function batchFigures(state: State, local: LocalBatches): LocalFigures | string {
  const { contests } = state.charter.definition;
  const { manifest, totals, bounds = [], joined = [] } = local;
  const problem = batchesProblem(contests, local);
  if (problem) return problem;
  const sizes = sizesOf(manifest);
  const box = poolsOf(state).find(({ stacks }) => sizes.has(stacks[0].batch));
  if (box) return `the manifest lists "${box.stacks[0].batch}", whose papers are counted in their pool`;
  const localStyles = [...groupBy(totals, (own) => own.contests.join()).values()].map((alike) => ({
    contests: [...alike[0].contests],
    cards: sum(alike.map(({ batch }) => sizes.get(batch) ?? 0)),
  }));
  if (localStyles.length > LIMITS.styles) return `they carry more than ${LIMITS.styles} different lists of contests`;
  const figures = {
    ...{ localStyles, admitted: false },
    localPhantoms: cardsIn(manifest) - cardsIn(localStyles) - cardsIn(fillersIn(joined)),
    localCounts: totals.reduce((all, { counts }) => addCounts(all, counts), zeroCounts(contests)),
    bounds: bounds.map(({ contest, cards }) => ({ contest, cards })).sort((a, b) => a.contest - b.contest),
  };
  return boundsProblem(state, figures) ?? figures;
}
