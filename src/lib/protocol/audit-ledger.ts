// Steps 8 and 9 of the paper: from drawn cards to discrepancies and risk. The audit board keeps one ledger as it works,
// and an observer fills another from the packet.
import { measureContest, type ContestPlan, type Draw, type Paper } from '../audit/contest';
import { equal, type Bytes } from '../base/bytes';
import { sum } from '../base/lists';
import { PRINT } from '../crypto/repeats';
import type { Card, Position } from '../election/cards';
import { layoutOf, markedIn, type Layout, type Marks } from '../election/marks';
import { distinctNames } from '../election/totals';
import { item } from '../group/vectors';
import { worstOutcome, type AuditSummary, type ContestSummary } from './audit-summary';
import { load, MATCHING } from './blobs';
import { sampleTarget } from './decryption';
import type { Evidence, Reading } from './packet';
import { openSample } from './private-decryption';
import { combinedCounts, freshCards, samplesOf, type DrawnCard, type Row } from './sampling';
import { known, settingOf, type Audit } from './state';
import type { View } from './view';

/** A drawn card, and where its papers are stored. */
export type Retrieval = DrawnCard & { positions: Position[] };

interface Compared {
  record: { layout: Layout; marks: Marks } | 'phantom' | 'sealed';
  papers: Reading[];
}

export class AuditLedger {
  /** Papers whose serial number was not their row's: the paper's "serial number error". Each scored as missing. */
  readonly serialErrors: Position[] = [];
  readonly plans: ContestPlan[];
  readonly #view: View;
  readonly #audit: Audit;
  readonly #localCards: readonly Card[];
  readonly #compared = new Map<number, Compared>();
  /** By audited contest, as of the last round entered. */
  #samples: number[][];
  #rounds = 0;

  /** `localCards` are in the population's order. */
  constructor(view: View, localCards: readonly Card[]) {
    this.#view = view;
    this.#audit = known(view.state.audit, 'audit');
    this.#localCards = localCards;
    const { freeze } = this.#audit;
    const totals = combinedCounts(view.state, freeze);
    this.plans = freeze.audited.map(({ contest, cards, assertions }) => {
      return {
        voteFor: view.state.charter.definition.contests[contest].voteFor,
        cards,
        votes: totals[contest],
        assertions,
      };
    });
    this.#samples = freeze.audited.map(() => []);
  }

