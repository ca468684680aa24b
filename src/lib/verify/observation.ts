// One observer's sitting with one source. It keeps the replay, so that whatever is asked next costs little.
import { InputError } from '../base/errors';
import { CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES, parseCheckpoint } from '../board/checkpoint';
import { LogReader } from '../board/reader';
import { hasFile, LogError, type Source } from '../board/store';
import { verifySource } from './any-source';
import { BoardIndex, type BoardPage, type BoardQuery, type BoardSummary } from './board-index';
import type { DirectoryOptions } from './directory';
import { canFollow, followRecord, lookAgain, type FollowEvent, type FollowOptions } from './follow';
import type { PaperReading } from './observed';
import type { Report } from './report';
import { claimedReadings } from './seen-readings';
import { timelineOf, type Chapter } from './timeline';
import { examineRecord, type Examined, type VerifyOptions } from './verify';

export interface Findings {
  report: Report;
  /** Only for one election's record. */
  record?: {
    canFollow: boolean;
    /** Or why it cannot be shown. */
    board: BoardSummary | string;
    timeline: Chapter[];
  };
}

export type News = Exclude<FollowEvent, { kind: 'report' }> | { kind: 'report'; findings: Findings; added: number };

export class Observation {
  /** The last look that can be gone on from. */
  #sound: Examined | undefined;
  #board: BoardIndex | undefined;
  #last: Examined | undefined;

  constructor(readonly source: Source) {}

  /** The first look, at anything that `verifySource` takes. */
  async open(options: VerifyOptions & DirectoryOptions): Promise<Findings> {
    let examined: Examined | undefined;
    // The prototype's records have no checkpoint to remember.
    const memory = (await hasFile(this.source, CHECKPOINT_PATH, MAX_CHECKPOINT_BYTES)) ? options.memory : undefined;
    const report = await verifySource(this.source, { ...options, memory, onExamined: (each) => (examined = each) });
    return examined ? this.#findingsOf(examined) : { report };
  }

  /** A record again, with a fingerprint, a packet or what the observer saw. Not while it is being followed. */
  async again(options: VerifyOptions): Promise<Findings> {
    const looking = this.#sound
      ? lookAgain(this.source, options, this.#sound)
      : examineRecord(this.source, { ...options, checked: this.#last?.checked });
    return this.#findingsOf(await looking);
  }

  async follow(options: Omit<FollowOptions, 'from' | 'onEvent'>, tell: (news: News) => unknown): Promise<void> {
    await followRecord(this.source, {
      ...{ ...options, from: this.#sound },
      onEvent: async (event) => {
        if (event.kind !== 'report') await tell(event);
        else await tell({ kind: 'report', added: event.added, findings: await this.#findingsOf(event.examined) });
      },
    });
  }

  async page(query: BoardQuery): Promise<BoardPage> {
    if (!this.#board) throw new InputError(`${this.source.name} has no board that can be shown.`);
    return this.#board.page(query);
  }

  /** They hold single ballots' votes, so they are kept out of the findings, which get saved and printed. */
  readings(): PaperReading[] {
    return this.#last?.ledger ? claimedReadings(this.#last.ledger) : [];
  }

  async #findingsOf(examined: Examined): Promise<Findings> {
    this.#last = examined;
    const { report, reached } = examined;
    const record = { canFollow: canFollow(examined), timeline: [] };
    if (record.canFollow) this.#sound = examined;
    try {
      // A reader of its own, as a follower's would wait for a silent host.
      const log = await LogReader.open(this.source, reached ? parseCheckpoint(reached.log.note) : undefined);
      const board = (this.#board = await BoardIndex.of(this.source, log, reached?.state ?? null, this.#board));
      const timeline = reached ? await timelineOf(board, reached.state) : [];
      return { report, record: { ...record, board: board.summary, timeline } };
    } catch (error) {
      if (!(error instanceof LogError || error instanceof InputError)) throw error;
      return { report, record: { ...record, board: error.message } };
    }
  }
}
