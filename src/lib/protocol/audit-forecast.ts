// "Start now, or wait for more mail?"
import { winnersOf } from '../audit/claims';
import { dilutedMargin, expectedSampleSize, nextSampleSize, planContest } from '../audit/contest';
import { InputError } from '../base/errors';
import { apportion, range, sum } from '../base/lists';
import { distinctNames } from '../election/totals';
import { combinedCounts } from './aggregation';
import { targetsOf, type AuditChoices } from './audit-plan';
import type { LocalFigures } from './local-ballots';
import { missingByStyle } from './mail';
import { lossesOf, missingOf } from './missing-rows';
import type { State, Stratum } from './state';
import { strataOf } from './strata';

/** Both sizes are null where the contest would go straight to a hand count. */
export interface ForecastPoint {
  /** Envelopes still missing, of all styles. */
  missing: number;
  /** The draws needed with neither good luck nor bad. */
  expected: number | null;
  /** What the first round would draw, which allows for some bad luck. */
  firstRound: number | null;
  /** Only in a batch audit: how many batches can hold the contest, and the ballots in those of the first round. */
  batches?: { all: number; ballots: number };
}

export interface Forecast {
  /** Envelopes missing now. */
  missing: number;
  contests: {
    contest: number;
    name: string;
    cards: number;
    winners: string[];
    margin: number;
    /** From none missing to as now. */
    points: ForecastPoint[];
  }[];
}

const STEPS = 12;

type Forecaster = (
  target: ReturnType<typeof targetsOf>[number],
  strata: Stratum[],
) => (missing: number) => ForecastPoint;

/** It needs the tally, and no matching: every accepted envelope is taken to hold its paper. */
export function forecastOf(state: State, figures: LocalFigures, choices: AuditChoices, of: Forecaster): Forecast {
  if (!state.tally?.counts) throw new InputError('The sample size cannot be forecast until the tally is decrypted.');
  const { contests } = state.charter.definition;
  const names = distinctNames(contests);
  const strata = strataOf(state, figures);
  const now = sum(missingByStyle(state));
  const totals = [...new Set(range(STEPS + 1).map((step) => Math.round((now * step) / STEPS)))];
  return {
    missing: now,
    contests: targetsOf(state, strata, combinedCounts(state, figures), choices).map((target) => {
      const { contest, cards, votes } = target;
      const points = totals.map(of(target, strata));
      const winners = winnersOf(target, votes).map((option) => contests[contest].options[option].name);
      return { contest, name: names[contest], cards, winners, margin: dilutedMargin(target), points };
    }),
  };
}

export function forecastAudit(state: State, figures: LocalFigures, choices: AuditChoices = {}): Forecast {
  const riskLimit = state.charter.definition.riskLimit / 1000;
  const now = missingByStyle(state);
  return forecastOf(state, figures, choices, (target, strata) => (missing) => {
    const rows = apportion(missing, now).map((own, style) => missingOf(state, style, own));
    const losses = lossesOf(state, strata, target.contest, rows);
    const plan = planContest(target, losses);
    const size = nextSampleSize(plan, losses, [], riskLimit);
    if (size === 'hand-count') return { missing, expected: null, firstRound: null };
    return { missing, expected: expectedSampleSize(plan, losses, riskLimit), firstRound: size };
  });
}