  /** What the next round must fetch. */
  async retrievals(): Promise<Retrieval[]> {
    const { state, blobs } = this.#view;
    const matching = await load(blobs, MATCHING, known(state.matching, 'matching'));
    return freshCards(state, this.#rounds).map((card) => {
      if (card.kind === 'remote') return { ...card, positions: matching[card.style].rows[card.row] };
      return { ...card, positions: card.kind === 'local' ? [this.#localCards[card.card].position] : [] };
    });
  }

  /** A clause that says why these are not readings of the next round's papers, or null. */
  problemWith(retrievals: readonly Retrieval[], papers: Evidence['papers']): string | null {
    const { contests } = this.#view.state.charter.definition;
    if (
      papers.length !== retrievals.length ||
      retrievals.some(({ positions }, i) => positions.length !== papers[i].length)
    ) {
      return 'there is not one reading for each paper drawn';
    }
    const isSound = ({ contest, marked }: Reading['contests'][number], i: number, all: Reading['contests']): boolean =>
      (i === 0 || contest > all[i - 1].contest) &&
      contest < contests.length &&
      marked.every((option, j) => option < contests[contest].options.length && (j === 0 || option > marked[j - 1]));
    const sound = papers.flat().every((paper) => !paper || paper.contests.every(isSound));
    return sound ? null : 'a reading does not list known contests and options, each once and in order';
  }

  /** Enters the next round. The shares must be a quorum of good ones, and `problemWith` must have found nothing. */
  async enter(retrievals: readonly Retrieval[], { shares, papers }: Evidence): Promise<void> {
    const { state } = this.#view;
    const { contests } = state.charter.definition;
    const opened = (await openSample(this.#view, sampleTarget(state, this.#rounds), shares)).values();
    const localLayouts = this.#audit.freeze.localStyles.map((style) => layoutOf(contests, style.contests));
    const recordOf = (card: Retrieval): Compared['record'] => {
      if (card.kind === 'remote') {
        return card.sealed
          ? 'sealed'
          : { layout: state.layouts[card.style], marks: known(opened.next().value, 'such row') };
      }
      if (card.kind === 'phantom') return 'phantom';
      const { style, marks } = this.#localCards[card.card];
      return { layout: localLayouts[style], marks };
    };
    retrievals.forEach((card, i) => {
      const found = papers[i].filter((paper, j): paper is Reading => {
        if (!paper || card.kind !== 'remote' || this.#bearsSerialOf(card, paper.serial)) return paper !== null;
        this.serialErrors.push(card.positions[j]);
        return false;
      });
      this.#compared.set(card.card, { record: recordOf(card), papers: found });
    });
    this.#samples = samplesOf(this.#audit, this.#rounds++);
  }

  #bearsSerialOf({ style, row }: Row, serial: Bytes | null): boolean {
    const { state, engine } = this.#view;
    if (!serial) return false;
    const point = engine.group.scaleUnsafe(settingOf(state).K, engine.group.scalars.reduce(serial, serial.length));
    return equal(
      point.subarray(0, PRINT),
      item(known(state.styles[style].serials, 'serial numbers').prints, PRINT, row),
    );
  }

  /** The sample so far of the i-th audited contest, in the order drawn. */
  drawsOf(i: number): Draw[] {
    const { contest } = this.#audit.freeze.audited[i];
    return this.#samples[i].map((card) => {
      const { record, papers } = known(this.#compared.get(card), 'such card');
      const slotIn = ({ slots }: Layout): Layout['slots'][number] =>
        known(
          slots.find((slot) => slot.contest === contest),
          'such contest',
        );
      return {
        record: typeof record === 'string' ? record : markedIn(record.marks, slotIn(record.layout)),
        papers: papers.map(
          (paper): Paper => paper.contests.find((read) => read.contest === contest)?.marked ?? 'absent',
        ),
      };
    });
  }

  /** By audited contest. */
  risks(): number[] {
    return this.plans.map((plan, i) => measureContest(plan, this.drawsOf(i)).risk);
  }

  /** The rounds entered so far, with the outcomes that the board has for the last of them. */
  summary(): AuditSummary {
    const { definition } = this.#view.state.charter;
    const names = distinctNames(definition.contests);
    const outcomes = this.#audit.rounds[this.#rounds - 1]?.result?.outcomes;
    const contests = this.#audit.freeze.audited.map(({ contest, cards, assertions }, i): ContestSummary => {
      const draws = this.drawsOf(i);
      const { risk, history, overstatements } = measureContest(this.plans[i], draws);
      const { votes } = this.plans[i];
      const winners = new Set(assertions.map(({ winner }) => winner));
      // An option that is tied with a loser has won nothing.
      for (const { winner, loser } of assertions) if (votes[winner] === votes[loser]) winners.delete(winner);
      return {
        ...{ name: names[contest], cards, outcome: outcomes?.[i] ?? 'open', risk, history },
        winners: [...winners].map((winner) => definition.contests[contest].options[winner].name),
        missing: draws.filter(({ papers }) => papers.length === 0).length,
        overstated: draws.filter(({ papers }, j) => papers.length > 0 && overstatements[j] > 0).length,
      };
    });
    return {
      outcome: outcomes ? worstOutcome(outcomes) : 'open',
      riskLimit: definition.riskLimit / 1000,
      rounds: this.#rounds,
      sampled: this.#compared.size,
      population: sum(this.#audit.strata.map(({ cards }) => cards)),
      contests,
    };
  }
}
