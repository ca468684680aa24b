// The state of the intake page, and its way to the worker.
import { messageOf } from '../../base/errors';
import type { EnvelopeAnswer } from '../../intake/envelope-desk';
import type { StationJobs } from '../../intake/jobs';
import type { Overview } from '../../intake/overview';
import type { PaperAnswer } from '../../intake/paper-desk';
import { download } from '../download';
import { OfficeLink } from '../office/link.svelte';
import type { OfficeJobs } from '../office/session';
import { whileBusy } from '../under-way';
import type { RecordInput } from '../verify/request';
import { play, soundOf } from './sounds';

export interface IntakeJobs extends OfficeJobs, StationJobs {
  overview(): Promise<Overview | null>;
  join(record: RecordInput, fingerprint: string, code: string): Promise<void>;
  leave(): Promise<void>;
}

export type Answer = EnvelopeAnswer | PaperAnswer | { is: 'refusal'; message: string };
type Scan = (jobs: IntakeJobs) => Promise<Answer>;

/** The overview looks at every envelope, so it waits for a gap between scans. */
const LULL_MS = 250;
const PATIENCE_MS = 30_000;

export class IntakeLink extends OfficeLink<IntakeJobs> {
  overview: Overview | null = $state.raw(null);
  /** Why the journal cannot be read. */
  trouble = $state('');
  answer: Answer | null = $state.raw(null);
  /** Rises with each answer, so that two alike are both seen and heard. */
  answers = $state(0);
  /** Whether a scan was ignored because `answer` is a question. */
  isInterrupted = $state(false);
  /** Whether a scan has been recorded that the overview does not show yet. */
  isBehind = $state(false);

  #jobs: IntakeJobs | undefined;
  #receiver: ((code: string) => void) | undefined;
  #queue: Promise<void> = Promise.resolve();
  #lull: ReturnType<typeof setTimeout> | undefined;
  /** Holds a sticker's secret, and so only until its question is answered. */
  #asAnother: Scan | undefined;

  override stop(): void {
    clearTimeout(this.#lull);
    this.#jobs = undefined;
    super.stop();
  }

  /** Tells whether the work went through. */
  async act(activity: string, work: (jobs: IntakeJobs) => Promise<unknown>, success = ''): Promise<boolean> {
    return (await this.run(activity, (jobs) => work(jobs).then(() => true), success)) === true;
  }

  /** For what only reads, and so leaves the last task's outcome in view. */
  async quietly<T>(work: (jobs: IntakeJobs) => Promise<T>): Promise<T | undefined> {
    if (!this.#jobs) return this.run('Reading the journal', work);
    return work(this.#jobs).catch((error: unknown) => {
      this.task.state = { is: 'unusable', message: messageOf(error) };
      return undefined;
    });
  }

  /** Gives the keyboard scanner's codes to a scanning screen, until the function that it returns is called. */
  receive(receiver: (code: string) => void): () => void {
    this.#receiver = receiver;
    return () => {
      if (this.#receiver === receiver) this.#receiver = undefined;
    };
  }

  /** A clerk who scans by ear must not be left to think that it counted. */
  scanned(code: string): void {
    if (this.#receiver) return this.#receiver(code);
    play('refusal');
    if (this.busy) return;
    this.success = '';
    const message = 'That scan was not recorded. Choose “Scan envelopes”, or start a batch under “Scan papers”.';
    this.task.state = { is: 'unusable', message };
  }

  scan(what: 'scanEnvelope' | 'scanPaper', code: string): void {
    this.#inTurn(async () => {
      if (this.#asAnother) {
        this.isInterrupted = true;
        return play('refusal');
      }
      const answer = await this.#ask((jobs) => jobs[what](code));
      if (answer.is === 'seen-envelope' || answer.is === 'seen-paper')
        this.#asAnother = (jobs) => jobs[what](code, true);
    });
  }

  /** For the buttons beside the scanner, whose outcome takes the place of the last answer. */
  answerWith(work: Scan): void {
    this.#inTurn(async () => {
      this.#asAnother = undefined;
      await this.#ask(work);
    });
  }

  confirmAnother(): void {
    const scan = this.#asAnother;
    this.#asAnother = undefined;
    if (scan) this.answerWith(scan);
  }

  refuse(message: string): void {
    if (this.#asAnother) play('refusal');
    else this.#show({ is: 'refusal', message });
  }

  clearAnswer(): void {
    [this.answer, this.#asAnother] = [null, undefined];
  }

  /** A station's journal, or the lead's plan. */
  async saveFile(): Promise<void> {
    const bytes = await this.run('Saving', (jobs) => jobs.save());
    if (!bytes || !this.overview) return;
    const { lead, plan, name, lines, fingerprint } = this.overview;
    // The number in its name tells the newest file on a stick from the others.
    const what = lead ? `plan-${plan}` : `station-${name}-${lines}`;
    download(new Blob([bytes]), `${what}-${fingerprint.slice(0, 4)}.intake`);
  }

  protected override async look(jobs: IntakeJobs): Promise<void> {
    await super.look(jobs);
    this.#jobs = jobs;
    await this.#survey(jobs);
  }

  async #survey(jobs: IntakeJobs): Promise<void> {
    const { answers } = this;
    try {
      [this.overview, this.trouble] = [await jobs.overview(), ''];
    } catch (error) {
      this.trouble = messageOf(error);
    }
    if (answers === this.answers) this.isBehind = false;
  }

  #inTurn(work: () => Promise<void>): void {
    this.#queue = this.#queue.then(() => whileBusy(work));
  }

  /** Not a task: a scan must neither lock the page nor move the focus. */
  async #ask(work: Scan): Promise<Answer> {
    // A cancelled task ends the worker.
    if (!this.#jobs) await this.act('Reading the journal', async () => undefined);
    const jobs = this.#jobs;
    const silence = Promise.withResolvers<never>();
    const lost = new Error('The page has stopped answering. Reload it, and scan this one again.');
    const timer = setTimeout(() => silence.reject(lost), jobs ? PATIENCE_MS : 0);
    const answer = await Promise.race([...(jobs ? [work(jobs)] : []), silence.promise]).catch(
      (error: unknown): Answer => ({ is: 'refusal', message: messageOf(error) }),
    );
    clearTimeout(timer);
    this.#show(answer);
    if (jobs) {
      this.isBehind = true;
      clearTimeout(this.#lull);
      this.#lull = setTimeout(() => void this.#survey(jobs), LULL_MS);
    }
    return answer;
  }

  #show(answer: Answer): void {
    [this.answer, this.isInterrupted, this.success] = [answer, false, ''];
    this.answers++;
    if (!this.busy) this.task.state = { is: 'idle' };
    play(soundOf(answer));
  }
}
