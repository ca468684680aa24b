import { drawsIn, kaplanMarkovRisk, kaplanMarkovSize, pairError, type Comparison } from './kaplan-markov';
import { everyPair } from './pairs';

export interface ColoradoContest {
  winners: readonly number[];
  losers: readonly number[];
  /** The smallest lead of a winner over a loser, in votes. */
  lead: number;
  cards: number;
}

export interface ColoradoMeasure {
  /** One for each row of the sample. */
  discrepancies: number[];
  /** Only reported: the audit stops on `totalDraws`. */
  risk: number;
  totalDraws: number;
  confirmed: boolean;
}

/** The largest over the pairs, so an understatement counts only if it helps every one. */
function discrepancyOf({ winners, losers }: ColoradoContest, { record, paper }: Comparison): number {
  if (record === null) return 2;
  if (paper === null) return record.some((option) => winners.includes(option)) ? 2 : 1;
  return Math.max(...everyPair(winners, losers).map((pair) => pairError(pair, winners.length, record, paper)));
}

/** The Kaplan-Markov comparison audit under Colorado's rules. */
export function measureColorado(
  contest: ColoradoContest,
  sample: readonly Comparison[],
  riskLimit: number,
): ColoradoMeasure {
  if (contest.losers.length === 0) throw new RangeError('An unopposed contest has nothing to audit');
  const margin = contest.lead / contest.cards;
  const draws = sample.map((row) => ({ error: discrepancyOf(contest, row), times: row.times }));
  const totalDraws = kaplanMarkovSize(margin, riskLimit, draws);
  return {
    discrepancies: draws.map(({ error }) => error),
    risk: kaplanMarkovRisk(margin, draws),
    totalDraws,
    confirmed: drawsIn(sample) >= totalDraws,
  };
}
