// Reading a log on a centre's behalf. Nothing here checks a signature: the centre's devices do.
import { equal, type Bytes } from '../base/bytes';
import { DecodeError } from '../base/codec';
import { InputError } from '../base/errors';
import { getBlob } from '../board/blobs';
import { readCheckpoint, type Checkpoint } from '../board/checkpoint';
import { LogReader } from '../board/reader';
import { LogError, type Source } from '../board/store';
import { BLOBS_FOR_CENTRES, typeOf, type LogUpdate } from '../exchange/log-update';
import { decodeEntry, isType } from '../protocol/entries';
import { Refusal } from '../protocol/findings';
import type { Head } from '../protocol/head';
import { MirrorRefusal } from '../protocol/mirror-source';
import { ownBlobOf } from '../protocol/named-blobs';
import { SubmitError } from '../storage/board-client';

/** Whether the fault lies with a board or the way to it, and is no bug. */
export const isBoardFault = (error: unknown): error is Error =>
  [InputError, LogError, DecodeError, Refusal, MirrorRefusal, SubmitError].some((kind) => error instanceof kind);

export async function checkpointAt(source: Source): Promise<Checkpoint> {
  const checkpoint = await readCheckpoint(source);
  if (!checkpoint) throw new InputError(`There is no board at ${source.name}.`);
  return checkpoint;
}

/** Whether an entry from place `from` on enrols this centre, and the log's size. */
export async function searchFor(
  centre: Bytes,
  source: Source,
  from: number,
): Promise<{ found: boolean; size: number }> {
  const checkpoint = await checkpointAt(source);
  const { size } = checkpoint;
  if (size === from) return { found: false, size };
  // A shorter log is not the one that was searched.
  const start = size < from ? 0 : from;
  for await (const bundle of (await LogReader.open(source, checkpoint)).entries(start)) {
    const centres = bundle.filter((bytes) => typeOf(bytes) === 'centre').map(decodeEntry);
    if (centres.some((entry) => isType(entry, 'centre') && equal(entry.body.key, centre))) return { found: true, size };
  }
  return { found: false, size };
}

/** Where an update must start to serve each of these copies. One of another history gets all, to prove the fork. */
export async function startFor(log: LogReader, heads: readonly (Head | null)[]): Promise<number> {
  let from = log.size;
  for (const head of heads) {
    if (!head || (head.size <= log.size && !equal(await log.rootAt(head.size), head.root))) return 0;
    from = Math.min(from, head.size);
  }
  return heads.length > 0 ? from : 0;
}

/** `spend` is told of each entry's and blob's bytes, and throws when they are too many. */
export async function updateFrom(log: LogReader, from: number, spend: (bytes: number) => void): Promise<LogUpdate> {
  const entries: Bytes[] = [];
  spend(log.note.length);
  for await (const bundle of log.entries(from)) {
    for (const entry of bundle) spend(4 + entries[entries.push(entry) - 1].length);
  }
  return { from, checkpoint: log.note, entries, blobs: [] };
}

export async function blobsFor(entries: Bytes[], source: Source, spend: (bytes: number) => void): Promise<Bytes[]> {
  const blobs: Bytes[] = [];
  for (const entry of entries) {
    const name = BLOBS_FOR_CENTRES.includes(typeOf(entry)) && ownBlobOf(decodeEntry(entry));
    if (name) spend(4 + blobs[blobs.push(await getBlob(source, name)) - 1].length);
  }
  return blobs;
}
