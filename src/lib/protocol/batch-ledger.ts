// Steps 4 and 5 of Batch-MERGE: from hand counts of the drawn batches to risks. The audit board keeps one ledger as it
// works, and an observer fills another from the packet.
import { sampleBatches } from '../audit/batch-sample';
import { fullSize, likelyCounts, nextBatchSize } from '../audit/batch-size';
import { confirmsInFull, logRisksOf, measureBatches, taintOf, type BatchPlan, type HandCount } from '../audit/macro';
import { sameNumbers, sum } from '../base/lists';
import type { AuditSummary } from './audit-summary';
import { auditBatches, papersDue, planMacro, type AuditBatch } from './batch-population';
import { cardsIn, cardsWith } from './cards';
import { countProblem } from './hand-counts';
import type { LocalBatches } from './local-batches';
import type { BatchEvidence, ContestCount, SignOff } from './packet';
import { Sheet, type Findings, type NextSize } from './sheet';
import { known, type State } from './state';
import { summaryOf } from './summarise';
import type { WriteInTotal } from './write-ins';

/** A batch to fetch, by its place in the ledger's `batches`, and the contests to count in it. */
export interface BatchRetrieval {
  batch: number;
  name: string;
  contests: number[];
}

/** Lists of contests are by audited contest, unless they hold the election's own numbers. */
export class BatchLedger extends Sheet {
  readonly batches: AuditBatch[];
  /** Null for a contest that no sample can confirm. */
  readonly macros: (BatchPlan | null)[];
  /** By batch. A contest is counted once in each, and keeps that count however often the batch is drawn. */
  readonly counted: Map<number, ContestCount>[];
  /** By round. */
  readonly signOffs: SignOff[] = [];
  /** From the packet, which holds them even where the board may not. */
  readonly handCounts: ContestCount[] = [];
  #draws: number[][];
  /** The batches that hold more papers than were declared. */
  readonly #overfull = new Set<number>();
  /** The contests that such a batch carried while they were open. */
  readonly #barred = new Set<number>();

  constructor(
    state: State,
    local: LocalBatches,
    readonly writeIns: readonly WriteInTotal[] = [],
  ) {
    super(state);
    const { freeze, strata } = this.audit;
    this.batches = auditBatches(state, local);
    this.macros = freeze.audited.map(({ contest }, i) => planMacro(this.batches, strata, contest, this.plans[i]));
    this.counted = this.plans.map(() => new Map());
    this.#draws = this.plans.map(() => []);
  }

  /** What the round under way must fetch, in the population's order. */
  retrievals(): BatchRetrieval[] {
    const { sizes } = known(this.audit.rounds[this.rounds], 'round under way');
    const samples = this.#samples(sizes).map((draws, i) => (this.#isFull(i, sizes[i]) ? 'all' : new Set(draws)));
    return this.#wanted((i, batch) => samples[i] === 'all' || samples[i].has(batch));
  }

  /** What a hand count of these contests must still fetch. */
  uncounted(contests: readonly number[]): BatchRetrieval[] {
    return this.#wanted((i) => contests.includes(this.audit.freeze.audited[i].contest));
  }

  /** The hand count of these contests: what the rounds counted, and `rest`, which follows `uncounted`. */
  addUp(contests: readonly number[], rest: BatchEvidence['counts']): ContestCount[] {
    const all = [...this.counted.flatMap((counts) => [...counts.values()]), ...rest.flat()];
    return contests.map((contest) => {
      const own = all.filter((count) => count.contest === contest);
      const { options } = this.state.charter.definition.contests[contest];
      const votes = options.map((_, option) => sum(own.map((count) => count.votes[option])));
      return { contest, votes, papers: sum(own.map(({ papers }) => papers)) };
    });
  }

  /** A clause that says why these are not counts of the next round's batches, or null. */
  problemWith(retrievals: readonly BatchRetrieval[], counts: BatchEvidence['counts']): string | null {
    if (counts.length !== retrievals.length) return 'there is not one count for each batch drawn';
    for (const [i, { name, contests }] of retrievals.entries()) {
      const listed = counts[i].map(({ contest }) => contest);
      if (!sameNumbers(listed, contests)) return `batch "${name}" is not counted in just the contests that drew it`;
      const problem = counts[i].map((count) => countProblem(this.state, count)).find(Boolean);
      if (problem) return `in batch "${name}", ${problem}`;
    }
    return null;
  }

