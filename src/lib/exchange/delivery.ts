// What a device hands to the county: signed entries and their blobs, in one ZIP file.
import type { Bytes } from '../base/bytes';
import { list, sized, struct } from '../base/codec';
import { InputError } from '../base/errors';
import { MAX_ENTRY_BYTES } from '../board/bundle';
import { LogError, type Source } from '../board/store';
import { hash, MOST_BALLOTS } from '../protocol/fields';
import { openZip, writeZip } from '../storage/zip';
import { readTagged, writeTagged } from '../base/tagged';

export interface Delivery {
  /** The election's hash. */
  election: Bytes;
  entries: Bytes[];
  /** Each blob at `blob/<SHA-256>`, as in a record. */
  blobs: Source;
}

const PATH = 'delivery';
const MOST_BYTES = 2 ** 28;
const CONTENTS = struct({ election: hash, entries: list(sized(MAX_ENTRY_BYTES), 2 * MOST_BALLOTS) });

/** Takes every file below `blob/` in `blobs`, which must be able to list them. */
export async function writeDelivery(
  { election, entries, blobs }: Delivery,
  output: WritableStream<Uint8Array>,
): Promise<void> {
  const paths = blobs.list?.('blob');
  if (!paths) throw new InputError(`The files of ${blobs.name} cannot be listed, so they cannot be delivered.`);
  const contents = writeTagged('delivery', CONTENTS, { election, entries });
  const files: Source = {
    name: blobs.name,
    read: async (path, maxBytes) => (path === PATH ? contents : blobs.read(path, maxBytes)),
    async *list() {
      yield PATH;
      yield* paths;
    },
  };
  await writeZip(files, output);
}

/** Checks the form alone. Whether the entries are good is for the board to say. */
export async function openDelivery(blob: Blob, name: string): Promise<Delivery> {
  const blobs = await openZip(blob, name);
  const contents = await blobs.read(PATH, MOST_BYTES).catch((error: unknown) => {
    throw error instanceof LogError ? new InputError(`${name} is damaged. ${error.message} Use another copy.`) : error;
  });
  if (!contents) throw new InputError(`${name} is a ZIP file, but not a delivery.`);
  return { ...readTagged(name, 'delivery', CONTENTS, contents), blobs };
}
