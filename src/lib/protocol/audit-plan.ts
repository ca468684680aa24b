// What the freeze says of the contests: which are audited, over how many cards, and with which bets.
import { isOpposed } from '../audit/claims';
import { planContest, type Contest, type ContestPlan } from '../audit/contest';
import { DEFAULT_METHOD, drawsWithReplacement, type Method } from '../audit/method';
import { InputError } from '../base/errors';
import { isFingerprint } from '../election/fingerprint';
import type { Counts } from '../election/totals';
import { combinedCounts } from './aggregation';
import type { Freeze } from './blobs';
import { cardsWith, isRising } from './cards';
import type { LocalFigures } from './local-ballots';
import { lossesOf, missingRows } from './missing-rows';
import { usesBatches } from './pools';
import type { State, Stratum } from './state';
import { strataOf } from './strata';
import type { WriteInTotal } from './write-ins';

export interface AuditChoices {
  method?: Method;
  /** The contests to audit. By default, every opposed one. */
  targets?: readonly number[];
  /** Why the others are left out. */
  reason?: string;
  writeIns?: readonly WriteInTotal[];
  /** The contests to leave to a state's audit, whether or not they are targets. */
  statewide?: Freeze['statewide'];
}

/** Whether a state's audit decides the contest. The county draws for it what the state asks, and asserts nothing. */
export const isStatewide = ({ statewide }: Pick<AuditChoices, 'statewide'>, contest: number): boolean =>
  statewide?.contests.includes(contest) ?? false;

/** A clause that says why these contests cannot be left to a state, or null. */
export function statewideProblem(
  state: State,
  { statewide, method, audited }: Pick<Freeze, 'statewide' | 'method' | 'audited'>,
): string | null {
  if (!statewide) return null;
  if (usesBatches(state) || drawsWithReplacement(method.risk)) {
    return "a state's audit draws single ballots, each once, so it cannot take a batch audit or Kaplan-Markov";
  }
  if (!isFingerprint(statewide.directory)) return "it does not name the state's directory by a fingerprint";
  const { contests } = statewide;
  const areAudited = contests.every((left) => audited.some(({ contest }) => contest === left));
  return contests.length > 0 && isRising(contests, Infinity) && areAudited
    ? null
    : 'it does not list, in order, audited contests to leave to the state';
}

export const opposedIn = ({ charter }: State, strata: readonly Stratum[]): number[] =>
  charter.definition.contests.flatMap((contest, i) =>
    isOpposed(contest, contest.options.length) && cardsWith(strata, i) > 0 ? [i] : [],
  );

/** The contests that are on a ballot and could have gone another way. */
export const opposedContests = (state: State, figures: LocalFigures): number[] =>
  opposedIn(state, strataOf(state, figures));

/** The opposed contests that the audit says nothing about. */
export function unauditedContests(state: State): number[] {
  if (!state.audit) return [];
  const audited = new Set(state.audit.freeze.audited.map(({ contest }) => contest));
  return opposedIn(state, state.audit.strata).filter((contest) => !audited.has(contest));
}

/** The county's own contests as the mathematics takes them, in the election's order. */
export function targetsOf(
  state: State,
  strata: readonly Stratum[],
  totals: Counts,
  { method = DEFAULT_METHOD, targets, statewide }: AuditChoices,
): (Contest & { contest: number })[] {
  const opposed = opposedIn(state, strata);
  if (targets?.some((contest) => !opposed.includes(contest))) {
    throw new InputError('Only a contest that is opposed, and on some ballot, can be audited.');
  }
  return opposed
    .filter((contest) => (targets?.includes(contest) ?? true) && !isStatewide({ statewide }, contest))
    .map((contest) => {
      const { voteFor, threshold, options } = state.charter.definition.contests[contest];
      return {
        ...{ contest, voteFor, threshold, options },
        risk: method.risk,
        cards: cardsWith(strata, contest),
        votes: totals[contest],
      };
    });
}

/** The freeze, but for the hashes of its files. */
export function planAudit(
  state: State,
  figures: LocalFigures,
  choices: AuditChoices = {},
): Omit<Freeze, 'manifest' | 'cvrs'> {
  const strata = strataOf(state, figures);
  const missing = missingRows(state);
  const { statewide = null } = choices;
  if (statewide?.contests.some((contest) => !state.charter.definition.contests[contest])) {
    throw new InputError("Only the election's own contests can be left to the state.");
  }
  const left = (statewide?.contests ?? []).map((contest) => {
    return { contest, cards: cardsWith(strata, contest), assertions: [] };
  });
  const own = targetsOf(state, strata, combinedCounts(state, figures), choices).map((target) => {
    const { contest, cards } = target;
    return { contest, cards, assertions: planContest(target, lossesOf(state, strata, contest, missing)).assertions };
  });
  const audited = [...own, ...left].sort((a, b) => a.contest - b.contest);
  const isWhole = opposedIn(state, strata).every((opposed) => audited.some(({ contest }) => contest === opposed));
  const reason = isWhole ? '' : (choices.reason ?? '').trim();
  return { ...figures, method: choices.method ?? DEFAULT_METHOD, reason, audited, statewide };
}

/** A clause that says why the audit cannot leave out the contests that it does, or null. */
export function coverageProblem(
  state: State,
  strata: readonly Stratum[],
  { audited, reason }: Pick<Freeze, 'audited' | 'reason'>,
): string | null {
  // The county has seen the tally by now, so its choice of contests must be there for all to judge.
  const leftOut = opposedIn(state, strata).find((opposed) => !audited.some(({ contest }) => contest === opposed));
  if (leftOut === undefined) return null;
  const clause = `it does not audit "${state.charter.definition.contests[leftOut].name}", which is opposed`;
  if (audited.length === 0) return `${clause}, or any other contest`;
  return reason.trim() === '' ? `${clause}, and gives no reason` : null;
}

/** By audited contest. */
export function plansOf(state: State, freeze: Freeze): ContestPlan[] {
  const totals = combinedCounts(state, freeze);
  return freeze.audited.map(({ contest, cards, assertions }) => {
    const { voteFor, threshold, options } = state.charter.definition.contests[contest];
    return { voteFor, threshold, options, risk: freeze.method.risk, cards, votes: totals[contest], assertions };
  });
}
