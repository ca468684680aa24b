// The audit as a report shows it.
import { passes, winnersOf } from '../audit/claims';
import { dilutedMargin, type ContestPlan } from '../audit/contest';
import { judgeHandCount } from '../audit/hand-count';
import { sameNumbers, sum } from '../base/lists';
import type { Contest } from '../election/definition';
import { distinctNames } from '../election/totals';
import { unauditedContests } from './audit-plan';
import { worstOutcome, type AuditSummary, type ContestSummary } from './audit-summary';
import type { ContestCount } from './packet';
import { phantomsWith } from './sampling';
import type { Sheet } from './sheet';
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

function handCountOf(sheet: Sheet, plan: ContestPlan, count: ContestCount): ContestSummary['handCount'] {
  const posted = sheet.audit.handCounts
    .flatMap(({ results }) => results)
    .find(({ contest }) => contest === count.contest);
  if (!posted) return null;
  const { winners, missing, standing } = judgeHandCount(plan, plan.cards, count);
  return {
    ...{ votes: count.votes, papers: count.papers, missing, standing, published: posted.count !== null },
    winners: namesOf(sheet.state.charter.definition.contests[count.contest], winners),
    changed: !sameNumbers(winners, winnersOf(plan, plan.votes)),
  };
}

export function summaryOf(sheet: Sheet, { serialErrors, handCounts, writeIns }: Extras): AuditSummary {
  const { state, audit, plans } = sheet;
  const { freeze, strata } = audit;
  const { definition } = state.charter;
  const names = distinctNames(definition.contests);
  const rounds = audit.rounds.slice(0, sheet.rounds);
  const outcomes = rounds.at(-1)?.result?.outcomes;
  const contests = freeze.audited.map(({ contest, cards }, i): ContestSummary => {
    const [plan, defined] = [plans[i], definition.contests[contest]];
    const { votes, threshold, voteFor } = plan;
    const count = handCounts.findLast((own) => own.contest === contest);
    return {
      ...{ contest, name: names[contest], cards, outcome: outcomes?.[i] ?? 'open' },
      ...sheet.findings(i),
      kind: threshold ? 'supermajority' : voteFor > 1 ? 'vote-for-n' : 'plurality',
      passes: threshold ? passes(threshold, votes) : null,
      votes: defined.options.map(({ name }, option) => ({ name, votes: votes[option] })),
      winners: namesOf(defined, winnersOf(plan, votes)),
      margin: dilutedMargin(plan),
      phantoms: phantomsWith(strata, contest),
      bounded: freeze.bounds.some((bound) => bound.contest === contest),
      sizes: rounds.map(({ sizes }) => sizes[i]),
      writeInsCouldWin: writeInsCouldWin(defined, count?.votes ?? votes),
      handCount: count ? handCountOf(sheet, plan, count) : null,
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