  /** Enters the next round. `problemWith` must have found nothing. */
  enter(retrievals: readonly BatchRetrieval[], { counts, auditors, notes }: BatchEvidence): void {
    const { audited } = this.audit.freeze;
    retrievals.forEach(({ batch }, j) => {
      for (const count of counts[j]) {
        this.counted[audited.findIndex(({ contest }) => contest === count.contest)].set(batch, count);
        if (count.papers > papersDue(this.batches[batch], count.contest)) this.#overfull.add(batch);
      }
    });
    audited.forEach((_, i) => {
      const isTouched = [...this.#overfull].some((batch) => this.#cards(i, batch) > 0);
      if (isTouched && this.outcomeAfter(this.rounds - 1, i) === 'open') this.#barred.add(i);
    });
    const { sizes } = this.audit.rounds[this.rounds++];
    // A count of every batch draws nothing more.
    this.#draws = this.#samples(sizes).map((draws, i) => (this.#isFull(i, sizes[i]) ? this.#draws[i] : draws));
    this.signOffs.push({ auditors, notes });
  }

  /** The batches drawn so far, in order and with their repeats. */
  drawsOf(i: number): number[] {
    return this.#draws[i];
  }

  sizes(): number[] {
    return this.audit.rounds[this.rounds - 1]?.sizes ?? this.plans.map(() => 0);
  }

  risks(): number[] {
    return this.macros.map((_, i) => this.#riskOf(i));
  }

  get sampled(): number {
    return sum(this.#fetched().map((batch) => cardsIn(this.batches[batch].held)));
  }

  findings(i: number): Findings {
    const [macro, risk, counted] = [this.macros[i], this.#riskOf(i), [...this.counted[i].keys()]];
    const history = macro ? logRisksOf(macro, this.#countedDraws(i)).map((log) => Math.min(1, Math.exp(log))) : [];
    if (this.#isFull(i)) history.push(risk);
    else if (history.length > 0) history[history.length - 1] = risk;
    const isOverstated = (batch: number): boolean =>
      macro !== null && taintOf(macro, batch, { ...this.#countOf(i, batch), missing: 0 }) > 0;
    const missing = counted.map((batch) => this.#countOf(i, batch).missing);
    return {
      ...{ risk, history, pooled: 0, missing: sum(missing) },
      overstated: counted.filter((batch, j) => missing[j] === 0 && isOverstated(batch)).length,
      batches: {
        all: this.batches.filter((_, batch) => this.#cards(i, batch) > 0).length,
        counted: counted.length,
        totalBound: macro?.totalBound ?? null,
        inFull: this.#isFull(i),
      },
    };
  }

  /** The rounds entered so far, with the outcomes that the board has for the last of them. */
  summary(): AuditSummary {
    const overfull = [...this.#overfull].map((batch) => this.batches[batch].name);
    const batches = { all: this.batches.length, counted: this.#fetched().length, overfull };
    return { ...summaryOf(this, { ...this, serialErrors: 0 }), batches };
  }

  protected sizer(): NextSize {
    return (i) => {
      const macro = this.macros[i];
      if (!macro || this.#barred.has(i) || this.#isFull(i)) return 'hand-count';
      const { contest } = this.audit.freeze.audited[i];
      const lost = this.batches.map(({ awaited }) => cardsWith(awaited, contest));
      const logRisk = logRisksOf(macro, this.#countedDraws(i)).at(-1) ?? 0;
      return nextBatchSize(macro, likelyCounts(macro, lost), { drawn: this.#draws[i].length, logRisk }, this.riskLimit);
    };
  }

  #riskOf(i: number): number {
    const macro = this.macros[i];
    if (!macro || this.#barred.has(i)) return 1;
    if (!this.#isFull(i)) return measureBatches(macro, this.#countedDraws(i), this.riskLimit).risk;
    const counts = [...this.counted[i].keys()].map((batch) => this.#countOf(i, batch));
    return confirmsInFull(macro, counts) ? 0 : 1;
  }

  #wanted(isDrawn: (i: number, batch: number) => boolean): BatchRetrieval[] {
    return this.batches.flatMap(({ name }, batch) => {
      const contests = this.audit.freeze.audited.flatMap(({ contest }, i) =>
        isDrawn(i, batch) && this.#cards(i, batch) > 0 && !this.counted[i].has(batch) ? [contest] : [],
      );
      return contests.length > 0 ? [{ batch, name, contests }] : [];
    });
  }

  #cards(i: number, batch: number): number {
    return cardsWith(this.batches[batch].held, this.audit.freeze.audited[i].contest);
  }

  #isFull(i: number, size = this.sizes()[i]): boolean {
    const macro = this.macros[i];
    return macro !== null && size >= fullSize(macro);
  }

  #samples(sizes: readonly number[]): number[][] {
    const drawn = sizes.map((size, i) => (this.#isFull(i, size) ? 0 : size));
    return sampleBatches(known(this.audit.dice, 'seed'), this.macros, drawn);
  }

  /** Each record beyond the papers found is a zombie. */
  #countOf(i: number, batch: number): HandCount {
    const { votes, papers } = known(this.counted[i].get(batch), 'such count');
    return { votes, missing: Math.max(0, this.#cards(i, batch) - papers) };
  }

  #countedDraws(i: number): { batch: number; count: HandCount }[] {
    return this.#draws[i].map((batch) => ({ batch, count: this.#countOf(i, batch) }));
  }

  #fetched(): number[] {
    return [...new Set(this.counted.flatMap((counts) => [...counts.keys()]))];
  }
}
