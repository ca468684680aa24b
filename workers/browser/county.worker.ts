import type { Bytes } from '../../src/lib/base/bytes';
import { InputError } from '../../src/lib/base/errors';
import type { Act, Exclusion } from '../../src/lib/county/acts';
import { readBackup, writeBackup, type Backup } from '../../src/lib/county/backup';
import { emptyStore, type Premises } from '../../src/lib/county/board';
import { Office, type Access, type Delivered } from '../../src/lib/county/office';
import type { Papers } from '../../src/lib/county/papers';
import type { Place } from '../../src/lib/county/shelf';
import { whoVoted, type Standing } from '../../src/lib/county/standing';
import { MOST_LOCKED_BYTES } from '../../src/lib/exchange/locked-file';
import { readExclusions, whoVotedCsv } from '../../src/lib/formats/voter-lists';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip';
import type { Crew } from './crew';
import { openPremises } from './premises';
import { serve } from './worker-side';
import { writtenFile } from './written-file';

let premises: Premises;
let office: Office | null = null;

function founded(): Office {
  if (!office) throw new InputError('The election has not been founded in this browser.');
  return office;
}

const api = {
  async start(crew: Crew, place: Place, tell: Premises['tell']): Promise<void> {
    premises = await openPremises(crew, place, tell);
  },

  async open(access: Access): Promise<void> {
    office = null;
    office = await Office.open(premises, access);
  },

  found: (papers: Papers): Promise<void> => Office.found(premises, papers),

  async copy(from: File | string, backup: Omit<Backup, 'papers'>): Promise<void> {
    const source = typeof from === 'string' ? new HttpSource(from) : await openZip(from, from.name);
    await Office.copy(premises, source, backup);
  },

  async forget(): Promise<void> {
    office = null;
    await Promise.all([premises.store, premises.staging].map(emptyStore));
  },

  standing: (): Standing | null => office?.standing ?? null,
  refresh: (): Promise<void> => founded().refresh(),
  act: (act: Act): Promise<void> => founded().act(act),
  take: (files: File[]): Promise<Delivered[]> => founded().take(files),
  record: (): Promise<Blob> => writtenFile('record.zip', (output) => founded().writeRecord(output)),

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
