// What the audit's components need of a page, whether it is a county's with MERGE, one's without, or a state's.
import type { Entry } from '../../audit-room/entries';
import type { Notes } from '../../audit-room/notes';
import type { Wanted } from '../../audit-room/view';
import type { Contest } from '../../election/definition';
import type { Letterhead } from '../letterhead';

export interface AuditHead extends Letterhead {
  readonly byBatch: boolean;
}

export type BenchNotes = Pick<Notes, 'members' | 'typedCounts'>;

/** Where an audit board reads papers. */
export interface Bench extends AuditHead {
  readonly contests: Contest[];
  readonly names: string[];
  /** What a round fetches and enters. */
  readonly unit: { one: string; many: string };
  /** How many of the round's papers are confirmed. */
  readonly entered: number;
  /** Whether some local ballots hide the remote ones. */
  readonly isJoined: boolean;
  readonly notes: BenchNotes;
  success: string;
  note(changes: Partial<BenchNotes>): Promise<void>;
  entryOf(paper: Wanted): Entry | undefined;
  /** Tells whether it is stored. */
  enter(entry: Entry): Promise<boolean>;
  finish(activity: string, work: () => Promise<void>, success: string): Promise<boolean>;
  tickOff(tick: `fetched ${number}`, success: string): Promise<void>;
  save(content: Blob | string, name: string): void;
}
