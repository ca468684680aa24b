import type { Totals } from '../election/totals';
import type { Variant } from '../election/variants';
import type { AuditSummary, Outcome } from '../protocol/audit-summary';
import type { HandCount } from '../protocol/blobs';
import type { PaperReading } from './observed';

export interface Check {
  id: string;
  /** What is checked, in plain words. */
  title: string;
  status: 'pass' | 'fail' | 'skipped';
  /** Who is at fault, for a check that failed. */
  blame: string | null;
  /** What was checked; or the place and the cause of a failure; or why the check did not run. */
  detail: string;
  /** The items of the paper's "Verification Summary" that it stands for, such as "public 3". */
  paper?: string[];
  /** For a failure: the log entries that it concerns. */
  entries?: number[];
  /** For a failure: what to do about it, by the paper's "Failure handling". */
  remedy?: string;
  /** Set where only a person can check it: what to look at, and with which tool. */
  eyes?: string;
}

export interface Report {
  /** No check failed. */
  ok: boolean;
  /** The election is finished, with any hand count that its audit calls for. */
  complete: boolean;
  format: 'merge' | 'egk';
  /** Null if the record is too damaged to tell. */
  election: {
    title: string;
    jurisdiction: string;
    rehearsal: boolean;
    fingerprint: string;
    /** Whether the observer gave a fingerprint to compare it with. */
    pinned: boolean;
  } | null;
  /** How far the checked part of the record goes, as a sentence. */
  stage: string;
  /** Log entries checked. */
  entries: number;
  /** Remote ballots counted. */
  ballots: number;
  variant?: Variant;
  /** The remote tally, once it is decrypted. Null for good where it is decrypted only with local ballots. */
  tally: Totals | null;
  /** Remote and local, once the county has frozen the audit. */
  totals: Totals | null;
  /** How the county says that the audit ended. */
  outcome: Outcome | null;
  /** The opposed contests that `outcome` says nothing about. */
  unaudited?: string[];
  /** The contests that a state's audit decides. For them, `outcome` is the county's word even with its packet. */
  statewide?: { directory: string; contests: string[] };
  /** What the board says of each contest that has been counted by hand. */
  handCounts?: ({
    name: string;
    winners: string[];
    /** The names that go with `count.votes`. */
    options?: string[];
  } & Pick<HandCount['results'][number], 'standing' | 'count'>)[];
  /** The audit, done again from the observer's packet. */
  audit: AuditSummary | null;
  checks: Check[];
  /** With `listReadings`: what the packet says that each drawn paper shows. It must stay in the audit room. */
  readings?: PaperReading[];
  /** Files that prove to anyone what the board did, if it forked or broke a receipt. */
  evidence?: { check: string; name: string; base64: string }[];
  /** What this kind of record cannot prove, a sentence each. */
  limits?: string[];
  /** Only in the report on a directory, whose other fields then sum up its counties. */
  directory?: DirectoryFindings;
  /** Only in the report on an evidence file. */
  accusation?: 'confirmed' | 'rejected';
}

/** One county, in the report on a directory. */
export interface CountyReport extends Pick<Report, 'ok' | 'complete' | 'stage' | 'ballots' | 'outcome'> {
  /** Among all the directory's counties, from 0. */
  place: number;
  name: string;
  unaudited: string[];
  /** Null for a county without MERGE. */
  fingerprint: string | null;
  /** Under the state's names, and for a contest of its own with the county's name in brackets. */
  tally: Totals | null;
  totals: Totals | null;
  /** The IDs of the checks that passed, and whole, each check that did not or that leaves something to judge. */
  passed: string[];
  others: Check[];
}

export interface DirectoryFindings {
  /** The report's format, as parts of it are saved and merged. */
  version: 1;
  /** In hex. Reports merge only if they are of the same log. */
  root: string;
  /** The counties are dealt out in turn among `of` parts. `done` are the parts checked here, from 1. */
  parts: { done: number[]; of: number };
  /** In all parts. */
  listed: number;
  /** The directory's own checks and the state's, which every part makes. */
  checks: Check[];
  /** Whether there is no state audit, or it is over. */
  isOver: boolean;
  stage: string;
  /** The state's outcome, if it has an audit. */
  outcomes: Report['outcome'][];
  /** The titles of the counties' checks, by ID. */
  titles: Record<string, string>;
  counties: CountyReport[];
}

/** Whether every audit that `outcome` speaks of was done again. A directory's packet may lack a county's. */
export const isRedone = ({ audit, directory }: Report): boolean =>
  audit !== null &&
  !directory?.counties.some(({ others }) =>
    others.some(({ id, status }) => status === 'skipped' && (id === 'packet' || id === 'state-answers')),
  );

/** `done` rises to `total`; `activity` is a few plain words. */
export interface VerifyProgress {
  done: number;
  total: number;
  activity: string;
}
