// What the state fixes before the dice: its contests, each county's part in them, and the bets.
import { assertionsOf } from '../audit/claims';
import { MAX_BET, type ContestPlan, type Losses } from '../audit/contest';
import { canHold } from '../audit/hand-count';
import { list, oneOf, optional, struct, type Value } from '../base/codec';
import { sum } from '../base/lists';
import { MOST_LISTED } from '../directory/entries';
import { CONTEST } from '../election/definition-codec';
import { LIMITS } from '../election/limits';
import { isSupermajority, isTwoWay } from '../election/share';
import type { Counts } from '../election/totals';
import { assertionsProblem } from '../protocol/audit-rules';
import { ASSERTIONS } from '../protocol/blobs';
import { isRising } from '../protocol/cards';
import { hash, index, label, MOST_BALLOTS } from '../protocol/fields';
import { contestKey, nameKey } from './names';

const MOST_STATE_CARDS = 200_000_000;
export const STATE_RISKS = ['betting', 'alpha'] as const;

const byOption = list(index, LIMITS.optionsInContest);

/** One of the state's contests, as one county has it. */
const part = struct({
  contest: index,
  /** The same contest among the county's own, and for each of its options the state's. */
  own: index,
  options: byOption,
  cards: index,
  /** By the state's option. */
  votes: byOption,
});
export type Part = Value<typeof part>;

export const PARTS = list(part, LIMITS.contests);

const county = struct({
  name: label,
  /** Null for a county without MERGE. */
  election: optional(hash),
  /** The root of its log up to its freeze; without MERGE, the salted hash of its cards' file. */
  frozen: hash,
  parts: PARTS,
});
export type County = Value<typeof county>;

const losses = struct<Required<Losses> & { pools: { cards: number; zombies: number; votes: number[] }[] }>({
  ...{ phantoms: index, sealed: index, unmatched: index, remoteCards: index, remoteVotes: byOption },
  pools: list(struct({ cards: index, zombies: index, votes: byOption }), MOST_BALLOTS),
});

export const PLAN = struct({
  /** In thousandths. */
  riskLimit: index,
  risk: oneOf(STATE_RISKS),
  contests: list(CONTEST, LIMITS.contests),
  counties: list(county, MOST_LISTED),
  /** By contest. `losses` only size the rounds. */
  audited: list(struct({ assertions: ASSERTIONS, losses }), LIMITS.contests),
});
export type Plan = Value<typeof PLAN>;

export const partIn = ({ parts }: County, contest: number): Part | undefined =>
  parts.find((own) => own.contest === contest);

/** The state's totals, and its cards by contest. */
export function figuresOf({
  contests,
  counties,
}: Pick<Plan, 'contests'> & { counties: readonly Pick<County, 'parts'>[] }): {
  cards: number[];
  counts: Counts;
} {
  const [cards, counts] = [contests.map(() => 0), contests.map(({ options }) => options.map(() => 0))];
  for (const { contest, votes, cards: own } of counties.flatMap(({ parts }) => parts)) {
    cards[contest] += own;
    votes.forEach((count, option) => (counts[contest][option] += count));
  }
  return { cards, counts };
}

/** By contest, as the mathematics takes them. */
export function contestPlans(plan: Plan): ContestPlan[] {
  const { cards, counts } = figuresOf(plan);
  return plan.contests.map(({ voteFor, threshold, options }, i) => ({
    ...{ voteFor, threshold, options, risk: plan.risk, cards: cards[i], votes: counts[i] },
    assertions: plan.audited[i].assertions,
  }));
}

function countyProblem({ contests }: Plan, { name, parts }: County): string | null {
  const listed = parts.map(({ contest }) => contest);
  if (!isRising(listed, contests.length) || new Set(parts.map(({ own }) => own)).size < parts.length) {
    return `"${name}" does not have known contests, each once and in order`;
  }
  for (const { contest, options, cards, votes } of parts) {
    const defined = contests[contest];
    // Two options under one would let a card add two votes to a total, where the audit scores it as one.
    const isOneToOne = new Set(options).size === options.length && options.every((o) => o < defined.options.length);
    if (!isOneToOne) return `the options of "${defined.name}" in "${name}" are not each a different one of the state's`;
    const fits = votes.length === defined.options.length && canHold(cards, defined.voteFor, votes);
    if (!fits) return `the votes for "${defined.name}" in "${name}" do not fit its options or its ballots`;
  }
  return null;
}

function contestProblem({ contests }: Plan, plan: ContestPlan, i: number): string | null {
  const { name } = contests[i];
  if (plan.cards > MOST_STATE_CARDS) return `"${name}" is on more than ${MOST_STATE_CARDS} ballots`;
  return assertionsProblem(name, assertionsOf(plan, plan.votes), plan.assertions, MAX_BET);
}

const isSound = (contest: Plan['contests'][number]): boolean =>
  contest.voteFor >= 1 &&
  contest.voteFor <= LIMITS.voteFor &&
  (!contest.threshold || (isSupermajority(contest.threshold) && isTwoWay(contest)));

/** Under two equal names a winner's votes could be split, with no change of name for a verifier to show. */
function namesProblem({ contests }: Plan): string | null {
  const repeats = (keys: readonly string[]): boolean => new Set(keys).size < keys.length;
  if (repeats(contests.map(contestKey))) return 'it has two contests with one name';
  const split = contests.find(({ options }) =>
    repeats(options.flatMap((own) => (own.writeIn ? [] : nameKey(own.name)))),
  );
  return split ? `"${split.name}" has two options with one name` : null;
}

/** A clause that says why no audit can run on this plan, or null. The counties' own records are not looked at. */
export function planProblem(plan: Plan): string | null {
  const { riskLimit, contests, counties, audited } = plan;
  if (riskLimit < 1 || riskLimit > 500) return 'its risk limit is not from 1 to 500 thousandths';
  const options = sum(contests.map((contest) => contest.options.length));
  if (contests.length === 0 || audited.length !== contests.length || options > LIMITS.options) {
    return 'it has no contest, too many options, or not one list of assertions for each contest';
  }
  const unsound = contests.find((contest) => !isSound(contest));
  if (unsound) return `the rules of "${unsound.name}" are not ones that an election can have`;
  const identities = counties.flatMap(({ name, election }) => [`name ${name}`, ...(election ? [election.join()] : [])]);
  if (new Set(identities).size < identities.length) return 'it has one county, or one name, twice';
  return (
    namesProblem(plan) ??
    counties.map((own) => countyProblem(plan, own)).find(Boolean) ??
    contestPlans(plan)
      .map((own, i) => contestProblem(plan, own, i))
      .find(Boolean) ??
    null
  );
}
