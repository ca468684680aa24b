// Listing counties' elections, each held to the fingerprint on its county's notice.
import type { Bytes } from '../base/bytes';
import { decode, DecodeError } from '../base/codec';
import { InputError } from '../base/errors';
import { runsOf } from '../base/lists';
import type { OnProgress } from '../base/progress';
import { capitalised } from '../base/words';
import { CHECKPOINT_PATH, readCheckpoint } from '../board/checkpoint';
import { firstEntryIn, LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import { applyEntry, foundsDirectory, problemWith, type Directory, type Listing } from '../directory/directory';
import { encodeDirectoryEntry, type DirectoryEntry } from '../directory/entries';
import { folderFor, type DirectoryOffice } from '../directory/office';
import { fingerprintOf, parseFingerprint } from '../election/fingerprint';
import { addressFrom } from '../election/poster';
import { nameProblem } from '../exchange/enrolment';
import { CHARTER, type Charter } from '../protocol/charter';
import { electionOf, readFounding, signedByBoard, subjectOf } from '../protocol/evidence';

/** Each run is fetched together and logged together, so stopping loses no more than one. */
const RUN = 32;

/** As typed. With no `url`, a new election's board lies beside the directory, and a listed one's stays where it is. */
export interface Wanted {
  /** For messages. */
  place: string;
  fingerprint: string;
  url: string;
  /** By default, the election's jurisdiction. */
  name?: string;
  folder?: string;
}

export interface Boards {
  /** Counties' records, in any order. A `folder` is where one already lies, beside the directory. */
  records: { source: Source; folder?: string }[];
  /** For an election that is not among them. */
  at(url: string): Source;
}

export interface Listed {
  added: Listing[];
  changed: Listing[];
  already: number;
  problems: string[];
}

interface Found {
  election: Bytes;
  mode: Charter['mode'];
  jurisdiction: string;
  folder?: string;
}

/** Throws an InputError unless the source is an election's record, signed by the board that it names. */
async function electionIn(source: Source): Promise<Found> {
  try {
    const checkpoint = await readCheckpoint(source);
    if (!checkpoint?.size)
      throw new InputError(`${source.name} is no election’s record: it has no ${CHECKPOINT_PATH}.`);
    const log = await LogReader.open(source, checkpoint);
    if (foundsDirectory(await firstEntryIn(log)))
      throw new InputError(`${source.name} is a directory, not an election.`);
    const founding = await readFounding(source, log);
    const { mode, definition, board } = decode(CHARTER, founding.charter);
    await signedByBoard(log.note, board);
    return { election: electionOf(subjectOf(founding)), mode, jurisdiction: definition.jurisdiction };
  } catch (error) {
    if (!(error instanceof LogError || error instanceof DecodeError)) throw error;
    throw new InputError(`${source.name} is not a sound record. ${capitalised(error.message)}`);
  }
}

/** The right fingerprint is never shown, or people would copy it from here instead of from the notice. */
async function electionAt(url: string, fingerprint: string, boards: Pick<Boards, 'at'>): Promise<Found> {
  const found = await electionIn(boards.at(url));
  if (fingerprintOf(found.election) === fingerprint) return found;
  throw new InputError(`${url} is not the election with that fingerprint. Check both against the county’s notice.`);
}

export function listingOf({ elections, withdrawn }: Directory, typed: string): Listing {
  const fingerprint = parseFingerprint(typed);
  const listing = elections.get(fingerprint);
  if (listing) return listing;
  throw new InputError(
    `The election ${fingerprint} ${withdrawn.has(fingerprint) ? 'has been withdrawn' : 'is not listed'}.`,
  );
}

type Checked = Omit<DirectoryEntry<'listing'>, 'type' | 'folder'> & { folder?: string };

async function check(
  directory: Directory,
  wanted: Wanted,
  records: Map<string, Found>,
  boards: Boards,
): Promise<Checked> {
  const [fingerprint, url] = [parseFingerprint(wanted.fingerprint), addressFrom(wanted.url)];
  const old = directory.elections.get(fingerprint);
  const given = { ...(wanted.name && { name: wanted.name.trim() }), ...(wanted.folder && { folder: wanted.folder }) };
  if (old && (!url || url === old.url)) return { ...old, ...given };
  const found = records.get(fingerprint) ?? (url && (await electionAt(url, fingerprint, boards)));
  if (!found) {
    throw new InputError(
      boards.records.length > 0
        ? 'No record given has that fingerprint. Check it against the county’s notice.'
        : 'Give its board’s address, or its record.',
    );
  }
  const { election, mode, jurisdiction, folder } = found;
  if (mode !== directory.charter.mode) {
    throw new InputError(`It is a ${mode} election, and this is a ${directory.charter.mode} directory.`);
  }
  return { election, name: jurisdiction, folder, ...old, ...given, url };
}

/** Adds to `next`, a copy of the directory. Null if it says this already. */
function enter(next: Directory, names: Map<string, string>, checked: Checked): DirectoryEntry<'listing'> | null {
  const { election, name, url } = checked;
  const fingerprint = fingerprintOf(election);
  const old = next.elections.get(fingerprint);
  const folder = checked.folder ?? old?.folder ?? folderFor(name, next.folders);
  if (old?.name === name && old.url === url && old.folder === folder) return null;
  const entry = { type: 'listing', election, name, folder, url } as const;
  const unfit = nameProblem(name);
  if (unfit) throw new InputError(`${unfit} Give the election a name.`);
  // Voters choose their county by it.
  if ((names.get(name.toLowerCase()) ?? fingerprint) !== fingerprint) {
    throw new InputError(`Another election is listed as "${name}". Withdraw that one, or give this one another name.`);
  }
  const problem = problemWith(next, entry);
  if (problem) throw new InputError(`${capitalised(problem)}.`);
  applyEntry(next, encodeDirectoryEntry(entry));
  if (old) names.delete(old.name.toLowerCase());
  names.set(name.toLowerCase(), fingerprint);
  return entry;
}

const orFault = <T>(work: Promise<T>): Promise<T | InputError> =>
  work.catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));

