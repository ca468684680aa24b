import { equal } from '../../base/bytes';
import { encode } from '../../base/codec';
import { HAND_COUNT, HAND_RESULT, load, type HandCount } from '../blobs';
import { isRising } from '../cards';
import { demand, demandNone } from '../findings';
import { awaitedHandCounts, countProblem, mayWithhold, resultOf } from '../hand-counts';
import { known } from '../state';
import { singly, type Rule } from './rule';

/** Each contest is counted once. Where the totals are withheld, the result is checked from the observer's packet. */
export const handCount: Rule<'hand-count', HandCount> = {
  phases: ['finished'],
  examine: singly('hand-count', async (state, entry, { blobs }) => {
    const posted = await load(blobs, HAND_COUNT, entry.body.blob);
    const { contests } = state.charter.definition;
    const [listed, awaited] = [posted.results.map(({ contest }) => contest), awaitedHandCounts(state)];
    const isDue = listed.length > 0 && isRising(listed, contests.length) && listed.every((c) => awaited.includes(c));
    demand(isDue, entry, 'hand-count', 'it does not list, in order, contests that are waiting for a hand count');
    for (const result of posted.results) {
      const { name, options } = contests[result.contest];
      demand(isRising(result.winners, options.length), entry, 'hand-count', `its winners are not options of "${name}"`);
      if (!result.count) {
        const problem = `it withholds totals for "${name}" that would give away nobody's vote`;
        demand(mayWithhold(state, result.contest), entry, 'hand-count', problem);
        continue;
      }
      const count = { contest: result.contest, ...result.count };
      demandNone(countProblem(state, count), entry, 'hand-count');
      const due = resultOf(state, count);
      demand(due.count, entry, 'hand-count', `its totals for "${name}" would show how a few voters voted`);
      const follows = equal(encode(HAND_RESULT, due), encode(HAND_RESULT, result));
      demand(follows, entry, 'hand-count', `its result for "${name}" does not follow from its totals`);
    }
    return posted;
  }),
  apply: (state, { index }, posted) => void known(state.audit, 'audit').handCounts.push({ ...posted, entry: index }),
};
