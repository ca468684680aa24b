import type { Bytes } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import type { Act, Exclusion } from '../../src/lib/county/acts';
import { readBackup, writeBackup, type Backup } from '../../src/lib/county/backup';
import { Office, type Delivered } from '../../src/lib/county/office';
import type { Papers } from '../../src/lib/county/papers';
import { readPinned, type DirectoryPin, type PinnedDirectory } from '../../src/lib/county/pinned-directory';
import { whoVoted } from '../../src/lib/county/standing';
import { MOST_LOCKED_BYTES } from '../../src/lib/exchange/locked-file';
import { readExclusions, whoVotedCsv } from '../../src/lib/formats/voter-lists';
import { hostAt } from '../../src/lib/state-office/published';
import { openZip } from '../../src/lib/storage/zip';
import { forget, founded, officeApi, premises } from './office-api';
import { serve } from './worker-side';

const api = {
  ...officeApi,
  forget,
  found: (papers: Papers): Promise<void> => Office.found(premises(), papers),

  act: (act: Act): Promise<void> => founded().act(act),
  take: (files: File[]): Promise<Delivered[]> => founded().take(files),

  async readDirectory(pin: DirectoryPin, file?: File): Promise<PinnedDirectory> {
    return readPinned(file ? await openZip(file, file.name) : hostAt(pin.url), pin, founded().state, hostAt);
  },

  async whoVoted(): Promise<string> {
    await founded().refresh();
    return whoVotedCsv(whoVoted(founded().state));
  },

  readExclusions: (file: File): Promise<Exclusion[]> =>
    readExclusions({ name: file.name, files: [{ name: file.name, blob: file }] }),

  writeBackup: (backup: Backup, passphrase: string): Promise<Bytes> => writeBackup(backup, passphrase),

  async readBackup(file: File, passphrase: string): Promise<Backup> {
    if (file.size > MOST_LOCKED_BYTES) throw new InputError(`${file.name} is too large to be a backup.`);
    return readBackup(file.name, new Uint8Array(await file.arrayBuffer()), passphrase);
  },
};

export type CountyWorker = typeof api;
serve(api);
