// The state that the county's pages share, and their way to the worker that holds the board.
import { InputError } from '../../base/errors';
import { ceremonyHasFailed } from '../../county/checklist';
import { newCountyKeys } from '../../county/drafting';
import { emptyPapers, type Papers } from '../../county/papers';
import { loadPapers, savePapers, type Place } from '../../county/shelf';
import type { Standing } from '../../county/standing';
import { systemRandom } from '../../crypto/random';
import { loadTraining } from '../../rehearsal/training';
import type { Progress, Task } from '../task.svelte';
import type { UnderWay } from '../under-way';
import { ChecklistPage } from './checklist-page.svelte';
import type { OfficeJobs, Session, StartSession } from './session';

export class OfficeLink<Jobs extends OfficeJobs = OfficeJobs> extends ChecklistPage {
  papers: Papers = $state.raw(emptyPapers());
  standing: Standing | null = $state.raw(null);
  /** Whether the papers and the board have both been read. */
  isReady = $state(false);

  readonly definition = $derived(this.standing?.charter.definition ?? this.papers.definition);
  readonly isRehearsal = $derived((this.standing?.charter ?? this.papers).mode === 'rehearsal');

  readonly place: Place;
  readonly #startSession: StartSession<Jobs>;
  #session: { opening: Promise<Session<Jobs>>; controller: AbortController } | undefined;
  #onProgress: (progress: Progress) => void = () => undefined;
  #catchingUp: Promise<void> | undefined;

  constructor(task: Task, place: Place, startSession: StartSession<Jobs>) {
    super(task);
    this.place = place;
    this.#startSession = startSession;
  }

  get underWay(): UnderWay | null {
    const { standing } = this;
    if (!standing) return null;
    if (!standing.keyIsReady) return ceremonyHasFailed(standing) ? null : 'a key ceremony';
    if (standing.phase === 'open') return 'voting';
    return standing.audit && !standing.audit.isOver ? 'an audit' : null;
  }

  get subject(): string {
    return `${this.place} ${this.papers.training ?? ''}`;
  }

  async load(): Promise<void> {
    const prepare = async (): Promise<void> => void (this.papers = await loadPapers(this.place));
    const loaded = await this.#run(
      'Reading the board',
      async (jobs) => {
        if (this.place === 'county training') await this.#openTraining(jobs);
        return true;
      },
      '',
      prepare,
    );
    this.isReady = loaded === true;
  }

  stop(): void {
    this.#session?.controller.abort();
    this.#session = undefined;
  }

  /** For what the clerk types and chooses. */
  async change(changes: Partial<Papers>): Promise<void> {
    this.papers = { ...this.papers, ...changes };
    await this.keep(savePapers(this.place, this.papers));
  }

  /** Runs one task, and gives its result unless it failed. `success` is shown after it. */
  run<T>(activity: string, work: (jobs: Jobs) => Promise<T>, success = ''): Promise<T | undefined> {
    return this.#run(activity, work, success);
  }

  /** A question that changes nothing, asked without locking the screen. */
  async ask<T>(question: (jobs: Jobs) => Promise<T>): Promise<T> {
    const { jobs, ended } = await this.#open();
    return Promise.race([question(jobs), ended]);
  }

  /** Reads what others have sent to a server's board, without locking the screen. A task waits for it. */
  catchUp(): void {
    // A read that fails checks the whole copy again, so after one only the clerk asks for another.
    if (!this.papers.server || this.standing?.trouble || this.busy) return;
    this.#catchingUp ??= this.ask((jobs) => jobs.refresh().then(() => this.look(jobs)))
      // The next task then starts a new worker, and reports the fault if it lasts.
      .catch(() => this.stop())
      .finally(() => (this.#catchingUp = undefined));
  }

  /** Within a task, for what must be stored before the task goes on. */
  async store(changes: Partial<Papers>): Promise<void> {
    await savePapers(this.place, { ...this.papers, ...changes });
    this.papers = { ...this.papers, ...changes };
  }

  /** Within a task, after a change to the keys or to where the board is. */
  reopen(jobs: Jobs): Promise<void> {
    const { keys, server, witnessUrls } = this.papers;
    return jobs.open({ keys, server, witnessUrls });
  }

  /** After every task. A page that shows more than the standing extends this. */
  protected async look(jobs: Jobs): Promise<void> {
    this.standing = await jobs.standing();
  }

  async #openTraining(jobs: Jobs): Promise<void> {
    const training = await loadTraining();
    if (!training) throw new InputError('No rehearsal has been stopped in this browser. Stop one on the first page.');
    if (training.id === this.papers.training) return;
    const { id, record, fingerprint, keys } = training;
    await this.store(emptyPapers());
    await jobs.copy(record, { fingerprint, size: 1 });
    await this.store({
      keys: { ...newCountyKeys(systemRandom), official: keys.official, board: keys.board },
      ...{ mode: 'rehearsal', backupChecked: true, training: id },
    });
    await this.reopen(jobs);
  }

  #open(): Promise<Session<Jobs>> {
    if (this.#session) return this.#session.opening;
    const controller = new AbortController();
    const tell = (activity: string, done: number, total: number): void => this.#onProgress({ activity, done, total });
    const opening = this.#startSession(this.place, controller.signal, tell).then(async (session) => {
      await Promise.race([this.reopen(session.jobs), session.ended]);
      return session;
    });
    this.#session = { opening, controller };
    return opening;
  }

  #run<T>(
    activity: string,
    work: (jobs: Jobs) => Promise<T>,
    success: string,
    prepare?: () => Promise<void>,
  ): Promise<T | undefined> {
    return this.attempt(async (signal, onProgress) => {
      this.#onProgress = onProgress;
      onProgress({ activity, done: 0, total: 1 });
      // The board is safe to stop at any moment, and the next task reads it again.
      signal.addEventListener('abort', () => this.stop());
      await this.#catchingUp;
      await prepare?.();
      signal.throwIfAborted();
      let session: Session<Jobs> | undefined;
      try {
        session = await this.#open();
        return await Promise.race([work(session.jobs), session.ended]);
      } catch (error) {
        const isSound = session && error instanceof Error && error.name === 'InputError';
        if (!isSound && !signal.aborted) this.stop();
        if (!isSound) session = undefined;
        throw error;
      } finally {
        if (session) await Promise.race([this.look(session.jobs), session.ended]);
      }
    }, success);
  }
}
