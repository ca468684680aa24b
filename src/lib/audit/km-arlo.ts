import {
  cleanDrawLog,
  discrepancyLog,
  drawsIn,
  kaplanMarkovRisk,
  kaplanMarkovSize,
  pairError,
  type Comparison,
  type Discrepancy,
} from './kaplan-markov';
import { leadOf, pairsAgainstRest, type Reported } from './pairs';

export interface ArloMeasure {
  risk: number;
  confirmed: boolean;
  /** Draws whose largest overstatement is one vote, and two. */
  oneVote: number;
  twoVotes: number;
  /** Planned from the unscaled errors, so it can be above 0 for a confirmed contest. */
  moreDraws: number;
}

/** The shares of draws that Arlo expects to be in error before it has seen any. */
const FIRST_ROUND_RATES: Discrepancy[] = [
  { error: 1, times: 0.001 },
  { error: 2, times: 0.0001 },
  { error: -1, times: 0.001 },
  { error: -2, times: 0.0001 },
];

function totalDraws(margin: number, cards: number, riskLimit: number, rates: readonly Discrepancy[]): number {
  const logPerDraw = cleanDrawLog(margin) - discrepancyLog(rates);
  if (logPerDraw >= 0) return cards;
  const size = Math.ceil(Math.log(riskLimit) / logPerDraw);
  const expected = rates.map(({ error, times }) => ({
    error,
    times: Math.abs(error) === 1 ? Math.ceil(times * size) : Math.round(times * size),
  }));
  return Math.min(cards, kaplanMarkovSize(margin, riskLimit, expected));
}

/**
 * The Kaplan-Markov comparison audit under Arlo's rules, with two departures that can only raise the risk. A card's
 * worst pair is chosen after scaling, and N draws with repeats do not pass for a full count.
 */
export function measureArlo(reported: Reported, sample: readonly Comparison[], riskLimit: number): ArloMeasure {
  const { votes, winners, cards } = reported;
  const pairs = pairsAgainstRest(winners, votes.length);
  if (pairs.length === 0) throw new RangeError('An unopposed contest has nothing to audit');
  const leads = pairs.map((pair) => leadOf(votes, pair));
  const lead = Math.min(...leads);
  const margin = lead / cards;

  const rows = sample.map(({ record, paper, times }) => {
    const errors = pairs.map((pair) => (record && paper ? pairError(pair, winners.length, record, paper) : 2));
    const scaled = errors.map((error, pair) => (error * lead) / leads[pair]);
    return { error: Math.max(0, ...scaled), unscaled: Math.max(...errors), times };
  });
  const drawn = drawsIn(sample);
  const [oneVote, twoVotes] = [1, 2].map((error) => drawsIn(rows.filter(({ unscaled }) => unscaled === error)));
  const seenRates = [oneVote, twoVotes].map((count, i) => ({ error: i + 1, times: count / drawn }));
  const total = totalDraws(margin, cards, riskLimit, drawn === 0 ? FIRST_ROUND_RATES : seenRates);
  const risk = kaplanMarkovRisk(margin, rows);
  return { risk, confirmed: risk < riskLimit, oneVote, twoVotes, moreDraws: Math.max(0, total - drawn) };
}
