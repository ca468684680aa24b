// The state's directory, as far as it concerns one county.
import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { readCheckpoint } from '../board/checkpoint';
import { formatNote } from '../board/note';
import { LogError, type Source } from '../board/store';
import { addressIn, type ListedCentre } from '../directory/directory';
import { readDirectory } from '../directory/read';
import { fingerprintOf, isFingerprint } from '../election/fingerprint';
import { asInput } from '../exchange/taking';
import type { Charter } from '../protocol/charter';
import { isFromBoard } from '../protocol/evidence';
import type { Head } from '../protocol/head';

/** `address` is empty where the directory came as a file and the board lies beside it. */
export type OwnListing =
  | { is: 'listed'; name: string; address: string; problem: string | null }
  | { is: 'withdrawn'; reason: string }
  /** `rival` is whether another election is listed under this county's name. */
  | { is: 'absent'; rival: boolean };

export interface PinnedDirectory {
  fingerprint: string;
  /** Empty if it comes by files. */
  url: string;
  /** It must never go back on this. */
  head: Head;
  title: string;
  office: string;
  own: OwnListing;
  centres: ListedCentre[];
  withdrawn: [keyInHex: string, reason: string][];
  /** In milliseconds since 1970. */
  read: number;
}

export type DirectoryPin = Pick<PinnedDirectory, 'fingerprint' | 'url'> & { head?: Head };

async function problemAt(board: Source, charter: Charter): Promise<string | null> {
  try {
    const checkpoint = await readCheckpoint(board);
    if (!checkpoint) return 'No board answers at that address.';
    return (await isFromBoard(formatNote(checkpoint.note), charter.board))
      ? null
      : 'Another board answers at that address.';
  } catch (error) {
    if (error instanceof InputError || error instanceof LogError) return error.message;
    throw error;
  }
}

/** Throws an InputError unless the source is the pinned directory, and extends what was read before. */
export async function readPinned(
  source: Source,
  { fingerprint, url, head }: DirectoryPin,
  { election, charter }: { election: Bytes; charter: Charter },
  boardAt: (url: string) => Source,
): Promise<PinnedDirectory> {
  const { directory, log } = await readDirectory(source, { fingerprint, head }).catch(
    asInput(source.name, 'is not a sound directory'),
  );
  const { mode, title, office } = directory.charter;
  if (mode !== charter.mode)
    throw new InputError(`That is a ${mode} directory, and this is a ${charter.mode} election.`);

  const own = async (): Promise<OwnListing> => {
    const listing = directory.elections.get(fingerprintOf(election));
    const reason = directory.withdrawn.get(fingerprintOf(election));
    if (reason) return { is: 'withdrawn', reason };
    const ours = charter.definition.jurisdiction.toLowerCase();
    if (!listing)
      return { is: 'absent', rival: [...directory.elections.values()].some(({ name }) => name.toLowerCase() === ours) };
    const address = addressIn(listing, url);
    return {
      is: 'listed',
      name: listing.name,
      address,
      problem: address ? await problemAt(boardAt(address), charter) : null,
    };
  };
  return {
    ...{ fingerprint: directory.fingerprint, url, title, office, head: { size: log.size, root: log.root.slice() } },
    own: await own(),
    // Copies: a view would carry its whole bundle into storage.
    centres: [...directory.centres.values()].map(({ code, key }) => ({ code, key: key.slice() })),
    withdrawn: [...directory.withdrawn].filter(([id]) => !isFingerprint(id)),
    read: Date.now(),
  };
}
