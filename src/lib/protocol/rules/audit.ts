// One freeze, one seed, then rounds. What the rounds find is checked from the observer's packet, not from the board.
import { assertionsOf } from '../../audit/claims';
import { MAX_BET } from '../../audit/contest';
import { canHold } from '../../audit/hand-count';
import { sum } from '../../base/lists';
import { fingerprintOf } from '../../election/fingerprint';
import { fitsContests } from '../../election/totals';
import { combinedCounts } from '../aggregation';
import { coverageProblem, isStatewide, opposedIn, statewideProblem } from '../audit-plan';
import { assertionsProblem, seedProblem, sizesProblem, outcomesProblem } from '../audit-rules';
import { thinPool } from '../batch-join';
import { BATCH_METHOD } from '../batch-population';
import { FREEZE, load, type Freeze } from '../blobs';
import { cardsWith, isRising } from '../cards';
import { MOST_LOCAL_CARDS } from '../fields';
import { demand, demandNone, findingAt, type Place } from '../findings';
import { boundsProblem } from '../local-ballots';
import { averagedRows, sealedRows } from '../missing-rows';
import { usesBatches } from '../pools';
import { known, type State, type Stratum } from '../state';
import { strataOf } from '../strata';
import { allow, allowUnlessHeld, singly, type Rule } from './rule';

function examineLocal(state: State, entry: Place, plan: Freeze): void {
  const { localStyles, localPhantoms, localCounts } = plan;
  const { contests } = state.charter.definition;
  const fits =
    fitsContests(contests, localCounts) &&
    localStyles.every((style) => isRising(style.contests, contests.length)) &&
    sum(localStyles.map(({ cards }) => cards)) + localPhantoms <= MOST_LOCAL_CARDS;
  demand(fits, entry, 'audit-plan', "its local ballots do not fit the election's contests or limits");
  contests.forEach(({ name, voteFor }, contest) => {
    const possible = canHold(cardsWith(localStyles, contest), voteFor, localCounts[contest]);
    demand(possible, entry, 'audit-plan', `"${name}" has more local votes than its local ballots can hold`);
  });
  demandNone(boundsProblem(state, plan), entry, 'audit-plan');
}

function examineBatchPlan(entry: Place, { method, admitted }: Freeze): void {
  const isMacro = method.risk === BATCH_METHOD.risk && method.sampler === BATCH_METHOD.sampler;
  demand(isMacro, entry, 'audit-plan', "a batch audit is by Kaplan-Markov and Rivest's sampler");
  demand(!admitted, entry, 'audit-plan', 'a batch audit keeps a phantom for each admitted ballot');
}

function examineAssertions(state: State, entry: Place, plan: Freeze, strata: Stratum[]): void {
  const { contests } = state.charter.definition;
  const listed = plan.audited.map(({ contest }) => contest);
  demand(isRising(listed, contests.length), entry, 'audit-plan', 'it does not list known contests in order');
  demandNone(statewideProblem(state, plan), entry, 'audit-plan');
  demandNone(coverageProblem(state, strata, plan), entry, 'audit-coverage');
  const opposed = opposedIn(state, strata);
  const totals = combinedCounts(state, plan);
  for (const { contest, cards, assertions } of plan.audited) {
    const { name } = contests[contest];
    const isLeft = isStatewide(plan, contest);
    demand(
      isLeft || opposed.includes(contest),
      entry,
      'audit-plan',
      `it audits "${name}", which is unopposed or on no ballot`,
    );
    const all = cardsWith(strata, contest);
    demand(cards === all, entry, 'audit-plan', `it audits "${name}" over ${cards} ballots, and there are ${all}`);
    const pairs = isLeft ? [] : assertionsOf(contests[contest], totals[contest]);
    const mostBet = plan.method.risk === 'kaplan-markov' ? 0 : MAX_BET;
    demandNone(assertionsProblem(name, pairs, assertions, mostBet), entry, 'audit-plan');
  }
}

