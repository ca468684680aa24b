// The audit as a report shows it.
import { passes, winnersOf } from '../audit/claims';
import { dilutedMargin, type ContestPlan } from '../audit/contest';
import { judgeHandCount } from '../audit/hand-count';
import { sameNumbers, sum } from '../base/lists';
import type { Contest } from '../election/definition';
import { distinctNames } from '../election/totals';
import { unauditedContests } from './audit-plan';
import { worstOutcome, type AuditSummary, type ContestSummary, type HandCountSummary } from './audit-summary';
import type { ContestCount } from './packet';
import type { Sheet } from './sheet';
import { phantomsWith } from './strata';
import type { WriteInTotal } from './write-ins';

/** What the packet holds beside the scores. */
interface Extras {
  serialErrors: number;
  handCounts: readonly ContestCount[];
  writeIns: readonly WriteInTotal[];
}

/** The records hold no names, so the audit cannot speak for a name that may have won. */
function writeInsCouldWin({ options, voteFor, threshold }: Contest, votes: readonly number[]): boolean {
  const written = sum(votes.filter((_, option) => options[option].writeIn));
  return !threshold && written > 0 && written >= votes.toSorted((a, b) => b - a)[voteFor - 1];
}

const namesOf = ({ options }: Contest, winners: readonly number[]): string[] =>
  winners.map((option) => options[option].name);

export function handCountSummary(
  defined: Contest,
  plan: ContestPlan,
  count: ContestCount,
  published: boolean,
): HandCountSummary {
  const { winners, missing, standing } = judgeHandCount(plan, plan.cards, count);
  return {
    ...{ votes: count.votes, papers: count.papers, missing, standing, published },
    winners: namesOf(defined, winners),
    changed: !sameNumbers(winners, winnersOf(plan, plan.votes)),
  };
}

type Reported = 'cards' | 'kind' | 'passes' | 'votes' | 'winners' | 'margin' | 'writeInsCouldWin';

/** What follows from the reported totals. */
export function reportedIn(defined: Contest, plan: ContestPlan, count?: ContestCount): Pick<ContestSummary, Reported> {
  const { cards, votes, threshold, voteFor } = plan;
  return {
    cards,
    kind: threshold ? 'supermajority' : voteFor > 1 ? 'vote-for-n' : 'plurality',
    passes: threshold ? passes(threshold, votes) : null,
    votes: defined.options.map(({ name }, option) => ({ name, votes: votes[option] })),
    winners: namesOf(defined, winnersOf(plan, votes)),
    margin: dilutedMargin(plan),
    writeInsCouldWin: writeInsCouldWin(defined, count?.votes ?? votes),
  };
}

export function summaryOf(sheet: Sheet, { serialErrors, handCounts, writeIns }: Extras): AuditSummary {
  const { state, audit, plans } = sheet;
  const { freeze, strata } = audit;
  const { definition } = state.charter;
  const names = distinctNames(definition.contests);
  const rounds = audit.rounds.slice(0, sheet.rounds);
  const outcomes = rounds.at(-1)?.result?.outcomes;
  const contests = freeze.audited.map(({ contest }, i): ContestSummary => {
    const [plan, defined] = [plans[i], definition.contests[contest]];
    const count = handCounts.findLast((own) => own.contest === contest);
    const posted = audit.handCounts.flatMap(({ results }) => results).find((own) => own.contest === contest);
    return {
      ...{ contest, name: names[contest], outcome: outcomes?.[i] ?? 'open' },
      ...sheet.findings(i),
      ...reportedIn(defined, plan, count),
      phantoms: phantomsWith(strata, contest),
      bounded: freeze.bounds.some((bound) => bound.contest === contest),
      sizes: rounds.map(({ sizes }) => sizes[i]),
      handCount: count && posted ? handCountSummary(defined, plan, count, posted.count !== null) : null,
      ...(sheet.isStatewide(i) && { statewide: true }),
    };
  });
  return {
    outcome: outcomes ? worstOutcome(outcomes) : 'open',
    riskLimit: definition.riskLimit / 1000,
    ...{ method: freeze.method, dice: audit.dice, rounds: sheet.rounds, sampled: sheet.sampled },
    population: sum(strata.map(({ cards }) => cards)),
    ...{ contests, unaudited: unauditedContests(state).map((contest) => names[contest]), reason: freeze.reason },
    ...{ serialErrors, rescans: audit.matchings.length - 1, admitted: state.mail.admitted.size },
    writeIns: writeIns.map(({ contest, name, votes }) => ({ contest: names[contest], name, votes })),
  };
}
