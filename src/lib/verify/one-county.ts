// One county of a directory, to be verified alone.
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES } from '../board/checkpoint';
import { sourceIn } from '../board/folders';
import { hasFile, type Source } from '../board/store';
import { readDirectory } from '../directory/read';
import { MANIFEST_PATH } from '../protocol/packet';
import type { DirectoryOptions } from './directory';

/**
 * The county's record and packet. It has a `fingerprint` only if the directory was given one, as a directory that
 * nobody vouches for vouches for no county. `listed` is the fingerprint under which the directory lists it.
 */
export async function countyOf(
  source: Source,
  listed: string,
  { packet, fingerprint, boardAt }: Pick<DirectoryOptions, 'packet' | 'fingerprint' | 'boardAt'>,
): Promise<{ record: Source; packet?: Source; fingerprint?: string }> {
  const { directory } = await readDirectory(source, { fingerprint });
  const listing = directory.elections.get(listed);
  if (!listing) throw new InputError(`${source.name} does not list that county.`);
  const { name, folder, url } = listing;
  const copy = sourceIn(source, folder, `${name} in ${source.name}`);
  const record = (await hasFile(copy, CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES)) ? copy : url && boardAt?.(url);
  if (!record) throw new InputError(`${source.name} has no record in the folder "${folder}".`);
  const inner = packet && sourceIn(packet, folder);
  return {
    record,
    packet: inner && (await hasFile(inner, MANIFEST_PATH)) ? inner : undefined,
    fingerprint: fingerprint && listed,
  };
}
