// All that the page shows of a station, as plain data.
import { range, sum } from '../base/lists';
import type { Definition } from '../election/definition';
import { fingerprintOf } from '../election/fingerprint';
import { minimumGroup } from '../protocol/mixing';
import type { Phase } from '../protocol/state';
import { boxesOf, type Box } from './boxes';
import { trayCounts, type Envelope } from './envelope-book';
import { factsOf, type EnvelopeFacts } from './envelope-desk';
import type { Correction, Group, TrayCount } from './ledger';
import { STACKS } from './lines';
import {
  hasPooled,
  hasScanned,
  isBetweenRounds,
  isMatched,
  matchingWaitsFor,
  papersFound,
  unexplainedGroups,
} from './matching';
import { stationCode, stationName } from './names';
import { acceptedElsewhere, changesFor, isPosted, lateEnvelopes, pilesOf, type Pile } from './opening';
import type { Batch } from './paper-book';
import { isPaperTime, paperFactsOf, writeInContests, type PaperFacts } from './paper-desk';
import { awaited, hasFinished, type Work } from './roster';
import type { Station } from './station';

export type BatchFacts = Pick<Batch, 'name' | 'group' | 'count'> & { papers: number; holder: string | null };
export type PileFacts = Omit<Pile, 'toOpen'> & { toOpen: number };

export interface StationFacts {
  number: number;
  name: string;
  code: string;
  label: string;
  retired: string | null;
  lines: number;
  finished: Record<Work, boolean>;
}

export interface LeadOverview {
  stations: StationFacts[];
  awaited: Record<Work, string[]>;
  /** How many belong in each of `STACKS`. */
  stacks: number[];
  moves: EnvelopeFacts[];
  setAside: EnvelopeFacts[];
  /** Opened before a station's correction reached the lead. */
  openedInError: EnvelopeFacts[];
  late: EnvelopeFacts[];
  piles: Record<'last' | 'moreExpected', PileFacts[]>;
  /** The hand count of the pooled styles' envelopes, at each opening. */
  pooledOpenings: { size: number; byHand: number; reason: string }[];
  boxes: Box[];
  /** Envelopes set aside that the board has not been told of. */
  unreported: number;
  isPosted: boolean;
  acceptedElsewhere: number;
  matchingWaitsFor: string | null;
  unexplained: number[];
  isMatched: boolean;
  isBetweenRounds: boolean;
  trayCounts: TrayCount[];
  corrections: Correction[];
}

export interface Overview {
  name: string;
  definition: Definition;
  fingerprint: string;
  isRehearsal: boolean;
  phase: Phase;
  minimumGroup: number;
  /** Whether some counted ballots are matched by serial number, and whether some are pooled. */
  hasScanned: boolean;
  hasPooled: boolean;
  plan: number;
  /** In its own journal. */
  lines: number;
  finished: Record<Work, boolean>;
  /** Its own envelopes since its last hand count, in each of `STACKS`. */
  trays: number[];
  lastEnvelope: EnvelopeFacts | null;
  isPaperTime: boolean;
  isRescan: boolean;
  groups: (Group & { found: number })[];
  batches: BatchFacts[];
  inHand: (BatchFacts & { last: PaperFacts | null; writeInContests: number[] }) | null;
  lead: LeadOverview | null;
}

const finishedAt = ({ ledger }: Station, station: number): Record<Work, boolean> => ({
  envelopes: hasFinished(ledger, station, 'envelopes'),
  papers: hasFinished(ledger, station, 'papers'),
});

function leadOverview(lead: Station): LeadOverview {
  const { ledger, view } = lead;
  const facts = (envelope: Envelope): EnvelopeFacts => factsOf(lead, envelope);
  const all = [...ledger.envelopes.all.values()];
  const stacks = all.map((envelope) => ledger.envelopes.stackOf(envelope));
  const piles = (isMoreExpected: boolean): PileFacts[] =>
    pilesOf(lead, isMoreExpected).map((pile) => ({ ...pile, toOpen: pile.toOpen.length }));
  return {
    stations: range(ledger.stations).map((number) => ({
      ...{ number, name: stationName(number), code: stationCode(view.state.election, number) },
      ...{ label: ledger.member(number).label, retired: ledger.member(number).retired },
      ...{ lines: lead.linesOf(number), finished: finishedAt(lead, number) },
    })),
    awaited: { envelopes: awaited(ledger, 'envelopes'), papers: awaited(ledger, 'papers') },
    stacks: STACKS.map((stack) => stacks.filter((each) => each === stack).length),
    moves: ledger.envelopes.misplaced().map(facts),
    setAside: all.filter((_, i) => stacks[i] !== null && stacks[i] !== 'accepted').map(facts),
    openedInError: all.filter(({ isOpened, mark }) => isOpened && mark !== 'in-order').map(facts),
    late: lateEnvelopes(lead).map(facts),
    piles: { last: piles(false), moreExpected: piles(true) },
    pooledOpenings: ledger.pooledOpenings.map(({ envelopes, ...count }) => ({ ...count, size: envelopes.length })),
    boxes: boxesOf(lead),
    unreported: changesFor(lead, new Set()).length,
    ...{ isPosted: isPosted(lead), acceptedElsewhere: sum(acceptedElsewhere(lead)) },
    ...{ matchingWaitsFor: matchingWaitsFor(lead), unexplained: unexplainedGroups(ledger) },
    ...{ isMatched: isMatched(ledger), isBetweenRounds: isBetweenRounds(view.state) },
    ...{ trayCounts: ledger.trayCounts, corrections: ledger.corrections },
  };
}

const batchFacts = ({ name, group, count, papers, holder }: Batch): BatchFacts => ({
  ...{ name, group, count, papers: papers.length },
  holder: holder === null ? null : stationName(holder),
});

export function overviewOf(station: Station): Overview {
  const { ledger, number } = station;
  const { state } = station.view;
  const { uncounted } = ledger.member(number);
  const [envelope, batch, found] = [uncounted.at(-1), ledger.papers.openAt(number), papersFound(ledger)];
  const paper = batch?.papers.at(-1);
  return {
    ...{ name: stationName(number), definition: state.charter.definition, fingerprint: fingerprintOf(state.election) },
    ...{ isRehearsal: state.charter.mode === 'rehearsal', phase: state.phase, minimumGroup: minimumGroup(state) },
    hasScanned: hasScanned(state),
    hasPooled: hasPooled(state),
    ...{ plan: ledger.plan, lines: station.linesOf(number), finished: finishedAt(station, number) },
    ...{ trays: trayCounts(uncounted), lastEnvelope: envelope ? factsOf(station, envelope) : null },
    ...{ isPaperTime: !station.isLead || isPaperTime(station), isRescan: ledger.rescan !== null },
    groups: ledger.groups.map((group, i) => ({ ...group, found: found[i] })),
    batches: [...ledger.papers.batches.values()].map(batchFacts),
    inHand: batch
      ? {
          ...batchFacts(batch),
          last: paper ? paperFactsOf(station, paper) : null,
          writeInContests: writeInContests(state, ledger.groups[batch.group ?? -1]?.style),
        }
      : null,
    lead: station.isLead ? leadOverview(station) : null,
  };
}
