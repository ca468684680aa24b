// The part of a worker that holds the county's board. Each of the county's pages adds its own jobs to it.
import { InputError } from '../../src/lib/base/errors';
import type { Backup } from '../../src/lib/county/backup';
import { emptyStore, type Premises } from '../../src/lib/county/board';
import { Office, type Access } from '../../src/lib/county/office';
import type { Place } from '../../src/lib/county/shelf';
import type { Standing } from '../../src/lib/county/standing';
import { HttpSource } from '../../src/lib/storage/http-source';
import { openZip } from '../../src/lib/storage/zip';
import type { Crew } from './crew';
import { openPremises } from './premises';
import { writtenFile } from './written-file';

let opened: Premises & { place: Place };
let office: Office | null = null;

export const premises = (): Premises & { place: Place } => opened;

export const isFounded = (): boolean => office !== null;

export function founded(): Office {
  if (!office) throw new InputError('The election has not been founded in this browser.');
  return office;
}

export async function forget(): Promise<void> {
  office = null;
  await Promise.all([opened.store, opened.staging].map(emptyStore));
}

export const officeApi = {
  async start(crew: Crew, place: Place, tell: Premises['tell']): Promise<void> {
    opened = { ...(await openPremises(crew, place, tell)), place };
  },

  async open(access: Access): Promise<void> {
    office = null;
    office = await Office.open(opened, access);
  },

  async copy(from: File | string, backup: Omit<Backup, 'papers'>): Promise<void> {
    const source = typeof from === 'string' ? new HttpSource(from) : await openZip(from, from.name);
    await Office.copy(opened, source, backup);
  },

  standing: (): Standing | null => office?.standing ?? null,
  refresh: (): Promise<void> => founded().refresh(),
  record: (): Promise<Blob> => writtenFile('record.zip', (output) => founded().writeRecord(output)),
};
