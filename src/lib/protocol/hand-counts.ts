// The audit's last step, for the contests that it could not confirm.
import { canHold, judgeHandCount } from '../audit/hand-count';
import { sum } from '../base/lists';
import type { HandCount } from './blobs';
import { cardsWith } from './cards';
import { admittedByContest } from './mail';
import { missingRows } from './missing-rows';
import { minimumGroup } from './mixing';
import type { ContestCount } from './packet';
import { known, type State } from './state';
import { phantomsWith } from './strata';

/** The contests that the audit has sent to a hand count whose result is not yet on the board. */
export function awaitedHandCounts({ audit }: State): number[] {
  if (!audit) return [];
  const outcomes = audit.rounds.at(-1)?.result?.outcomes ?? [];
  const done = new Set(audit.handCounts.flatMap(({ results }) => results.map(({ contest }) => contest)));
  return audit.freeze.audited
    .map(({ contest }) => contest)
    .filter((contest, i) => outcomes[i] === 'hand-count' && !done.has(contest));
}

/** A clause that says why this is no count of the contest, or null. */
export function countProblem({ charter }: State, { contest, votes, papers }: ContestCount): string | null {
  const { name, options, voteFor } = charter.definition.contests[contest];
  const isWhole = [papers, ...votes].every((figure) => Number.isInteger(figure) && figure >= 0 && figure < 2 ** 32);
  if (votes.length !== options.length || !isWhole)
    return `it does not give a whole number for each option of "${name}"`;
  return canHold(papers, voteFor, votes) ? null : `"${name}" has more votes than its papers can hold`;
}

/** Remote ballots by which a hand count may differ from the tally. The board shows whose they are. */
function traceable(state: State, contest: number): { unmatched: number; untallied: number } {
  const carries = (_: unknown, style: number): boolean =>
    state.charter.definition.styles[style].contests.includes(contest);
  const missing = missingRows(state).filter(carries);
  const paperOnly = state.styles
    .filter(carries)
    .map(({ found, papers, pooled, sealed }) => Math.max(0, found - (pooled ? sealed.rows : sum(papers))));
  return {
    unmatched: sum(missing.map(({ sealed, unmatched, zombies }) => sealed + unmatched + zombies)),
    untallied: sum(paperOnly) + admittedByContest(state)[contest],
  };
}

/**
 * The electronic totals less the count are the votes without paper. With hardly any remote paper, those are the remote
 * tally that the join hides. The mixed rows' own tally can be added to them, or taken from them, to the same end.
 */
function exposesTally(state: State, contest: number): boolean {
  const [missing, { styles }] = [missingRows(state), state.charter.definition];
  const [mixed, pools] = [0, 1].map(() => ({ kept: 0, lost: 0 }));
  state.styles.forEach(({ sealed, pooled }, style) => {
    if (!styles[style].contests.includes(contest)) return;
    const [part, lost] = [pooled ? pools : mixed, sum(Object.values(missing[style]))];
    part.lost += lost;
    part.kept += sealed.rows - lost;
  });
  const fewest = Math.min(mixed.kept + pools.kept, mixed.kept + pools.lost, mixed.lost + pools.kept);
  return state.join !== null && mixed.lost + pools.lost > 0 && fewest < minimumGroup(state);
}

/** Whether some count of the contest would have to stay off the board. */
export function mayWithhold(state: State, contest: number): boolean {
  const { unmatched, untallied } = traceable(state, contest);
  return exposesTally(state, contest) || (unmatched + untallied > 0 && minimumGroup(state) > 1);
}

/** The difference between the electronic totals and these would be those voters' votes. */
function exposesFew(state: State, { contest, papers }: ContestCount): boolean {
  const { strata } = known(state.audit, 'audit');
  const absent = cardsWith(strata, contest) - phantomsWith(strata, contest) - papers;
  const groups = [Math.abs(absent), traceable(state, contest).unmatched];
  return mayWithhold(state, contest) && groups.some((ballots) => ballots > 0 && ballots < minimumGroup(state));
}

/** What the board says of a count. */
export function resultOf(state: State, count: ContestCount): HandCount['results'][number] {
  const { contest, votes, papers } = count;
  const cards = cardsWith(known(state.audit, 'audit').strata, contest);
  const { winners, standing } = judgeHandCount(state.charter.definition.contests[contest], cards, count);
  return {
    contest,
    winners,
    standing,
    count: exposesTally(state, contest) || exposesFew(state, count) ? null : { votes, papers },
  };
}
