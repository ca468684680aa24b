// Many elections under one fingerprint: what a directory says after some number of entries, and the rules for the next.
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex, type Bytes } from '../base/bytes';
import { decode, DecodeError } from '../base/codec';
import { InputError, NewerFormat } from '../base/errors';
import { isKeyName } from '../board/note';
import { isValidPublicKey } from '../crypto/ed25519';
import { frame } from '../crypto/transcript';
import { fingerprintOf } from '../election/fingerprint';
import { boardAddress } from '../election/poster';
import { Refusal } from '../protocol/findings';
import { decodeDirectoryEntry, DIRECTORY_CHARTER, DIRECTORY_FORMAT, MOST_DIRECTORY_ENTRIES } from './entries';
import { MOST_LISTED, type AuditEntry, type DirectoryCharter, type DirectoryEntry } from './entries';

export const OFFICE = "the directory's office";

export type Listing = Omit<DirectoryEntry<'listing'>, 'type'> & { fingerprint: string };
export type ListedCentre = Omit<DirectoryEntry<'centre'>, 'type'>;

export interface Directory {
  readonly hash: Bytes;
  readonly fingerprint: string;
  readonly charter: DirectoryCharter;
  /** Entries applied. */
  size: number;
  /** By fingerprint, in the order first listed. */
  elections: Map<string, Listing>;
  /** By folder, in lower case: the fingerprint that has it. */
  folders: Map<string, string>;
  /** By code. */
  centres: Map<string, ListedCentre>;
  /** By a centre's key in hex: its code. */
  codes: Map<string, string>;
  /** The office's reason, by an election's fingerprint or a centre's key in hex. */
  withdrawn: Map<string, string>;
  /** The state's audit, which `statewide/` reads and holds to its rules. */
  audit: (AuditEntry & { index: number })[];
}

/** `problem` is a clause that starts in lower case. */
export const refusalAt = (index: number, type: string, problem: string): Refusal =>
  new Refusal(index, {
    check: 'entries',
    blame: OFFICE,
    detail: `Entry ${index} of the directory (${type}): ${problem}.`,
  });

const formatOf = (first: Bytes | undefined): RegExpExecArray | null =>
  /^merge-vote\/directory\/([1-9]\d*)\n/.exec(new TextDecoder().decode(first?.subarray(0, 40)));

export const foundsDirectory = (first: Bytes | undefined): boolean => formatOf(first) !== null;

function decoding<T>(index: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof DecodeError ? refusalAt(index, 'unreadable', `it is malformed: ${error.message}`) : error;
  }
}

/** Throws an InputError if what is called `name` is no directory that can be read, and a Refusal if it is a bad one. */
export function directoryFrom(name: string, first: Bytes | undefined): Directory {
  const [line, format] = formatOf(first) ?? [];
  if (!first || !line) throw new InputError(`${name} is a log, but not a directory of elections.`);
  if (Number(format) > DIRECTORY_FORMAT) throw new NewerFormat(name, format);
  const charter = decoding(0, () => decode(DIRECTORY_CHARTER, first.subarray(line.length)));
  if (!isKeyName(charter.origin) || !isValidPublicKey(charter.key)) {
    throw refusalAt(0, 'directory', 'its origin or its key is not valid');
  }
  const hash = sha256(frame('directory', first)) as Bytes;
  return {
    ...{ hash, fingerprint: fingerprintOf(hash), charter, size: 1 },
    ...{ elections: new Map(), folders: new Map(), centres: new Map(), codes: new Map() },
    ...{ withdrawn: new Map(), audit: [] },
  };
}

/** The directory's own files, and the packet's, lie beside the folders. */
export const isFolderName = (name: string): boolean =>
  /^[A-Za-z0-9][\w-]{0,99}$/.test(name) && !/^(checkpoint|tile|blob|index|submit)$/i.test(name);