export const freeze: Rule<'freeze', { freeze: Freeze; strata: Stratum[] }> = {
  phases: ['sealed'],
  admit(state, entry) {
    allowUnlessHeld(state, entry);
    allow(state.tally?.counts && state.matching, entry, 'the tally and the matching must come first');
  },
  examine: singly('audit-plan', async (state, entry, { blobs }) => {
    const plan = await load(blobs, FREEZE, entry.body.blob);
    if (usesBatches(state)) examineBatchPlan(entry, plan);
    examineLocal(state, entry, plan);
    const strata = strataOf(state, plan);
    examineAssertions(state, entry, plan, strata);
    return { freeze: plan, strata };
  }),
  apply(state, entry, frozen) {
    // No refusal: the tally is out by now, and must still be audited.
    const { localStyles, localCounts } = frozen.freeze;
    // Any card of a batch may carry a contest, so only its votes show that one does.
    const hidden = state.join?.whole.find(
      (contest) => (usesBatches(state) ? sum(localCounts[contest]) : cardsWith(localStyles, contest)) > 0,
    );
    if (hidden !== undefined) {
      const { name } = state.charter.definition.contests[hidden];
      const problem = `it has local ballots with "${name}", though a group under the minimum was said to hold them all`;
      state.findings.push(findingAt(entry, 'joined-ballots', problem));
    }
    const thin = usesBatches(state) && thinPool(state);
    if (thin) state.findings.push(findingAt(entry, 'joined-ballots', thin));
    state.phase = 'frozen';
    const [matchings, sealed] = [[known(state.matching, 'matching')], sealedRows(state)];
    state.audit = {
      ...frozen,
      ...{ entry: entry.index, dice: null, seed: null },
      matchings,
      sealed,
      averaged: averagedRows(state),
      rounds: [],
      handCounts: [],
    };
  },
};

export const seed: Rule<'seed'> = {
  phases: ['frozen'],
  admit: (_, entry) => demandNone(seedProblem(entry.body.dice), entry, 'audit-plan'),
  apply(state, { index, body }) {
    state.phase = 'seeded';
    const audit = known(state.audit, 'audit');
    audit.dice = body.dice;
    audit.seedEntry = index;
    // All of a state's counties have the same dice, and must draw independently.
    audit.seed = audit.freeze.statewide ? `${body.dice},${fingerprintOf(state.election)}` : body.dice;
  },
};

export const draw: Rule<'draw'> = {
  phases: ['seeded'],
  admit(state, entry) {
    const { freeze, rounds } = known(state.audit, 'audit');
    const { round, sizes } = entry.body;
    const last = rounds.at(-1);
    allow(round === rounds.length && last?.result !== null, entry, 'it is not the time for that round');
    const before = freeze.audited.map(({ cards }, i) => ({
      cards,
      size: last?.sizes[i] ?? 0,
      outcome: last?.result?.outcomes[i] ?? 'open',
    }));
    demandNone(sizesProblem(sizes, before), entry, 'audit-plan');
  },
  apply(state, { body: { sizes } }) {
    const { rounds, sealed } = known(state.audit, 'audit');
    rounds.push({ sizes, matching: known(state.matching, 'matching'), sealed, result: null });
  },
};

export const round: Rule<'round'> = {
  phases: ['seeded'],
  admit(state, entry) {
    const { freeze, rounds } = known(state.audit, 'audit');
    const { round, outcomes } = entry.body;
    allow(round === rounds.length - 1 && rounds[round].result === null, entry, 'that round is not under way');
    const before = rounds.at(-2)?.result?.outcomes ?? freeze.audited.map(() => 'open' as const);
    demandNone(outcomesProblem(outcomes, before), entry, 'audit-plan');
  },
  apply(state, { index, body: { round, evidence, outcomes } }) {
    known(state.audit, 'audit').rounds[round].result = { entry: index, evidence, outcomes };
    if (!outcomes.includes('open')) state.phase = 'finished';
  },
};
