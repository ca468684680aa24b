// The state's steps: what is done, and the one thing to do next.
import { counted, listed } from '../base/words';
import { done, later, open, stepsFrom, toDo, waitingFor, type Mark, type Step } from '../county/steps';
import type { StateNotes, StateTick } from './shelf';
import { awaitedIn, type DraftView, type PlannedView, type StateRoomView } from './view';

export const STATE_TITLES = {
  counties: 'Load the counties’ freezes',
  map: 'Review the contest map',
  plain: 'Add counties without MERGE',
  plan: 'Review and post the plan',
  packet: 'Save the state’s packet',
  dice: 'Roll the dice',
  draw: 'Draw the sample',
  send: 'Tell the counties',
  answers: 'Take the counties’ answers',
  score: 'Score the round',
  risk: 'Risks',
  hand: 'Add up the hand counts',
  report: 'Report',
} as const;

export type StateStep = keyof typeof STATE_TITLES;

type Marks = Partial<Record<StateStep, Mark>>;
type Has = (tick: StateTick) => boolean;

const counties = (count: number): string => counted(count, 'county', 'counties');
const waitingForAll = (names: readonly string[]): Mark =>
  waitingFor(names.length > 2 ? counties(names.length) : listed(names));

function beforePlan({ listed: all, map, problem, plain, ready }: DraftView, has: Has): Marks {
  const missing = all.flatMap(({ name, contests }) => (contests === null ? [name] : []));
  const here = `${all.length - missing.length} of ${all.length}`;
  if (map.length === 0) return { counties: toDo(here) };
  const loaded = { counties: missing.length === 0 || has('counties') ? done(here) : waitingForAll(missing) };
  if (problem) return { ...loaded, map: toDo('Needs attention') };
  const isReviewed = has(`map ${all.length - missing.length}`);
  const unsettled = plain.filter(({ parts }) => !parts).length;
  return {
    ...loaded,
    map: (isReviewed ? done : toDo)(counted(map.length, 'contest')),
    plain: unsettled > 0 ? toDo(`${unsettled} to settle`) : has('plain') ? done(counties(plain.length)) : toDo(),
    plan: ready && isReviewed && has('plain') ? toDo() : later(),
  };
}

function afterPlan(planned: PlannedView, has: Has): Marks {
  const { summary, size, asking, next, isOver, packet } = planned;
  const awaited = awaitedIn(planned.counties);
  const confirmed = summary.contests.filter(({ outcome }) => outcome === 'confirmed').length;
  const isByHand = summary.contests.some(({ outcome }) => outcome === 'hand-count');
  const isInRound = typeof asking === 'number';
  const hasBegun = summary.rounds > 0 || isByHand;
  // Counties need the directory to draw, to count by hand and to close.
  const isNews = asking !== null || isOver;
  const all = awaited.length > 0 ? waitingForAll(awaited) : done();
  return {
    ...{ counties: done(), map: done(), plain: done(), plan: done() },
    packet: has(`packet ${packet.length}`) ? done() : toDo(),
    dice: summary.dice ? done() : toDo(),
    ...(summary.dice && {
      draw: next ? toDo(`Round ${summary.rounds + 1}`) : done(counted(summary.rounds + Number(isInRound), 'round')),
    }),
    send: !isNews ? open() : has(`sent ${size}`) ? done() : toDo(),
    answers: asking === null ? open() : all,
    score: isInRound ? (awaited.length > 0 ? later() : toDo()) : summary.outcome === 'open' ? later() : done(),
    ...(hasBegun && { risk: open(`${confirmed} of ${summary.contests.length} confirmed`) }),
    ...(isByHand && { hand: isOver ? done() : asking === 'hand-count' && awaited.length === 0 ? toDo() : later() }),
    ...(hasBegun && { report: isOver ? done('Final') : open('So far') }),
  };
}

export function stateSteps({ draft, planned }: StateRoomView, { ticks }: StateNotes): Step<StateStep>[] {
  const has: Has = (tick) => ticks.includes(tick);
  const marks: Marks = planned ? afterPlan(planned, has) : draft ? beforePlan(draft, has) : {};
  return stepsFrom(STATE_TITLES, marks).filter(({ id }) => marks[id] || id !== 'hand');
}
