import { sum } from '../base/lists';
import { addTotals } from '../election/totals';
import { combinedCounts, countedBallots } from '../protocol/aggregation';
import type { AuditSummary } from '../protocol/audit-summary';
import type { PacketFile } from '../protocol/packet';
import { remoteTally } from '../protocol/pools';
import { known } from '../protocol/state';
import { drawStateRound } from '../statewide/auditor';
import { StateLedger } from '../statewide/ledger';
import { type StateAudit } from '../statewide/progress';
import { plannedTotals, totalsInState } from '../statewide/totals';
import { verdictOf } from './audit-step';
import { runUntil } from './rehearse';
import { INNER_STOPS, isInner, type StopPoint } from './steps';
import type { PartialResult, RehearsalResult } from './types';

import { auditState, planState, post, rollState } from './state-audit';
import { runCounties, type StateStage } from './state-stage';

/** The state's own files, and each county's in its folder. */
export const packetOfState = ({ packet, counties }: StateStage): PacketFile[] => [
  ...packet,
  ...counties.flatMap(({ folder, packet: own }) =>
    own.map(({ path, bytes }) => ({ path: `${folder}/${path}`, bytes })),
  ),
];

function resultOfState(stage: StateStage, { plan }: StateAudit, audit: AuditSummary): RehearsalResult {
  const { seed, office, counties, plain } = stage;
  const named = counties.map(({ name, view: { state } }, county) => {
    const totals = (counts: number[][] | null): RehearsalResult['tally'] =>
      counts && totalsInState(name, state.charter.definition.contests, counts, plan, county);
    return [totals(remoteTally(state)), totals(combinedCounts(state, known(state.audit, 'audit').freeze))];
  });
  const [tallies, totals] = [0, 1].map((which) => named.map((own) => own[which]).filter((own) => own !== null));
  return {
    ...{ seed, fingerprint: office.directory.fingerprint, audit, packet: packetOfState(stage) },
    voters: sum(counties.map(({ electorate }) => electorate.remote.length)),
    counted: sum(counties.map(({ view }) => countedBallots(view.state))),
    tally: tallies.length === counties.length ? addTotals(tallies) : null,
    totals: addTotals([...totals, ...plain.map((_, i) => plannedTotals(plan, counties.length + i))]),
  };
}

/** The same up to a stop, leaving records that real boards can go on from. */
export async function rehearseStateUntil(stage: StateStage, last: StopPoint): Promise<PartialResult> {
  if (last === 'audit') return rehearseState(stage);
  const { seed, office, counties, tell } = stage;
  const step = isInner(last) ? INNER_STOPS[last] : last;
  for (const [done, county] of counties.entries()) {
    tell({ type: 'progress', step, done, total: counties.length });
    await runUntil(county, last === 'drawing' ? 'matching' : last);
  }
  if (last === 'drawing') {
    await planState(stage);
    await post(stage, drawStateRound(new StateLedger((await rollState(stage)).audit)));
  }
  const voters = sum(counties.map(({ electorate }) => electorate.remote.length));
  return { seed, fingerprint: office.directory.fingerprint, voters };
}

/** Takes the founded counties to the end of the state's audit. */
export async function rehearseState(stage: StateStage): Promise<RehearsalResult> {
  await runCounties(stage, 'ceremony', 'matching');
  stage.tell({ type: 'progress', step: 'audit', done: 0, total: 1 });
  await planState(stage);
  const ledger = await auditState(stage);
  const summary = ledger.summary();
  stage.tell({ type: 'done', step: 'audit', summary: verdictOf(summary) });
  return resultOfState(stage, ledger.audit, summary);
}
