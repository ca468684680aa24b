import type { Bytes } from '../base/bytes';
import type { Engine } from '../crypto/engine';
import type { BlobSource } from '../crypto/table';
import type { State } from './state';

/**
 * How deep a replay examines. `proofs` checks everything. `outline` checks signatures, authority and order, and takes
 * the ballots, mixes and decryptions on trust: enough for a kiosk or a clerk, never for a guardian or a verifier.
 */
export type Depth = 'proofs' | 'outline';

/** The heavy parts of a replay, each reported in ballots. */
export type Activity = 'ballots' | 'seal' | 'mix';

export interface Tools {
  engine: Engine;
  blobs: BlobSource;
  depth: Depth;
  onWork?: (activity: Activity, ballots: number) => void;
}

/** A replayed record, as a role sees it. It holds nothing secret. */
export interface View extends Tools {
  readonly state: State;
  readonly log: { readonly size: number; readonly root: Bytes; rootAt(size: number): Promise<Bytes> };
}
