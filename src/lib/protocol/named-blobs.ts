// Which blobs belong to an entry. Its signature covers them all by their hashes, so they need no other credential.
import type { Bytes } from '../base/bytes';
import { decode, unlessMalformed } from '../base/codec';
import { JOIN, runsIn, SEAL, SHUFFLE } from './blobs';
import { cardsIn } from './cards';
import type { Entry, EntryType } from './entries';
import { hashes, MOST_LOCAL_CARDS } from './fields';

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

/** The blobs that an entry's own blob names. That it is malformed is for the replay to say. */
export const chunksIn = (type: EntryType, blob: Bytes): Bytes[] => unlessMalformed(() => CHUNKS[type]?.(blob)) ?? [];

/** How many local cards a join's own blob claims, up to the most that it may have. */
export const localCardsIn = (blob: Bytes): number =>
  Math.min(MOST_LOCAL_CARDS, cardsIn(unlessMalformed(() => runsIn(decode(JOIN, blob))) ?? []));
