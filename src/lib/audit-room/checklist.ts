// The audit's steps: what is done, and the one thing to do next.
import { counted } from '../base/words';
import { done, later, open, stepsFrom, toDo, waitingFor, type Mark, type Step } from '../county/steps';
import type { ContestSummary } from '../protocol/audit-summary';
import type { Notes, Tick } from './notes';
import type { FrozenView, LocalView, RoomView, RoundView } from './view';

const AUDIT_TITLES = {
  files: 'Load the county’s ballots',
  mismatches: 'Settle mismatches',
  join: 'Hide the remote ballots',
  forecast: 'Start now, or wait for mail',
  freeze: 'Review and freeze',
  packet: 'Save the observer’s packet',
  state: 'Follow the state’s audit',
  dice: 'Roll the dice',
  rescan: 'Scan the papers again',
  draw: 'Draw the sample',
  fetch: 'Fetch the papers',
  guardians: 'Get the guardians’ answers',
  enter: 'Enter the papers',
  close: 'Sign off and score',
  risk: 'Risk and discrepancies',
  hand: 'Count by hand',
  report: 'Report',
} as const;

export type AuditStep = keyof typeof AUDIT_TITLES;

type Marks = Partial<Record<AuditStep, Mark>>;

/** These are listed only when they have come up. */
const RARE: AuditStep[] = ['join', 'state', 'rescan', 'hand'];

const uncountedByHand = (contests: readonly ContestSummary[]): ContestSummary[] =>
  contests.filter(({ outcome, handCount }) => outcome === 'hand-count' && !handCount);

const areRoundsOver = ({ next, underWay, dice, state }: FrozenView): boolean =>
  dice !== null && !next && !underWay && !state?.isAwaited && !state?.isClosing;

export const isOver = (frozen: FrozenView): boolean =>
  areRoundsOver(frozen) && uncountedByHand(frozen.summary.contests).length === 0;

/** The titles that differ where the dice are a state's. */
export const titlesFor = ({ frozen }: RoomView): Record<AuditStep, string> =>
  frozen?.state && !frozen.state.mayRoll ? { ...AUDIT_TITLES, dice: 'Post the state’s dice' } : AUDIT_TITLES;

function stateMarks({ state, dice }: FrozenView, has: (tick: Tick) => boolean): Marks {
  if (!state) return {};
  const { owed, isAwaited, isClosing, hasPlan, fault, contests } = state;
  const awaited = waitingFor(!hasPlan ? 'the state’s plan' : dice ? 'the state' : 'the state’s dice');
  const isDecided = hasPlan && contests.every(({ outcome }) => outcome !== 'open');
  const idle = fault ? open('Needs attention') : isDecided ? done() : open();
  return {
    ...(owed && !has(`sent ${owed}`) && { packet: toDo('Send it to the state') }),
    state: isAwaited ? awaited : isClosing ? toDo('Post its outcome') : idle,
    ...(!dice && isAwaited && { dice: later() }),
  };
}

function joinMark({ join, joined, isSealed }: RoomView, { ticks }: Notes, isReady: boolean): Marks {
  if (!join) return {};
  if (!joined) {
    const awaited = isSealed ? 'the count, which is stopped' : 'the seal';
    return { join: !isReady ? later() : join === 'due' ? toDo() : waitingFor(awaited) };
  }
  const { pulls, cards } = joined;
  if (!ticks.includes('joined')) return { join: toDo('Save its file') };
  if (pulls.length > 0 && !ticks.includes('pulled')) return { join: toDo('Fill the boxes') };
  return { join: done(`${counted(cards, 'card')} joined`) };
}

