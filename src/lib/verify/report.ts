import type { Totals } from '../election/totals';
import type { Variant } from '../election/variants';
import type { AuditSummary, Outcome } from '../protocol/audit-summary';
import type { HandCount } from '../protocol/blobs';

export interface Check {
  id: string;
  /** What is checked, in plain words. */
  title: string;
  status: 'pass' | 'fail' | 'skipped';
  /** Who is at fault, for a check that failed. */
  blame: string | null;
  /** What was checked; or the place and the cause of a failure; or why the check did not run. */
  detail: string;
}

export interface Report {
  /** No check failed. */
  ok: boolean;
  /** The election is finished. */
  complete: boolean;
  format: 'merge';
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
  /** What the board says of each contest that has been counted by hand. */
  handCounts?: ({ name: string; winners: string[] } & Pick<HandCount['results'][number], 'standing' | 'count'>)[];
  /** The audit, done again from the observer's packet. */
  audit: AuditSummary | null;
  checks: Check[];
  /** Files that prove to anyone what the board did, if it forked or broke a receipt. */
  evidence?: { check: string; name: string; base64: string }[];
  /** Only in the report on an evidence file. */
  accusation?: 'confirmed' | 'rejected';
}

/** `done` rises to `total`; `activity` is a few plain words. */
export interface VerifyProgress {
  done: number;
  total: number;
  activity: string;
}