function isAddress(url: string): boolean {
  try {
    return boardAddress(url) === url;
  } catch {
    return false;
  }
}

function listingProblem(directory: Directory, { election, name, folder, url }: DirectoryEntry<'listing'>): string {
  const fingerprint = fingerprintOf(election);
  if (name.trim() === '') return 'it gives no name';
  if (directory.withdrawn.has(fingerprint)) return `the election of "${name}" has been withdrawn`;
  if (!isFolderName(folder)) return `"${folder}" cannot name a folder: use letters, digits, - and _`;
  if ((directory.folders.get(folder.toLowerCase()) ?? fingerprint) !== fingerprint)
    return `the folder "${folder}" is another election's`;
  if (url !== '' && !isAddress(url)) return `the address of "${name}" is not an https:// folder that ends in a slash`;
  const isFull = directory.elections.size >= MOST_LISTED && !directory.elections.has(fingerprint);
  return isFull ? `a directory may list ${MOST_LISTED} elections` : '';
}

const centreWith = ({ centres, codes }: Directory, key: Bytes): ListedCentre | undefined =>
  centres.get(codes.get(toHex(key)) ?? '');

/** A clause that says why this entry cannot come next, or nothing. */
export function problemWith(directory: Directory, entry: DirectoryEntry): string {
  if (directory.size >= MOST_DIRECTORY_ENTRIES) return `a directory may have ${MOST_DIRECTORY_ENTRIES} entries`;
  if ('reason' in entry && entry.reason.trim() === '') return 'it gives no reason';
  switch (entry.type) {
    case 'listing':
      return listingProblem(directory, entry);
    case 'withdrawal':
      return directory.elections.has(fingerprintOf(entry.election)) ? '' : 'that election is not listed';
    case 'centre':
      if (entry.code.trim() === '') return 'it gives no code';
      if (directory.centres.has(entry.code)) return `another centre has the code "${entry.code}"`;
      if (directory.centres.size >= MOST_LISTED) return `a directory may list ${MOST_LISTED} centres`;
      return centreWith(directory, entry.key) || directory.withdrawn.has(toHex(entry.key))
        ? 'that key has been listed before'
        : '';
    case 'centre-withdrawal':
      return centreWith(directory, entry.key) ? '' : 'that centre is not listed';
    default:
      return '';
  }
}

/** Throws a Refusal, and then changes nothing. */
export function applyEntry(directory: Directory, bytes: Bytes): void {
  const index = directory.size;
  const entry = decoding(index, () => decodeDirectoryEntry(bytes));
  const problem = problemWith(directory, entry);
  if (problem) throw refusalAt(index, entry.type, problem);
  directory.size++;
  switch (entry.type) {
    case 'listing': {
      const { election, name, folder, url } = entry;
      const fingerprint = fingerprintOf(election);
      directory.elections.set(fingerprint, { election, fingerprint, name, folder, url });
      // A folder is never handed on, so an old copy of one cannot be taken for another election's.
      directory.folders.set(folder.toLowerCase(), fingerprint);
      return;
    }
    case 'withdrawal':
      directory.elections.delete(fingerprintOf(entry.election));
      directory.withdrawn.set(fingerprintOf(entry.election), entry.reason);
      return;
    case 'centre':
      directory.centres.set(entry.code, { code: entry.code, key: entry.key });
      directory.codes.set(toHex(entry.key), entry.code);
      return;
    case 'centre-withdrawal':
      directory.centres.delete(centreWith(directory, entry.key)?.code ?? '');
      directory.codes.delete(toHex(entry.key));
      directory.withdrawn.set(toHex(entry.key), entry.reason);
      return;
    default:
      directory.audit.push({ ...entry, index });
  }
}

/** Where a listed board is, for a directory that was read from `base`. Empty if both are reached by files alone. */
export const addressIn = ({ url, folder }: Listing, base: string): string =>
  url || (base && new URL(`${folder}/`, base).href);
