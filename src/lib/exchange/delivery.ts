// What a device hands to the county: signed entries and their blobs, in one ZIP file.
import type { Bytes } from '../base/bytes';
import { list, sized, struct } from '../base/codec';
import { InputError } from '../base/errors';
import { MAX_ENTRY_BYTES } from '../board/bundle';
import type { Source } from '../board/store';
import { hash, MOST_BALLOTS } from '../protocol/fields';
import { writeZip } from '../storage/zip';
import { openTaggedZip, taggedFiles } from './tagged-zip';

export interface Delivery {
  /** The election's hash. */
  election: Bytes;
  entries: Bytes[];
  /** Each blob at `blob/<SHA-256>`, as in a record. */
  blobs: Source;
}

const CONTENTS = struct({ election: hash, entries: list(sized(MAX_ENTRY_BYTES), 2 * MOST_BALLOTS) });

/** Takes every file below `blob/` in `blobs`, which must be able to list them. */
export async function writeDelivery(
  { election, entries, blobs }: Delivery,
  output: WritableStream<Uint8Array>,
): Promise<void> {
  const paths = blobs.list?.('blob');
  if (!paths) throw new InputError(`The files of ${blobs.name} cannot be listed, so they cannot be delivered.`);
  await writeZip(taggedFiles('delivery', CONTENTS, { election, entries }, blobs, paths), output);
}

/** Checks the form alone. Whether the entries are good is for the board to say. */
export const openDelivery = (blob: Blob, name: string): Promise<Delivery> =>
  openTaggedZip('delivery', CONTENTS, blob, name);
