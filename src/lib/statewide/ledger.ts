// From the counties' answers to the state's risks, outcomes and next round. No cryptography is left at this point.
import { measureContest, nextSampleSize, type Draw } from '../audit/contest';
import { canHold } from '../audit/hand-count';
import { sameNumbers, sum } from '../base/lists';
import { distinctNames } from '../election/totals';
import { worstOutcome, type AuditSummary, type ContestSummary } from '../protocol/audit-summary';
import { isRising } from '../protocol/cards';
import type { ContestCount } from '../protocol/packet';
import { findingsIn } from '../protocol/scoresheet';
import { handCountSummary, reportedIn } from '../protocol/summarise';
import { countiesDrawn, sharesOf } from './allocation';
import { toDraw, type Answer, type Scored, type TallySheet } from './packet';
import { partIn } from './plan';
import { cardsBehind, sentToHandCount, sizesAfter, type Outcome, type StateAudit, type StateCount } from './progress';

/** By county, then by its part: the draws that a round adds, from `from` up to but not including `to`. */
export function spansIn(audit: StateAudit, round: number): [from: number, to: number][][] {
  const [before, after] = [round, round + 1].map((count) => sharesOf(audit, sizesAfter(audit, count)));
  return after.map((parts, county) => parts.map((to, part) => [before[county][part], to]));
}

/** By county: the contests that it must count by hand. */
export function handCountsDue(audit: StateAudit): number[][] {
  const sent = new Set(sentToHandCount(audit));
  return audit.plan.counties.map(({ parts }) =>
    parts.flatMap(({ contest, cards }) => (sent.has(contest) && cards > 0 ? [contest] : [])),
  );
}

function isSound({ kind, figures, cards, papers }: Scored, options: number): boolean {
  const isMarks = (marks: readonly number[] | null): boolean => isRising(marks ?? [], options);
  const isAverage = kind === 'average' || kind === 'pooled';
  return papers.every(isMarks) && (isAverage ? cards > 0 && figures.length === options : isMarks(figures));
}

/** Lists are by contest. */
export class StateLedger {
  /** How many rounds have been scored. */
  rounds = 0;
  /** Of the whole state. */
  handCounts: StateCount[] = [];
  /** By contest, then county, in that county's order. */
  readonly #drawn: Draw[][][];
  #draws: Draw[][];

  /** `audit` is replaced as the directory grows. */
  constructor(public audit: StateAudit) {
    this.#drawn = audit.plans.map(() => audit.plan.counties.map(() => []));
    this.#draws = audit.plans.map(() => []);
  }

  /** A clause that says why these are not answers to the next round, or null. */
  problemWith(answers: readonly Answer[]): string | null {
    const { counties, contests } = this.audit.plan;
    if (answers.length !== counties.length) return 'there is not one answer for each county';
    // Before the draw, which may be huge.
    const added = sum(sizesAfter(this.audit, this.rounds + 1)) - sum(sizesAfter(this.audit, this.rounds));
    const lines = sum(answers.flatMap(({ draws }) => draws.map(({ length }) => length)));
    if (added > lines + 100_000) return 'the answers do not have one sound line for each draw';
    const spans = spansIn(this.audit, this.rounds);
    const wrong = counties.find(({ parts }, county) => {
      const { draws } = answers[county];
      const due = spans[county].map(([from, to]) => to - from);
      const fits = sameNumbers(
        draws.map(({ length }) => length),
        due,
      );
      const options = (part: number): number => contests[parts[part].contest].options.length;
      return !fits || draws.some((own, part) => own.some((draw) => !isSound(draw, options(part))));
    });
    return wrong ? `the answer of "${wrong.name}" does not have one sound line for each of its draws` : null;
  }

