import type { Method } from '../audit/method';
import type { Bytes } from '../base/bytes';
import type { Store } from '../board/store';
import type { Engine } from '../crypto/engine';
import type { CastVotes } from '../election/cards';
import type { Definition } from '../election/definition';
import type { BallotPrintout, StickerPrintout } from '../election/printouts';
import type { Totals } from '../election/totals';
import type { Variant } from '../election/variants';
import type { AuditSummary } from '../protocol/audit-summary';
import type { AttackName } from './attack-list';
import type { StepId } from './steps';

export interface RehearsalOptions {
  /** Remote voters. */
  voters: number;
  /**
   * Invented ballots cast in the county itself; none by default, unless the variant needs them. With
   * `votes`, the cards left over are the local ones.
   */
  local?: number;
  /** The share of envelopes lost in the mail, from 0 to 1. */
  drop?: number;
  /** By default, as the definition says. */
  variant?: Variant;
  pack?: boolean;
  method?: Method;
  attack?: AttackName;
  /** Makes the run repeatable. */
  seed?: string;
  /** By default the paper's ballot, or the contests of `votes`. */
  definition?: Definition;
  /** A county's cast vote records. */
  votes?: { title: string; votes: CastVotes };
  /** Holds to the definition's minimum group, which a rehearsal otherwise waives unless it pools its ballots. */
  keepMinimumGroup?: boolean;
  guardians?: number;
  quorum?: number;
  mixers?: number;
  /** None by default. Every one must cosign each checkpoint. */
  witnesses?: number;
  /** Set for one county of several. */
  county?: { folder: string };
}

export type RehearsalEvent =
  | { type: 'progress'; step: StepId; done: number; total: number }
  /** `summary` is a sentence or two of plain words, with the step's figures. */
  | { type: 'done'; step: StepId; summary: string }
  /** The first voter's papers, in an election by mail. */
  | { type: 'printed'; ballot: BallotPrintout; sticker: StickerPrintout }
  /** What the adversary did, which nobody else in the election is told. */
  | { type: 'attack'; contest: string; summary: string }
  /** An attacked election goes no further. */
  | { type: 'stopped'; summary: string }
  | { type: 'tally'; tally: Totals | null; totals: Totals }
  | { type: 'round'; audit: AuditSummary };

export interface RehearsalContext {
  engine: Engine;
  /** Empty; the record is written here. */
  store: Store;
  onEvent?: (event: RehearsalEvent) => void;
}

/** What a rehearsal that stopped early has to show so far. */
export type PartialResult = Pick<RehearsalResult, 'seed' | 'fingerprint' | 'voters'> & Partial<RehearsalResult>;

export interface RehearsalResult {
  seed: string;
  fingerprint: string;
  voters: number;
  counted: number;
  /** The remote ballots alone. Null where the variant hides them. */
  tally: Totals | null;
  /** Remote and local. */
  totals: Totals;
  audit: AuditSummary;
  /** The files of the observer's packet. */
  packet: { path: string; bytes: Bytes }[];
}
