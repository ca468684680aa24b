// How a published copy of a directory stands to the office's own.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import type { DirectoryOffice } from '../directory/office';
import { officePolicy } from '../directory/read';
import { HttpSource } from '../storage/http-source';

const PATIENCE_MS = 20_000;

/** The key has signed entries that the office's own copy lacks. Publishing that copy would fork the directory. */
export class SignedElsewhere extends InputError {}

export const hostAt = (address: string): Source => new HttpSource(address, { timeoutMs: PATIENCE_MS });

/** How many of the office's entries the copy has. Throws an InputError, which may be a SignedElsewhere. */
export async function entriesPublished({ directory, log }: DirectoryOffice, copy: Source): Promise<number> {
  try {
    const theirs = await LogReader.open(copy);
    await theirs.authenticate(officePolicy(directory));
    if (theirs.size > log.size || !equal(await log.rootAt(theirs.size), theirs.root)) {
      const has = `${copy.name} has ${counted(theirs.size, 'entry', 'entries')}, and some were not made here`;
      throw new SignedElsewhere(`${has}. Another computer holds this key. Publish nothing from this one.`);
    }
    return theirs.size;
  } catch (error) {
    if (!(error instanceof LogError)) throw error;
    throw new InputError(`${copy.name} is not a sound copy of this directory. ${error.message}`);
  }
}
