import { sum } from '../base/lists';
import type { Claim } from './claims';
import type { Draw } from './comparison';
import { driftOf, isPooled, pooledSpread, shifted, type PoolLosses, type Spread } from './pooled-rates';

/** What is known, before any draw, to count against a contest. */
export interface Losses {
  phantoms: number;
  sealed: number;
  /** Rows without paper that may be decrypted. */
  unmatched: number;
  /** The remote tally of this contest, to estimate what unmatched rows hold. */
  remoteCards: number;
  remoteVotes: number[];
  pools?: readonly PoolLosses[];
}

/** Overstatements of one vote and of two, as counts or as shares. Understatements are never relied on. */
export interface Errors {
  one: number;
  two: number;
  /** The shares of pooled cards, which are in neither figure. */
  pooled?: Spread[];
}

/** One assertion, as far as planning needs it. Votes are scaled so that a card can be wrong by at most two. */
export interface Race {
  claim: Claim;
  cards: number;
  /** The reported lead. */
  lead: number;
  /** What a blank record or a phantom overstates against a missing paper: 1 in a plurality contest. */
  blank: number;
  /** Whether a card that has been drawn can be drawn again. */
  replace: boolean;
}

/** Arlo's planning figures for marks that a scanner and an audit board read differently. */
const SCANNER_RATES: Errors = { one: 0.001, two: 0.0001 };
/** The most of a lead that the scanner allowance may take, so that it never rules out a narrow contest by itself. */
const SCANNER_SHARE = 1 / 4;
/** How many drawn rows weigh as much as the remote tally does in judging what the unmatched rows hold. */
const TALLY_WEIGHT = 20;
/** A hopeful estimate puts unexplained errors this many standard deviations below the number seen. */
const BENEFIT_OF_DOUBT = 1.5;

/** A pooled card's score varies so much that its errors get this many times that benefit. */
const POOLED_DOUBT = 2;

const NONE: Errors = { one: 0, two: 0 };
const plus = (a: Errors, b: Errors): Errors => ({ one: a.one + b.one, two: a.two + b.two });
const times = ({ one, two }: Errors, factor: number): Errors => ({ one: one * factor, two: two * factor });
export const votesIn = ({ one, two }: Errors): number => one + 2 * two;

/** One overstatement of any size, as a mixture of whole ones with the same mean. */
const errorOf = (votes: number): Errors =>
  votes > 1 ? { one: 2 - votes, two: votes - 1 } : { one: Math.max(0, votes), two: 0 };

/** Against a missing paper, a record for the winner overstates by two votes, and one for the loser by none. */
function unmatchedRates({ claim, blank }: Race, { remoteCards, remoteVotes }: Losses): Errors {
  if (remoteCards === 0) return { one: 0, two: 1 };
  const [forWinner, forLoser] = claim.sidesIn(remoteVotes).map((votes) => Math.min(1, votes / remoteCards));
  // In a vote-for-n contest the shares can add up to more than 1. The excess marks both.
  const both = Math.max(0, forWinner + forLoser - 1);
  return plus(times(errorOf(blank), Math.abs(1 - forWinner - forLoser)), { one: 0, two: forWinner - both });
}

function scannerRates(race: Race, losses: Losses): Errors {
  const zombies = sum((losses.pools ?? []).map((pool) => pool.zombies));
  const lost =
    race.blank * (losses.phantoms + zombies) +
    2 * losses.sealed +
    losses.unmatched * votesIn(unmatchedRates(race, losses));
  const room = (Math.max(0, race.lead - lost) * SCANNER_SHARE) / race.cards;
  return times(SCANNER_RATES, Math.min(1, room / votesIn(SCANNER_RATES)));
}

/** Sorts the draws by which loss, if any, explains them. */
function sortDraws(
  draws: readonly Draw[],
  overstatements: readonly number[],
): { phantoms: number; sealed: number; missing: number; missingErrors: Errors; misread: Errors } {
  const seen = { phantoms: 0, sealed: 0, missing: 0, missingErrors: { ...NONE }, misread: { ...NONE } };
  for (const [i, { record, papers }] of draws.entries()) {
    if (record === 'phantom') seen.phantoms++;
    else if (record === 'sealed') seen.sealed++;
    else if (!isPooled(draws[i])) {
      const missing = papers.every((paper) => paper === null);
      if (missing) seen.missing++;
      const errors = missing ? seen.missingErrors : seen.misread;
      Object.assign(errors, plus(errors, errorOf(overstatements[i])));
    }
  }
  return seen;
}

/**
 * The shares of the undrawn cards that overstate the lead: the losses not yet drawn, and other errors at the rate seen
 * so far. `hopeful` discounts what a few unlucky draws could explain; `likely` takes the draws at face value.
 */
export function errorRates(
  race: Race,
  losses: Losses,
  draws: readonly Draw[],
  overstatements: readonly number[],
): { likely: Errors; hopeful: Errors } {
  const seen = sortDraws(draws, overstatements);
  const left = (all: number, drawn: number): number => (race.replace ? all : Math.max(0, all - drawn));
  const undrawn = left(race.cards, draws.length);
  const phantoms = left(losses.phantoms, seen.phantoms);
  const sealed = left(losses.sealed, seen.sealed);
  const unmatched = left(losses.unmatched, seen.missing);
  const { pools = [] } = losses;
  const pooledDrawn = draws.filter(isPooled).length;
  const pooled = left(sum(pools.map(({ cards }) => cards)), pooledDrawn);
  const ordinary = Math.max(0, undrawn - phantoms - sealed - unmatched - pooled);

  const byTally = unmatchedRates(race, losses);
  const byDraws = times(plus(times(byTally, TALLY_WEIGHT), seen.missingErrors), 1 / (TALLY_WEIGHT + seen.missing));

  const surplusMissing = Math.max(0, seen.missing - losses.unmatched);
  const unexplained = plus(seen.misread, times(seen.missingErrors, surplusMissing / (seen.missing || 1)));
  const ordinaryDrawn = draws.length - pooledDrawn - seen.phantoms - seen.sealed - seen.missing + surplusMissing;
  const unexplainedRates = times(unexplained, 1 / (ordinaryDrawn || 1));
  const credence = Math.max(0, 1 - BENEFIT_OF_DOUBT / Math.sqrt(unexplained.one + unexplained.two));

  const [scanner, spread] = [scannerRates(race, losses), pooledSpread(race, pools)];
  const rates = (ofUnmatched: Errors, ofOrdinary: Errors, doubt: number): Errors => {
    const lost = plus(
      plus(times(errorOf(race.blank), phantoms), { one: 0, two: sealed }),
      times(ofUnmatched, unmatched),
    );
    return {
      ...times(plus(lost, times(plus(scanner, ofOrdinary), ordinary)), 1 / undrawn),
      pooled: shifted(spread, driftOf(draws, overstatements, doubt), pooled / undrawn),
    };
  };
  return {
    likely: rates(byDraws, unexplainedRates, BENEFIT_OF_DOUBT),
    hopeful: rates(byTally, times(unexplainedRates, credence), POOLED_DOUBT * BENEFIT_OF_DOUBT),
  };
}
