// From records and papers to risks, outcomes and the next round's size. No cryptography is left at this point.
import { isAverage, type Average } from '../audit/comparison';
import { measureContest, nextSampleSize, type ContestPlan, type Draw, type Paper } from '../audit/contest';
import { isPooled } from '../audit/pooled-rates';
import { markedIn, type Layout, type Marks } from '../election/marks';
import { lossesOf, missingRows, type MissingRows } from './missing-rows';
import type { Reading } from './packet';
import { samplesOf } from './sampling';
import { Sheet, type Findings, type NextSize } from './sheet';
import { known, type State } from './state';

export interface Comparison {
  record: { layout: Layout; marks: Marks } | 'phantom' | 'sealed' | { averageIn(contest: number): Average | 'sealed' };
  /** The papers that were found and are this card's. */
  papers: Reading[];
  /** Whether the only papers in its places bore other serial numbers. */
  misfiled?: boolean;
}

export function drawOf({ record, papers }: Comparison, contest: number): Draw {
  const slotIn = ({ slots }: Layout): Layout['slots'][number] =>
    known(
      slots.find((slot) => slot.contest === contest),
      'such contest',
    );
  const vote = (): Draw['record'] => {
    if (typeof record === 'string') return record;
    return 'marks' in record ? markedIn(record.marks, slotIn(record.layout)) : record.averageIn(contest);
  };
  return {
    record: vote(),
    papers: papers.map((paper): Paper => paper.contests.find((read) => read.contest === contest)?.marked ?? 'absent'),
  };
}

export function findingsIn(plan: ContestPlan, draws: readonly Draw[]): Findings {
  const { risk, history, overstatements } = measureContest(plan, draws);
  return {
    ...{ risk, history, pooled: draws.filter(isPooled).length },
    missing: draws.filter(({ papers }) => papers.length === 0).length,
    overstated: draws.filter(
      ({ record, papers }, j) =>
        papers.length > 0 && record !== 'sealed' && !isAverage(record) && overstatements[j] > 0,
    ).length,
  };
}

/** Lists are by audited contest. */
export class Scoresheet extends Sheet {
  /** By card. A card is scored once, and keeps that score however often it is drawn. */
  readonly scored = new Map<number, Comparison>();
  #draws: Draw[][];
  #samples: number[][] = [];

  constructor(state: State) {
    super(state);
    this.#draws = this.plans.map(() => []);
  }

  /** Scores the next round, given each card that it draws afresh. */
  score(fresh: Iterable<[card: number, Comparison]>): void {
    for (const [card, comparison] of fresh) this.scored.set(card, comparison);
    this.#samples = samplesOf(this.audit, this.rounds++);
    this.#draws = this.#samples.map((cards, i) =>
      cards.map((card) => drawOf(known(this.scored.get(card), 'such card'), this.audit.freeze.audited[i].contest)),
    );
  }

  /** The sample so far, in the order drawn. */
  drawsOf(i: number): Draw[] {
    return this.#draws[i];
  }

  sizes(): number[] {
    return this.#draws.map(({ length }) => length);
  }

  /** One county's papers say nothing of a contest that is left to the state. */
  risks(): number[] {
    return this.plans.map((plan, i) => (this.isStatewide(i) ? 1 : measureContest(plan, this.#draws[i]).risk));
  }

  get sampled(): number {
    return this.scored.size;
  }

  findings(i: number): Findings {
    const found = findingsIn(this.plans[i], this.#draws[i]);
    return this.isStatewide(i) ? { ...found, risk: 1, history: found.history.map(() => 1) } : found;
  }

  protected sizer(): NextSize {
    const missing = missingRows(this.state);
    return (i) => this.#nextSize(i, missing);
  }

  #nextSize(i: number, missing: MissingRows[]): number | 'hand-count' {
    const { freeze, strata } = this.audit;
    const losses = lossesOf(this.state, strata, freeze.audited[i].contest, missing);
    // After a rescan, the serial number errors so far are no sign of more to come.
    if (this.audit.matchings.length > 1) {
      losses.unmatched += (this.#samples[i] ?? []).filter((card) => this.scored.get(card)?.misfiled).length;
    }
    return nextSampleSize(this.plans[i], losses, this.#draws[i], this.riskLimit);
  }
}
