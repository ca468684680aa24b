// "The audit", as far as the board shows it.
import { cardsWith, carrying, type Election, type Rules, type Stratum } from './election';
import { freezeBlob } from './entries';
import { inTurn, must } from './fault';
import { joinedCards } from './join';
import { last, rising, same, sum } from './lists';
import { papersIn } from './matching';
import { decode, fingerprint } from './notation';
import { type Assertion, assertionsOf, MAX_BET, type Rulebook } from './risk';
import { phantoms } from './seal';

type Freeze = ReturnType<typeof freezeBlob>;

export function auditOf(e: Election) {
  inTurn(e.audit, 'there is no freeze');
  return e.audit;
}

/** Whether so many cards could give these votes. */
export const possible = ({ options, voteFor }: Rulebook, votes: number[], cards: number) =>
  votes.length === options.length && votes.every((n) => n <= cards) && sum(votes) <= voteFor * cards;

export function checkAssertions(posted: Freeze['audited'][number]['assertions'], due: Assertion[], maxBet: number) {
  const pairs = (list: { winner: number; loser: number }[]) => list.map(({ winner, loser }) => [winner, loser]);
  must(same(pairs(posted), pairs(due)), 'the wrong assertions');
  for (const { bet } of posted) must(bet <= maxBet, 'a bad bet');
}

function population(e: Election, freeze: Freeze): Stratum[] {
  const { localStyles, localPhantoms, bounds, admitted } = freeze;
  const { styles } = e.charter;
  const joined = joinedCards(e);
  const bounded = bounds.map(({ contest, cards }): Stratum => {
    const known = cardsWith(localStyles, contest) + carrying(joined, contest);
    const A = admitted ? carrying(e.admitted, contest) : 0;
    const most = sum(localStyles, (style) => style.cards) + joined.length + localPhantoms;
    must(cards >= known - A && cards <= most, 'a bound is out of range');
    return { kind: 'phantom', contests: [contest], cards: Math.max(0, cards + A - known - localPhantoms) };
  });
  const stacks = (e.join?.pools ?? []).flatMap(({ stacks }, pool) =>
    stacks.map(({ contests, style, ballots, fillers }): Stratum => {
      const papers = fillers + Math.min(ballots, style === undefined ? 0 : papersIn(last(e.matchings)[style]));
      return { kind: 'stack', contests, cards: ballots + fillers, pool, papers };
    }),
  );
  return [
    ...localStyles.map((style): Stratum => ({ kind: 'local', ...style })),
    { kind: 'phantom', contests: e.contests(), cards: localPhantoms },
    ...styles.map(({ contests }, style): Stratum => ({
      kind: 'row',
      contests,
      cards: e.tables[style].rows.length,
      style,
    })),
    ...styles.map(({ contests }, style): Stratum => ({
      kind: 'phantom',
      contests,
      cards: phantoms(e, style, admitted),
    })),
    ...bounded,
    ...stacks,
    ...(e.join?.vault ?? []).map((run): Stratum => ({ kind: 'vault', contests: run[0].contests, cards: run.length })),
  ];
}

/** What the freeze shows about the county's word at the join. */
function checkHiding(e: Election, { localStyles, localCounts }: Freeze) {
  if (!e.join) return;
  const { whole, pools } = e.join;
  const batch = e.charter.variant === 'batch';
  for (const c of whole) {
    const others = batch ? sum(localCounts[c]) : cardsWith(localStyles, c);
    e.findings.expect(others === 0, `contest ${c} was not whole`, 'joined-ballots');
  }
  for (const [p, { ballots }] of batch ? pools.entries() : [])
    for (const c of e.contests().filter((c) => !whole.includes(c) && carrying(ballots, c))) {
      const voters = Math.ceil(sum(e.groupTallies?.[1 + p][c] ?? []) / e.charter.contests[c].voteFor);
      const needed = Math.max(1, e.minimumGroup() - carrying(ballots, c));
      e.findings.expect(voters >= needed, `pool ${p} has too few votes`, 'joined-ballots');
    }
}

export const outcomesSoFar = (e: Election, rounds = e.rounds.length) =>
  e.rounds[rounds - 1]?.outcomes ?? auditOf(e).audited.map(() => 'open');

