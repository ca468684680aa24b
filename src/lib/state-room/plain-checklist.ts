// The steps of a county without MERGE.
import { counted } from '../base/words';
import { done, later, toDo, type Step } from '../county/steps';
import type { DrawList } from '../statewide/plain-files';
import { countIn, type PlainNotes } from './plain-desk';

export const PLAIN_TITLES = {
  list: 'Open the draw list',
  fetch: 'Fetch the papers',
  enter: 'Enter the papers',
  count: 'Count by hand',
  sign: 'Sign off and send',
} as const;

/** `entered` is the number of the list's papers that are confirmed. */
export function plainSteps(
  list: DrawList | undefined,
  notes: PlainNotes,
  entered: number,
): Step<keyof typeof PLAIN_TITLES>[] {
  if (!list)
    return [{ id: 'list', ...toDo() }, ...(['fetch', 'enter', 'sign'] as const).map((id) => ({ id, ...later() }))];
  const { round, papers, byHand } = list;
  const typed = byHand.filter((contest) => countIn(list, notes, contest)).length;
  const isWhole = entered === papers.length && typed === byHand.length;
  const work: Step<keyof typeof PLAIN_TITLES>[] =
    round === null
      ? [{ id: 'count', ...(isWhole ? done : toDo)(`${typed} of ${byHand.length}`) }]
      : [
          {
            id: 'fetch',
            ...(notes.isFetched || entered > 0 || isWhole ? done : toDo)(counted(papers.length, 'paper')),
          },
          { id: 'enter', ...(isWhole ? done : toDo)(`${entered} of ${papers.length}`) },
        ];
  return [
    { id: 'list', ...done(round === null ? 'Hand count' : `Round ${round + 1}`) },
    ...work,
    { id: 'sign', ...(!isWhole ? later() : notes.isSigned ? done() : toDo()) },
  ];
}
