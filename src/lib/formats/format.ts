import type { Batch, CardColumns, CastVotes } from '../election/cards';
import type { Contest, Definition } from '../election/definition';
import type { Counts } from '../election/totals';

export interface Voter {
  id: string;
  style: string;
  name?: string;
}

/** Where a batch is kept, and the parts of its name. Any but `name` may be empty. */
export interface Shelf {
  tabulator: string;
  name: string;
  container: string;
}

/** The style in `Scans.columns` of a card whose votes are withheld. */
export const REDACTED_STYLE = 2 ** 32 - 1;

/** Every card of an export that has a place in a batch, redacted or not. */
export interface Scans {
  columns: CardColumns;
  /** By card: the scanner's number for it. */
  records: Float64Array;
  redacted: number;
  /** Rows that stand for one or more cards without saying which. */
  aggregated: number;
}

export type Content =
  | { kind: 'election'; definition: Definition; guardians?: number; quorum?: number; mixers?: number }
  | {
      kind: 'cvr';
      title: string;
      votes: CastVotes;
      /** By style: the county's own name for it, which several styles may share. */
      ballotTypes: string[];
      batches: Batch[];
      counts: Counts;
      scans: Scans;
    }
  | { kind: 'manifest'; batches: Batch[]; shelves: Shelf[] }
  | { kind: 'batch-totals'; contests: Contest[]; batches: { batch: string; counts: Counts }[] }
  | { kind: 'roll'; voters: Voter[] };

export type Kind = Content['kind'];
export type ContentOf<K extends Kind> = Extract<Content, { kind: K }>;

export const KIND_NAMES: Record<Kind, string> = {
  election: 'an election definition',
  cvr: 'cast vote records (CVRs)',
  manifest: 'a ballot manifest',
  'batch-totals': 'candidate totals by batch',
  roll: 'a voter roll',
};

/** A contest that cannot be run, and its kind, such as "ranked". */
export interface LeftOut {
  name: string;
  kind: string;
}

export interface Context {
  election?: Definition;
  /** The election only fills the file's gaps. Names that differ are left for the official to settle. */
  settleLater?: boolean;
  /** Settles a table that could be of two kinds. */
  wanted?: Kind;
  warn(where: string, warning: string): void;
  leaveOut(where: string, name: string, kind: string): void;
}

/** One layout of a table, a document or a folder. */
export interface Format<Subject> {
  id: string;
  /** Completes "this seems to be". */
  description: string;
  /** Absent for a file that is of no use here, such as a results report. */
  kind?: Kind;
  /** Looks only at the subject's beginning, and never throws. */
  matches(subject: Subject, context: Context): boolean;
  /** Absent for a format that is recognised but not read. */
  read?(subject: Subject, context: Context): Promise<Content>;
}
