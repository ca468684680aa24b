// What the board alone says of the audit.
import { winnersOf } from '../audit/claims';
import { sameNumbers } from '../base/lists';
import type { Contest } from '../election/definition';
import { distinctNames } from '../election/totals';
import { combinedCounts } from '../protocol/aggregation';
import { isStatewide, unauditedContests } from '../protocol/audit-plan';
import { awaitedHandCounts } from '../protocol/hand-counts';
import type { State } from '../protocol/state';

/** Worst first. `flag` marks a contest's electronic totals where they do not stand. */
export const VERDICTS = {
  unsettled: { tone: 'bad', title: 'The hand count does not settle', flag: 'Not settled' },
  changed: { tone: 'bad', title: 'The hand count changes the result of', flag: 'Overturned' },
  'hand-count': { tone: 'warn', title: 'A hand count must decide', flag: 'Hand count' },
  unaudited: { tone: 'warn', title: 'The audit does not check', flag: 'Not audited' },
  open: { tone: 'info', title: 'The audit has yet to confirm', flag: '' },
  state: { tone: 'info', title: 'The state’s audit decides', flag: '' },
  upheld: { tone: 'good', title: 'The hand count upholds', flag: '' },
  confirmed: { tone: 'good', title: 'The audit confirms', flag: '' },
} as const;

export interface AuditStanding {
  isOver: boolean;
  /** The opposed ones. `winners` are a hand count's. */
  contests: { contest: number; verdict: keyof typeof VERDICTS; winners: number[] }[];
}

/** By the name under which a contest's totals are shown. */
export function flagsOf(audit: AuditStanding, contests: Contest[]): Map<string, string> {
  const names = distinctNames(contests);
  const flagged = audit.contests.filter(({ verdict }) => VERDICTS[verdict].flag);
  return new Map(flagged.map(({ contest, verdict }) => [names[contest], VERDICTS[verdict].flag]));
}

export function auditStandingOf(state: State): AuditStanding | null {
  if (!state.audit) return null;
  const { freeze, rounds, handCounts } = state.audit;
  const outcomes = rounds.findLast(({ result }) => result)?.result?.outcomes;
  const totals = combinedCounts(state, freeze);
  const contests = freeze.audited.map(({ contest }, i): AuditStanding['contests'][number] => {
    if (isStatewide(freeze, contest)) return { contest, verdict: 'state', winners: [] };
    const count = handCounts.flatMap(({ results }) => results).find((result) => result.contest === contest);
    if (!count) return { contest, verdict: outcomes?.[i] ?? 'open', winners: [] };
    const { winners, standing } = count;
    const isUpheld = sameNumbers(winners, winnersOf(state.charter.definition.contests[contest], totals[contest]));
    return { contest, winners, verdict: standing !== 'settled' ? 'unsettled' : isUpheld ? 'upheld' : 'changed' };
  });
  return {
    isOver: state.phase === 'finished' && awaitedHandCounts(state).length === 0,
    contests: [
      ...contests,
      ...unauditedContests(state).map((contest) => ({ contest, verdict: 'unaudited' as const, winners: [] })),
    ],
  };
}
