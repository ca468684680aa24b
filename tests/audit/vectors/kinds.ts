// Translates each kind of vector, which names its candidates, into calls on the audit code, which numbers them.
import { alphaTest } from '../../../src/lib/audit/alpha';
import { marginOf, plurality, supermajority, type Assorter } from '../../../src/lib/audit/assorter';
import { bettingTest } from '../../../src/lib/audit/betting';
import { bravoSampleSize, measureBravo } from '../../../src/lib/audit/bravo';
import { comparisonUpper, comparisonValue, overstatement, recordScores } from '../../../src/lib/audit/comparison';
import { growth, kellyBet } from '../../../src/lib/audit/kelly';
import { measureArlo } from '../../../src/lib/audit/km-arlo';
import { measureColorado } from '../../../src/lib/audit/km-colorado';
import { drawBatches, measureBatches, planBatches } from '../../../src/lib/audit/macro';
import { pooledOverstatement, poolMeans } from '../../../src/lib/audit/oneaudit';
import { pairsAgainstRest } from '../../../src/lib/audit/pairs';
import { estimateSampleSize } from '../../../src/lib/audit/sample-size';
import { consistentPicks } from '../../../src/lib/audit/sampler-consistent';
import { cryptorandomNumbers, cryptorandomPicks } from '../../../src/lib/audit/sampler-cryptorandom';
import { sha256Picks } from '../../../src/lib/audit/sampler-sha256';
import { sampleByStyle } from '../../../src/lib/audit/style-sampling';
import { take } from '../take';

function indexIn(names: string[], name: string): number {
  if (!names.includes(name)) throw new Error(`unknown name ${JSON.stringify(name)}`);
  return names.indexOf(name);
}

const indicesIn = (names, list) => list.map((name) => indexIn(names, name));
const cardOf = (names, card) => (card === null || card === 'absent' ? card : indicesIn(names, card));
const recordOf = (names, card) => cardOf(names, card) ?? 'phantom';
const votesOf = (names, tally) => names.map((name) => tally[name] ?? 0);
const frameOf = (useStyle) => (useStyle ? 'by-style' : 'all-cards');
const hex = (number: bigint) => number.toString(16).padStart(64, '0');

function byAssertion({ candidates, winners, voteFor, share }, compute: (assorter: Assorter) => unknown) {
  const indices = indicesIn(candidates, winners);
  if (share !== undefined) return { [`${winners[0]}>*`]: compute(supermajority(indices[0], share)) };
  return Object.fromEntries(
    pairsAgainstRest(indices, candidates.length).map(({ winner, loser }) => [
      `${candidates[winner]}>${candidates[loser]}`,
      compute(plurality(winner, loser, voteFor)),
    ]),
  );
}

/** A comparison audit of one assertion, in which some cards may be pooled. */
function compare(assorter: Assorter, { contest: { candidates }, useStyle, records: cards, sample, pools = [] }) {
  const frame = frameOf(useStyle);
  const records = cards.map((card) => recordOf(candidates, card));
  const scores = recordScores(assorter, records, frame);
  const margin = marginOf(scores);
  const poolsInFrame = pools.filter((_, card) => !useStyle || records[card] !== 'absent');
  const means = poolMeans(scores, poolsInFrame);
  const x = sample.map(([card, ...found]) => {
    const papers = found.map((paper) => cardOf(candidates, paper));
    const record = records[card] === 'absent' ? [] : records[card];
    const omega = means.has(pools[card])
      ? pooledOverstatement(assorter, means.get(pools[card]), papers, frame)
      : overstatement(assorter, { record, papers }, frame);
    return comparisonValue(omega, margin, assorter.upper);
  });
  return { size: scores.length, means, result: { margin, upper: comparisonUpper(margin, assorter.upper), x } };
}

const TESTS = { alpha: alphaTest, betting: bettingTest };

const martingale =
  (test) =>
  ({ x, u, N, rule }) => {
    const { bets, history, risk } = test(x, { size: N, upper: u }, rule);
    return { bets, history, p: risk };
  };

function reportedOf({ tally, winners, N }) {
  const names = Object.keys(tally);
  return { names, reported: { votes: votesOf(names, tally), winners: indicesIn(names, winners), cards: N } };
}

function comparisonsOf(names, sample) {
  const marks = (card) => (card === 'absent' ? [] : cardOf(names, card));
  return sample.map(({ record, paper, draws }) => ({ record: marks(record), paper: marks(paper), times: draws }));
}

