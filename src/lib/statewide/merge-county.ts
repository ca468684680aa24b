// A county with MERGE in the state's audit. Its own record and packet are its draw list and its signed answer.
import { isAverage, type Draw } from '../audit/comparison';
import type { Losses } from '../audit/contest';
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { range } from '../base/lists';
import type { Contest } from '../election/definition';
import { combinedCounts } from '../protocol/aggregation';
import type { AuditLedger } from '../protocol/audit-ledger';
import { cardsWith } from '../protocol/cards';
import { lossesOf, missingRows } from '../protocol/missing-rows';
import type { Scoresheet } from '../protocol/scoresheet';
import type { StateAsk } from '../protocol/sheet';
import { known, type State } from '../protocol/state';
import type { View } from '../protocol/view';
import { sharesOf } from './allocation';
import { handCountsDue, spansIn } from './ledger';
import { toScored, type Answer, type TallySheet } from './packet';
import type { Part } from './plan';
import { sizesAfter, type StateAudit } from './progress';

/** What the state needs of a frozen county. All of it is on the county's board. */
export interface FrozenCounty {
  election: Bytes;
  frozen: Bytes;
  /** Those that it leaves to the state. */
  contests: { own: number; defined: Contest; cards: number; votes: number[]; losses: Losses }[];
}

export function leftToState(state: State): FrozenCounty['contests'] {
  const { freeze, strata } = known(state.audit, 'audit');
  const [totals, missing] = [combinedCounts(state, freeze), missingRows(state)];
  return (freeze.statewide?.contests ?? []).map((own) => ({
    ...{ own, defined: state.charter.definition.contests[own], cards: cardsWith(strata, own), votes: totals[own] },
    losses: lossesOf(state, strata, own, missing),
  }));
}

/** The root of the county's log up to its freeze, which fixes its tally, its matching and its local cards. */
export const frozenRoot = ({ state, log }: View): Promise<Bytes> => log.rootAt(known(state.audit, 'audit').entry + 1);

/** Throws an InputError unless the county is frozen for this directory's audit, and waiting for its dice. */
export async function frozenCounty(view: View, directory: string, name: string): Promise<FrozenCounty> {
  const { state } = view;
  if (!state.audit) throw new InputError(`${name} has not frozen its audit yet. Ask for its record once it has.`);
  if (state.audit.freeze.statewide?.directory !== directory) {
    throw new InputError(`The freeze of ${name} leaves no contest to this state's audit, so it cannot take part.`);
  }
  if (state.audit.dice) throw new InputError(`${name} has rolled dice of its own, so it cannot take part.`);
  return { election: state.election, frozen: await frozenRoot(view), contests: leftToState(state) };
}

/** Its place in the plan, or −1. */
export const countyIn = ({ plan }: StateAudit, election: Bytes): number =>
  plan.counties.findIndex((county) => county.election !== null && equal(county.election, election));

/** What the state's audit asks of a county as it stands now. */
export function askOf(audit: StateAudit, county: number): StateAsk {
  const sizes = sharesOf(audit, sizesAfter(audit))[county];
  const { parts } = audit.plan.counties[county];
  return new Map(parts.map(({ own, contest }, i) => [own, { size: sizes[i], outcome: audit.outcomes[contest] }]));
}

/** Figures by the county's option, put by the state's. */
export function inStateOrder({ options }: Pick<Part, 'options'>, width: number, figures: readonly number[]): number[] {
  const moved = range(width).fill(0);
  options.forEach((option, own) => (moved[option] = figures[own]));
  return moved;
}

function translated(part: Part, { record, papers }: Draw): Draw {
  const moved = (marks: readonly number[]): number[] => marks.map((own) => part.options[own]).sort((a, b) => a - b);
  const read = papers.map((paper) => (paper === null || paper === 'absent' ? paper : moved(paper)));
  if (typeof record === 'string') return { record, papers: read };
  if (!isAverage(record)) return { record: moved(record), papers: read };
  return { record: { ...record, votes: inStateOrder(part, part.votes.length, record.votes) }, papers: read };
}

type Drawn = Pick<Scoresheet, 'drawsOf'> & { audit: { freeze: { audited: readonly { contest: number }[] } } };

/** The county's answer to one of the state's rounds, or null while its own rounds have not come that far. */
export function answerFrom(audit: StateAudit, county: number, round: number, sheet: Drawn): Answer | null {
  const spans = spansIn(audit, round)[county];
  const { audited } = sheet.audit.freeze;
  const draws = audit.plan.counties[county].parts.map((part, i) => {
    const sample = sheet.drawsOf(audited.findIndex(({ contest }) => contest === part.own));
    return sample.slice(...spans[i]).map((draw) => toScored(translated(part, draw)));
  });
  return draws.every(({ length }, i) => length === spans[i][1] - spans[i][0]) ? { draws, signed: null } : null;
}

/** The county's hand counts of the state's contests, or null while one is not posted. */
export function tallySheetFrom(
  audit: StateAudit,
  county: number,
  { handCounts }: Pick<AuditLedger, 'handCounts'>,
): TallySheet | null {
  const due = handCountsDue(audit)[county];
  const counts = audit.plan.counties[county].parts.flatMap((part) => {
    const count = due.includes(part.contest) && handCounts.find(({ contest }) => contest === part.own);
    if (!count) return [];
    return [{ contest: part.contest, votes: inStateOrder(part, part.votes.length, count.votes), papers: count.papers }];
  });
  return counts.length === due.length ? { counts, signed: null } : null;
}

/** The state's contests whose hand count this county keeps off its board. The state's sum would give it away. */
export function withheldBy({ plan }: StateAudit, county: number, state: State): number[] {
  const results = known(state.audit, 'audit').handCounts.flatMap((posted) => posted.results);
  return plan.counties[county].parts.flatMap(({ contest, own }) =>
    results.some((result) => result.contest === own && !result.count) ? [contest] : [],
  );
}
