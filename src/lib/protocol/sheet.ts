// What every audit does between rounds, whether it draws cards or batches.
import type { ContestPlan } from '../audit/contest';
import { isStatewide, plansOf } from './audit-plan';
import type { ContestSummary } from './audit-summary';
import { known, type Audit, type State } from './state';

export type NextSize = (i: number) => number | 'hand-count';

/** By contest: how large a sample the state's audit asks of this county so far, and what the state has decided. */
export type StateAsk = ReadonlyMap<number, { size: number; outcome: ContestSummary['outcome'] }>;

export type Findings = Pick<ContestSummary, 'risk' | 'history' | 'pooled' | 'missing' | 'overstated' | 'batches'>;

/** Lists are by audited contest. */
export abstract class Sheet {
  readonly plans: ContestPlan[];
  readonly audit: Audit;
  /** How many rounds have been scored. */
  rounds = 0;

  constructor(readonly state: State) {
    this.audit = known(state.audit, 'audit');
    this.plans = plansOf(state, this.audit.freeze);
  }

  /** Of the samples scored so far. */
  abstract sizes(): number[];
  abstract risks(): number[];
  abstract findings(i: number): Findings;
  /** Distinct ballots drawn, over all contests. */
  abstract get sampled(): number;
  /** For the audit as it stands now. */
  protected abstract sizer(): NextSize;

  /** What the next round should draw up to. A contest that is settled, or hopeless from the start, stays where it is. */
  proposedSizes(ask?: StateAsk): number[] {
    const nextSize = this.sizer();
    return this.sizes().map((size, i) => {
      if (this.outcomeAfter(this.rounds - 1, i) !== 'open') return size;
      if (this.isStatewide(i)) return Math.max(size, ask?.get(this.#contestAt(i))?.size ?? 0);
      const next = nextSize(i);
      // Kept open against the odds, it gets as many draws again.
      return next === 'hand-count' ? Math.min(this.plans[i].cards, 2 * size) : next;
    });
  }

  /**
   * What the round just scored comes to. Unless they are confirmed, the contests in `handCount` go to one, and so do
   * those that look hopeless, if `keepOpen` does not spare them.
   */
  outcomes(handCount: readonly number[] = [], keepOpen = false, ask?: StateAsk): ContestSummary['outcome'][] {
    const nextSize = this.sizer();
    return this.risks().map((risk, i) => {
      const before = this.outcomeAfter(this.rounds - 2, i);
      if (before !== 'open') return before;
      if (risk <= this.riskLimit) return 'confirmed';
      const isChosen = handCount.includes(this.#contestAt(i));
      if (this.isStatewide(i)) return isChosen ? 'hand-count' : (ask?.get(this.#contestAt(i))?.outcome ?? 'open');
      return isChosen || (!keepOpen && nextSize(i) === 'hand-count') ? 'hand-count' : 'open';
    });
  }

  isStatewide(i: number): boolean {
    return isStatewide(this.audit.freeze, this.#contestAt(i));
  }

  #contestAt(i: number): number {
    return this.audit.freeze.audited[i].contest;
  }

  protected get riskLimit(): number {
    return this.state.charter.definition.riskLimit / 1000;
  }

  protected outcomeAfter(round: number, i: number): ContestSummary['outcome'] {
    return this.audit.rounds[round]?.result?.outcomes[i] ?? 'open';
  }
}
