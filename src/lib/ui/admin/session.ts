// What the clerk's page asks of its worker.
import type { Bytes } from '../../base/bytes';
import type { Act, Exclusion } from '../../county/acts';
import type { Backup } from '../../county/backup';
import type { Delivered } from '../../county/office';
import type { Papers } from '../../county/papers';
import type { DirectoryPin, PinnedDirectory } from '../../county/pinned-directory';
import type { OfficeJobs } from '../office/session';

export interface CountyJobs extends OfficeJobs {
  found(papers: Papers): Promise<void>;
  forget(): Promise<void>;
  act(act: Act): Promise<void>;
  take(files: File[]): Promise<Delivered[]>;
  /** From its ZIP, or else its address. */
  readDirectory(pin: DirectoryPin, file?: File): Promise<PinnedDirectory>;
  whoVoted(): Promise<string>;
  readExclusions(file: File): Promise<Exclusion[]>;
  writeBackup(backup: Backup, passphrase: string): Promise<Bytes>;
  readBackup(file: File, passphrase: string): Promise<Backup>;
}
