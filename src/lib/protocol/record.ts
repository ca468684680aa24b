// Reading a record from a folder, a ZIP or a mirror.
import type { Bytes } from '../base/bytes';
import type { Policy } from '../board/checkpoint';
import { firstEntryIn, LogReader } from '../board/reader';
import type { Source } from '../board/store';
import { blobsIn } from './blobs';
import type { Charter } from './charter';
import { stateFromFirstEntry } from './founding';
import { Replay, WINDOW } from './replay';
import type { Tools, View } from './view';

const MOST_BYTES_WAITING = 2 ** 22;

/** A replay that has applied the first entry alone. */
export async function startReplay(source: Source, log: LogReader, options: Omit<Tools, 'blobs'>): Promise<Replay> {
  const tools = { ...options, blobs: blobsIn(source) };
  const first = await firstEntryIn(log);
  return new Replay(await stateFromFirstEntry(source.name, first, tools), tools);
}

export const policyOf = ({ board, witnesses, witnessQuorum }: Charter): Policy => ({
  ...board,
  witnesses,
  quorum: witnessQuorum,
});

/** Throws a LogError unless the checkpoint is signed by the charter's board and enough of its witnesses. */
export const authenticate = (log: LogReader, charter: Charter): Promise<void> => log.authenticate(policyOf(charter));

/** Feeds the replay every entry that it has not yet seen. */
export async function catchUp(
  replay: Replay,
  log: { entries(from: number): AsyncIterable<Bytes[]> },
  options: { vouched?: boolean } = {},
): Promise<void> {
  let [waiting, bytes]: [Bytes[], number] = [[], 0];
  for await (const bundle of log.entries(replay.state.size)) {
    for (const entry of bundle) bytes += waiting[waiting.push(entry) - 1].length;
    if (waiting.length < WINDOW / 2 && bytes < MOST_BYTES_WAITING) continue;
    await replay.feed(waiting, options);
    [waiting, bytes] = [[], 0];
  }
  await replay.feed(waiting, options);
}

/** The whole record, replayed. Throws an InputError, a LogError or a Refusal unless all of it is in order. */
export async function readRecord(source: Source, options: Omit<Tools, 'blobs'>): Promise<View> {
  const log = await LogReader.open(source);
  const replay = await startReplay(source, log, options);
  await authenticate(log, replay.state.charter);
  await catchUp(replay, log);
  return { ...replay.tools, state: replay.state, log };
}
