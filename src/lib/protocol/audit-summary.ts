import type { HandResult } from '../audit/hand-count';
import type { Method } from '../audit/method';

export type Outcome = 'confirmed' | 'hand-count' | 'stopped';

/** One contest's audit, as the people in the room see it. */
export interface ContestSummary {
  /** Its place among the election's contests. */
  contest: number;
  name: string;
  kind: 'plurality' | 'vote-for-n' | 'supermajority';
  /** As reported, local and remote. */
  votes: { name: string; votes: number }[];
  /** None for a tie, or for a measure that falls short of its threshold. */
  winners: string[];
  /** Null unless the contest has a threshold. */
  passes: boolean | null;
  /** The smallest lead, or the distance from the threshold, over `cards`. */
  margin: number;
  /** The ballots that carry the contest, local and remote, phantoms included. */
  cards: number;
  phantoms: number;
  /** Whether the local cards that carry it have an independent bound. If not, their records are taken at their word. */
  bounded: boolean;
  /** `open` until the contest is confirmed or sent to a hand count. */
  outcome: 'open' | 'confirmed' | 'hand-count';
  risk: number;
  /** The risk after each ballot drawn. */
  history: number[];
  /** The sample's size after each round. */
  sizes: number[];
  /** How many of the ballots drawn were scored against their pool's average, and so show no discrepancy of their own. */
  pooled: number;
  /** How many of the ballots drawn had no paper. */
  missing: number;
  /** How many had a paper that differs from the electronic record in the reported winner's favour. */
  overstated: number;
  /** The write-in lines together reach a winner's votes, so the names must be counted before the winner is known. */
  writeInsCouldWin: boolean;
  handCount: HandCountSummary | null;
  /** Set where a state's audit decides the contest. Its winners, margin and hand count are then this county's alone, and its risk is 1. */
  statewide?: true;
  /**
   * Only in a batch audit. Its `history` and `sizes` are in draws of batches, and `overstated` counts the batches that
   * lack no paper and differ all the same. `totalBound` is MACRO's U, and `inFull` says that every batch was counted.
   */
  batches?: { all: number; counted: number; totalBound: number | null; inFull: boolean };
}

export interface HandCountSummary extends Omit<HandResult, 'winners'> {
  votes: number[];
  papers: number;
  winners: string[];
  /** Whether the winners differ from those reported. */
  changed: boolean;
  /** Whether the totals are on the board. If not, they would give away a few voters' votes, and must stay in the room. */
  published: boolean;
}

export interface AuditSummary {
  /** The worst among the audited contests; `open` while rounds go on. */
  outcome: Outcome | 'open';
  /** As a fraction. */
  riskLimit: number;
  method: Method;
  dice: string | null;
  rounds: number;
  /** Distinct ballots drawn, over all contests. */
  sampled: number;
  population: number;
  /** Only in a batch audit. `overfull` names those that held more papers than were declared. */
  batches?: { all: number; counted: number; overfull: string[] };
  contests: ContestSummary[];
  /** The opposed contests that the audit says nothing about, and the county's reason. */
  unaudited: string[];
  reason: string;
  serialErrors: number;
  rescans: number;
  /** Late ballots whose papers count as local ones. */
  admitted: number;
  /** The names on the remote papers. */
  writeIns: { contest: string; name: string; votes: number }[];
}

export const worstOutcome = (outcomes: readonly ContestSummary['outcome'][]): ContestSummary['outcome'] =>
  (['open', 'hand-count'] as const).find((outcome) => outcomes.includes(outcome)) ?? 'confirmed';
