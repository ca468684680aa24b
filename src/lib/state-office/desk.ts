// What the office's page asks for. Each job opens the directory afresh, under the lock.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import type { ListedCentre, Listing } from '../directory/directory';
import type { DirectoryCharter } from '../directory/entries';
import { addressFrom } from '../election/poster';
import type { Enrolment } from '../exchange/enrolment';
import { lockedBytesOf } from '../exchange/locked-file';
import { openZip } from '../storage/zip';
import type { Notes } from './cabinet';
import { listCentre, withdrawCentre, withdrawElection } from './changes';
import { readElectionList } from './election-list';
import { lockKey, unlockKey, type DirectoryKey } from './key-file';
import { listElections, moveElection, type Boards, type Listed, type Wanted } from './listing';
import {
  directoryZip,
  forgetStateOffice,
  foundStateOffice,
  takeOverStateOffice,
  withNotes,
  type Opened,
} from './office';
import { entriesPublished, hostAt } from './published';

export interface Overview extends Omit<Notes, 'seed'> {
  fingerprint: string;
  charter: DirectoryCharter;
  size: number;
  elections: Listing[];
  centres: ListedCentre[];
  withdrawn: number;
  hasAudit: boolean;
}

const opening = <T>(work: (opened: Opened) => Promise<T>): Promise<T> =>
  withNotes((opened) => {
    if (!opened) throw new InputError('This browser no longer holds a directory. Reload the page.');
    return work(opened);
  });

/** Nothing is signed or published under a key that only this browser holds. */
const signing = <T>(work: (opened: Opened) => Promise<T>): Promise<T> =>
  opening((opened) => {
    if (!opened.notes.keyChecked) throw new InputError('Save the key file first, and see that it opens.');
    return work(opened);
  });

const keyIn = async (file: File, passphrase: string): Promise<DirectoryKey> =>
  unlockKey(file.name, await lockedBytesOf(file), passphrase);

function overviewOf({ office: { directory }, notes: { keyChecked, address, saved, published } }: Opened): Overview {
  const { fingerprint, charter, size, elections, centres, withdrawn, audit } = directory;
  return {
    ...{ fingerprint, charter, size, keyChecked, address, saved, published },
    ...{ elections: [...elections.values()], centres: [...centres.values()] },
    ...{ withdrawn: withdrawn.size, hasAudit: audit.length > 0 },
  };
}

export const officeDesk = {
  overview: (): Promise<Overview | null> => withNotes(async (opened) => opened && overviewOf(opened)),
  found: foundStateOffice,
  forget: forgetStateOffice,

  keyFile: (passphrase: string): Promise<Bytes> =>
    opening(({ office: { directory, log }, notes: { seed, address } }) =>
      lockKey(
        { fingerprint: directory.fingerprint, seed, address, head: { size: log.size, root: log.root } },
        passphrase,
      ),
    ),

  checkKeyFile: (file: File, passphrase: string): Promise<void> =>
    opening(async ({ notes, note }) => {
      const { seed, fingerprint } = await keyIn(file, passphrase);
      if (!equal(seed, notes.seed))
        throw new InputError(`${file.name} is the key of another directory, ${fingerprint}.`);
      await note({ keyChecked: true });
    }),

  async takeOver(file: File, passphrase: string, address: string, zip?: File): Promise<void> {
    const from = { address: addressFrom(address), zip: zip && (await openZip(zip, zip.name)) };
    await takeOverStateOffice(await keyIn(file, passphrase), from);
  },

  async list(which: Wanted | File, zips: File[], onProgress?: OnProgress): Promise<Listed> {
    const wanted = which instanceof Blob ? await readElectionList({ name: which.name, blob: which }) : [which];
    const records: Boards['records'] = [];
    for (const zip of zips) records.push({ source: await openZip(zip, zip.name) });
    return signing(({ office }) => listElections(office, wanted, { records, at: hostAt }, onProgress));
  },

  move: (fingerprint: string, address: string): Promise<Listing> =>
    signing(({ office }) => moveElection(office, fingerprint, address, hostAt)),
  withdraw: (fingerprint: string, reason: string): Promise<Listing> =>
    signing(({ office }) => withdrawElection(office, fingerprint, reason)),
  listCentre: (enrolment: Enrolment): Promise<void> => signing(({ office }) => listCentre(office, enrolment)),
  withdrawCentre: (code: string, reason: string): Promise<void> =>
    signing(({ office }) => withdrawCentre(office, code, reason)),

  zip: (): Promise<Blob> => signing(({ office }) => directoryZip(office)),

  /** The address is kept if this directory answers there. Returns how many entries it lacks. */
  checkAddress: (typed: string): Promise<number> =>
    opening(async ({ office, note }) => {
      const address = addressFrom(typed);
      if (!address) throw new InputError('Enter the address of the folder where the ZIP was unpacked.');
      const published = await entriesPublished(office, hostAt(address));
      await note({ address, published });
      return office.log.size - published;
    }),
};

export type OfficeDesk = typeof officeDesk;
