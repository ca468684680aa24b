// Keeps up with a live board. Each look checks only what is new, and holds the board to the look before.
import { equal } from '../base/bytes';
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH, parseCheckpoint, readCheckpoint } from '../board/checkpoint';
import type { LogReader } from '../board/reader';
import { unlessDamaged, type Source } from '../board/store';
import { requireFollowable } from './any-source';
import type { Memory } from './history';
import { examineRecord, type Examined, type VerifyOptions } from './verify';

const EVERY_MS = 15_000;

export type FollowEvent =
  /** `added` is how many more entries have been checked than at the look before. */
  | { kind: 'report'; examined: Examined; added: number }
  | { kind: 'unchanged' }
  /** No verdict on the record. The look goes on from the same place once the host answers. */
  | { kind: 'unreachable'; message: string };

export interface FollowOptions extends Omit<VerifyOptions, 'checked'> {
  signal: AbortSignal;
  onEvent: (event: FollowEvent) => void | Promise<void>;
  /** The pause between two looks, and before asking a silent host again. */
  everyMs?: number;
  /** An earlier look to go on from. */
  from?: Examined;
}

/** After any other failure, such as one invalid ballot, the election goes on and so does the following. */
const FINAL = ['checkpoint', 'fingerprint', 'history'];

/** False once a later look could only bury this one's failure, or repeat it. */
export const canFollow = ({ checked, report }: Examined): boolean =>
  !!checked && !report.checks.some(({ id, status }) => status === 'fail' && FINAL.includes(id));

/** Recalls the last look whatever election the record now claims to be, and passes on what it is given to keep. */
const memoryOf = (last: LogReader, lasting?: Memory): Memory => ({
  recall: async () => last.note,
  async keep(fingerprint, checkpoint) {
    try {
      const kept = await lasting?.recall(fingerprint);
      // Another verifier may share the memory, and have seen more.
      if (!kept || parseCheckpoint(kept).size <= last.size) await lasting?.keep(fingerprint, checkpoint);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  },
});

/** One further look. It uses `last` up. */
export const lookAgain = (source: Source, options: VerifyOptions, last: Examined): Promise<Examined> =>
  examineRecord(source, {
    ...options,
    checked: last.checked,
    memory: last.reached ? memoryOf(last.reached.log, options.memory) : options.memory,
  });

function pause(ms: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const stop = (): void => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', stop);
      resolve();
    }, ms);
    signal.addEventListener('abort', stop, { once: true });
  });
}

/** A source that waits for its host, so that an outage costs none of the work done. A wrong address fails at once. */
function patient(source: Source, { signal, onEvent, everyMs = EVERY_MS, from }: FollowOptions): Source {
  let isKnown = !!from;
  let waiting: Promise<void> | undefined;
  async function wait(message: string): Promise<void> {
    await onEvent({ kind: 'unreachable', message });
    await pause(everyMs, signal);
  }
  return {
    name: source.name,
    list: source.list?.bind(source),
    async read(path, maxBytes) {
      for (;;) {
        try {
          const bytes = await source.read(path, maxBytes);
          if (path !== CHECKPOINT_PATH) return bytes;
          if (!bytes && isKnown) throw new InputError(`${source.name} no longer has its checkpoint file.`);
          isKnown = !!bytes;
          return bytes;
        } catch (error) {
          if (!(error instanceof InputError) || !isKnown) throw error;
          await (waiting ??= wait(error.message).finally(() => (waiting = undefined)));
        }
      }
    },
  };
}

async function isUnchanged(source: Source, { reached }: Examined): Promise<boolean> {
  const now = await unlessDamaged(readCheckpoint(source));
  return !!now && now.size === reached?.log.size && equal(now.root, reached.log.root);
}

/**
 * Looks until it is stopped, or until a look fails so that `canFollow` is false, and gives the last look, if any ended.
 * A finished election does not end it, as a hand count may still come. Throws an InputError for what is no record.
 */
export async function followRecord(source: Source, options: FollowOptions): Promise<Examined | undefined> {
  const { signal, onEvent, everyMs = EVERY_MS } = options;
  const host = patient(source, options);
  const onProgress: VerifyOptions['onProgress'] = (progress) => {
    signal.throwIfAborted();
    options.onProgress?.(progress);
  };
  let last = options.from;
  try {
    if (!last) await requireFollowable(host);
    while (!signal.aborted && (!last || canFollow(last))) {
      if (last && (await isUnchanged(host, last))) await onEvent({ kind: 'unchanged' });
      else {
        const [before, looking] = [last?.report.entries ?? 0, { ...options, onProgress }];
        last = await (last ? lookAgain(host, looking, last) : examineRecord(host, looking));
        await onEvent({ kind: 'report', examined: last, added: Math.max(0, last.report.entries - before) });
      }
      if (canFollow(last)) await pause(everyMs, signal);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return last;
}
