// What every page on the county's computer asks of its worker.
import type { Backup } from '../../county/backup';
import type { Premises } from '../../county/board';
import type { Access } from '../../county/office';
import type { Place } from '../../county/shelf';
import type { Standing } from '../../county/standing';

export interface OfficeJobs {
  open(access: Access): Promise<void>;
  /** From a record's ZIP, or a board's address. */
  copy(from: File | string, backup: Omit<Backup, 'papers'>): Promise<void>;
  standing(): Promise<Standing | null>;
  refresh(): Promise<void>;
  record(): Promise<Blob>;
}

export interface Session<Jobs> {
  jobs: Jobs;
  /** Rejects when the workers are stopped, or die. */
  ended: Promise<never>;
}

export type StartSession<Jobs> = (place: Place, signal: AbortSignal, tell: Premises['tell']) => Promise<Session<Jobs>>;