  /** Scores the next round. `problemWith` must have found nothing. */
  enter(answers: readonly Answer[]): void {
    this.audit.plan.counties.forEach(({ parts }, county) =>
      parts.forEach(({ contest }, part) => {
        for (const scored of answers[county].draws[part]) this.#drawn[contest][county].push(toDraw(scored));
      }),
    );
    this.#draws = sizesAfter(this.audit, ++this.rounds).map((size, contest) => {
      const turns = this.#drawn[contest].map((draws) => draws.values());
      return countiesDrawn(this.audit, contest, size).map((county) => turns[county].next().value as Draw);
    });
  }

  /** Adds up the counties' hand counts. Gives a clause that says why they cannot be, and then changes nothing. */
  addUp(sheets: readonly TallySheet[]): string | null {
    const { counties, contests } = this.audit.plan;
    if (sheets.length !== counties.length) return 'there is not one hand count for each county';
    const due = handCountsDue(this.audit);
    const fits = ({ contest, votes, papers }: ContestCount): boolean =>
      votes.length === contests[contest].options.length && canHold(papers, contests[contest].voteFor, votes);
    const wrong = counties.find((_, county) => {
      const { counts } = sheets[county];
      const listed = counts.map(({ contest }) => contest);
      return !sameNumbers(listed, due[county]) || !counts.every(fits);
    });
    if (wrong) return `the hand count of "${wrong.name}" does not fit its contests or its papers`;
    this.handCounts = sentToHandCount(this.audit).map((contest) => {
      const own = sheets.flatMap(({ counts }, county) => {
        const cards = partIn(counties[county], contest)?.cards ?? 0;
        return counts.flatMap((count) => (count.contest === contest ? [{ ...count, cards }] : []));
      });
      const surplus = sum(own.map(({ papers, cards }) => Math.max(0, papers - cards)));
      const votes = contests[contest].options.map((_, option) => sum(own.map((count) => count.votes[option])));
      return { contest, votes, surplus, papers: sum(own.map(({ papers }) => papers)) };
    });
    return null;
  }

  /** The sample so far, in the order drawn. */
  drawsOf(contest: number): Draw[] {
    return this.#draws[contest];
  }

  risks(): number[] {
    return this.audit.plans.map((plan, i) => measureContest(plan, this.#draws[i]).risk);
  }

  /** What the next round should draw up to. A contest that is settled, or hopeless from the start, stays where it is. */
  proposedSizes(): number[] {
    const risks = this.risks();
    return this.#draws.map(({ length }, i) => {
      if (this.audit.outcomes[i] !== 'open' || risks[i] <= this.riskLimit) return length;
      const next = this.#nextSize(i);
      // Kept open against the odds, it gets as many draws again.
      return next === 'hand-count' ? Math.min(this.audit.plans[i].cards, 2 * length) : next;
    });
  }

  /** What the round just scored comes to. A contest that looks hopeless goes to a hand count, unless `keepOpen`. */
  outcomes(keepOpen = false): Outcome[] {
    return this.risks().map((risk, i) => {
      if (this.audit.outcomes[i] !== 'open') return this.audit.outcomes[i];
      if (risk <= this.riskLimit) return 'confirmed';
      return !keepOpen && this.#nextSize(i) === 'hand-count' ? 'hand-count' : 'open';
    });
  }

  get riskLimit(): number {
    return this.audit.plan.riskLimit / 1000;
  }

  /** A card that is drawn for several contests counts once in `sampled` only if they are on the same cards. */
  summary(): AuditSummary {
    const { plan, plans, outcomes, dice, handCount } = this.audit;
    const names = distinctNames(plan.contests);
    const rounds = this.audit.rounds.slice(0, this.rounds);
    const contests = plan.contests.map((defined, contest): ContestSummary => {
      const count = this.handCounts.find((own) => own.contest === contest);
      const posted = handCount?.results.find((own) => own.contest === contest);
      const judged = count ? { ...plans[contest], cards: cardsBehind(this.audit, count) } : plans[contest];
      return {
        ...{ contest, name: names[contest], outcome: outcomes[contest], bounded: false },
        ...reportedIn(defined, plans[contest], count),
        ...findingsIn(plans[contest], this.#draws[contest]),
        phantoms: plan.audited[contest].losses.phantoms,
        sizes: rounds.map(({ sizes }) => sizes[contest]),
        handCount: count && posted ? handCountSummary(defined, judged, count, posted.count !== null) : null,
      };
    });
    const most = (figures: readonly number[]): number => figures.reduce((a, b) => Math.max(a, b), 0);
    return {
      ...{ outcome: worstOutcome(outcomes), riskLimit: this.riskLimit, dice, rounds: this.rounds, contests },
      method: { risk: plan.risk, sampler: 'rivest' },
      sampled: sum(sharesOf(this.audit, sizesAfter(this.audit, this.rounds)).map(most)),
      population: sum(plan.counties.map(({ parts }) => most(parts.map(({ cards }) => cards)))),
      ...{ unaudited: [], reason: '', serialErrors: 0, rescans: 0, admitted: 0, writeIns: [] },
    };
  }

  #nextSize(i: number): number | 'hand-count' {
    return nextSampleSize(this.audit.plans[i], this.audit.plan.audited[i].losses, this.#draws[i], this.riskLimit);
  }
}
