// Holds a mirror's source to the history that the mirror already has.
import type { Bytes } from '../base/bytes';
import { decode } from '../base/codec';
import { counted } from '../base/words';
import { cosignersOf, parseCheckpoint, readCheckpoint } from '../board/checkpoint';
import { formatNote } from '../board/note';
import { LogReader } from '../board/reader';
import type { Source } from '../board/store';
import { CHARTER } from './charter';
import { compareWithRemembered, signedByBoard, type Founding } from './evidence';

/** The source is not one to copy. Nothing that was published has changed. */
export class MirrorRefusal extends Error {
  override name = 'MirrorRefusal';

  constructor(
    readonly kind: 'damaged' | 'other-election' | 'rollback' | 'fork',
    message: string,
    readonly evidence?: Bytes,
  ) {
    super(message);
  }
}

export interface Held {
  store: Source;
  log: LogReader;
  founding: Founding;
}

const entries = (size: number): string => counted(size, 'entry', 'entries');

async function refuseFork(longer: LogReader, shorter: Bytes, founding: Founding): Promise<void> {
  const comparison = await compareWithRemembered(longer, shorter, founding);
  if (comparison.kind !== 'fork') return;
  const where = `within their first ${entries(parseCheckpoint(shorter).size)}`;
  const message = `The source and the copy differ ${where}: the board has signed two histories.`;
  throw new MirrorRefusal('fork', message, comparison.evidence);
}

/** The log to hold next, which may be the one held. Its witnesses are not counted here: a fork is proved without them. */
export async function successorOf({ store, log, founding }: Held, source: Source): Promise<LogReader> {
  const checkpoint = await readCheckpoint(source);
  if (!checkpoint || checkpoint.size > log.size) {
    const longer = await LogReader.open(source, checkpoint);
    await refuseFork(longer, log.note, founding);
    return longer;
  }

  // The copy's own tiles judge this one, so the source cannot hide a fork by withholding its own.
  const { board, witnesses } = decode(CHARTER, founding.charter);
  const note = formatNote(checkpoint.note);
  await signedByBoard(note, board);
  await refuseFork(log, note, founding);
  if (checkpoint.size < log.size) {
    const sizes = `The source has ${entries(checkpoint.size)}, and the copy already has ${entries(log.size)}`;
    throw new MirrorRefusal('rollback', `${sizes}: the source is out of date, or has been rolled back.`);
  }
  const [theirs, ours] = await Promise.all(
    [checkpoint, parseCheckpoint(log.note)].map((each) => cosignersOf(each, witnesses)),
  );
  return theirs.length > ours.length ? LogReader.open(store, checkpoint) : log;
}