export const audit: Rules<'freeze' | 'seed' | 'draw' | 'round'> = {
  freeze(e, { blob }) {
    const tally = e.tally();
    inTurn(tally && e.matchings.length > 0, 'before the tally or the matching');
    const freeze = decode(freezeBlob, e.blob(blob));
    const { localStyles, localCounts, method, statewide } = freeze;
    const { contests, variant } = e.charter;
    const [audited, bounded] = [freeze.audited, freeze.bounds].map((items) => items.map(({ contest }) => contest));
    const theStates = statewide?.contests ?? [];
    for (const list of [audited, bounded, theStates, ...localStyles.map((style) => style.contests)])
      must(rising(list, contests.length), 'contests are unknown or out of order');
    must(sum(localStyles, ({ cards }) => cards) + freeze.localPhantoms <= 1e7, 'too many local cards');
    must(localCounts.length === contests.length, 'not a count for each contest');
    for (const c of e.contests()) {
      must(possible(contests[c], localCounts[c], cardsWith(localStyles, c)), 'more local votes than cards');
      must(
        !freeze.admitted || carrying(e.admitted, c) <= cardsWith(localStyles, c),
        'more admitted ballots than cards',
      );
    }
    must(!freeze.admitted || (e.admitted.length > 0 && variant !== 'batch'), 'nothing can be admitted');
    must(
      variant !== 'batch' || same(method, { risk: 'kaplan-markov', sampler: 'rivest' }),
      'not the method for batches',
    );
    if (statewide) {
      must(/^([0-9A-HJKMNP-TV-Z]{4}-){7}[0-9A-HJKMNP-TV-Z]{4}$/.test(statewide.directory), 'not a fingerprint');
      must(theStates.length > 0 && theStates.every((c) => audited.includes(c)), "the state's contests are not audited");
      must(method.risk !== 'kaplan-markov', "the state's audit draws without replacement");
    }

    const strata = population(e, freeze);
    const totals = tally.map((votes, c) => votes.map((n, o) => n + localCounts[c][o]));
    const opposed = e.contests().filter((c) => {
      const { voteFor, threshold } = contests[c];
      return cardsWith(strata, c) > 0 && (e.options(c) > voteFor || threshold);
    });
    for (const { contest: c, cards, assertions } of freeze.audited) {
      must(opposed.includes(c) || theStates.includes(c), 'an unopposed contest is audited');
      must(cards === cardsWith(strata, c), 'the wrong number of cards');
      const due = theStates.includes(c) ? [] : assertionsOf(contests[c], totals[c]);
      checkAssertions(assertions, due, method.risk === 'kaplan-markov' ? 0 : MAX_BET);
    }
    if (opposed.some((c) => !audited.includes(c)))
      must(freeze.reason.trim() && audited.length > 0, 'a contest is left out', 'audit-coverage');
    checkHiding(e, freeze);
    e.audit = { ...freeze, strata, totals, matching: e.matchings.length - 1 };
    e.phase = 'frozen';
  },

  seed(e, { dice }) {
    must(/^\d{20,}$/.test(dice), 'not 20 digits');
    e.seed = auditOf(e).statewide ? `${dice},${fingerprint(e.E)}` : dice;
    e.phase = 'seeded';
  },

  draw(e, { round, sizes }) {
    inTurn(round === e.draws.length && round === e.rounds.length, 'out of turn');
    must(sizes.length === auditOf(e).audited.length, 'not a size for each contest');
    auditOf(e).audited.forEach(({ cards }, i) => {
      const before = last(e.draws)?.sizes[i] ?? 0;
      must(sizes[i] >= before && sizes[i] <= (outcomesSoFar(e)[i] === 'open' ? cards : before), 'a bad size');
    });
    e.draws.push({ sizes, matching: e.matchings.length - 1 });
  },

  round(e, body) {
    inTurn(body.round === e.rounds.length && body.round === e.draws.length - 1, 'out of turn');
    const before = outcomesSoFar(e);
    must(body.outcomes.length === before.length, 'not an outcome for each contest');
    before.forEach((outcome, i) => must(outcome === 'open' || outcome === body.outcomes[i], 'an outcome has changed'));
    e.rounds.push(body);
    if (!body.outcomes.includes('open')) e.phase = 'finished';
  },
};

/** Whether a row is sealed, once the matchings up to this one are posted. */
export function isSealedRow(e: Election, style: number, row: number, matching: number) {
  return e.matchings.slice(auditOf(e).matching, matching + 1).some((posted) => {
    const { rows } = posted[style];
    const few = rows.filter((papers) => papers.length === 0).length < e.minimumGroup();
    return rows[row].length === 0 && (few || e.charter.variant === 'oneaudit');
  });
}
