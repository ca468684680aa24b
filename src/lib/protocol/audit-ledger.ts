// Steps 8 and 9 of the paper: from drawn cards to discrepancies and risk. The audit board keeps one ledger as it works,
// and an observer fills another from the packet.
import { measureContest } from '../audit/contest';
import { equal, type Bytes } from '../base/bytes';
import { PRINT } from '../crypto/repeats';
import type { Card, CastVotes, Position } from '../election/cards';
import { layoutOf, markedIn } from '../election/marks';
import { item } from '../group/vectors';
import type { AuditSummary } from './audit-summary';
import { placeInPool, poolRecord, unmatchedRecord } from './averages';
import { load, MATCHING } from './blobs';
import { opensAnything, sampleTarget } from './decryption';
import type { Places } from './joined-cards';
import { areSoundReadings, type ContestCount, type RoundEvidence, type Reading, type SignOff } from './packet';
import { openSample } from './private-decryption';
import { freshCards, samplesOf, type DrawnCard, type Row } from './sampling';
import { drawOf, Scoresheet, type Comparison } from './scoresheet';
import { printOfSerial } from './serial-print';
import { known } from './state';
import { summaryOf } from './summarise';
import { openVault, vaultCardsIn } from './vault';
import type { View } from './view';
import type { WriteInTotal } from './write-ins';

/** A drawn card, where its papers are stored, and the audited contests to read from them. */
export type Retrieval = DrawnCard & { positions: Position[] };

/** A card that has been scored. */
export type Compared = Retrieval & {
  round: number;
  /** `average` if it was scored against its pool, or against the sum of its style's unmatched rows. */
  record: Reading['contests'] | 'phantom' | 'sealed' | 'average';
  /** By position. */
  readings: (Reading | null)[];
  /** For each contest whose sample holds the card: the largest over its assertions, from −2 to 2. */
  overstatements: { contest: number; votes: number }[];
};

export class AuditLedger extends Scoresheet {
  /** Papers whose serial number was not their row's: the paper's "serial number error". Each scored as missing. */
  readonly serialErrors: Position[] = [];
  /** By round. */
  readonly signOffs: SignOff[] = [];
  /** From the packet, which holds them even where the board may not. */
  readonly handCounts: ContestCount[] = [];
  readonly #view: View;
  readonly #entered: (Retrieval & Pick<Compared, 'round' | 'readings'>)[] = [];

  /** By style: the sum of its averaged rows, once that is opened. */
  readonly #sums = new Map<number, number[]>();

  /** `localCards` are in the population's order, and `joined` in the join's. */
  constructor(
    view: View,
    readonly localCards: CastVotes['cards'],
    readonly writeIns: readonly WriteInTotal[] = [],
    readonly joined: Places = [],
  ) {
    super(view.state);
    this.#view = view;
  }

