// What the audit's page asks of its worker.
import type { Forecast } from '../../protocol/audit-forecast';
import type { JoinOffer } from '../../audit-room/join';
import type { Notes } from '../../audit-room/notes';
import type { Batching } from '../../protocol/batch-join';
import type { ContestCount } from '../../protocol/packet';
import type { Taken } from '../../exchange/taking';
import type { PracticePaper } from '../../audit-room/training';
import type { RoomView } from '../../audit-room/view';
import type { Position } from '../../election/cards';
import type { arloFiles } from '../../formats/audit/arlo';
import type { Input } from '../../formats/read';
import type { OfficeJobs } from '../office/session';

export type ArloFiles = ReturnType<typeof arloFiles>;

export interface AuditJobs extends OfficeJobs {
  view(): Promise<RoomView>;
  load(inputs: Input[]): Promise<void>;
  remove(name: string): Promise<void>;
  arlo(): Promise<ArloFiles>;
  offerJoin(basis: string, batching: Batching): Promise<JoinOffer>;
  join(basis: string, batching: Batching): Promise<void>;
  joinedFile(): Promise<Blob>;
  forecast(choices: Notes['choices']): Promise<Forecast>;
  freeze(basis: string): Promise<void>;
  /** From a ZIP or an address. Gives the directory's fingerprint. */
  follow(from: File | string, typed: string): Promise<string>;
  closeWithState(): Promise<void>;
  seed(dice: string): Promise<void>;
  draw(sizes: number[]): Promise<void>;
  draws(): Promise<Blob>;
  takeShares(files: File[]): Promise<Taken[]>;
  bearsSerial(position: Position, serial: string): Promise<boolean>;
  close(auditors: string[]): Promise<void>;
  sendToHandCount(contests: number[]): Promise<void>;
  postHandCount(count: ContestCount): Promise<void>;
  packet(): Promise<Blob>;
  restore(file: File): Promise<void>;
  practiceFiles(): Promise<File[]>;
  practiceShares(): Promise<File[]>;
  practiceBatch(batch: string): Promise<Record<string, string> | null>;
  practicePaper(position: Position): Promise<PracticePaper | null>;
}