/** For each kind, what the audit code makes of a case's input, in the shape of its `expected`. */
export const KINDS = {
  assorter: ({ contest, useStyle, cards }) =>
    byAssertion(contest, (assorter) => {
      const records = cards.map((card) => recordOf(contest.candidates, card));
      const values = recordScores(assorter, records, frameOf(useStyle));
      return { u: assorter.upper, values, margin: marginOf(values) };
    }),

  overstatement: (input) => byAssertion(input.contest, (assorter) => compare(assorter, input).result),

  oneaudit: (input) =>
    byAssertion(input.contest, (assorter) => {
      const { size, means, result } = compare(assorter, input);
      const { risk } = bettingTest(result.x, { size, upper: result.upper }, { name: 'fixed', lambda: input.lambda });
      return { ...result, poolMeans: Object.fromEntries(means), p: risk };
    }),

  alpha: martingale(alphaTest),

  betting: martingale(bettingTest),

  kelly({ values, m, cap }) {
    const outcomes = values.map(([value, rate]) => ({ value, rate }));
    const lambda = kellyBet(outcomes, m, cap);
    return { lambda, growth: growth(outcomes, m, lambda) };
  },

  'sample-size'({ N, margin, alpha, every1, every2, test, rule }) {
    const scenario = { cards: N, margin, oneVoteEvery: every1, twoVotesEvery: every2 };
    return { n: estimateSampleSize(scenario, alpha, (values, population) => TESTS[test](values, population, rule)) };
  },

  bravo(input) {
    const { names, reported } = reportedOf(input);
    const { pairs, confirmed } = measureBravo(reported, votesOf(names, input.sampleVotes), input.alpha);
    const p = Object.fromEntries(pairs.map(({ winner, loser, risk }) => [`${names[winner]}>${names[loser]}`, risk]));
    return { p, confirmed, asn: bravoSampleSize(reported, input.alpha) };
  },

  'km-arlo'(input) {
    const { names, reported } = reportedOf(input);
    const measure = measureArlo(reported, comparisonsOf(names, input.sample), input.alpha);
    const { risk, confirmed, oneVote, twoVotes, moreDraws } = measure;
    return { p: risk, confirmed, o1: oneVote, o2: twoVotes, moreDraws };
  },

  'km-colorado'({ winners, losers, V, N, alpha, sample }) {
    const names = [...winners, ...losers];
    const contest = { winners: indicesIn(names, winners), losers: indicesIn(names, losers), lead: V, cards: N };
    const { discrepancies, risk, totalDraws } = measureColorado(contest, comparisonsOf(names, sample), alpha);
    return { discrepancies, p: risk, totalDraws };
  },

  macro({ batches, winners, pending, alpha, uniforms, handCounts }) {
    const names = [...new Set<string>(batches.flatMap(({ votes }) => Object.keys(votes)))];
    const reported = batches.map(({ ballots, votes }) => ({ cards: ballots, votes: votesOf(names, votes) }));
    const plan = planBatches(reported, indicesIn(names, winners), pending);
    if (plan === 'hand-count') return plan;
    const draws = drawBatches(plan, uniforms);
    const counted = draws.map((batch) => {
      const { votes, missing } = handCounts[batch];
      return { batch, count: { votes: votesOf(names, votes), missing } };
    });
    const { risk, confirmed, moreDraws } = measureBatches(plan, counted, alpha);
    return { bounds: plan.bounds, U: plan.totalBound, draws, p: risk, confirmed, moreDraws };
  },

  'sampler-sha256': ({ seed, N, replace, skip, take: count }) => ({
    draws: take(sha256Picks(seed, N, { replace }), count, skip),
  }),

  'sampler-cryptorandom': ({ seed, N, replace, take: count }) => ({
    draws: take(cryptorandomPicks(seed, N, { replace }), count),
  }),

  'sampler-consistent': ({ seed, manifest, replace, skip, take: count }) => ({
    draws: take(consistentPicks(seed, manifest, { replace }), count, skip),
  }),

  'style-sampling'({ seed, cards, sizes }) {
    const names = Object.keys(sizes);
    const carried = cards.map((card) => card.filter((name) => names.includes(name)).map((name) => names.indexOf(name)));
    const { selected, thresholds } = sampleByStyle(seed, carried, Object.values(sizes));
    return {
      firstNumbers: take(cryptorandomNumbers(seed), 3).map(hex),
      selected,
      thresholds: Object.fromEntries(thresholds.map((number, i) => [names[i], number === null ? null : hex(number)])),
    };
  },
};
