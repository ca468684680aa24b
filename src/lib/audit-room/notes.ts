// What the officials choose and type, apart from the board.
import type { Batch } from '../election/cards';
import type { Settlements } from '../formats/audit/mismatch';
import type { AuditChoices } from '../protocol/audit-plan';
import type { Batching } from '../protocol/batch-join';

export interface Notes {
  settlements: Settlements;
  /** Local ballots that are not scanned yet, and on no manifest. */
  uncounted: number;
  /** At most this many local cards carry the contest, by a count that no scanner made. */
  bounds: { contest: number; cards: number }[];
  /** Late ballots that the canvass board admitted, on top of the manifest's count of each batch. */
  admitted: Batch[];
  choices: Omit<AuditChoices, 'writeIns'>;
  /** Under Batch-MERGE, once it is chosen. */
  boxes?: Batching['when'];
  /** The roll, as far as it is typed. */
  dice: string;
  /** The audit board that is sitting. */
  members: string[];
  /** Hand-count totals as far as they are typed, by contest: each option's, and last the number of papers. */
  typedCounts: Record<number, string[]>;
  /** Steps that happen off the screen, and that someone has said are done. */
  ticks: Tick[];
}

export type Tick =
  'start' | 'joined' | 'pulled' | `${'fetched' | 'asked' | 'packet' | 'no rescan'} ${number}` | `sent ${string}`;

export const emptyNotes = (): Notes => ({
  ...{ settlements: {}, uncounted: 0, bounds: [], admitted: [], choices: {} },
  ...{ dice: '', members: [], typedCounts: {}, ticks: [] },
});
