// A copy of a directory's own log and blobs, which takes in only what extends all that it holds.
import { equal, toHex, type Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { counted } from '../base/words';
import { parseCheckpoint, readCheckpoint } from '../board/checkpoint';
import { firstEntryIn, LogReader } from '../board/reader';
import { StagedCopy } from '../board/staged-copy';
import { LogError, type Source, type Store } from '../board/store';
import { directoryFrom, foundsDirectory, type Directory } from '../directory/directory';
import { followDirectory, officePolicy, readDirectory, type DirectoryView } from '../directory/read';
import { Refusal } from '../protocol/findings';
import type { MirrorUpdate } from '../protocol/mirror';
import { MirrorRefusal } from '../protocol/mirror-source';
import { readStateAudit } from '../statewide/progress';

const entries = (size: number): string => counted(size, 'entry', 'entries');

async function heldIn(store: Store, fingerprint: string | undefined): Promise<DirectoryView | undefined> {
  try {
    const held = (await readCheckpoint(store)) && (await readDirectory(store));
    const own = held?.directory.fingerprint;
    if (!fingerprint || !own || own === fingerprint) return held;
    throw new InputError(`${store.name} holds the directory ${own}, not ${fingerprint}. Choose another folder.`);
  } catch (error) {
    if (!(error instanceof LogError || error instanceof Refusal)) throw error;
    throw new InputError(
      `The copy in ${store.name} cannot be used. ${error.message} Keep it, and mirror to a new folder.`,
    );
  }
}

async function founding(source: Source, log: LogReader, fingerprint: string | undefined): Promise<Directory> {
  const first = await firstEntryIn(log);
  if (!foundsDirectory(first)) throw new MirrorRefusal('other-election', 'The source is not a directory.');
  const directory = directoryFrom(source.name, first);
  if (!fingerprint || directory.fingerprint === fingerprint) return directory;
  throw new MirrorRefusal(
    'other-election',
    `The source's fingerprint is ${directory.fingerprint}, not ${fingerprint}.`,
  );
}

async function requireSuccessor(held: LogReader, log: LogReader): Promise<void> {
  const [shorter, longer] = log.size < held.size ? [log, held] : [held, log];
  if (!equal(await longer.rootAt(shorter.size), shorter.root)) {
    const where = `within their first ${entries(shorter.size)}`;
    throw new MirrorRefusal('fork', `The source and the copy differ ${where}: the office has signed two histories.`);
  }
  if (log.size < held.size) {
    const sizes = `The source has ${entries(log.size)}, and the copy already has ${entries(held.size)}`;
    throw new MirrorRefusal('rollback', `${sizes}: the source is out of date, or has been rolled back.`);
  }
}

/** Throws a MirrorRefusal, or an InputError if the source cannot be reached or the copy cannot be used. */
export async function mirrorDirectory(
  source: Source,
  { published, staging }: { published: Store; staging: Store },
  fingerprint?: string,
): Promise<MirrorUpdate & { directory: Directory }> {
  const held = await heldIn(published, fingerprint);
  const from = held?.log.size ?? 0;
  const copy = new StagedCopy(published, staging);
  await copy.recover(from);
  try {
    const log = await LogReader.open(source);
    const directory = held?.directory ?? (await founding(source, log, fingerprint));
    await log.authenticate(officePolicy(directory));
    if (held) await requireSuccessor(held.log, log);
    if (log.size > from) {
      for await (const file of log.filesSince(from)) await copy.stage(file);
      await followDirectory(directory, await LogReader.open(copy, parseCheckpoint(log.note)));
      const blobs = new Set<string>();
      const get = async (hash: Bytes): Promise<Bytes> => {
        const { bytes, isNew } = await copy.blob(hash, source);
        if (isNew) blobs.add(toHex(hash));
        return bytes;
      };
      await readStateAudit(directory, { get });
      await copy.publish({ from, to: log.size, blobs, others: [], checkpoint: log.note });
    }
    return { directory, fingerprint: directory.fingerprint, size: log.size, added: log.size - from };
  } catch (error) {
    if (!(error instanceof LogError || error instanceof Refusal)) throw error;
    await copy.discardStaged();
    throw new MirrorRefusal('damaged', error.message);
  }
}
