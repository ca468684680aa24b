// A ZIP file with one tagged member, named after its kind, and other files beside it.
import type { Codec } from '../base/codec';
import { InputError } from '../base/errors';
import { readTagged, writeTagged } from '../base/tagged';
import { LogError, type Source } from '../board/store';
import { openZip } from '../storage/zip';

const MOST_BYTES = 2 ** 28;
const CALLED = { delivery: 'a delivery', outgoing: 'a centre’s outgoing file' };
type Kind = keyof typeof CALLED;

/** The members. Each of `paths` is read from `others` when its turn comes. */
export function taggedFiles<T>(
  kind: Kind,
  codec: Codec<T>,
  value: T,
  others: Source,
  paths: Iterable<string> | AsyncIterable<string>,
): Source {
  const contents = writeTagged(kind, codec, value);
  return {
    name: others.name,
    read: async (path, most) => (path === kind ? contents : others.read(path, most)),
    async *list() {
      yield kind;
      yield* paths;
    },
  };
}

export async function openTaggedZip<T>(
  kind: Kind,
  codec: Codec<T>,
  blob: Blob,
  name: string,
): Promise<T & { blobs: Source }> {
  const start = new Uint8Array(await blob.slice(0, 64).arrayBuffer());
  // Throws, and names what it is instead.
  if (new TextDecoder().decode(start).startsWith('merge-vote/')) readTagged(name, kind, codec, start);
  const blobs = await openZip(blob, name);
  const contents = await blobs.read(kind, MOST_BYTES).catch((error: unknown) => {
    throw error instanceof LogError ? new InputError(`${name} is damaged. ${error.message} Use another copy.`) : error;
  });
  if (!contents) throw new InputError(`${name} is a ZIP file, but not ${CALLED[kind]}.`);
  return { ...readTagged(name, kind, codec, contents), blobs };
}
