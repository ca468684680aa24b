// Reading a directory from a folder, a ZIP or a mirror.
import { equal, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import type { Policy } from '../board/checkpoint';
import { firstEntryIn, LogReader } from '../board/reader';
import type { Source } from '../board/store';
import { parseFingerprint } from '../election/fingerprint';
import type { Head } from '../protocol/head';
import { applyEntry, directoryFrom, foundsDirectory, type Directory } from './directory';

export interface DirectoryView {
  directory: Directory;
  source: Source;
  log: LogReader;
}

export const isDirectory = async (log: LogReader): Promise<boolean> => foundsDirectory(await firstEntryIn(log));

export const officePolicy = ({ charter: { origin, key } }: Directory): Policy => ({
  ...{ origin, key },
  ...{ witnesses: [], quorum: 0 },
});

/** Applies every entry that the directory has not yet seen. */
export async function followDirectory(
  directory: Directory,
  log: { entries(from: number): AsyncIterable<Bytes[]> },
): Promise<void> {
  for await (const bundle of log.entries(directory.size)) for (const entry of bundle) applyEntry(directory, entry);
}

async function requireSuccessor(name: string, log: LogReader, head: Head): Promise<void> {
  if (log.size < head.size) throw new InputError(`${name} is older than the directory held here. Ask for the latest.`);
  if (!equal(await log.rootAt(head.size), head.root)) {
    throw new InputError(`${name} does not extend the directory held here. Keep both, and tell its office.`);
  }
}

/**
 * The whole directory. Throws an InputError, a LogError or a Refusal unless it is the one with that `fingerprint`,
 * signed by its office, and extends the `head` that was last acted on.
 */
export async function readDirectory(
  source: Source,
  { fingerprint, head }: { fingerprint?: string; head?: Head | null } = {},
): Promise<DirectoryView> {
  const log = await LogReader.open(source);
  const directory = directoryFrom(source.name, await firstEntryIn(log));
  // The right one is not shown, or people would copy it from here instead of from the notice.
  if (fingerprint !== undefined && parseFingerprint(fingerprint) !== directory.fingerprint) {
    throw new InputError(`${source.name} is not the directory with that fingerprint. Check both against the notice.`);
  }
  await log.authenticate(officePolicy(directory));
  if (head) await requireSuccessor(source.name, log, head);
  await followDirectory(directory, log);
  return { directory, source, log };
}
