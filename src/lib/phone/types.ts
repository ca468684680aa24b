// What a phone keeps and what it is handed. All that it keeps is public: it holds no envelope secret.
import type { Bytes } from '../base/bytes';
import type { OnProgress } from '../base/progress';
import type { Source } from '../board/store';
import type { Engine } from '../crypto/engine';
import type { Directory } from '../directory/directory';
import type { Pin } from '../election/poster';
import type { Receipt } from '../protocol/receipt';
import type { Judgement, Promised, Standing } from '../protocol/voter-history';

/** A directory that has been checked against a poster's fingerprint. */
export interface KnownDirectory extends Pin {
  directory: Directory;
  /** The latest checkpoint accepted. */
  checkpoint: Bytes;
  /** Whether its office has ever shown this phone a second history. */
  forked: boolean;
}

export interface ListedPin extends Pin {
  /** Unless a poster named the election itself: its directory's fingerprint, and its name there. */
  listed?: { in: string; as: string };
}

/** An election whose charter has been checked against the fingerprint on a poster, or in a poster's directory. */
export interface KnownElection extends ListedPin {
  /** The reason, once its directory has withdrawn it. */
  withdrawn?: string;
  founding: { entry: Bytes; charter: Bytes };
  rehearsal: boolean;
  title: string;
  jurisdiction: string;
  address: string[];
  /** The enrolled kiosks' keys, in hex. */
  kiosks: string[];
  /** Those among them whose centre the county has revoked. */
  revoked?: string[];
  /** The latest checkpoint accepted. The board must never go back on it. */
  checkpoint: Bytes;
  /** The evidence file, once the board has signed two histories. */
  fork?: Bytes;
}

export interface Answer extends Omit<Judgement, 'standing'> {
  standing: Standing | 'unknown-kiosk' | 'revoked';
  sealed: boolean;
  /** A quick check proves only that the ballot is at `entry`. The rest is the index's word. */
  method: { is: 'thorough' } | { is: 'quick'; thoroughBytes: number };
  /** In milliseconds since 1970. */
  time: number;
}

export type Upload = { receipt: Receipt } & ({ kind: 'pending' | 'honoured' } | { kind: 'broken'; evidence: Bytes });

/** A scanned sticker whose signature is good. Whether its kiosk is enrolled is for its election to say. */
export interface Envelope extends Promised {
  id: string;
  fingerprint: string;
  /** The signed `sticker` entry. */
  entry: Bytes;
  scanned: number;
  answer?: Answer;
  upload?: Upload;
}

/** Why a visit to the board gave no answer. Only `unreachable` and `newer` are nobody's fault. */
export interface Trouble {
  kind: 'unreachable' | 'newer' | 'other-election' | 'damaged' | 'behind' | 'fork';
  detail: string;
}

export interface Visit {
  engine: Engine;
  source: Source;
  /** In entries. */
  onProgress?: OnProgress;
}
