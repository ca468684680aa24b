import { plurality } from './assorter';
import { bettingTest } from './betting';
import { comparisonUpper, comparisonValue, overstatement, type Draw } from './comparison';
import { errorRates, type Errors, type Losses, type Race } from './error-rates';
import { BET_CAP, drawsNeeded, fixedBet, type Standing } from './forecast';
import { pairsAgainstRest, type Pair } from './pairs';

export type { Draw, Paper, Vote } from './comparison';
export type { Losses } from './error-rates';

export interface Assertion {
  winner: number;
  loser: number;
  /** λ as a whole number of millionths. */
  bet: number;
}

export interface ContestPlan {
  voteFor: number;
  /** N: the cards that carry the contest, phantoms included. */
  cards: number;
  /** Reported totals by option. */
  votes: number[];
  assertions: Assertion[];
}

export interface Measure {
  risk: number;
  /** The contest's risk after each draw. */
  history: number[];
  /** For each draw, the largest over the assertions, in votes, from −2 to 2. */
  overstatements: number[];
}

type Contest = Pick<ContestPlan, 'voteFor' | 'cards'> & { votes: readonly number[] };

const MILLION = 1_000_000;

/** In millionths. Any whole bet from 0 to this is valid. */
export const MAX_BET = Math.floor(2 * BET_CAP * MILLION);

/** A round allows for this many standard deviations more errors than expected. */
const BAD_LUCK = 1;
/** Drawing more than this share of the undrawn cards one by one is no cheaper than counting them all. */
const WORTH_DRAWING = 0.9;
/** Each round costs a trip to the guardians, so a later one adds at least this share to the sample. */
const LEAST_GROWTH = 0.2;
/** Nor does it add more than this multiple on the strength of errors that may be chance. */
const DOUBTFUL_GROWTH = 2;

/**
 * Every (winner, loser) pair; none if the contest is unopposed. Options rank by votes, then by lowest index, and the
 * first `voteFor` win. Pairs are in order of the winner's index, then the loser's.
 */
export function pairsOf(votes: readonly number[], voteFor: number): Pair[] {
  const ranked = [...votes.keys()].sort((a, b) => votes[b] - votes[a] || a - b);
  const winners = ranked.slice(0, voteFor).sort((a, b) => a - b);
  return pairsAgainstRest(winners, votes.length);
}

const raceOf = ({ cards, votes }: Contest, { winner, loser }: Pair): Race => ({
  winner,
  loser,
  cards,
  lead: votes[winner] - votes[loser],
});

/** No sample can confirm a tie, or a lead that so few cards could not give. */
const isAuditable = ({ lead, cards }: Race): boolean => lead > 0 && lead <= cards;

/** Fixes a bet for each assertion, tuned to the known losses. It must be published before the seed is drawn. */
export function planContest(contest: Contest, losses: Losses): ContestPlan {
  const { voteFor, cards, votes } = contest;
  const assertions = pairsOf(votes, voteFor).map((pair) => {
    const race = raceOf(contest, pair);
    const lambda = isAuditable(race) ? fixedBet(cards, race.lead / cards, errorRates(race, losses, [], []).likely) : 0;
    return { ...pair, bet: Math.min(MAX_BET, Math.round(lambda * MILLION)) };
  });
  return { voteFor, cards, votes: [...votes], assertions };
}

/** Each draw's overstatement of one pair's lead, in votes. */
function overstatementsOf({ voteFor }: Contest, { winner, loser }: Pair, draws: readonly Draw[]): number[] {
  const assorter = plurality(winner, loser, voteFor);
  return draws.map((draw) => 2 * overstatement(assorter, draw, 'by-style'));
}

function testAssertion(
  { cards, lead }: Race,
  bet: number,
  overstatements: readonly number[],
): { risk: number; history: number[]; standing: Standing } {
  const margin = lead / cards;
  const lambda = bet / MILLION;
  const values = overstatements.map((votes) => comparisonValue(votes / 2, margin, 1));
  const population = { size: cards, upper: comparisonUpper(margin, 1) };
  const { risk, history, logWealth } = bettingTest(values, population, { name: 'fixed', lambda, cap: BET_CAP });
  const sum = values.reduce((total, value) => total + value, 0);
  return { risk, history, standing: { cards, margin, lambda, drawn: values.length, sum, logWealth } };
}

/**
 * The risk after `draws`, taken without replacement and given in the order drawn. It is the largest over the
 * assertions, so an unopposed contest has none.
 */
export function measureContest(plan: ContestPlan, draws: readonly Draw[]): Measure {
  if (draws.length > plan.cards) throw new RangeError(`${draws.length} draws from only ${plan.cards} cards`);
  const opposed = plan.assertions.length > 0;
  const history = draws.map(() => 0);
  const overstatements = draws.map((): number => (opposed ? -2 : 0));

  for (const assertion of plan.assertions) {
    const race = raceOf(plan, assertion);
    const own = overstatementsOf(plan, assertion, draws);
    const risks = isAuditable(race) ? testAssertion(race, assertion.bet, own).history : draws.map(() => 1);
    let lowest = 1;
    for (const [i, risk] of risks.entries()) {
      lowest = Math.min(lowest, risk);
      history[i] = Math.max(history[i], lowest);
      overstatements[i] = Math.max(overstatements[i], own[i]);
    }
  }
  return { risk: history.at(-1) ?? Number(opposed), history, overstatements };
}

/**
 * The cumulative size to draw up to in the next round: more than `draws.length` and less than `plan.cards`. It affects
 * only the work, as the risk is valid whenever the audit stops.
 */
export function nextSampleSize(
  plan: ContestPlan,
  losses: Losses,
  draws: readonly Draw[],
  riskLimit: number,
): number | 'hand-count' {
  if (!(riskLimit > 0 && riskLimit < 1)) throw new RangeError(`A risk limit lies between 0 and 1, not ${riskLimit}`);
  const drawn = draws.length;
  const most = Math.floor((plan.cards - drawn) * WORTH_DRAWING);
  if (most < 1) return 'hand-count';

  let further = Math.max(1, Math.ceil(drawn * LEAST_GROWTH));
  for (const assertion of plan.assertions) {
    const race = raceOf(plan, assertion);
    if (!isAuditable(race)) return 'hand-count';
    const overstatements = overstatementsOf(plan, assertion, draws);
    const { risk, standing } = testAssertion(race, assertion.bet, overstatements);
    if (risk <= riskLimit) continue;

    const { likely, hopeful } = errorRates(race, losses, draws, overstatements);
    const needed = (rates: Errors, badLuck: number): number => drawsNeeded(standing, rates, riskLimit, badLuck, most);
    if (needed(hopeful, 0) === Infinity) return 'hand-count';
    // If only luck can explain the errors, a modest round tells more cheaply than a large one whether it was luck.
    const atLeast = needed(likely, 0) === Infinity ? 0 : needed(hopeful, BAD_LUCK);
    further = Math.max(further, atLeast, Math.min(needed(likely, BAD_LUCK), drawn * DOUBTFUL_GROWTH));
  }
  return drawn + Math.min(further, most);
}
