// How a published copy of a directory stands to the office's own.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { readCheckpoint } from '../board/checkpoint';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import type { Directory } from '../directory/directory';
import { officePolicy } from '../directory/read';
import { HttpSource } from '../storage/http-source';

const PATIENCE_MS = 20_000;

/** The key has signed entries that the office's own copy lacks. Publishing that copy would fork the directory. */
export class SignedElsewhere extends InputError {}

export const hostAt = (address: string): Source => new HttpSource(address, { timeoutMs: PATIENCE_MS });

/** How many of the office's entries the copy has. Throws an InputError, which may be a SignedElsewhere. */
export async function entriesPublished(
  { directory, log }: { directory: Directory; log: Pick<LogReader, 'size' | 'rootAt'> },
  copy: Source,
): Promise<number> {
  try {
    const checkpoint = await readCheckpoint(copy);
    if (!checkpoint) throw new InputError(`There is no directory at ${copy.name} yet.`);
    const theirs = await LogReader.open(copy, checkpoint);
    await theirs.authenticate(officePolicy(directory));
    if (theirs.size > log.size || !equal(await log.rootAt(theirs.size), theirs.root)) {
      const has = `${copy.name} has ${counted(theirs.size, 'entry', 'entries')}, and some were not made here`;
      throw new SignedElsewhere(
        `${has}. Another computer holds this key, or this is an old copy. Publish nothing from here.`,
      );
    }
    return theirs.size;
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    throw new InputError(`${copy.name} is not a sound copy of this directory. ${error.message}`);
  }
}
