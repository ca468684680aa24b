// Where the state's audit stands, as plain data for the screen.
import type { InputSummary } from '../audit-room/inputs';
import type { Contest } from '../election/definition';
import type { Counts } from '../election/totals';
import type { Reconciliation } from '../formats/audit/reconcile';
import type { AuditSummary } from '../protocol/audit-summary';
import type { Part } from '../statewide/plan';
import type { MappedContest } from './renaming';

export interface ListedView {
  name: string;
  fingerprint: string;
  url: string;
  /** How many contests it leaves to the state. Null until its freeze is here. */
  contests: number | null;
  faults: string[];
}

/** A county without MERGE, before the plan. */
export interface PlainView {
  name: string;
  inputs: InputSummary[];
  reconciliation: Reconciliation;
  /** Why ballots with no open mismatch still cannot be audited. */
  problem: string | null;
  /** Once they can be. */
  parts: Part[] | null;
}

/** The state's totals, and each county's part in them. */
export interface TotalsView {
  contests: Contest[];
  counts: Counts;
  cards: number[];
  counties: { name: string; parts: Part[] }[];
}

/** Before the plan. */
export interface DraftView {
  listed: ListedView[];
  map: MappedContest[];
  /** Why the map cannot be audited. */
  problem: string | null;
  plain: PlainView[];
  /** Once a plan can be posted. `basis` names all that would go into it. */
  ready: (TotalsView & { basis: string }) | null;
}

export interface CountyView {
  name: string;
  isMerge: boolean;
  /** Of the round under way, or the hand count. An `unconfirmed` return waits for its key's mark to be confirmed. */
  status: 'awaited' | 'unconfirmed' | 'answered' | 'unasked';
  /** What is asked of it, in words. */
  asked: string;
  /** Of the key that signed its return. `isNewKey` if the county has confirmed another before. */
  mark: string | null;
  isNewKey: boolean;
  faults: string[];
  serialErrors: number;
  /** Over the rounds scored, once for each contest in which a ballot was drawn. */
  found: { draws: number; missing: number; differing: number };
}

export const awaitedIn = (counties: readonly CountyView[]): string[] =>
  counties.flatMap(({ name, status }) => (status === 'awaited' || status === 'unconfirmed' ? [name] : []));

export interface PlannedView {
  summary: AuditSummary;
  totals: TotalsView;
  /** How many entries the directory has about the audit. */
  size: number;
  /** What the counties are asked for: a round, from 0, or the hand count. */
  asking: number | 'hand-count' | null;
  /** By contest. Null unless a round is due. */
  next: { drawn: number; proposed: number }[] | null;
  isOver: boolean;
  counties: CountyView[];
  /** Why contests were sent to a hand count. */
  reasons: string[];
  packet: { path: string; sha256: string }[];
}

export interface StateRoomView {
  fingerprint: string;
  title: string;
  office: string;
  isRehearsal: boolean;
  /** One of these three is set. `lost` says why the packet must be restored. */
  draft: DraftView | null;
  planned: PlannedView | null;
  lost: string | null;
}
