// The state's audit as the directory's entries give it, and the rules for the next entry.
import { canHold, judgeHandCount } from '../audit/hand-count';
import { equal, type Bytes } from '../base/bytes';
import { DecodeError, encode } from '../base/codec';
import { sameNumbers } from '../base/lists';
import type { BlobSource } from '../crypto/table';
import { refusalAt, type Directory } from '../directory/directory';
import type { AuditEntry } from '../directory/entries';
import { seedProblem, sizesProblem, outcomesProblem } from '../protocol/audit-rules';
import type { ContestSummary } from '../protocol/audit-summary';
import { HAND_COUNT, HAND_RESULT, load, type HandCount } from '../protocol/blobs';
import { isRising } from '../protocol/cards';
import type { ContestCount } from '../protocol/packet';
import { contestPlans, PLAN, planProblem, type Plan } from './plan';

export type Outcome = ContestSummary['outcome'];

export interface StateRound {
  /** By contest: the size of its whole sample so far. */
  sizes: number[];
  result: { evidence: Bytes; outcomes: Outcome[] } | null;
}

/** Lists are by contest. */
export interface StateAudit {
  readonly directory: Pick<Directory, 'hash' | 'fingerprint'>;
  readonly plan: Plan;
  readonly plans: ReturnType<typeof contestPlans>;
  dice: string | null;
  rounds: StateRound[];
  outcomes: Outcome[];
  handCount: HandCount | null;
}

export const isSettled = ({ outcomes }: StateAudit): boolean => !outcomes.includes('open');

export const roundUnderWay = ({ rounds }: StateAudit): number | null =>
  rounds.at(-1)?.result === null ? rounds.length - 1 : null;

/** After so many rounds; by default, as drawn so far. */
export const sizesAfter = ({ rounds, plans }: StateAudit, count = rounds.length): number[] =>
  rounds[count - 1]?.sizes ?? plans.map(() => 0);

export const sentToHandCount = ({ outcomes }: StateAudit): number[] =>
  outcomes.flatMap((outcome, contest) => (outcome === 'hand-count' ? [contest] : []));

/** `surplus` is the papers that counties found beyond their own cards. */
export type StateCount = ContestCount & { surplus: number };

/** What a count is judged against: one county's extra papers do not stand in for another's missing ones. */
export const cardsBehind = ({ plans }: StateAudit, { contest, papers, surplus }: StateCount): number =>
  plans[contest].cards + (papers > plans[contest].cards ? 0 : surplus);

/** What the directory says of a count. `isPublic` is false where a county has had to withhold its own. */
export function stateResultOf(audit: StateAudit, count: StateCount, isPublic: boolean): HandCount['results'][number] {
  const { contest, votes, papers } = count;
  const { winners, standing } = judgeHandCount(audit.plans[contest], cardsBehind(audit, count), count);
  return { contest, winners, standing, count: isPublic ? { votes, papers } : null };
}

function handCountProblem(audit: StateAudit, { results }: HandCount): string | null {
  const listed = results.map(({ contest }) => contest);
  if (!isSettled(audit) || audit.handCount || listed.length === 0 || !sameNumbers(listed, sentToHandCount(audit))) {
    return 'it does not list just the contests that are waiting for a hand count';
  }
  const wrong = results.find((result) => {
    const { contest, winners, count } = result;
    const { options, voteFor } = audit.plan.contests[contest];
    if (!count) return !isRising(winners, options.length);
    if (count.votes.length !== options.length || !canHold(count.papers, voteFor, count.votes)) return true;
    const due = stateResultOf(audit, { contest, ...count, surplus: 0 }, true);
    // Only the packet shows a surplus, which can only leave the result less sure.
    if (result.standing === 'missing-could-change' && due.standing !== 'too-many-papers')
      due.standing = result.standing;
    return !equal(encode(HAND_RESULT, due), encode(HAND_RESULT, result));
  });
  return wrong ? `its result for "${audit.plan.contests[wrong.contest].name}" does not follow from its totals` : null;
}

function drawProblem(audit: StateAudit, round: number, sizes: readonly number[]): string | null {
  if (!audit.dice || isSettled(audit) || roundUnderWay(audit) !== null || round !== audit.rounds.length) {
    return 'it is not the time for that round';
  }
  const before = sizesAfter(audit).map((size, i) => ({
    size,
    cards: audit.plans[i].cards,
    outcome: audit.outcomes[i],
  }));
  return sizesProblem(sizes, before);
}

/** A contest that is given up draws nothing in the round under way, which lapses if no other is open. */
function escalate(audit: StateAudit, contests: readonly number[]): void {
  const round = roundUnderWay(audit);
  for (const contest of contests) {
    audit.outcomes[contest] = 'hand-count';
    if (round !== null) audit.rounds[round].sizes[contest] = sizesAfter(audit, round)[contest];
  }
  if (round !== null && isSettled(audit)) audit.rounds.pop();
}

/** Applies any entry but the plan and the hand count. Gives a clause that says why it cannot, and then changes nothing. */
export function advance(audit: StateAudit, entry: Exclude<AuditEntry, { blob: Bytes }>): string | null {
  switch (entry.type) {
    case 'seed': {
      const problem = audit.dice ? 'the dice have been rolled already' : seedProblem(entry.dice);
      if (!problem) audit.dice = entry.dice;
      return problem;
    }
    case 'draw': {
      const problem = drawProblem(audit, entry.round, entry.sizes);
      if (!problem) audit.rounds.push({ sizes: [...entry.sizes], result: null });
      return problem;
    }
    case 'round': {
      const { round, evidence, outcomes } = entry;
      if (round !== roundUnderWay(audit)) return 'that round is not under way';
      const problem = outcomesProblem(outcomes, audit.outcomes);
      if (problem) return problem;
      audit.rounds[round].result = { evidence, outcomes };
      audit.outcomes = [...outcomes];
      return null;
    }
    case 'escalation': {
      const { contests } = entry;
      const areOpen = isRising(contests, Infinity) && contests.every((contest) => audit.outcomes[contest] === 'open');
      if (contests.length === 0 || !areOpen) return 'it does not list, in order, contests that are still open';
      escalate(audit, contests);
      return null;
    }
  }
}

export const beginning = ({ hash, fingerprint }: StateAudit['directory'], plan: Plan): StateAudit => ({
  ...{ directory: { hash, fingerprint }, plan, plans: contestPlans(plan), dice: null, rounds: [], handCount: null },
  outcomes: plan.contests.map(() => 'open'),
});

/** Null before the plan. Throws a Refusal at an entry that breaks the rules, and a LogError for a damaged blob. */
export async function readStateAudit(directory: Directory, blobs: BlobSource): Promise<StateAudit | null> {
  let audit: StateAudit | null = null;
  const take = async (entry: AuditEntry): Promise<string | null> => {
    if (entry.type === 'plan') {
      if (audit) return 'an audit has one plan';
      const plan = await load(blobs, PLAN, entry.blob);
      const problem = planProblem(plan);
      if (!problem) audit = beginning(directory, plan);
      return problem;
    }
    if (!audit) return 'the plan must come first';
    if (entry.type !== 'hand-count') return advance(audit, entry);
    const posted = await load(blobs, HAND_COUNT, entry.blob);
    const problem = handCountProblem(audit, posted);
    if (!problem) audit.handCount = posted;
    return problem;
  };
  for (const entry of directory.audit) {
    const problem = await take(entry).catch((error: unknown) =>
      error instanceof DecodeError ? `its data is malformed: ${error.message}` : Promise.reject(error),
    );
    if (problem) throw refusalAt(entry.index, entry.type, problem);
  }
  return audit;
}
