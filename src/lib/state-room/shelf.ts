// Where a browser keeps the state's audit, beside the directory.
import type { Draw } from '../audit/contest';
import type { InputSummary } from '../audit-room/inputs';
import { KeptThings } from '../audit-room/kept-things';
import type { Bytes } from '../base/bytes';
import type { CountyBallots } from '../formats/audit/ballots';
import type { AuditFile } from '../formats/audit/load';
import type { Settlements } from '../formats/audit/mismatch';
import type { Head } from '../protocol/head';
import type { ContestCount } from '../protocol/packet';
import type { Renames } from '../statewide/contest-map';
import type { FrozenCounty } from '../statewide/merge-county';
import type { DrawList } from '../statewide/plain-files';
import type { Plan } from '../statewide/plan';
import type { PlainView } from './view';

/** What the officials choose and type. */
export interface StateNotes extends Pick<Plan, 'riskLimit' | 'risk'> {
  renames: Renames;
  /** The counties without MERGE. */
  plain: { name: string; settlements: Settlements }[];
  /** The roll, as far as it is typed. */
  dice: string;
  /** Steps that happen off the screen, and that someone has said are done. */
  ticks: StateTick[];
}

/** The numbers count the map's counties, the audit's entries and the packet's files, so a tick lapses as they grow. */
export type StateTick = 'counties' | 'plain' | `${'map' | 'sent' | 'packet'} ${number}`;

export const emptyStateNotes = (): StateNotes => ({
  ...{ riskLimit: 50, risk: 'betting', renames: {} },
  ...{ plain: [], dice: '', ticks: [] },
});

/** What the newest verified copy of a MERGE county says. */
export interface HeldCounty {
  head: Head;
  /** Null if it was first read after the plan. */
  frozen: FrozenCounty | null;
  /** Checks that fail, and do not stop the state from using it. */
  faults: string[];
  /** Null without a packet that has the dice. Lists are by audited contest. */
  work: {
    audited: { contest: number }[];
    draws: Draw[][];
    handCounts: ContestCount[];
    withheld: number[];
    serialErrors: number;
  } | null;
}

interface Things {
  notes: StateNotes;
  /** Both by the election's fingerprint. A copy is a ZIP. */
  county: HeldCounty;
  copy: Blob;
  /** By SHA-256, so that a second try at an entry can never overwrite the file that the first one named. */
  packet: Blob;
  /** By county, then by the file's name. Summaries are apart so that they can be listed without the cards. */
  [files: `file ${string}`]: AuditFile;
  [summaries: `summary ${string}`]: InputSummary;
  /** Both by county. `key` names all that went into the reckoning. */
  reckoning: { key: string; shown: PlainView };
  ballots: CountyBallots;
  /** By the county's place in the plan. `size` is the number of the audit's entries that it was made from. */
  list: { size: number; list: DrawList };
  /** The mark of the key that the county has confirmed. */
  key: string;
  /** By round, which is null for the hand count, and then by the county's place. */
  [returns: `return ${string}`]: Bytes;
}

export class StateShelf extends KeptThings<Things> {
  constructor(directory: string) {
    super(`state ${directory}`);
  }

  async notes(): Promise<StateNotes> {
    return (await this.get('notes', '')) ?? emptyStateNotes();
  }
}
