// Batch-MERGE's join: which remote ballots share a box, and which whole local batches fill it.
import { InputError } from '../base/errors';
import { groupBy, range, runsOf, sum } from '../base/lists';
import type { Card } from '../election/cards';
import { LIMITS, type Contest } from '../election/definition';
import { layoutOf, type Layout } from '../election/marks';
import { cardsWith, type Cards } from './cards';
import { LEAST_SHARE, type JoinPlan } from './fillers';
import { batchesProblem, sizesOf, type BatchTotals, type LocalBatches } from './local-batches';
import { usesBallotBox } from './mail';
import { minimumGroup } from './mixing';
import { contestsIn, fillersNeeded, poolsOf, remoteCardsOf, usesBatches } from './pools';
import { known, type Ballot, type State } from './state';

export interface Batching {
  /** `beforehand` by default. On arrival, the ballots that are still awaited get boxes of their own. */
  when?: 'beforehand' | 'on-arrival';
  /** The remote ballots to aim for in each box. */
  size?: number;
  /** On arrival: the entries of each box that is already filled. Other papers that have come are boxed by style. */
  filled?: readonly (readonly number[])[];
}

const DEFAULT_BOX_SIZE = 50;

export interface BatchJoinPlan extends JoinPlan {
  /** By pool: the local batches that go into its box. */
  batches: string[][];
}

/** The fewest real cards that can have given these votes. */
const provedBy = (votes: readonly number[], { voteFor }: Contest): number => Math.ceil(sum(votes) / voteFor);

/** `votes` are by contest. */
type Filler = BatchTotals & { cards: number; votes: number[] };

interface Box {
  ballots: Ballot[];
  remote: Cards[];
  fillers: Filler[];
}

/** Like styles together, in boxes of even size. */
function evenly(ballots: readonly Ballot[], size: number): Ballot[][] {
  const sorted = ballots.toSorted((a, b) => (a.style ?? 0) - (b.style ?? 0));
  const boxes = Math.max(1, Math.floor(sorted.length / size));
  return sorted.length > 0 ? runsOf(sorted, Math.ceil(sorted.length / boxes)) : [];
}

/** A paper out of its envelope shows only its style, so no style may be split. */
function byWholeStyles(ballots: readonly Ballot[], size: number): Ballot[][] {
  const boxes: Ballot[][] = [];
  for (const own of groupBy(ballots, ({ style }) => style).values()) {
    const last = boxes.length - 1;
    if (last >= 0 && boxes[last].length < size) boxes[last] = boxes[last].concat(own);
    else boxes.push(own);
  }
  return boxes;
}

function partition(state: State, { when = 'beforehand', size = DEFAULT_BOX_SIZE, filled = [] }: Batching): Ballot[][] {
  if (!Number.isInteger(size) || size < 1) throw new InputError('A box must be for one remote ballot or more.');
  const counted = state.ballots.filter(({ status }) => status === 'counted');
  const most = Math.max(size, Math.ceil((2 * counted.length) / LIMITS.styles));
  if (usesBallotBox(state)) return byWholeStyles(counted, most);
  if (when === 'beforehand') return evenly(counted, most);
  const come = new Map(counted.filter(({ received }) => received).map((ballot) => [ballot.entry, ballot]));
  const take = (entry: number): Ballot => {
    const ballot = come.get(entry);
    if (!ballot) throw new InputError(`The envelope of entry ${entry} is not accepted, or is in two boxes.`);
    come.delete(entry);
    return ballot;
  };
  const given = filled.filter(({ length }) => length > 0).map((entries) => entries.map(take));
  const awaited = counted.filter(({ received }) => !received);
  return [...given, ...byWholeStyles([...come.values()], most), ...evenly(awaited, most)];
}

/** The contests in which the box has fewer proved local cards than it wants, and by how many. */
function shortfalls(
  contests: readonly Contest[],
  { remote, fillers }: Box,
  wanted: (remote: number) => number,
): [contest: number, cards: number][] {
  return contestsIn(remote).flatMap((contest): [number, number][] => {
    const proved = provedBy(
      fillers.map(({ votes }) => votes[contest]),
      contests[contest],
    );
    const short = wanted(cardsWith(remote, contest)) - proved;
    return short > 0 ? [[contest, short]] : [];
  });
}

/** Every card of a filler is encrypted, so each pick is the batch that does the most for its size. */
function fill(contests: readonly Contest[], box: Box, stock: Set<Filler>, wanted: (remote: number) => number): void {
  for (let short; (short = shortfalls(contests, box, wanted)).length > 0;) {
    let [best, most]: [Filler | null, number] = [null, 0];
    for (const filler of stock) {
      const use =
        sum(short.map(([contest, cards]) => Math.min(cards, filler.votes[contest] / contests[contest].voteFor))) /
        filler.cards;
      if (use > most) [best, most] = [filler, use];
    }
    if (!best) return;
    stock.delete(best);
    box.fillers.push(best);
  }
}