/** Lists all that pass, and says why each other did not. Given the same again, it fetches only what failed. */
export async function listElections(
  office: DirectoryOffice,
  wanted: readonly Wanted[],
  boards: Boards,
  onProgress?: OnProgress,
): Promise<Listed> {
  const result: Listed = { added: [], changed: [], already: 0, problems: [] };
  const total = boards.records.length + wanted.length;
  const records = new Map<string, Found>();
  for (const [i, { source, folder }] of boards.records.entries()) {
    onProgress?.(i, total);
    const found = await orFault(electionIn(source));
    if (found instanceof InputError) result.problems.push(found.message);
    else records.set(fingerprintOf(found.election), { ...found, folder });
  }

  const next = structuredClone(office.directory);
  const names = new Map([...next.elections.values()].map(({ name, fingerprint }) => [name.toLowerCase(), fingerprint]));
  for (const [n, run] of runsOf(wanted, RUN).entries()) {
    onProgress?.(boards.records.length + n * RUN, total);
    const checked = await Promise.all(run.map((one) => orFault(check(next, one, records, boards))));
    const entries: DirectoryEntry[] = [];
    for (const [i, one] of checked.entries()) {
      try {
        if (one instanceof InputError) throw one;
        const fingerprint = fingerprintOf(one.election);
        const list = next.elections.has(fingerprint) ? result.changed : result.added;
        const entry = enter(next, names, one);
        if (!entry) result.already++;
        else {
          entries.push(entry);
          list.push(listingOf(next, fingerprint));
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        result.problems.push([run[i].place, error.message].filter(Boolean).join(': '));
      }
    }
    if (entries.length > 0) await office.post(entries);
  }
  return result;
}

/** An empty address means its folder, beside the directory. Any other must answer with that election. */
export async function moveElection(
  office: DirectoryOffice,
  fingerprint: string,
  address: string,
  at: Boards['at'],
): Promise<Listing> {
  const [listing, url] = [listingOf(office.directory, fingerprint), addressFrom(address)];
  if (url === listing.url) throw new InputError(`"${listing.name}" is listed there already.`);
  if (url) await electionAt(url, listing.fingerprint, { at });
  await office.post([{ type: 'listing', ...listing, url }]);
  return { ...listing, url };
}
