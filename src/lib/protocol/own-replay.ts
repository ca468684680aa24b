// The replay of a board that is in service, which must start quickly and keep up with many kiosks.
import type { Bytes } from '../base/bytes';
import type { Log } from '../board/log';
import type { Entry, EntryType } from './entries';
import { Refusal } from './findings';
import { stateFromFirstEntry } from './founding';
import { catchUp } from './record';
import { Replay } from './replay';
import type { State } from './state';
import type { Tools } from './view';

/**
 * Our own signature on the log shows that these passed when they were logged. Shares are not among them: a bad one is
 * logged too, and later entries may rest only on the good ones.
 */
const PROVED_ONCE: readonly EntryType[] = ['ballot', 'seal', 'join', 'encrypted-tally', 'tally', 'mix', 'serials'];

/**
 * Admits exactly what a full replay would. A ballot is logged whether or not its proof holds, so only the seal needs the
 * verdicts. A second replay works them out from the log, starting at the close, and takes over at the seal.
 */
export class OwnReplay {
  readonly #log: Log;
  readonly #start: (trusts?: (type: EntryType) => boolean) => Promise<Replay>;
  #replay!: Replay;
  #full: Promise<Replay> | undefined;

  private constructor(log: Log, name: string, first: Bytes | undefined, tools: Tools) {
    this.#log = log;
    this.#start = async (trusts) => new Replay(await stateFromFirstEntry(name, first, tools), tools, trusts);
  }

  /** `log` has been opened with the board's own key. */
  static async resume(log: Log, name: string, tools: Omit<Tools, 'depth'>): Promise<OwnReplay> {
    let first: Bytes | undefined;
    for await ([first] of log.entries(0)) break;
    const own = new OwnReplay(log, name, first, { ...tools, depth: 'proofs' });
    let trusted = PROVED_ONCE;
    own.#replay = await own.#start((type) => trusted.includes(type));
    await catchUp(own.#replay, log, { vouched: true });
    trusted = ['ballot'];
    return own;
  }

  get state(): State {
    return this.#replay.state;
  }

  screen(bytes: Bytes): Promise<Entry> {
    return this.#replay.screen(bytes);
  }

  /** Checks the ballots logged so far, while the board waits for its seal. Other entries may be applied meanwhile. */
  async prepareForSeal(): Promise<void> {
    if (this.state.phase === 'closed' && !this.#hasVerdicts) await this.#fullReplay();
  }

  /** Before a seal, all that has been applied must be in the log. */
  async apply(entry: Entry): Promise<void> {
    if (entry.type === 'seal' && this.state.phase === 'closed' && !this.#hasVerdicts) {
      this.#replay = await this.#fullReplay();
    }
    await this.#replay.apply(entry);
  }

  get #hasVerdicts(): boolean {
    return this.#replay.trusts === undefined;
  }

  #fullReplay(): Promise<Replay> {
    // A replay that failed, on a damaged file say, starts again.
    const before = this.#full?.catch(() => this.#start()) ?? this.#start();
    return (this.#full = before.then(async (replay) => {
      try {
        if (replay !== this.#replay) await catchUp(replay, this.#log, { vouched: true });
      } catch (error) {
        // This is no verdict on the entry that waits.
        throw error instanceof Refusal ? new Error(`The record is damaged. ${error.message}`) : error;
      }
      return replay;
    }));
  }
}
