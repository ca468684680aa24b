import { equal, type Bytes } from '../lib/base/bytes';
import { readCheckpoint } from '../lib/board/checkpoint';
import { LogReader } from '../lib/board/reader';
import type { Source } from '../lib/board/store';
import type { Engine } from '../lib/crypto/engine';
import { catchUp, startReplay } from '../lib/protocol/record';
import type { Replay } from '../lib/protocol/replay';
import type { State } from '../lib/protocol/state';

export const rowsIn = ({ size, roll }: State): number => size + roll.size;

/**
 * The state of a board as published, for the index. The writer's own is ahead of that, and a read-only board has none.
 * Nobody trusts the index, so this checks neither signatures nor proofs.
 */
export class Follower {
  /** Entries and voters in memory. */
  rows = 0;
  #at: { root: Bytes; size: number; replay: Promise<Replay> } | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly source: Source,
    private readonly engine: () => Promise<Engine>,
  ) {}

  /** `read` runs while the state stands still. */
  read<T>(read: (state: State) => T): Promise<T> {
    const result = this.#last.then(async () => read((await this.#current()).state));
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** A failure is kept too, so that a damaged record is replayed once and not for every request. */
  async #current(): Promise<Replay> {
    const before = this.#at;
    const checkpoint = await readCheckpoint(this.source);
    if (before && checkpoint && equal(before.root, checkpoint.root)) return before.replay;
    const log = await LogReader.open(this.source);
    const extendsIt = before && before.size <= log.size && equal(await log.rootAt(before.size), before.root);
    this.#at = { root: log.root, size: log.size, replay: this.#advance(log, extendsIt ? before.replay : undefined) };
    this.rows = log.size;
    return this.#at.replay;
  }

  async #advance(log: LogReader, from: Promise<Replay> | undefined): Promise<Replay> {
    const replay =
      (await from?.catch(() => undefined)) ??
      (await startReplay(this.source, log, { engine: await this.engine(), depth: 'outline' }));
    await catchUp(replay, log, { vouched: true });
    this.rows = rowsIn(replay.state);
    return replay;
  }
}
