// What the clerk's page asks of its worker.
import type { Bytes } from '../../base/bytes';
import type { Act, Exclusion } from '../../county/acts';
import type { Backup } from '../../county/backup';
import type { Premises } from '../../county/board';
import type { Access, Delivered } from '../../county/office';
import type { Papers } from '../../county/papers';
import type { Place } from '../../county/shelf';
import type { Standing } from '../../county/standing';

export interface CountyJobs {
  open(access: Access): Promise<void>;
  found(papers: Papers): Promise<void>;
  /** From a record's ZIP, or a board's address. */
  copy(from: File | string, backup: Omit<Backup, 'papers'>): Promise<void>;
  forget(): Promise<void>;
  standing(): Promise<Standing | null>;
  refresh(): Promise<void>;
  act(act: Act): Promise<void>;
  take(files: File[]): Promise<Delivered[]>;
  record(): Promise<Blob>;
  whoVoted(): Promise<string>;
  readExclusions(file: File): Promise<Exclusion[]>;
  writeBackup(backup: Backup, passphrase: string): Promise<Bytes>;
  readBackup(file: File, passphrase: string): Promise<Backup>;
}

export interface Session {
  jobs: CountyJobs;
  /** Rejects when the workers are stopped, or die. */
  ended: Promise<never>;
}

export type StartSession = (place: Place, signal: AbortSignal, tell: Premises['tell']) => Promise<Session>;
