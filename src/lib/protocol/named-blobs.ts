// Which blobs belong to an entry. Its signature covers them all by their hashes, so they need no other credential.
import type { Bytes } from '../base/bytes';
import { decode, DecodeError } from '../base/codec';
import { JOIN, runsIn, SEAL, SHUFFLE } from './blobs';
import type { Entry, EntryType } from './entries';
import { hashes } from './fields';

const listed = (blob: Bytes): Bytes[] => decode(hashes, blob);

const CHUNKS: Partial<Record<EntryType, (blob: Bytes) => Bytes[]>> = {
  seal(blob) {
    const { tables, packed = [] } = decode(SEAL, blob);
    return [...tables, ...packed].flat();
  },
  join: (blob) => runsIn(decode(JOIN, blob)).flatMap(({ chunks }) => chunks),
  mix(blob) {
    const { output, commitments, chain, responses } = decode(SHUFFLE, blob);
    return [output, commitments, chain, responses].flat();
  },
  'tally-share': listed,
  'serial-share': listed,
  serials: listed,
};

/** The blob that the entry itself names. */
export const ownBlobOf = ({ body }: Entry): Bytes | undefined => ('blob' in body ? body.blob : undefined);

export const hasChunks = (type: EntryType): boolean => type in CHUNKS;

/** The blobs that an entry's own blob names. None if it is malformed, which is for the replay to say. */
export function chunksIn(type: EntryType, blob: Bytes): Bytes[] {
  try {
    return CHUNKS[type]?.(blob) ?? [];
  } catch (error) {
    if (error instanceof DecodeError) return [];
    throw error;
  }
}
