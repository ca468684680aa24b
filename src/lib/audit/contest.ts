import { assertionsOf, claimOf, type Rules } from './claims';
import { comparisonValue, overstatement, type Draw } from './comparison';
import { errorRates, type Errors, type Losses, type Race } from './error-rates';
import { drawsNeeded, fixedBet, type Standing } from './forecast';
import { clamp } from './martingale';
import { drawsWithReplacement, type RiskFunction } from './method';
import type { Pair } from './pairs';
import { BET_CAP, testOf } from './risk-functions';

export { pairsOf } from './claims';
export type { Draw, Paper, Vote } from './comparison';
export type { Losses } from './error-rates';

export interface Assertion extends Pair {
  /** λ for the first draw, as a whole number of millionths. Kaplan-Markov has no use for one. */
  bet: number;
}

export interface Contest extends Rules {
  /** Betting, by default. */
  risk?: RiskFunction;
  /** N: the cards that carry the contest, phantoms included. */
  cards: number;
  /** Reported totals by option. */
  votes: readonly number[];
}

export interface ContestPlan extends Contest {
  assertions: Assertion[];
}

export interface Measure {
  risk: number;
  /** The contest's risk after each draw. */
  history: number[];
  /** For each draw, the largest over the assertions, from −2 to 2. In a plurality contest these are votes. */
  overstatements: number[];
}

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

function raceOf(contest: Contest, pair: Pair): Race {
  const claim = claimOf(contest, pair);
  const scaled = (weight: number): number => (2 * weight) / (claim.high - claim.low);
  const replace = drawsWithReplacement(contest.risk ?? 'betting');
  return { claim, cards: contest.cards, lead: scaled(claim.leadIn(contest.votes)), blank: scaled(-claim.low), replace };
}

/** No sample can confirm a tie, exactly the threshold, or a lead that so few cards could not give. */
function isAuditable({ cards, votes }: Contest, { claim }: Race): boolean {
  const lead = claim.leadIn(votes);
  return lead > 0 && lead <= cards * claim.high;
}

/** The smallest lead over the number of cards, from 0 to 1. Under a threshold: the votes clear of it, over the cards. */
export function dilutedMargin(contest: Contest): number {
  const leads = assertionsOf(contest, contest.votes).map((pair) => claimOf(contest, pair).leadIn(contest.votes));
  const least = leads.reduce((a, b) => Math.min(a, b), Infinity);
  return clamp(least / (contest.threshold?.denominator ?? 1) / (contest.cards || 1), 0, 1);
}

/** Fixes a bet for each assertion, tuned to the known losses. It must be published before the seed is drawn. */
export function planContest(contest: Contest, losses: Losses): ContestPlan {
  const { cards, votes } = contest;
  const assertions = assertionsOf(contest, votes).map((pair) => {
    const race = raceOf(contest, pair);
    const bets = contest.risk !== 'kaplan-markov' && isAuditable(contest, race);
    const lambda = bets ? fixedBet(cards, race.lead / cards, errorRates(race, losses, [], []).likely) : 0;
    return { ...pair, bet: Math.min(MAX_BET, Math.round(lambda * MILLION)) };
  });
  return { ...contest, assertions };
}

/** Each draw's overstatement of one assertion's lead, from −2 to 2. */
const overstatementsOf = ({ claim: { assorter } }: Race, draws: readonly Draw[]): number[] =>
  draws.map((draw) => (2 * overstatement(assorter, draw, 'by-style')) / assorter.upper);

function testAssertion(
  { risk: riskFunction = 'betting' }: Contest,
  { cards, lead }: Race,
  bet: number,
  overstatements: readonly number[],
): { risk: number; history: number[]; standing: Standing } {
  const margin = lead / cards;
  const test = testOf(riskFunction, cards, margin, bet / MILLION);
  const values = overstatements.map((votes) => comparisonValue(votes / 2, margin, 1));
  const { risk, history, logWealth } = test.run(values);
  const sum = values.reduce((total, value) => total + value, 0);
  return { risk, history, standing: { test, margin, drawn: values.length, sum, logWealth } };
}

/**
 * The risk after `draws`, given in the order drawn, with a card that was drawn twice given twice. It is the largest
 * over the assertions, so an unopposed contest has none.
 */
export function measureContest(plan: ContestPlan, draws: readonly Draw[]): Measure {
  if (draws.length > plan.cards) throw new RangeError(`${draws.length} draws from only ${plan.cards} cards`);
  const opposed = plan.assertions.length > 0;
  const history = draws.map(() => 0);
  const overstatements = draws.map((): number => (opposed ? -2 : 0));

  for (const assertion of plan.assertions) {
    const race = raceOf(plan, assertion);
    const own = overstatementsOf(race, draws);
    const risks = isAuditable(plan, race) ? testAssertion(plan, race, assertion.bet, own).history : draws.map(() => 1);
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
    if (!isAuditable(plan, race)) return 'hand-count';
    const overstatements = overstatementsOf(race, draws);
    const { risk, standing } = testAssertion(plan, race, assertion.bet, overstatements);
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

/** The draws that confirm the contest if the sample holds just its share of the losses. Null for a hand count. */
export function expectedSampleSize(plan: ContestPlan, losses: Losses, riskLimit: number): number | null {
  let size = 0;
  for (const assertion of plan.assertions) {
    const race = raceOf(plan, assertion);
    if (!isAuditable(plan, race)) return null;
    const { standing } = testAssertion(plan, race, assertion.bet, []);
    const most = Math.floor(plan.cards * WORTH_DRAWING);
    size = Math.max(size, drawsNeeded(standing, errorRates(race, losses, [], []).likely, riskLimit, 0, most));
    if (size === Infinity) return null;
  }
  return size;
}
