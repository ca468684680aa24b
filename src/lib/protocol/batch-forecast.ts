// "Start now, or wait for more mail?", for a batch audit.
import { expectedBallots, expectedDraws, fullSize, likelyCounts, nextBatchSize } from '../audit/batch-size';
import { assertionsOf } from '../audit/claims';
import { InputError } from '../base/errors';
import { sum } from '../base/lists';
import { forecastOf, type Forecast, type ForecastPoint } from './audit-forecast';
import type { AuditChoices } from './audit-plan';
import { auditBatches, planMacro } from './batch-population';
import { cardsWith } from './cards';
import { batchFigures, type LocalBatches } from './local-batches';
import { missingByStyle } from './mail';
import type { State } from './state';

/** Sizes are draws of batches. `local` is as `withoutFillers` gives it. */
export function forecastBatches(state: State, local: LocalBatches, choices: AuditChoices = {}): Forecast {
  const figures = batchFigures(state, local);
  if (typeof figures === 'string') throw new InputError(`The local batches cannot be audited: ${figures}.`);
  const riskLimit = state.charter.definition.riskLimit / 1000;
  const now = sum(missingByStyle(state));
  return forecastOf(state, figures, choices, (target, strata) => {
    const batches = auditBatches(state, local);
    const assertions = assertionsOf(target, target.votes).map((pair) => ({ ...pair, bet: 0 }));
    const plan = planMacro(batches, strata, target.contest, { ...target, assertions });
    return (missing): ForecastPoint => {
      const hopeless = { missing, expected: null, firstRound: null };
      if (!plan) return hopeless;
      const lost = batches.map(({ awaited }) => (cardsWith(awaited, target.contest) * missing) / (now || 1));
      const likely = likelyCounts(plan, lost);
      const expected = expectedDraws(plan, likely, riskLimit);
      if (expected === null) return hopeless;
      const firstRound = nextBatchSize(plan, likely, { drawn: 0, logRisk: 0 }, riskLimit);
      const batched = { all: fullSize(plan), ballots: expectedBallots(plan, firstRound) };
      return { missing, expected, firstRound, batches: batched };
    };
  });
}
