// The package's public types. They import nothing, so that they can be published as they are.

/** A record's files, from wherever they are kept. Nothing that it gives is trusted. */
export interface Files {
  /** What to call it in messages. */
  readonly name: string;
  /** Undefined if there is no such file. Paths have `/` between their parts. */
  read(path: string, maxBytes: number): Promise<Uint8Array | undefined>;
  /** The path of every file, or of every file below `folder`. Without it, files that no entry names go unchecked. */
  list?(folder?: string): AsyncIterable<string>;
}

/** The path of a folder or a ZIP file, an `http(s):` address, a ZIP file's contents, or your own reader. */
export type Place = string | URL | Blob | Files;

export interface VerifyOptions {
  /** From the county's or the directory's notice, never from where the record came. */
  fingerprint?: string;
  /** The observer's packet, to do the audit again too. */
  packet?: Place;
  /** Threads to use. By default, one for each core, up to 8. */
  workers?: number;
  /** `done` rises to `total`. */
  onProgress?: (progress: { done: number; total: number; activity: string }) => void;
}

/** Votes by contest name, then option name. */
export type Totals = Record<string, Record<string, number>>;

export interface Check {
  id: string;
  title: string;
  status: 'pass' | 'fail' | 'skipped';
  /** Who is at fault, for a check that failed. */
  blame: string | null;
  /** What was checked; or the place and the cause of a failure; or why the check did not run. */
  detail: string;
}

/** The same object as `merge-vote verify --json` prints, which has further fields. */
export interface Report {
  /** No check failed. That alone does not say that the election is over, or that it is yours. */
  ok: boolean;
  /** The election is finished. */
  complete: boolean;
  format: 'merge' | 'egk';
  /** Null if the record is too damaged to tell. `pinned` says that it was held to your `fingerprint`. */
  election: { title: string; jurisdiction: string; rehearsal: boolean; fingerprint: string; pinned: boolean } | null;
  /** How far the record goes, as a sentence. */
  stage: string;
  /** Remote ballots counted. */
  ballots: number;
  /** Remote ballots alone. Null until it is decrypted, or where the election's variant hides it. */
  tally: Totals | null;
  /** Remote and local. */
  totals: Totals | null;
  /** How the audit ended, by the county's word unless a packet was given. */
  outcome: 'confirmed' | 'hand-count' | 'stopped' | null;
  /** The opposed contests that `outcome` says nothing about. */
  unaudited?: string[];
  /** The contests that only the state's directory with this fingerprint can confirm. */
  statewide?: { directory: string; contests: string[] };
  checks: Check[];
}

/** One entry of an election's log. docs/spec.md gives each type's fields. */
export interface Entry {
  index: number;
  type: string;
  body: Record<string, unknown>;
  /** Its author's Ed25519 public key. */
  signer: Uint8Array;
  /** The whole entry, as the log holds it. */
  bytes: Uint8Array;
}

/** An election's log, as its board and witnesses signed it. Whether the entries keep the rules is for `verify` to say. */
export interface Board {
  fingerprint: string;
  size: number;
  root: Uint8Array;
  entries(from?: number): AsyncIterable<Entry>;
  /** The file that an entry names by its SHA-256. */
  blob(hash: Uint8Array): Promise<Uint8Array>;
}
