// Works out what a folder, a ZIP or an address holds, and verifies it as that.
import { InputError } from '../base/errors';
import { LogReader } from '../board/reader';
import { unlessDamaged, type Source } from '../board/store';
import { isDirectory } from '../directory/read';
import { verifyDirectory, type DirectoryOptions } from './directory';
import { egkRoot, verifyEgk } from './egk';
import type { Report } from './report';
import { verifyRecord, type VerifyOptions } from './verify';

/** A log too damaged to show its first entry fails the same way as a record. */
const holdsDirectory = (source: Source): Promise<boolean | undefined> =>
  unlessDamaged(LogReader.open(source).then(isDirectory));

/** Throws an InputError for a directory, and for a record of the prototype. */
export async function requireFollowable(source: Source): Promise<void> {
  if ((await egkRoot(source)) !== null) {
    throw new InputError(`${source.name} is a record of the prototype, which has no board to follow. Verify it once.`);
  }
  if (await holdsDirectory(source)) {
    throw new InputError(`${source.name} is a directory, which cannot be followed. Follow one county's board.`);
  }
}

/** Throws an InputError for what is neither an election's record nor a directory. */
export async function verifySource(source: Source, options: VerifyOptions & DirectoryOptions): Promise<Report> {
  const root = await egkRoot(source);
  if (root !== null) return verifyEgk(source, root, options);
  if (await holdsDirectory(source)) {
    const stray = options.receipts?.length ? 'A receipt' : (options.observed || options.listReadings) && 'What you saw';
    if (!stray) return verifyDirectory(source, options);
    throw new InputError(`${source.name} is a directory. ${stray} is checked against its own county's record.`);
  }
  if (options.share) throw new InputError(`${source.name} is one election's record, and only a directory has parts.`);
  return verifyRecord(source, options);
}
