import { assertionsOf, claimOf } from '../audit/claims';
import type { Pair } from '../audit/pairs';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { layoutsOf } from '../election/marks';
import { addCounts, countBallot, distinctNames, zeroCounts, type Counts } from '../election/totals';
import type { Electorate, Vote } from './electorate';

/**
 * What dishonest kiosks encrypt. They move votes from a winner to the runner-up until the runner-up leads as clearly as
 * the winner did, in the contest where they can make that look most convincing.
 */
export function flipOutcome(
  { definition, remote }: Electorate,
  local: Counts,
): { votes: Vote[]; contest: string; summary: string } {
  const layouts = layoutsOf(definition);
  const remoteCounts = zeroCounts(definition.contests);
  for (const { style, marks } of remote) countBallot(remoteCounts, layouts[style], marks);
  const totals = addCounts(remoteCounts, local);

  const plots = definition.contests.flatMap(({ voteFor, threshold }, contest) => {
    const rules = { voteFor, threshold };
    // In these units, moving one vote takes 2 off the lead, under a threshold too.
    const leadOf = (pair: Pair): number => {
      const { leadIn, low, high } = claimOf(rules, pair);
      return (2 * leadIn(totals[contest])) / (high - low);
    };
    const closest = assertionsOf(rules, totals[contest])
      .sort((a, b) => leadOf(a) - leadOf(b))
      .at(0);
    if (!closest) return [];
    const starts = layouts.map(({ slots }) => slots.find((slot) => slot.contest === contest)?.start);
    const victims = remote
      .flatMap(({ style, marks }, voter) => {
        const start = starts[style];
        return start !== undefined && marks[start + closest.winner] && !marks[start + closest.loser]
          ? [{ voter, start }]
          : [];
      })
      .slice(0, Math.ceil(leadOf(closest)));
    return [{ contest, ...closest, victims, falseLead: 2 * victims.length - leadOf(closest) }];
  });
  const plot = plots.sort((a, b) => b.falseLead - a.falseLead).at(0);
  if (!plot || plot.falseLead <= 0) {
    throw new InputError('The remote ballots are too few to change the winner of any contest. Use more remote voters.');
  }

  const votes = [...remote];
  for (const { voter, start } of plot.victims) {
    const marks = remote[voter].marks.slice();
    [marks[start + plot.winner], marks[start + plot.loser]] = [0, 1];
    votes[voter] = { ...remote[voter], marks };
  }
  const contest = distinctNames(definition.contests)[plot.contest];
  const { options } = definition.contests[plot.contest];
  const summary =
    `In ${contest}, the kiosks secretly moved ${counted(plot.victims.length, 'electronic vote')} ` +
    `from ${options[plot.winner].name} to ${options[plot.loser].name}. The papers show the true votes.`;
  return { votes, contest, summary };
}