  /** What the round under way must fetch. */
  async retrievals(): Promise<Retrieval[]> {
    const { freeze, rounds } = this.audit;
    const matching = await load(this.#view.blobs, MATCHING, known(rounds[this.rounds], 'round under way').matching);
    // A rescan adds no paper to a pool: once the dice are known, a county could choose which goes where.
    const frozen = await load(this.#view.blobs, MATCHING, this.audit.matchings[0]);
    const audited = new Set(freeze.audited.map(({ contest }) => contest));
    return freshCards(this.state, this.rounds).map((drawn) => {
      const card = { ...drawn, contests: drawn.contests.filter((contest) => audited.has(contest)) };
      if (card.kind === 'remote') return { ...card, positions: card.sealed ? [] : matching[card.style].rows[card.row] };
      if (card.kind === 'pool') return { ...card, positions: placeInPool(this.state, frozen, card) };
      if (card.kind === 'vault') return { ...card, positions: [known(this.joined.at(card.joined), 'such card')] };
      return { ...card, positions: card.kind === 'local' ? [this.#localCard(card).position] : [] };
    });
  }

  /** Whether the round under way opens any remote ballot. */
  needsGuardians(): boolean {
    return this.rounds < this.audit.rounds.length && opensAnything(sampleTarget(this.state, this.rounds));
  }

  /** A clause that says why these are not readings of the next round's papers, or null. */
  problemWith(retrievals: readonly Retrieval[], papers: RoundEvidence['papers']): string | null {
    const { contests } = this.state.charter.definition;
    if (
      papers.length !== retrievals.length ||
      retrievals.some(({ positions }, i) => positions.length !== papers[i].length)
    ) {
      return 'there is not one reading for each paper drawn';
    }
    const sound = areSoundReadings(contests, papers.flat());
    return sound ? null : 'a reading does not list known contests and options, each once and in order';
  }

  /**
   * Enters the next round. The shares must be a quorum of good ones, and `problemWith` must have found nothing. Throws
   * a BadOpening, and changes nothing, unless each drawn card of the vault is opened.
   */
  async enter(
    retrievals: readonly Retrieval[],
    { shares, papers, openings, auditors, notes }: RoundEvidence,
  ): Promise<void> {
    const { state, rounds: round } = this;
    const { contests } = state.charter.definition;
    const inVault = (await openVault(this.#view, vaultCardsIn(retrievals), openings)).values();
    const target = sampleTarget(state, round);
    const { rows, sums } = await openSample(this.#view, target, shares);
    target.sums.forEach((style, i) => this.#sums.set(style, sums[i]));
    const opened = rows.values();
    const localLayouts = this.audit.freeze.localStyles.map((style) => layoutOf(contests, style.contests));
    const recordOf = (card: Retrieval): Comparison['record'] => {
      if (card.kind === 'pool') return poolRecord(state, card.pool);
      if (card.kind === 'vault') return known(inVault.next().value, 'such card');
      if (card.kind === 'remote') {
        const isAveraged = this.audit.averaged[card.style].has(card.row);
        if (isAveraged) return unmatchedRecord(state, card.style, known(this.#sums.get(card.style), 'such sum'));
        return card.sealed
          ? 'sealed'
          : { layout: state.layouts[card.style], marks: known(opened.next().value, 'such row') };
      }
      if (card.kind === 'phantom') return 'phantom';
      const { style, marks } = this.#localCard(card);
      return { layout: localLayouts[style], marks };
    };
    const fresh = retrievals.map((card, i): [number, Comparison] => {
      const found = papers[i].filter((paper, j): paper is Reading => {
        if (!paper || card.kind !== 'remote' || this.#bearsSerialOf(card, paper.serial)) return paper !== null;
        this.serialErrors.push(card.positions[j]);
        return false;
      });
      this.#entered.push({ ...card, round, readings: papers[i] });
      return [
        card.card,
        { record: recordOf(card), papers: found, misfiled: found.length === 0 && papers[i].some(Boolean) },
      ];
    });
    this.signOffs.push({ auditors, notes });
    this.score(fresh);
  }

  /** Every card scored so far, by round and then in the population's order. */
  compared(): Compared[] {
    const samples = (this.rounds > 0 ? samplesOf(this.audit, this.rounds - 1) : []).map((cards) => new Set(cards));
    return this.#entered.map((entered) => {
      const comparison = known(this.scored.get(entered.card), 'such card');
      const { record } = comparison;
      const overstatements = this.audit.freeze.audited.flatMap(({ contest }, i) => {
        if (!samples[i].has(entered.card)) return [];
        return [{ contest, votes: measureContest(this.plans[i], [drawOf(comparison, contest)]).overstatements[0] }];
      });
      if (typeof record === 'string') return { ...entered, record, overstatements };
      if (!('marks' in record)) return { ...entered, record: 'average', overstatements };
      const marks = record.layout.slots.map((slot) => ({
        contest: slot.contest,
        marked: markedIn(record.marks, slot),
      }));
      return { ...entered, record: marks, overstatements };
    });
  }

  /** The rounds entered so far, with the outcomes that the board has for the last of them. */
  summary(): AuditSummary {
    return summaryOf(this, { ...this, serialErrors: this.serialErrors.length });
  }

  #localCard({ card }: DrawnCard): Card {
    return known(this.localCards.at(card), 'such card');
  }

  #bearsSerialOf({ style, row }: Row, serial: Bytes | null): boolean {
    const { prints } = known(this.state.styles[style].serials, 'serial numbers');
    return serial !== null && equal(printOfSerial(this.#view, serial), item(prints, PRINT, row));
  }
}
