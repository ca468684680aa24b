// All that the county keeps apart from the board.
import type { Bytes } from '../base/bytes';
import type { Definition } from '../election/definition';
import type { Enrolment } from '../exchange/enrolment';
import type { Charter } from '../protocol/charter';
import { emptyRoll, type RollDraft } from '../roll/draft';
import type { PinnedDirectory } from './pinned-directory';
import type { AuditKind } from './variant-advice';

/** Raise it when `Papers` changes shape. The browser's storage and the backup both carry it. */
export const PAPERS_VERSION = 1;

export interface CountyKeys {
  official: Bytes;
  board: Bytes;
  registration: { secret: Bytes; publicKey: Bytes };
}

export interface Papers {
  mode: Charter['mode'];
  definition: Definition | null;
  roll: RollDraft;
  /** Absent until the clerk says. It serves only to recommend a variant. */
  auditKind?: AuditKind;
  /** Guardians, mixers and witnesses, in the order named. */
  trustees: Enrolment[];
  /** Null for the smallest majority. */
  quorum: number | null;
  keys: CountyKeys | null;
  /** Null while this browser writes the board. Once it is handed over: the server's address, or empty until known. */
  server: string | null;
  witnessUrls: string[];
  /** Where voters' phones read the board, and load the app. Null for the server's, and this page's. */
  publicUrl: string | null;
  appUrl: string | null;
  /** The state's directory as last read, if the clerk follows one. */
  directory?: PinnedDirectory;
  /** Keys in hex of centres that it has withdrawn, and that the clerk has chosen not to revoke. */
  keptCentres?: string[];
  backupChecked: boolean;
  /** Whether the roll has changed since the last backup was saved. */
  backupIsOld: boolean;
  posterPrinted: boolean;
  /** The stopped rehearsal that these papers were made from, if any. */
  training: string | null;
}

export const emptyPapers = (): Papers => ({
  ...{ mode: 'live', definition: null, roll: emptyRoll(), trustees: [], quorum: null, keys: null },
  ...{
    server: null,
    witnessUrls: [],
    publicUrl: null,
    appUrl: null,
    backupChecked: false,
    backupIsOld: false,
    posterPrinted: false,
    training: null,
  },
});
