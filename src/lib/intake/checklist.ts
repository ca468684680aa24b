// The steps of a station, and where each stands.
import { sum } from '../base/lists';
import { counted } from '../base/words';
import { done, later, open, toDo, waitingFor, type Mark, type Step } from '../county/steps';
import type { LeadOverview, Overview } from './overview';
import { stationsCalled } from './roster';

export const STEP_TITLES = {
  stations: 'Stations',
  envelopes: 'Scan envelopes',
  trays: 'Count the stacks',
  opening: 'Merge and open',
  plan: 'The lead’s plan',
  boxes: 'Fill the boxes',
  papers: 'Scan papers',
  handing: 'Hand in the papers',
  matching: 'Match',
  late: 'Late ballots',
  report: 'Report',
};

export type StepId = keyof typeof STEP_TITLES;
type Marks = Partial<Record<StepId, Mark>>;

function papersMark({ definition, groups, batches, inHand, isPaperTime, lead }: Overview): Mark {
  if (inHand) return toDo(inHand.name);
  const found = counted(sum(batches.map(({ papers }) => papers)), 'paper');
  if (!definition.ballotBox && (groups.length === 0 || lead?.isPosted === false)) return later();
  if (!isPaperTime) return done(found);
  const isLeft = groups.some((group) => group.found < group.size && group.explanation?.papers !== group.found);
  return isLeft || batches.length === 0 || batches.some(({ count }) => !count) ? toDo(found) : done(found);
}

function envelopeMarks({ trays, finished, phase, plan, lead }: Overview): Marks {
  const [inTrays, isOver] = [sum(trays), lead && phase !== 'sealed'];
  if (inTrays > 0 || (lead && !finished.envelopes)) {
    return { envelopes: open(counted(inTrays, 'envelope')), trays: toDo() };
  }
  const hasCounted = lead ? lead.trayCounts.length > 0 : finished.envelopes;
  const envelopes = hasCounted || isOver ? done() : plan > 0 ? open('for more mail') : toDo();
  return { envelopes, trays: hasCounted ? done() : lead ? later() : open() };
}

function openingMark({ groups, phase }: Overview, lead: LeadOverview): Mark {
  const closed = sum(lead.piles.last.map(({ toOpen, held }) => toOpen + held.length));
  const pooled = sum(lead.pooledOpenings.map(({ size }) => size));
  const note = [
    (groups.length > 0 || pooled === 0) && `${counted(groups.length, 'group')} opened`,
    pooled > 0 && `${pooled} for the boxes`,
    closed > 0 && `${closed} held back`,
  ]
    .filter(Boolean)
    .join(', ');
  if (lead.acceptedElsewhere > 0) return toDo();
  if (phase !== 'sealed') return done(note);
  if (!lead.isPosted) return toDo('Not on the board yet');
  if (lead.moves.length > 0) return toDo(`${counted(lead.moves.length, 'envelope')} to move`);
  const isDue = lead.unreported > 0 || lead.piles.moreExpected.some(({ toOpen }) => toOpen > 0);
  if (groups.length + pooled > 0 && !isDue) return done(note);
  return lead.awaited.envelopes.length > 0 ? waitingFor(stationsCalled(lead.awaited.envelopes)) : toDo();
}

function boxesMark({ phase }: Overview, { boxes, isPosted }: LeadOverview): Mark {
  if (phase !== 'sealed') return done();
  if (boxes.length === 0) return waitingFor('local ballots to be joined');
  const due = boxes.filter(({ isDue }) => isDue).length;
  if (due > 0) return isPosted ? toDo(`${counted(due, 'box', 'boxes')} to count`) : later();
  const filled = boxes.filter(({ count }) => count).length;
  return filled > 0 ? done(counted(filled, 'box', 'boxes')) : open();
}

function matchingMark({ definition, groups, isPaperTime }: Overview, lead: LeadOverview): Mark {
  if (lead.isMatched || !isPaperTime) return done();
  const hasPapers = groups.length > 0 || lead.boxes.some(({ styles }) => styles.length > 0);
  if (!definition.ballotBox && !hasPapers) return open();
  return lead.matchingWaitsFor ? waitingFor(lead.matchingWaitsFor) : toDo();
}

function leadMarks(overview: Overview, lead: LeadOverview): Marks {
  const hasMail = !overview.definition.ballotBox;
  const undecided = lead.late.filter(({ isAdmitted }) => !isAdmitted).length;
  const mail = { ...envelopeMarks(overview), opening: openingMark(overview, lead) };
  if (lead.acceptedElsewhere > 0) mail.envelopes = open();
  return {
    stations: open(counted(lead.stations.filter(({ retired }) => retired === null).length, 'station')),
    ...(hasMail && mail),
    ...(overview.hasPooled && { boxes: boxesMark(overview, lead) }),
    ...(overview.hasScanned && { papers: papersMark(overview) }),
    matching: matchingMark(overview, lead),
    ...(hasMail && { late: open(undecided > 0 ? `${undecided} to decide` : '') }),
    report: open(),
  };
}

function stationMarks(overview: Overview): Marks {
  const { definition, finished, groups, plan, inHand } = overview;
  const papers = papersMark(overview);
  const canScan = definition.ballotBox || groups.length > 0 || (overview.hasPooled && plan > 0);
  return {
    ...(!definition.ballotBox && envelopeMarks(overview)),
    plan: finished.envelopes ? waitingFor('the lead') : plan > 0 ? done(`Plan ${plan}`) : open(),
    ...(overview.hasScanned && {
      papers: finished.papers && !inHand ? done(papers.note) : papers,
      handing: finished.papers ? done() : canScan ? toDo() : later(),
    }),
  };
}

export function stepsOf(overview: Overview): Step<StepId>[] {
  const marks = overview.lead ? leadMarks(overview, overview.lead) : stationMarks(overview);
  return Object.entries(marks).map(([id, mark]) => ({ id: id as StepId, ...mark }));
}
