// From records and papers to risks, outcomes and the next round's size. No cryptography is left at this point.
import type { Average } from '../audit/comparison';
import { measureContest, nextSampleSize, type ContestPlan, type Draw, type Paper } from '../audit/contest';
import { markedIn, type Layout, type Marks } from '../election/marks';
import { plansOf } from './audit-plan';
import type { ContestSummary } from './audit-summary';
import type { Reading } from './packet';
import { lossesOf, missingRows, samplesOf, type MissingRows } from './sampling';
import { known, type Audit, type State } from './state';

export interface Comparison {
  record: { layout: Layout; marks: Marks } | 'phantom' | 'sealed' | { averageIn(contest: number): Average };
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

/** Lists are by audited contest. */
export class Scoresheet {
  readonly plans: ContestPlan[];
  readonly audit: Audit;
  /** By card. A card is scored once, and keeps that score however often it is drawn. */
  readonly scored = new Map<number, Comparison>();
  /** How many rounds have been scored. */
  rounds = 0;
  #draws: Draw[][];
  #samples: number[][] = [];

  constructor(readonly state: State) {
    this.audit = known(state.audit, 'audit');
    this.plans = plansOf(state, this.audit.freeze);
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

  /** Of the samples scored so far. */
  sizes(): number[] {
    return this.#draws.map(({ length }) => length);
  }

  risks(): number[] {
    return this.plans.map((plan, i) => measureContest(plan, this.#draws[i]).risk);
  }

  /** What the next round should draw up to. A contest that is settled, or hopeless from the start, stays where it is. */
  proposedSizes(): number[] {
    const missing = missingRows(this.state);
    return this.sizes().map((size, i) => {
      if (this.#outcomeAfter(this.rounds - 1, i) !== 'open') return size;
      const next = this.#nextSize(i, missing);
      // Kept open against the odds, it gets as many draws again.
      return next === 'hand-count' ? Math.min(this.plans[i].cards, 2 * size) : next;
    });
  }

  /**
   * What the round just scored comes to. Unless they are confirmed, the contests in `handCount` go to one, and so do
   * those that look hopeless, if `keepOpen` does not spare them.
   */
  outcomes(handCount: readonly number[] = [], keepOpen = false): ContestSummary['outcome'][] {
    const missing = missingRows(this.state);
    return this.risks().map((risk, i) => {
      const before = this.#outcomeAfter(this.rounds - 2, i);
      if (before !== 'open') return before;
      if (risk <= this.#riskLimit) return 'confirmed';
      const isChosen = handCount.includes(this.audit.freeze.audited[i].contest);
      return isChosen || (!keepOpen && this.#nextSize(i, missing) === 'hand-count') ? 'hand-count' : 'open';
    });
  }

  get #riskLimit(): number {
    return this.state.charter.definition.riskLimit / 1000;
  }

  #outcomeAfter(round: number, i: number): ContestSummary['outcome'] {
    return this.audit.rounds[round]?.result?.outcomes[i] ?? 'open';
  }

  #nextSize(i: number, missing: MissingRows[]): number | 'hand-count' {
    const { freeze, strata } = this.audit;
    const losses = lossesOf(this.state, strata, freeze.audited[i].contest, missing);
    // After a rescan, the serial number errors so far are no sign of more to come.
    if (this.audit.matchings.length > 1) {
      losses.unmatched += (this.#samples[i] ?? []).filter((card) => this.scored.get(card)?.misfiled).length;
    }
    return nextSampleSize(this.plans[i], losses, this.#draws[i], this.#riskLimit);
  }
}