/** ONEAudit's net-equivalent records: each contest's votes are dealt round the cards, so none is overvoted. */
function madeUpCards({ batch, cards, counts }: Filler, style: number, layout: Layout): Card[] {
  const marks = range(cards).map(() => new Uint8Array(layout.options));
  for (const { contest, start } of layout.slots) {
    let dealt = 0;
    counts[contest].forEach((votes, option) => {
      for (let vote = 0; vote < votes; vote++) marks[dealt++ % cards][start + option] = 1;
    });
  }
  return marks.map((own, i) => ({ position: { batch, index: i + 1 }, style, marks: own }));
}

const carriedBy = ({ remote, fillers }: Box): number[] => contestsIn([...remote, ...fillers]);

function planOf(state: State, boxes: readonly Box[], whole: number[]): BatchJoinPlan {
  const styles = boxes.map(carriedBy);
  const madeUp = boxes.map(({ fillers }, style) => {
    const layout = layoutOf(state.charter.definition.contests, styles[style]);
    return fillers.flatMap((filler) => madeUpCards(filler, style, layout));
  });
  let next = 0;
  return {
    ...{ styles, whole, cards: madeUp.flat(), vault: [] },
    batches: boxes.map(({ fillers }) => fillers.map(({ batch }) => batch)),
    pools: boxes.map(({ ballots }, i) => ({
      ballots: ballots.map(({ entry }) => entry).sort((a, b) => a - b),
      fillers: madeUp[i].map(() => next++),
    })),
  };
}

/** Boxes that cannot each be hidden in some contest are made one. */
export function planBatchJoin(state: State, local: LocalBatches, batching: Batching = {}): BatchJoinPlan {
  if (!usesBatches(state)) throw new InputError('This election does not use Batch-MERGE.');
  const { contests, styles } = state.charter.definition;
  const problem = batchesProblem(contests, local);
  if (problem) throw new InputError(`The local batches cannot be joined: ${problem}.`);
  const sizes = sizesOf(local.manifest);
  const fillers = local.totals.map((own): Filler => {
    return { ...own, cards: sizes.get(own.batch) ?? 0, votes: own.counts.map((votes) => sum(votes)) };
  });
  const boxFor = (ballots: Ballot[]): Box => ({
    ...{ ballots, fillers: [] },
    remote: [...groupBy(ballots, ({ style }) => style ?? 0)].map(([style, { length }]) => {
      return { contests: styles[style].contests, cards: length };
    }),
  });
  const needed = (remote: number): number => fillersNeeded(state, remote);

  for (let parts = partition(state, batching); ;) {
    const [stock, boxes] = [new Set(fillers), parts.map(boxFor)];
    for (const box of boxes) fill(contests, box, stock, needed);
    for (const box of boxes) fill(contests, box, stock, () => Math.ceil(minimumGroup(state) * LEAST_SHARE));
    const lacking = boxes.flatMap((box) => shortfalls(contests, box, needed).map(([contest]) => contest));
    const whole = [...new Set(lacking)].sort((a, b) => a - b);
    const sharing = whole.map((contest) => boxes.filter((box) => carriedBy(box).includes(contest)));
    const merged = sharing.find(({ length }) => length > 1);
    if (merged) {
      parts = [merged, ...boxes.filter((box) => !merged.includes(box)).map((box) => [box])].map((some) =>
        some.flatMap(({ ballots }) => ballots),
      );
    } else if (whole.length > 0 && sum(fillers.map(({ cards }) => cards)) < sum(sizes.values())) {
      const { name } = contests[whole[0]];
      const advice =
        "Load every batch's totals, or leave the ballots that are not scanned yet off the manifest until after the join.";
      throw new InputError(`Too few local votes in "${name}" to hide its remote ones. ${advice}`);
    } else {
      return planOf(state, boxes, whole);
    }
  }
}

/** A clause that names a pool whose tally shows that its made-up cards stand for too few votes, or null. */
export function thinPool(state: State): string | null {
  const { contests } = state.charter.definition;
  for (const [number, pool] of poolsOf(state).entries()) {
    const [remote, counts] = [remoteCardsOf(pool), known(pool.counts, 'tally')];
    const thin = contestsIn(remote).find(
      (contest) =>
        !state.join?.whole.includes(contest) &&
        provedBy(counts[contest], contests[contest]) < fillersNeeded(state, cardsWith(remote, contest)),
    );
    if (thin !== undefined)
      return `pool ${number + 1} has too few votes in "${contests[thin].name}" to hide its voters`;
  }
  return null;
}

/** After the join: from a counted ballot's entry to the label of the box that its paper goes in. */
export function boxFinder(state: State): (entry: number) => string | undefined {
  const boxes = new Map(poolsOf(state).flatMap(({ ballots, stacks }) => ballots.map((own) => [own, stacks[0].batch])));
  return (entry) => boxes.get(entry);
}
