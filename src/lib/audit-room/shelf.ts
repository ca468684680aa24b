// Where a browser keeps one election's audit. The page and its worker both use it.
import { toHex, type Bytes } from '../base/bytes';
import type { CountyBallots } from '../formats/audit/ballots';
import type { CountyBatches } from '../formats/audit/batches';
import type { AuditFile } from '../formats/audit/load';
import { KeptThings } from './kept-things';
import type { Entry } from './entries';
import type { Followed } from './following';
import type { InputSummary } from './inputs';
import type { JoinSources } from './join';
import { emptyNotes, type Notes } from './notes';

interface Things {
  notes: Notes;
  /** By the file's name. */
  input: { summary: InputSummary; file: AuditFile };
  /** By SHA-256, so that a second try at an entry can never overwrite the file that the first one named. */
  packet: Blob;
  /** Both by the hash of the freeze's CVRs. */
  sources: { inputs: InputSummary[]; decisions: CountyBallots['decisions'] };
  ballots: CountyBallots | CountyBatches;
  /** By the hash of the join's file. */
  join: JoinSources;
  /** A state's, by its fingerprint. */
  directory: Followed;
  [entries: `entry ${number}`]: Entry;
  /** By guardian. */
  [shares: `share ${number}`]: Bytes;
}

export class Shelf extends KeptThings<Things> {
  /** Rehearsals with one seed share their hash, so each `training` has a shelf of its own. */
  constructor(election: Bytes, training: string | null) {
    super(`${toHex(election)} ${training ?? ''}`);
  }

  async notes(): Promise<Notes> {
    return (await this.get('notes', '')) ?? emptyNotes();
  }
}
