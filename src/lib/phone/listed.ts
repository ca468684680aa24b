// What a phone's directories say of an election. It needs no network.
import { addressIn, type Listing } from '../directory/directory';
import type { KnownDirectory, ListedPin } from './types';

const pinOf = (known: KnownDirectory, listing: Listing): ListedPin => ({
  ...{ fingerprint: listing.fingerprint, url: addressIn(listing, known.url) },
  listed: { in: known.fingerprint, as: listing.name },
});

/** Nothing if no directory has listed it. */
export function lookUp(
  directories: readonly KnownDirectory[],
  fingerprint: string,
): { pin: ListedPin } | { withdrawn: string } | undefined {
  for (const known of directories) {
    const listing = known.directory.elections.get(fingerprint);
    if (listing) return { pin: pinOf(known, listing) };
  }
  const withdrawn = directories.map(({ directory }) => directory.withdrawn.get(fingerprint)).find(Boolean);
  return withdrawn ? { withdrawn } : undefined;
}

export const everListed = (directories: readonly KnownDirectory[]): string[] =>
  directories.flatMap(({ directory }) => [...directory.elections.keys(), ...directory.withdrawn.keys()]);

export const everyPin = (directories: readonly KnownDirectory[]): ListedPin[] =>
  directories.flatMap((known) => [...known.directory.elections.values()].map((listing) => pinOf(known, listing)));
