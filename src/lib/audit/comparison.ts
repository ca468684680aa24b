import { sum } from '../base/lists';
import { NEUTRAL, type Assorter } from './assorter';

/** The options marked; 'absent' if the paper lacks the contest; null if there is no such paper (a zombie). */
export type Paper = readonly number[] | 'absent' | null;

/** ONEAudit: cards that have one tally between them. `pool` is left out for rows whose papers are all missing. */
export interface Average {
  votes: readonly number[];
  cards: number;
  pool?: number;
}

/**
 * The options on the record; 'phantom' if there is no record; 'sealed' if the record exists but may not be decrypted,
 * which scores as the worst record (for the winner) in every assertion.
 */
export type Vote = readonly number[] | 'phantom' | 'sealed' | Average;

export const isAverage = (record: Vote): record is Average => typeof record === 'object' && 'cards' in record;

export interface Draw {
  record: Vote;
  /** None if the paper is missing. Several if its serial number is duplicated: the best one counts for each assertion. */
  papers: readonly Paper[];
}

/** Which cards are drawn from: those said to carry the contest, or all of them. */
export type Frame = 'by-style' | 'all-cards';

/** The mean of the cards' scores, as the margin reckons it: each vote adds what it would as a card's only mark. */
const averageScore = ({ score }: Assorter, { votes, cards }: Average): number =>
  Math.max(0, NEUTRAL + sum(votes.map((count, option) => count * (score([option]) - NEUTRAL))) / cards);

function recordScore(assorter: Assorter, record: Vote): number {
  if (record === 'phantom') return NEUTRAL;
  // The top score gives the largest overstatement that the hidden record could have.
  if (record === 'sealed') return assorter.upper;
  return isAverage(record) ? averageScore(assorter, record) : assorter.score(record);
}

/** The scores of the records in the population. One that lacks the contest is left out by style, and otherwise blank. */
export function recordScores(assorter: Assorter, records: readonly (Vote | 'absent')[], frame: Frame): number[] {
  return records
    .filter((record) => record !== 'absent' || frame === 'all-cards')
    .map((record) => (record === 'absent' ? NEUTRAL : recordScore(assorter, record)));
}

/** The best score among the papers of one record. A paper that cannot be produced scores 0. */
export function paperScore(assorter: Assorter, papers: readonly Paper[], frame: Frame): number {
  let best = 0;
  for (const paper of papers) {
    if (paper === null) continue;
    // If the styles are wrong here, a card that does carry the contest may be hiding outside the population.
    if (paper === 'absent' && frame === 'by-style') continue;
    best = Math.max(best, paper === 'absent' ? NEUTRAL : assorter.score(paper));
  }
  return best;
}

/** ω: how far the record overstates the winner's lead. */
export const overstatement = (assorter: Assorter, { record, papers }: Draw, frame: Frame): number =>
  recordScore(assorter, record) - paperScore(assorter, papers, frame);

/** The value x to test. Its mean over the population exceeds 1/2 exactly when the assertion holds. */
export const comparisonValue = (omega: number, margin: number, upper: number): number =>
  (1 - omega / upper) / (2 - margin / upper);

/** h: the largest value that x can take. */
export const comparisonUpper = (margin: number, upper: number): number => comparisonValue(-upper, margin, upper);