function beforeFreeze(room: RoomView, { inputs, reconciliation, problem, ready }: LocalView, notes: Notes): Marks {
  const hasManifest = inputs.some(({ kind }) => kind === 'manifest');
  const lacking = !hasManifest ? 'manifest' : room.byBatch ? 'batch totals' : 'CVRs';
  const { mismatches } = reconciliation;
  if (mismatches.some(({ kind, settled }) => kind === 'file-missing' && !settled)) {
    return { files: toDo(inputs.length === 0 ? '' : `No ${lacking} yet`) };
  }
  const files = done(inputs.length > 0 ? counted(reconciliation.figures.cards, 'card') : 'No local ballots');
  if (!ready) return { files, mismatches: toDo(problem ? 'Needs attention' : `${reconciliation.open} open`) };
  const { length } = mismatches.filter(({ kind }) => kind !== 'file-missing');
  const loaded = { files, mismatches: done(length > 0 ? `${length} settled` : 'None') };
  if (room.join && !room.joined) return loaded;
  if (!room.hasTally) return { ...loaded, forecast: waitingFor('the tally') };
  if (!notes.ticks.includes('start')) return { ...loaded, forecast: toDo() };
  return { ...loaded, forecast: done(), freeze: room.awaited ? waitingFor(room.awaited) : toDo() };
}

function inRound({ round, papers, shares }: RoundView, has: (tick: Tick) => boolean, entered: number): Marks {
  const isEntered = entered === papers.length;
  const short = shares ? shares.needed - shares.from.length : 0;
  const guardians = (): Mark => {
    if (short <= 0) return done(shares ? '' : 'Not needed');
    if (!has(`asked ${round}`) && short === shares?.needed) return toDo();
    // The board can read papers while the guardians work.
    return isEntered ? waitingFor(counted(short, 'guardian')) : open(`${counted(short, 'share')} to come`);
  };
  return {
    draw: done(`Round ${round + 1}`),
    fetch: (has(`fetched ${round}`) || entered > 0 || isEntered ? done : toDo)(
      papers[0]?.box ? counted(papers.length, 'batch', 'batches') : counted(papers.length, 'paper'),
    ),
    guardians: guardians(),
    enter: (isEntered ? done : toDo)(`${entered} of ${papers.length}`),
    close: isEntered && short <= 0 ? toDo() : later(),
  };
}

function afterFreeze(frozen: FrozenView, notes: Notes, entered: number): Marks {
  const { dice, summary, underWay, next, packet, serialErrors } = frozen;
  const has = (tick: Tick): boolean => notes.ticks.includes(tick);
  const confirmed = summary.contests.filter(({ outcome }) => outcome === 'confirmed').length;
  const byHand = uncountedByHand(summary.contests).length;
  const isRescanDue = frozen.needsRescan && !underWay && !has(`no rescan ${summary.rounds}`);
  return {
    ...{ files: done(), mismatches: done(), forecast: done(), freeze: done() },
    packet: has(`packet ${packet.length}`) ? done() : toDo(),
    dice: dice ? done() : toDo(),
    ...(serialErrors.length > 0 && { rescan: !frozen.needsRescan ? done() : isRescanDue && next ? toDo() : open() }),
    ...(underWay && inRound(underWay, has, entered)),
    ...(next && { draw: toDo(`Round ${summary.rounds + 1}`) }),
    ...(areRoundsOver(frozen) && { draw: done(counted(summary.rounds, 'round')) }),
    ...(areRoundsOver(frozen) && { fetch: done(), guardians: done(), enter: done(), close: done() }),
    ...(summary.rounds > 0 && { risk: open(`${confirmed} of ${summary.contests.length} confirmed`) }),
    ...(summary.contests.some(({ outcome }) => outcome === 'hand-count') && {
      hand: (byHand === 0 ? done : areRoundsOver(frozen) ? toDo : open)(byHand > 0 ? counted(byHand, 'contest') : ''),
    }),
    ...(summary.rounds > 0 && { report: isOver(frozen) ? done('Final') : open('So far') }),
    ...stateMarks(frozen, has),
  };
}

/** `entered` is the number of the round's papers that are confirmed. */
export function auditSteps(room: RoomView, notes: Notes, entered: number): Step<AuditStep>[] {
  const { frozen, local } = room;
  const marks: Marks = frozen ? afterFreeze(frozen, notes, entered) : local ? beforeFreeze(room, local, notes) : {};
  Object.assign(marks, frozen ? room.joined && { join: done() } : joinMark(room, notes, Boolean(local?.ready)));
  return stepsFrom(AUDIT_TITLES, marks)
    .filter(({ id }) => marks[id] || !RARE.includes(id))
    .filter(({ id }) => id !== 'guardians' || !room.byBatch);
}
