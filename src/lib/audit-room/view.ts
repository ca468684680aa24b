// Where the audit stands, as plain data for the screen. It holds no record of a paper that is still to be read.
import type { Batch, Position } from '../election/cards';
import type { Counts } from '../election/totals';
import type { CountyBallots } from '../formats/audit/ballots';
import type { Reconciliation } from '../formats/audit/reconcile';
import type { Shelved } from '../formats/audit/retrieval';
import type { AuditSummary } from '../protocol/audit-summary';
import type { ContestCount, SignOff } from '../protocol/packet';
import type { StateView } from './following';
import type { InputSummary } from './inputs';
import type { JoinStage, JoinView } from './join';

/** Before the freeze. */
export interface LocalView {
  inputs: InputSummary[];
  reconciliation: Reconciliation;
  /** Where admitted late ballots may lie, if there are any. */
  batches: string[];
  /** Why ballots with no open mismatch still cannot be audited. */
  problem: string | null;
  /** Once they can be. `basis` names all that went into them. `totals` add the remote votes, once those are known. */
  ready: { basis: string; opposed: number[]; totals: Counts | null } | null;
}

/** A paper to fetch, or a whole batch. */
export interface Wanted extends Shelved {
  position: Position;
  isRemote: boolean;
  /** The contests to read from it. */
  contests: number[];
  /** Only for a whole batch. `due` follows `contests`: the papers that should be there. */
  box?: { hasRemote: boolean; due: number[] };
}

export interface RoundView {
  /** From 0. */
  round: number;
  /** In shelf order. */
  papers: Wanted[];
  /** Ballots drawn that have no paper to fetch. */
  paperless: number;
  /** Null if no encrypted ballot must be opened. */
  shares: { needed: number; from: number[] } | null;
}

/** A drawn ballot whose paper does not say what its record does, in one contest. */
export interface Discrepancy {
  round: number;
  ballot: string;
  contest: string;
  record: string;
  paper: string;
  /** The most votes by which it overstates a reported lead. Null if the lead is a state's, or that would show a few people's votes. */
  overstatement: number | null;
  /** If not, the ballot was known at the freeze to have no paper. */
  wasFetched: boolean;
}

export type CountedBatch = Batch & { counts?: ContestCount[] };

export interface FrozenView {
  dice: string | null;
  /** What the sampler takes. Under a state's audit it is more than the dice. */
  seed: string | null;
  /** Set if any contest is left to a state. */
  state: StateView | null;
  summary: AuditSummary;
  /** Those whose hashes may be published. */
  inputs: InputSummary[];
  decisions: CountyBallots['decisions'];
  /** The packet's files, each with the hash that is on the board. */
  packet: { path: string; sha256: string }[];
  /** Every batch, local and remote, with what a batch audit has counted in it. */
  batches: CountedBatch[];
  /** Whether the county's own files are here, as they are not after a restore. */
  hasBallots: boolean;
  hasLocal: boolean;
  underWay: RoundView | null;
  /** By audited contest: the sample so far, and what is proposed for the next round. Null unless one is due. */
  next: { drawn: number; proposed: number }[] | null;
  discrepancies: Discrepancy[];
  serialErrors: Position[];
  /** Whether a serial number error has been found since the papers were last scanned. */
  needsRescan: boolean;
  /** By round. */
  signOffs: SignOff[];
}

export interface RoomView {
  hasTally: boolean;
  /** What the freeze waits for. */
  awaited: string | null;
  /** Late ballots that the canvass board admitted. */
  admitted: number;
  /** Envelopes accepted. */
  arrived: number;
  byBatch: boolean;
  isSealed: boolean;
  join: JoinStage;
  joined: JoinView | null;
  /** After a join: the totals of all ballots, once they are known. */
  canvass: Counts | null;
  /** One of these three is set. `lost` says why the packet must be restored. */
  local: LocalView | null;
  frozen: FrozenView | null;
  lost: string | null;
}
